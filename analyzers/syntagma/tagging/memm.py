"""A maximum-entropy Markov model: P(tag | the tag before, the words around), decoded by Viterbi."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from syntagma.engines.interface import Words
from syntagma.learning.features import Examples, Templates, hashed, listed
from syntagma.learning.maxent import MaxEnt, Progress, Schedule, train_maxent
from syntagma.learning.words import ATTRIBUTES, WordClasses, shipped_classes
from syntagma.storage.arrays import Array, ModelFile, pack_strings
from syntagma.tagging.viterbi import viterbi

# A sentence's words, and a label for each.
Labelled = tuple[Words, Sequence[str]]

_REACH = 2
_START = ""
_WORDS_AT_ONCE = 512


class Window:
    """Features of the words near a position. "end3@-1" is how the word before it ends."""

    def __init__(self, templates: Sequence[str], classes: WordClasses) -> None:
        self.templates, self.classes = templates, classes
        names = [f"{name}@{at}" for at in range(-_REACH, _REACH + 1) for name in ATTRIBUTES]
        columns = {name: column for column, name in enumerate([*names, "capitals"])}
        self._templates = Templates(templates, columns)

    def keys(self, words: Words) -> Array:
        padded = np.zeros((len(words) + 2 * _REACH, len(ATTRIBUTES)), np.uint64)
        padded[_REACH:-_REACH] = self.classes.describe(words)
        shifted = [padded[start : start + len(words)] for start in range(2 * _REACH + 1)]
        capitals = np.full((len(words), 1), _capitals(words), np.uint64)
        return self._templates.keys(np.concatenate([*shifted, capitals], axis=1))


def _capitals(words: Words) -> int:
    """How a sentence uses capitals. In a heading or a hasty note they say little about names."""
    initials = [word[0].isupper() for word in words if len(word) > 3 and word[0].isalpha()]
    if len(initials) > 1 and all(initials):
        return 2
    return int(any(word[:1].isupper() for word in words))


class Memm:
    def __init__(self, window: Window, classifier: MaxEnt) -> None:
        self.window, self.classifier = window, classifier
        self.labels = classifier.labels

    def lattice(self, words: Words) -> tuple[Array, Array, Array]:
        """Emission, transition and start scores whose sum along a path is its log probability."""
        keys = self.window.keys(words)
        parts = (keys[at : at + _WORDS_AT_ONCE] for at in range(0, len(keys), _WORDS_AT_ONCE))
        scores = np.concatenate([self.classifier.scores(Examples.of_rows(part)) for part in parts])
        scores -= scores.max(axis=1, keepdims=True)
        steps, odds = self._steps
        # A word's normaliser depends on the tag before it, so it is charged to that tag.
        normalisers = np.log(np.exp(scores) @ odds)
        scores[:-1] -= normalisers[1:, :-1]
        return scores, steps[:-1], steps[-1] - normalisers[0, -1]

    def decode(
        self, words: Words, fixed: Mapping[int, int], rules: tuple[Array, Array] | None = None
    ) -> list[str]:
        """The likeliest labels, given the states that are `fixed` at some positions.

        `rules` are added to the transition and start scores, to forbid some.
        """
        emissions, transitions, start = self.lattice(words)
        for position, state in fixed.items():
            emissions[position] = np.where(np.arange(len(self.labels)) == state, 0, -np.inf)
        if rules:
            transitions, start = transitions + rules[0], start + rules[1]
        return [self.labels[state] for state in viterbi(emissions, transitions, start)]

    @cached_property
    def _steps(self) -> tuple[Array, Array]:
        keys = _keys_after([*self.labels, _START])
        steps = self.classifier.scores(Examples.of_rows(keys))
        return steps, np.exp(steps).T

    def arrays(self) -> dict[str, Array]:
        templates = {"templates": pack_strings(self.window.templates)}
        return templates | self.window.classes.arrays() | self.classifier.arrays()

    @classmethod
    def from_file(cls, file: ModelFile) -> "Memm":
        window = Window(file.strings("templates"), WordClasses.from_file(file))
        return cls(window, MaxEnt.from_file(file))


def train_memm(
    sentences: Sequence[Labelled], templates: str, schedule: Schedule, progress: Progress
) -> Memm:
    window = Window(listed(templates), shipped_classes())
    keys = np.concatenate([window.keys(words) for words, _ in sentences])
    before = [label for _, labels in sentences for label in (_START, *labels[:-1])]
    examples = Examples.of_rows(np.hstack([keys, _keys_after(before)]))
    answers = [label for _, labels in sentences for label in labels]
    return Memm(window, train_maxent(examples, answers, schedule.for_size(len(answers)), progress))


def _keys_after(labels: Sequence[str]) -> Array:
    """The label before as a feature: whole, and its first field, which rare labels share."""
    keys = {
        label: (hashed(f"after {label}"), hashed("after any " + label.partition("\t")[0]))
        for label in set(labels)
    }
    return np.array([keys[label] for label in labels], np.uint32)
