"""Multinomial logistic regression over sparse features, trained by AdaGrad."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from syntagma.errors import InputError
from syntagma.learning.features import Examples, find
from syntagma.storage.arrays import Array, ModelFile, pack_strings

Progress = Callable[[int, int], None]

_MANY_EXAMPLES = 50_000
_MOST_BATCH = 128
_FEWEST_BATCHES = 200
# Smaller errors are not passed back, which makes most updates touch one or two labels.
_LEAST_ERROR = 0.01
_FIRST_SQUARE = 0.1


def quietly(done: int, total: int) -> None:
    """The `Progress` of a caller that shows none."""


@dataclass(frozen=True)
class Schedule:
    epochs: int = 5
    seed: int = 0
    rate: float = 0.2
    # The chance that a feature is hidden from one update, so that no one of them is relied on.
    dropout: float = 0.1
    # Rarer features, and weights nearer zero, are left out of the model.
    least_count: int = 1
    least_weight: float = 0.02

    def for_size(self, examples: int) -> "Schedule":
        """Little data makes a small model anyway, and none of its evidence can be spared."""
        if examples >= _MANY_EXAMPLES:
            return self
        return replace(self, least_count=1, least_weight=Schedule.least_weight)


@dataclass(frozen=True)
class MaxEnt:
    """The weights of `keys[i]`, and the labels that they are for, lie from `offsets[i]` on."""

    labels: tuple[str, ...]
    keys: Array
    offsets: Array
    targets: Array
    weights: Array

    def scores(self, examples: Examples) -> Array:
        """`scores[example, label]`: log probabilities, but for a constant in each row."""
        count, width = len(examples.offsets) - 1, len(self.labels)
        places, known = find(self.keys, examples.keys)
        rows = np.repeat(np.arange(count) * width, np.diff(examples.offsets))[known]
        places = places[known]
        starts = self.offsets[places].astype(np.intp)
        lengths = self.offsets[places + 1] - starts
        entries = np.repeat(starts - lengths.cumsum() + lengths, lengths) + np.arange(lengths.sum())
        cells = np.repeat(rows, lengths) + self.targets[entries]
        totals = np.bincount(cells, self.weights[entries], count * width)
        return totals.astype(np.float64, copy=False).reshape(count, width)

    def probabilities(self, examples: Iterable[Iterable[str]]) -> Array:
        """`probabilities[example, label]`, for examples given as the names of their features."""
        return softmax(self.scores(Examples.of_names(examples)))

    def arrays(self, prefix: str = "") -> dict[str, Array]:
        return {
            f"{prefix}labels": pack_strings(self.labels),
            f"{prefix}keys": self.keys,
            f"{prefix}offsets": self.offsets,
            f"{prefix}targets": self.targets,
            f"{prefix}weights": self.weights,
        }

    @classmethod
    def from_file(cls, file: ModelFile, prefix: str = "") -> "MaxEnt":
        tables = (file[prefix + name] for name in ("keys", "offsets", "targets", "weights"))
        return cls(tuple(file.strings(f"{prefix}labels")), *tables)


def softmax(scores: Array) -> Array:
    odds: Array = np.exp(scores - scores.max(axis=-1, keepdims=True))
    odds /= odds.sum(axis=-1, keepdims=True)
    return odds


def train_maxent(
    examples: Examples, answers: Sequence[str], schedule: Schedule, progress: Progress = quietly
) -> MaxEnt:
    """`answers` holds each example's label. Memory is eight bytes for each feature and label."""
    if not answers:
        raise InputError("there are no examples to train on")
    labels = tuple(sorted(set(answers)))
    numbers = {label: number for number, label in enumerate(labels)}
    gold = np.array([numbers[answer] for answer in answers])
    keys, rows = _numbered(examples.keys, schedule.least_count)
    # The last row stays zero: it stands for padding, and for rare and hidden features.
    weights = np.zeros((len(keys) + 1, len(labels)), np.float32)
    squares = np.zeros(weights.shape, np.float32)
    random = np.random.default_rng(schedule.seed)
    size = min(_MOST_BATCH, len(gold) // _FEWEST_BATCHES + 1)
    for epoch in range(schedule.epochs):
        order = random.permutation(len(gold))
        for start in range(0, len(gold), size):
            batch = order[start : start + size]
            active = _padded(rows, examples.offsets, batch, len(keys))
            active[random.random(active.shape, np.float32) < schedule.dropout] = len(keys)
            _update(weights, squares, active, gold[batch], schedule.rate)
            progress(epoch * len(gold) + start + len(batch), schedule.epochs * len(gold))
    weights *= 1 - schedule.dropout
    return _pruned(labels, keys, weights[:-1], schedule.least_weight)


def _numbered(keys: Array, least_count: int) -> tuple[Array, Array]:
    """The keys that are common enough, and each key's place among them. A rare one's is the end."""
    distinct, places, counts = np.unique(keys, return_inverse=True, return_counts=True)
    kept = counts >= least_count
    rows = np.where(kept, kept.cumsum() - 1, kept.sum()).astype(np.int32)
    return distinct[kept], np.append(rows[places], np.int32(kept.sum()))


def _padded(rows: Array, offsets: Array, batch: Array, padding: int) -> Array:
    starts, ends = offsets[batch, None], offsets[batch + 1, None]
    places = starts + np.arange((ends - starts).max())
    return np.where(places < ends, rows.take(places, mode="clip"), padding).astype(np.intp)


def _update(weights: Array, squares: Array, active: Array, gold: Array, rate: float) -> None:
    errors = softmax(weights.take(active.T, axis=0).sum(axis=0))
    errors[np.arange(len(gold)), gold] -= 1
    examples, labels = np.nonzero(np.abs(errors) > _LEAST_ERROR)
    cells = (active[examples] * weights.shape[1] + labels[:, None]).ravel()
    slopes = np.repeat(errors[examples, labels], active.shape[1])
    np.add.at(squares.ravel(), cells, slopes * slopes)
    steps = slopes * (rate / np.sqrt(squares.ravel()[cells] + _FIRST_SQUARE))
    np.subtract.at(weights.ravel(), cells, steps)
    weights[-1] = 0


def _pruned(labels: tuple[str, ...], keys: Array, weights: Array, least: float) -> MaxEnt:
    rows, targets = np.nonzero((weights > least) | (weights < -least))
    used, starts = np.unique(rows, return_index=True)
    return MaxEnt(
        labels,
        keys[used],
        np.append(starts, len(rows)).astype(np.uint32),
        targets.astype(np.min_scalar_type(len(labels))),
        weights[rows, targets].astype(np.float16),
    )
