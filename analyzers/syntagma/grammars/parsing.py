"""Parsing a sentence with a user's grammar. Every strategy finds the same parses."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from syntagma.grammars.chart import Budget, Chart, Trace
from syntagma.grammars.cky import cky
from syntagma.grammars.earley import earley
from syntagma.grammars.forest import Forest, Node
from syntagma.grammars.grammar import Grammar, is_terminal
from syntagma.grammars.shift_reduce import shift_reduce
from syntagma.grammars.top_down import top_down
from syntagma.grammars.weights import Weights
from syntagma.grammars.words import Word, terminals_for
from syntagma.syntax.derivations import best_derivations
from syntagma.syntax.tree import ROOT, Tree

STRATEGIES: dict[str, Callable[[Chart], object]] = {
    "earley": earley,
    "cky": cky,
    "top-down": top_down,
    "shift-reduce": shift_reduce,
}


class Parse(NamedTuple):
    tree: Tree
    # Natural. None if the grammar has no probabilities.
    log_probability: float | None


class Parses:
    """All the parses of one sentence, which may be endlessly many."""

    def __init__(self, chart: Chart) -> None:
        self._chart, self._forest = chart, Forest(chart)
        self.weights = Weights(self._forest)
        # The sum over every parse. None if the grammar has no probabilities.
        self.log_inside = self.weights.inside.get(self._forest.root)

    def best(self, most: int) -> Iterator[Parse]:
        """The likeliest parses, or without probabilities the smallest."""
        root = self._forest.root
        for loss, steps in best_derivations(root, self.weights.ranked_edges, most):
            log_probability = None if self.log_inside is None else self.weights.best[root] - loss
            yield Parse(self._tree(steps), log_probability)

    def _tree(self, steps: list[tuple[Node, tuple[Node, ...]]]) -> Tree:
        built: list[tuple[Tree | str, ...]] = []
        for (label, start, _), children in reversed(steps):
            parts = tuple(part for _ in children for part in built.pop())
            if isinstance(label, str):
                word = is_terminal(label)
                parts = (self._chart.words[start].text if word else Tree(label, parts),)
            built.append(parts)
        tree = built[0][0]
        assert isinstance(tree, Tree)
        return tree


def parse(
    grammar: Grammar, words: Sequence[Word], strategy: str = "earley", trace: Trace | None = None
) -> Parses | None:
    """None if the sentence is outside the grammar. Raises `TooHardError` rather than hang."""
    chart = Chart(grammar, words, Budget(), trace)
    STRATEGIES[strategy](chart)
    return Parses(chart) if chart.has_parse else None


def best_tree(grammar: Grammar, tokens: Sequence[str]) -> Tree:
    """The best parse of tokens that are taken as given. Without one, the bare tokens under ROOT."""
    parses = parse(grammar, [Word(text, 0, 0, terminals_for(grammar, text)) for text in tokens])
    return next(parses.best(1)).tree if parses else Tree(ROOT, tuple(tokens))
