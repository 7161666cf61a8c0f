"""Viterbi, inside and outside scores over a forest, as natural logarithms.

Unit and empty rules can make a node its own descendant. Such a cycle has endlessly many
derivations, and their sum is the least solution of a small system of equations.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from syntagma.errors import InputError
from syntagma.grammars.chart import TooHardError
from syntagma.grammars.forest import NO_RULE, Component, Edge, Forest, Node

# Without probabilities every rule costs the same, so the smallest tree comes first.
_PLAIN_RULE = -1.0
# Only a tree of millions of empty phrases scores so low.
_LOWEST_SCORE = -1e9
_NEWTON_STEPS = 60


class Weights:
    def __init__(self, forest: Forest) -> None:
        self._forest, self._budget = forest, forest.chart.budget
        grammar = forest.chart.grammar
        # The last entry is for `NO_RULE`.
        self._rules = [*(_log_weight(rule.probability) for rule in grammar.rules), 0.0]
        self.best: dict[Node, float] = {}
        # Empty for a grammar without probabilities.
        self.inside: dict[Node, float] = {}
        self._best_in_cycle: dict[Node, Edge] = {}
        self._order: list[tuple[Node, ...]] = []
        for component in forest.components():
            self._order.append(tuple(component))
            if _is_cyclic(component):
                self._weigh_cycle(component, grammar.has_probabilities)
            else:
                self._weigh_node(*component.popitem(), grammar.has_probabilities)
            if self.best[self._order[-1][0]] < _LOWEST_SCORE:
                raise TooHardError("the grammar's empty rules make a tree too large to show")

    def ranked_edges(self, node: Node) -> list[tuple[float, tuple[Node, ...]]]:
        """For `best_derivations`. Of equal edges, one that leaves a cycle comes first."""
        edges, first = self._forest.edges(node), self._best_in_cycle.get(node)
        scored = zip(self._scores(edges, self.best), edges, strict=True)
        ranked = sorted(scored, key=lambda entry: (entry[1] != first, -entry[0]))
        return [(score, children) for score, (_, children) in ranked]

    def expected_counts(self) -> dict[int, float]:
        """How often each rule is used, on average over the parses: the outside pass."""
        uses: defaultdict[Node, float] = defaultdict(float, {self._forest.root: 1.0})
        counts: defaultdict[int, float] = defaultdict(float)
        for nodes in reversed(self._order):
            component = {node: self._forest.edges(node) for node in nodes}
            shares = {node: self._shares(node, edges) for node, edges in component.items()}
            visits = [uses[node] for node in nodes]
            if _is_cyclic(component):
                visits = self._visits_in_cycle(shares, visits)
            for node, times in zip(nodes, visits, strict=True):
                for share, (rule, children) in shares[node]:
                    counts[rule] += times * share
                    for child in children:
                        uses[child] += times * share
        counts.pop(NO_RULE, None)
        return counts

    def _scores(self, edges: Sequence[Edge], table: dict[Node, float]) -> list[float]:
        rules, score = self._rules, table.__getitem__
        return [
            rules[rule] + table[children[0]] + table[children[1]]
            if len(children) == 2
            else sum(map(score, children), rules[rule])
            for rule, children in edges
        ]

    def _shares(self, node: Node, edges: list[Edge]) -> list[tuple[float, Edge]]:
        shares = (math.exp(score - self.inside[node]) for score in self._scores(edges, self.inside))
        return list(zip(shares, edges, strict=True))

    def _weigh_node(self, node: Node, edges: list[Edge], with_inside: bool) -> None:
        self.best[node] = max(self._scores(edges, self.best))
        if with_inside:
            top = max(scores := self._scores(edges, self.inside))
            self.inside[node] = top + math.log(sum([math.exp(score - top) for score in scores]))

    def _weigh_cycle(self, component: Component, with_inside: bool) -> None:
        self.best.update(dict.fromkeys(component, -math.inf))
        improved = True
        while improved:
            improved = False
            for node, edges in component.items():
                self._budget.spend(8 + 2 * len(edges))
                scores = self._scores(edges, self.best)
                if (top := max(scores)) > self.best[node]:
                    self.best[node], self._best_in_cycle[node] = top, edges[scores.index(top)]
                    improved = True
        if with_inside:
            self._sum_cycle(component)

    def _sum_cycle(self, component: Component) -> None:
        """Newton's method from zero. One step is exact unless the words are empty."""
        index = {node: number for number, node in enumerate(component)}
        # With its own nodes at log 1, an edge's score is its coefficient in the equations.
        self.inside.update(dict.fromkeys(component, 0.0))
        terms = [
            (index[node], score, [index[child] for child in children if child in index])
            for node, edges in component.items()
            for score, (_, children) in zip(self._scores(edges, self.inside), edges, strict=True)
        ]
        scale = max(score for _, score, unknowns in terms if not unknowns)
        terms = [(row, math.exp(score + (len(of) - 1) * scale), of) for row, score, of in terms]
        values = np.zeros(len(index))
        for _ in range(_NEWTON_STEPS):
            self._budget.spend(100 + 4 * len(terms) + 2 * len(index) ** 2)
            sums, slopes = _evaluated(terms, values.tolist())
            if (np.abs(sums - values) <= 1e-13 * sums + 1e-15 * sums.max()).all():
                break
            values = values + _solved(slopes, sums - values)
            if not (values >= -1e-9).all():
                raise _divergent()
        else:
            raise _divergent()
        for node, value in zip(component, values.tolist(), strict=True):
            self.inside[node] = max(_log_weight(max(value, 0.0)) + scale, self.best[node])

    def _visits_in_cycle(
        self, shares: dict[Node, list[tuple[float, Edge]]], arrivals: list[float]
    ) -> list[float]:
        index = {node: number for number, node in enumerate(shares)}
        returns = np.zeros((len(index), len(index)))
        for node, edges in shares.items():
            for share, (_, children) in edges:
                for child in filter(index.__contains__, children):
                    returns[index[child], index[node]] += share
        return [max(float(visits), 0.0) for visits in _solved(returns, np.array(arrivals))]


def _log_weight(probability: float | None) -> float:
    if probability is None:
        return _PLAIN_RULE
    return math.log(probability) if probability else -math.inf


def _is_cyclic(component: Component) -> bool:
    return len(component) > 1 or any(
        node in children for node, edges in component.items() for _, children in edges
    )


def _evaluated(
    terms: list[tuple[int, float, list[int]]], values: list[float]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The equations' right-hand sides, and their Jacobian."""
    sums, slopes = np.zeros(len(values)), np.zeros((len(values), len(values)))
    for row, coefficient, unknowns in terms:
        factors = [values[unknown] for unknown in unknowns]
        sums[row] += coefficient * math.prod(factors)
        for at, unknown in enumerate(unknowns):
            slopes[row, unknown] += coefficient * math.prod(factors[:at] + factors[at + 1 :])
    return sums, slopes


def _solved(matrix: NDArray[np.float64], constants: NDArray[np.float64]) -> NDArray[np.float64]:
    """The x for which x = matrix @ x + constants."""
    try:
        return np.asarray(np.linalg.solve(np.eye(len(constants)) - matrix, constants), np.float64)
    except np.linalg.LinAlgError:
        raise _divergent() from None


def _divergent() -> InputError:
    return InputError(
        "a cycle of rules has a probability of 1 or more, so the parses' probabilities have no "
        "sum: make each symbol's rules sum to exactly 1"
    )
