"""The classic engine's constituency parser: Viterbi CKY with a treebank PCFG."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from syntagma.models import shipped
from syntagma.syntax import MOST_TREE_WORDS
from syntagma.syntax.chart import Chart
from syntagma.syntax.derivations import best_derivations
from syntagma.syntax.pieces import tree_in_pieces
from syntagma.syntax.tree import ROOT, Tree
from syntagma.syntax.treebank_grammar import Floats, TreebankGrammar, load_grammars, rows_equal_to

# Derivations that differ only in their annotation give one tree, so more are read than asked for.
_DERIVATIONS_PER_READING = 4


class _Item(NamedTuple):
    symbol: int
    start: int
    width: int


_WHOLE = _Item(-1, 0, 0)


class PcfgParser:
    def __init__(self, grammars: Sequence[TreebankGrammar]) -> None:
        """Each of `grammars` is tried in turn, until one has a parse."""
        self.grammars = grammars

    def parse(self, words: Sequence[str], xpos: Sequence[str]) -> Tree:
        """The likeliest tree. If the grammar has none, its largest phrases under FRAG."""
        return tree_in_pieces(words, xpos, lambda a, b: self._parse(words[a:b], xpos[a:b]))

    def readings(
        self, words: Sequence[str], xpos: Sequence[str], k: int
    ) -> list[tuple[Tree, float]]:
        """The `k` likeliest trees, each with its probability given the sentence.

        There are none if the sentence is outside the grammar or over `MOST_TREE_WORDS`.
        """
        if (
            len(words) > MOST_TREE_WORDS
            or not (chart := self._chart(words, xpos, np.maximum)).score
        ):
            return []
        found: defaultdict[Tree, float] = defaultdict(float)
        for tree, score in _Reader(chart, words, xpos).trees(_WHOLE, k * _DERIVATIONS_PER_READING):
            found[tree] += score
        inside = Chart(chart.grammar, words, xpos, np.add).score
        ranked = sorted(found.items(), key=lambda reading: -reading[1])
        return [(tree, min(score / inside, 1.0)) for tree, score in ranked[:k] if score]

    def log_inside(self, words: Sequence[str], xpos: Sequence[str]) -> float:
        """The natural log of the tagged sentence's probability, summed over its trees."""
        return self._chart(words, xpos, np.add).log_probability

    def _chart(self, words: Sequence[str], xpos: Sequence[str], combine: np.ufunc) -> Chart:
        """The chart of the first grammar that has a parse, or else of the last."""
        for grammar in self.grammars[:-1]:
            if (chart := Chart(grammar, words, xpos, combine)).score:
                return chart
            del chart
        return Chart(self.grammars[-1], words, xpos, combine)

    def _parse(self, words: Sequence[str], xpos: Sequence[str]) -> Tree:
        chart = self._chart(words, xpos, np.maximum)
        reader = _Reader(chart, words, xpos)
        if chart.score:
            return next(reader.trees(_WHOLE, 1))[0]
        return Tree(ROOT, (Tree("FRAG", tuple(reader.fragments())),))


def load_parser(path: Path | None = None) -> PcfgParser:
    """The parser for a model from `syntagma train grammar`, or for the shipped one."""
    return PcfgParser(load_grammars(path or shipped("pcfg")))


class _Reader:
    """Reads trees off a Viterbi chart, finding each item's edges again when they are needed."""

    def __init__(self, chart: Chart, words: Sequence[str], xpos: Sequence[str]) -> None:
        self._chart, self._words, self._xpos = chart, words, xpos
        # A treebank with a tag set of its own shows its own tags.
        self._keeps_tags = 2 * sum(map(chart.grammar.has_tag, xpos)) > len(xpos)

    def trees(self, top: _Item, most: int) -> Iterator[tuple[Tree, float]]:
        chart = self._chart
        best = chart.score if top == _WHOLE else chart.cells[top.width][top.symbol, top.start]
        for loss, steps in best_derivations(top, lambda item: self._edges(item, most), most):
            built: list[tuple[Tree | str, ...]] = []
            for item, children in reversed(steps):
                parts = tuple(part for _ in children for part in built.pop())
                parts = parts or (self._words[item.start],)
                for label in reversed(self._labels(item)):
                    parts = (Tree(label, parts),)
                built.append(parts)
            tree = built[0][0]
            assert isinstance(tree, Tree)
            yield tree, float(best) * math.exp(-loss)

    def fragments(self) -> Iterator[Tree]:
        """The longest phrases from left to right, and bare tags between them."""
        cells, xpos, start = self._chart.cells, self._xpos, 0
        is_phrase = np.array(
            [label.partition(" ")[0] not in ("", ROOT) for label in self._chart.grammar.labels]
        )
        while start < len(xpos):
            widths = range(len(xpos) - start, 1, -1)
            width = next((w for w in widths if cells[w][is_phrase, start].any()), 1)
            if width == 1:
                yield Tree(xpos[start], (self._words[start],))
            else:
                symbol = int((cells[width][:, start] * is_phrase).argmax())
                yield next(self.trees(_Item(symbol, start, width), 1))[0]
            start += width

    def _labels(self, item: _Item) -> list[str]:
        label = "" if item == _WHOLE else self._chart.grammar.labels[item.symbol]
        labels = label.split(" ") if label else []
        if item.width == 1 and self._keeps_tags:
            labels[-1] = self._xpos[item.start]
        return labels

    def _edges(self, item: _Item, most: int) -> list[tuple[float, tuple[_Item, ...]]]:
        """The best ways to build an item: the log of the Viterbi score, and the children."""
        chart, (symbol, start, width) = self._chart, item
        grammar, cells = chart.grammar, chart.cells
        if item == _WHOLE:
            tops = _largest(chart.tops, most)
            return [(score, (_Item(top, 0, chart.length),)) for score, top in tops]
        if width == 1:
            return [(0.0, ())]
        rules = rows_equal_to(grammar.branches[0], symbol)
        left, right = grammar.branches[1:, rules]
        pairs = [
            cells[s][left, start] * cells[width - s][right, start + s] for s in range(1, width)
        ]
        edges: list[tuple[float, tuple[_Item, ...]]] = []
        for score, index in _largest((pairs * grammar.branch_probabilities[rules]).ravel(), most):
            split, rule = index // len(left) + 1, index % len(left)
            first = _Item(int(left[rule]), start, split)
            edges.append((score, (first, _Item(int(right[rule]), start + split, width - split))))
        return edges


def _largest(scores: Floats, most: int) -> list[tuple[float, int]]:
    """The logs of the largest scores above zero, largest first, with their places."""
    places = np.flatnonzero(scores)
    places = places[np.argsort(-scores[places], kind="stable")[:most]]
    return [(math.log(scores[place]), int(place)) for place in places]
