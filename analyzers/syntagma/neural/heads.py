"""From the encoder's rows to scores. `rows` always begins with the start marker's."""

import numpy as np

from syntagma.storage.arrays import Array, ModelFile

# Words further apart than this all count as this far.
FARTHEST = 24


def log_softmax(scores: Array) -> Array:
    shifted = scores - scores.max(-1, keepdims=True)
    result: Array = shifted - np.log(np.exp(shifted).sum(-1, keepdims=True))
    return result


def relu(values: Array) -> Array:
    result: Array = np.maximum(values, 0)
    return result


def _gelu(values: Array) -> Array:
    result: Array = 0.5 * values * (1 + np.tanh(values * (0.7978846 + 0.0356774 * values * values)))
    return result


def _distances(offsets: Array) -> Array:
    result: Array = np.minimum(np.maximum(offsets, -FARTHEST), FARTHEST) + FARTHEST
    return result


class Heads:
    def __init__(self, model: ModelFile) -> None:
        self._weights = model.arrays
        self.labels: dict[str, list[str]] = model.meta["labels"]
        self._columns = {name: slice(*ends) for name, ends in model.meta["columns"].items()}

    def vectors(self, rows: Array) -> Array:
        return self._part("vectors", rows)

    def words(self, task: str, rows: Array) -> Array:
        """[word, label], for a task that gives each word one label."""
        return self._part(f"tags.{task}", rows[1:])

    def edits(self, rows: Array) -> tuple[Array, Array]:
        """Log probabilities of `WORD_EDITS` and of `GAP_EDITS`, for each word."""
        hidden = _gelu(self._part("error_hidden", rows[1:]))
        word, gap = self._linear("word_edits", hidden), self._linear("gap_edits", hidden)
        return log_softmax(word), log_softmax(gap)

    def arcs(self, rows: Array) -> Array:
        """[dependent, head], where 0 is the root."""
        dependents = self._linear("arc_form", relu(self._part("arc_dependent", rows)))
        positions = np.arange(len(rows))
        scores: Array = dependents @ relu(self._part("arc_head", rows)).T / 4
        scores += self._weights["arc_distance"][_distances(positions - positions[:, None])]
        np.fill_diagonal(scores, -1e4)
        return scores

    def deprels(self, rows: Array, dependents: Array, heads: Array) -> Array:
        """[arc, relation]. Both ends of an arc count from 1."""
        one = self._part("deprels.one", rows)[dependents]
        other = self._part("deprels.other", rows)[heads]
        return self._pair("deprels", one, other, heads - dependents)

    def spans(self, rows: Array, starts: Array, ends: Array) -> Array:
        """[span, label], where label 0 is "no constituent"."""
        vectors = self.vectors(rows)
        boundaries = np.concatenate([vectors, np.roll(vectors, -1, 0)], -1)
        one, other = self._linear("spans.one", boundaries), self._linear("spans.other", boundaries)
        return self._pair("spans", one[starts], other[ends], ends - starts)

    def roles(self, rows: Array, predicate: int) -> Array:
        """[word, role tag], for the predicate at that index."""
        one = self._linear("roles.one", self.vectors(rows)[predicate + 1])
        other = self._linear("roles.other", self.vectors(rows)[1:])
        return self._pair("roles", one, other, np.arange(len(other)) - predicate)

    def _part(self, name: str, rows: Array) -> Array:
        return rows[:, self._columns[name]]

    def _linear(self, name: str, values: Array) -> Array:
        result: Array = values @ self._weights[f"{name}.weight"] + self._weights[f"{name}.bias"]
        return result

    def _pair(self, name: str, one: Array, other: Array, offsets: Array) -> Array:
        half = one.shape[-1] // 2
        distance = self._weights[f"{name}.distance"][_distances(offsets)]
        added = relu(one[..., :half] + other[..., :half] + distance)
        hidden = np.concatenate([added, one[..., half:] * other[..., half:]], -1)
        return self._linear(f"{name}.out", hidden)
