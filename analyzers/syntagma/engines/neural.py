"""The neural engine: one pass of the shared encoder, and the shared decoders over its scores."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from syntagma.engines.interface import (
    Ambiguity,
    Attachment,
    Dependencies,
    Entity,
    ParsedSentence,
    Tags,
    Words,
)
from syntagma.models import shipped
from syntagma.neural.edits import Suspicion, suspicions
from syntagma.neural.encoder import Encoder
from syntagma.neural.heads import Heads, log_softmax
from syntagma.neural.ranker import Ranker
from syntagma.storage.arrays import Array, read_model
from syntagma.syntax.cky import tree_from_spans
from syntagma.syntax.pieces import tree_in_pieces
from syntagma.syntax.spanning_tree import best_tree
from syntagma.syntax.tree import Tree
from syntagma.tagging.iob import allowed_transitions, entities_from
from syntagma.tagging.quantities import with_quantities
from syntagma.tagging.viterbi import viterbi
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER

MODEL_KIND = "encoder"
MODEL_VERSION = 1

# The arc head is too sure of itself; at this temperature its probabilities fit the dev set best.
_ARC_TEMPERATURE = 1.75
_RIVAL_ODDS = 0.5
# A span is a constituent if its likeliest label, times this, is likelier than none.
_BRACKET_ODDS = 1.3
_ATTACHED_BY_MEANING = frozenset({"NOUN", "PROPN", "PRON", "NUM", "VERB", "ADJ", "ADV"})
_FURTHER_ENTITIES = ("PRODUCT", "WORK", "EVENT")
_FURTHER_ENTITY_FLOOR = np.log(0.85)
_CAN_REFER = frozenset({"NOUN", "PROPN", "PRON", "NUM", "ADJ", "DET", "X"})


class Reading(NamedTuple):
    """What one pass over a sentence yields. The vectors are too large to keep."""

    tags: Tags
    entities: tuple[Entity, ...]
    dependencies: Dependencies
    suspicions: tuple[Suspicion, ...]
    # The tokens that can head a mention, and the mention ranker's narrow vector for each.
    referring: tuple[int, ...]
    mention_vectors: Array

    def mention_vector(self, token: int) -> Array:
        vector: Array = self.mention_vectors[self.referring.index(token)]
        return vector


class NeuralEngine:
    name = "neural"

    def __init__(self, path: Path | None = None) -> None:
        model = read_model(path or shipped("encoder"), MODEL_KIND, MODEL_VERSION)
        self._encoder = Encoder(model)
        self._heads = Heads(model)
        self._labels = self._heads.labels
        self._iob = {
            task: allowed_transitions(self._labels[task]) for task in ("entities", "things")
        }
        self._root_relation = self._labels["deprels"].index("root")
        # The layers that are asked for later, such as the tree, tend to be asked for together.
        self._encode = lru_cache(maxsize=16)(self._encoder.encode)
        self.role_tags = self._labels["roles"]
        self.ranker = Ranker()

    def reading(self, sentence: ParsedSentence) -> Reading:
        return sentence.derived(self._read)

    def read_ahead(self, sentences: Sequence[ParsedSentence]) -> None:
        unread = [sentence for sentence in sentences if not sentence.has_derived(self._read)]
        for index, rows in self._encoder.encode_many([sentence.words for sentence in unread]):
            unread[index].derived(self._read, self._reading(unread[index].words, [rows]))

    def tags(self, sentence: ParsedSentence) -> Tags:
        return self.reading(sentence).tags

    def entities(self, sentence: ParsedSentence) -> tuple[Entity, ...]:
        return with_quantities(sentence.words, sentence.tags.xpos, self.reading(sentence).entities)

    def dependencies(self, sentence: ParsedSentence) -> Dependencies:
        return self.reading(sentence).dependencies

    def tree(self, sentence: ParsedSentence) -> Tree:
        words, xpos = sentence.words, sentence.tags.xpos
        return tree_in_pieces(words, xpos, lambda a, b: self._tree(words[a:b], xpos[a:b]))

    def ambiguities(self, sentence: ParsedSentence) -> tuple[Ambiguity, ...]:
        return tuple(
            ambiguity
            for window in self._encoder.windows(sentence.words)
            for ambiguity in self._ambiguities(sentence, window)
        )

    def vectors(self, words: Words) -> Array:
        """[word, 384]: each word in its context."""
        return self._heads.vectors(self._rows(words))[1:]

    def piece_vectors(self, words: Words) -> Array:
        """[word, 384]: each word out of context."""
        return self._encoder.static_vectors(words)

    def predicate_probabilities(self, words: Words) -> Array:
        scores = self._heads.words("predicates", self._rows(words))
        probabilities: Array = np.exp(log_softmax(scores)[:, 1])
        return probabilities

    def role_scores(self, words: Words, predicate: int) -> Array:
        """[word, role tag]: log probabilities. Words beyond the predicate's window are "O"."""
        start, end = next(span for span in self._encoder.windows(words) if predicate < span.end)
        scores = np.full((len(words), len(self.role_tags)), -1e4, np.float32)
        scores[:, 0] = 0
        rows = self._encode(words[start:end])
        scores[start:end] = log_softmax(self._heads.roles(rows, predicate - start))
        return scores

    def _windows(self, words: Words) -> list[Array]:
        return [self._encode(words[start:end]) for start, end in self._encoder.windows(words)]

    def _rows(self, words: Words) -> Array:
        return _joined(self._windows(words))

    def _read(self, sentence: ParsedSentence) -> Reading:
        return self._reading(sentence.words, self._windows(sentence.words))

    def _reading(self, words: Words, parts: list[Array]) -> Reading:
        heads: list[int] = []
        deprels: list[str] = []
        for part in parts:
            start = len(heads)
            own_heads, own_deprels = self._attach(part)
            # A later window's root hangs from the first window's.
            root = heads.index(0) + 1 if start else 0
            heads += [head + start if head else root for head in own_heads]
            deprels += ["parataxis" if start and each == "root" else each for each in own_deprels]
        rows = _joined(parts)
        tags = Tags(self._best("upos", rows), self._best("xpos", rows))
        referring = tuple(
            index
            for index, tag in enumerate(tags.upos)
            if tag in _CAN_REFER and deprels[index] not in ("det", "amod", "flat")
        )
        return Reading(
            tags,
            self._names(words, rows),
            Dependencies(tuple(heads), tuple(deprels)),
            suspicions(*self._heads.edits(rows)),
            referring,
            self.ranker.narrow(self._heads.vectors(rows)[1:][list(referring)]),
        )

    def _best(self, task: str, rows: Array) -> tuple[str, ...]:
        labels = self._labels[task]
        return tuple(labels[best] for best in self._heads.words(task, rows).argmax(1).tolist())

    def _attach(self, rows: Array) -> tuple[list[int], list[str]]:
        heads = best_tree(self._heads.arcs(rows))
        return heads, self._relations(rows, np.arange(1, len(rows)), np.array(heads))

    def _relations(self, rows: Array, dependents: Array, heads: Array) -> list[str]:
        scores = self._heads.deprels(rows, dependents, heads)
        scores[:, self._root_relation] = np.where(heads == 0, np.inf, -np.inf)
        return [self._labels["deprels"][best] for best in scores.argmax(1).tolist()]

    def _names(self, words: Words, rows: Array) -> tuple[Entity, ...]:
        names = list(self._decode("entities", self._heads.words("entities", rows)))
        taken = {index for name in names for index in range(name.first, name.end)}
        scores = self._heads.words("things", rows)
        for thing in self._decode("things", scores):
            if (
                thing.label in _FURTHER_ENTITIES
                and not words[thing.first].islower()
                and taken.isdisjoint(range(thing.first, thing.end))
                and log_softmax(scores[thing.first : thing.end]).max(1).min()
                > _FURTHER_ENTITY_FLOOR
            ):
                names.append(thing)
        return tuple(
            sorted(name for name in names if PLACEHOLDER not in words[name.first : name.end])
        )

    def _decode(self, task: str, scores: Array) -> tuple[Entity, ...]:
        if not scores.argmax(1).any():
            return ()
        labels = self._labels[task]
        return entities_from([labels[tag] for tag in viterbi(scores, *self._iob[task])])

    def _tree(self, words: Words, xpos: tuple[str, ...]) -> Tree:
        """The tree with the most right brackets to be expected."""
        starts, ends = np.triu_indices(len(words) + 1, 1)
        labels = np.exp(log_softmax(self._heads.spans(self._rows(words), starts, ends)))
        gains = np.zeros((len(words) + 1, len(words) + 1))
        best = np.zeros(gains.shape, np.intp)
        gains[starts, ends] = np.maximum(_BRACKET_ODDS * labels[:, 1:].max(1) - labels[:, 0], 0)
        best[starts, ends] = labels[:, 1:].argmax(1) + 1

        def label_of(start: int, end: int) -> tuple[str, ...]:
            wanted = gains[start, end] > 0 or end - start == len(words)
            return tuple(self._labels["spans"][best[start, end]].split()) if wanted else ()

        return tree_from_spans(gains, label_of, words, xpos)

    def _ambiguities(self, sentence: ParsedSentence, window: Span) -> list[Ambiguity]:
        start, end = window
        rows = self._encode(sentence.words[start:end])
        chances = np.exp(log_softmax(self._heads.arcs(rows) / _ARC_TEMPERATURE))
        heads, deprels = sentence.dependencies
        found = []
        for word in range(start, end):
            row, head = chances[word - start + 1].copy(), heads[word] - start
            if sentence.tags.upos[word] not in _ATTACHED_BY_MEANING or head <= 0:
                continue
            chosen = Attachment(heads[word], deprels[word], float(row[head]))
            row[[0, head]] = 0
            rival = int(row.argmax())
            close = row[rival] >= _RIVAL_ODDS * chosen.probability
            if rival and close and start + rival - 1 not in sentence.subtree(word):
                [deprel] = self._relations(rows, np.array([word - start + 1]), np.array([rival]))
                found.append(
                    Ambiguity(word, chosen, Attachment(start + rival, deprel, float(row[rival])))
                )
        return found


def _joined(parts: list[Array]) -> Array:
    """The rows of several windows as one sentence's, with only the first start marker."""
    return parts[0] if len(parts) == 1 else np.concatenate([parts[0], *(p[1:] for p in parts[1:])])
