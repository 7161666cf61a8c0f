"""Vectorised CKY for a treebank grammar: Viterbi, inside and outside scores.

`cells[width][symbol, start]` is a probability, except that each word's emissions are scaled so
that the largest is 1. That keeps a sentence of `MOST_TREE_WORDS` within a float's range.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from syntagma.syntax.treebank_grammar import Counts, Floats, Indices, TreebankGrammar


class Chart:
    """`combine` is `np.maximum` for the best tree of each span, or `np.add` for all of them."""

    def __init__(
        self, grammar: TreebankGrammar, words: Sequence[str], xpos: Sequence[str], combine: np.ufunc
    ) -> None:
        self.grammar, self.length, self._combine = grammar, len(words), combine
        self._emissions = list(map(grammar.emissions_of, words, xpos))
        self._log_scale = 0.0
        self.cells: dict[int, Floats] = {}
        # For each width, the rules whose left child, and whose right child, is found at that width.
        self._has_left, self._has_right = np.zeros(
            (2, len(words) + 1, grammar.branches.shape[1]), bool
        )
        self._store(1, self._word_cells())
        for width in range(2, len(words) + 1):
            self._store(width, self._phrase_cells(width))
        self.tops: Floats = self.cells[self.length][:, 0] * grammar.start_probabilities
        self.score = float(combine.reduce(self.tops))

    @property
    def log_probability(self) -> float:
        return math.log(self.score) + self._log_scale if self.score else -math.inf

    def add_expected_counts(self, counts: Counts) -> None:
        """The outside pass. The chart was filled by `np.add`, and the sentence has a parse."""
        grammar, cells = self.grammar, self.cells
        parent, left, right = grammar.branches
        outside = {width: np.zeros_like(cell) for width, cell in cells.items()}
        outside[self.length][:, 0] = grammar.start_probabilities / self.score
        counts.start[:] += self.tops / self.score
        for width in range(self.length, 1, -1):
            spans = self.length - width + 1
            wanted = _live_rows(outside[width])[parent]
            for split, rules in enumerate(map(np.flatnonzero, self._applicable(width) & wanted), 1):
                above = outside[width][parent[rules]] * grammar.branch_probabilities[rules, None]
                to_left = above * cells[width - split][right[rules], split:]
                left_inside = cells[split][left[rules], :spans]
                counts.branch[rules] += (to_left * left_inside).sum(axis=1)
                _add_rows(outside[split], left[rules], 0, to_left)
                _add_rows(outside[width - split], right[rules], split, above * left_inside)
        posterior = outside[1] * cells[1]
        for place, columns in enumerate(self._emissions):
            counts.emission[columns] += posterior[grammar.emissions[1, columns], place]

    def _word_cells(self) -> Floats:
        cells = np.zeros((len(self.grammar.labels), self.length))
        for place, columns in enumerate(self._emissions):
            probabilities = self.grammar.emission_probabilities[columns]
            if len(probabilities):
                largest = probabilities.max()
                cells[self.grammar.emissions[1, columns], place] = probabilities / largest
                self._log_scale += math.log(largest)
        return cells

    def _phrase_cells(self, width: int) -> Floats:
        parent, left, right = self.grammar.branches
        spans = self.length - width + 1
        applicable = self._applicable(width)
        used = np.flatnonzero(applicable.any(axis=0))
        left, right, by_rule = left[used], right[used], np.zeros((len(used), spans))
        for split, rules in enumerate(map(np.flatnonzero, applicable.take(used, axis=1)), 1):
            scores = self.cells[split].take(left[rules], axis=0)[:, :spans]
            scores = scores * self.cells[width - split].take(right[rules], axis=0)[:, split:]
            by_rule[rules] = self._combine(scores, by_rule.take(rules, axis=0), out=scores)
        cells = np.zeros((len(self.grammar.labels), spans))
        firsts = np.flatnonzero(np.diff(parent[used], prepend=-1))
        weighted = by_rule * self.grammar.branch_probabilities[used, None]
        cells[parent[used[firsts]]] = self._combine.reduceat(weighted, firsts)
        return cells

    def _applicable(self, width: int) -> NDArray[np.bool_]:
        """For each width of a left child, from 1, the rules that can apply somewhere."""
        rules = self._has_left[1:width] & self._has_right[width - 1 : 0 : -1]
        return np.asarray(rules if width == self.length else rules & self.grammar.inner_branches)

    def _store(self, width: int, cells: Floats) -> None:
        self.cells[width] = cells
        found = _live_rows(cells)
        self._has_left[width], self._has_right[width] = found[self.grammar.branches[1:]]


def _live_rows(scores: Floats) -> NDArray[np.bool_]:
    return np.asarray(scores.any(axis=1))


def _add_rows(cells: Floats, symbols: Indices, start: int, scores: Floats) -> None:
    """`cells[symbols, start:...] += scores`, where a symbol may be listed many times."""
    places = symbols[:, None] * cells.shape[1] + np.arange(start, start + scores.shape[1])
    np.add.at(cells.reshape(-1), places.ravel(), scores.ravel())
