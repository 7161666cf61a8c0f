"""Hidden Markov models of first and second order: Viterbi, forward and forward-backward.

Each word is tried only in the states that can emit it, which keeps the second order quick.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from syntagma.engines.interface import Words
from syntagma.storage.arrays import Array, ModelFile, pack_strings
from syntagma.tagging.emissions import Column, Emissions, Table

_CERTAIN = np.ones(1)


@dataclass(frozen=True)
class Hmm:
    labels: tuple[str, ...]
    # P(last index | those before it). The index after the labels' is both start and stop.
    transitions: Array
    emissions: Emissions

    @property
    def order(self) -> int:
        return self.transitions.ndim - 1

    def decode(self, words: Words, fixed: Mapping[int, int]) -> list[str]:
        """The likeliest labels, given the states that are `fixed` at some positions."""
        return self.viterbi(words, fixed)[0]

    def viterbi(self, words: Words, fixed: Mapping[int, int]) -> tuple[list[str], float]:
        """The likeliest labels, and the natural log of their joint probability with the words."""
        columns = self._columns(words, fixed)
        trellis = list(self._sweep(columns, np.max))
        last = trellis[-1][0]
        places = list(map(int, np.unravel_index(last.argmax(), last.shape)))[::-1]
        for position in range(len(words), -1, -1):
            after = places[: -self.order - 1 : -1]
            states = [column.states for column in columns[position : position + self.order + 1]]
            chosen = (among[place] for among, place in zip(states[1:], after, strict=True))
            step = self.transitions[states[0], *chosen]
            before = trellis[position][0].T[tuple(after[-2::-1])]
            places.append(int((before * step).argmax()))
        path = [column.states[place] for column, place in zip(columns, places[::-1], strict=True)]
        labels = [self.labels[state] for state in path[self.order : -1]]
        return labels, sum(math.log(scale) for _, scale in trellis)

    def expect(self, words: Words, transitions: Array, emissions: Array) -> float:
        """Add the expected counts of each transition and each emission; give the log likelihood.

        `emissions` runs parallel to the weights of the table of known words, which has every word.
        """
        columns = self._columns(words, {})
        trellis = list(self._sweep(columns, np.sum))
        backward = np.ones(trellis[-1][0].shape)
        for position in range(len(words), -1, -1):
            cells, step = self._step(columns, position)
            onward = step * backward / trellis[position + 1][1]
            posterior = trellis[position][0][..., None] * onward
            transitions[cells] += posterior
            if position < len(words):
                by_state = posterior.reshape(-1, posterior.shape[-1]).sum(axis=0)
                emissions[self.emissions.known.entries(words[position])] += by_state
            backward = onward.sum(axis=-1)
        return sum(math.log(scale) for _, scale in trellis)

    def _columns(self, words: Words, fixed: Mapping[int, int]) -> list[Column]:
        edge = Column(np.array([len(self.labels)]), _CERTAIN)
        inner = [
            Column(np.array([fixed[at]]), _CERTAIN) if at in fixed else self.emissions.of(word)
            for at, word in enumerate(words)
        ]
        return [*[edge] * self.order, *inner, edge]

    def _step(self, columns: Sequence[Column], position: int) -> tuple[tuple[Array, ...], Array]:
        """The cells of `transitions` that lead to a word, and their weights with its emission."""
        window = columns[position : position + self.order + 1]
        cells = tuple(
            column.states.reshape(-1, *[1] * (self.order - axis))
            for axis, column in enumerate(window)
        )
        return cells, self.transitions[cells] * window[-1].weights

    def _sweep(
        self, columns: Sequence[Column], combine: Callable[..., Array]
    ) -> Iterator[tuple[Array, float]]:
        """The trellis from left to right, each slice with the factor that it was scaled down by."""
        scores = np.ones((1,) * self.order)
        yield scores, 1.0
        for position in range(len(columns) - self.order):
            scores = combine(scores[..., None] * self._step(columns, position)[1], axis=0)
            scale = max(float(combine(scores)), np.finfo(float).tiny)
            scores /= scale
            yield scores, scale

    def arrays(self) -> dict[str, Array]:
        return (
            {"labels": pack_strings(self.labels), "transitions": self.transitions.astype("f4")}
            | self.emissions.known.arrays("known")
            | self.emissions.endings.arrays("endings")
        )

    @classmethod
    def from_file(cls, file: ModelFile) -> "Hmm":
        emissions = Emissions(Table.from_file(file, "known"), Table.from_file(file, "endings"))
        return cls(tuple(file.strings("labels")), file["transitions"], emissions)
