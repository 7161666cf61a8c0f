"""Every parse of a sentence, packed, in the user's own rules and symbols.

It is read off a filled chart. Edges are found again when they are needed rather than stored, so
memory is quadratic in the sentence however ambiguous it is.
"""

from collections.abc import Iterator
from typing import NamedTuple

from syntagma.bits import members
from syntagma.grammars.chart import STORING, Chart
from syntagma.grammars.grammar import is_terminal

# A symbol, or the first few symbols of a rule as (rule's number, how many), from start to end.
Node = tuple[str | tuple[int, int], int, int]
# The number of the rule that is applied, or `NO_RULE`, and the children.
Edge = tuple[int, tuple[Node, ...]]
# Nodes that all derive one another, or just one node, with their edges.
Component = dict[Node, list[Edge]]

NO_RULE = -1

_EDGE_STEPS = 8


class _Visit(NamedTuple):
    node: Node
    children: Iterator[Node]


class Forest:
    def __init__(self, chart: Chart) -> None:
        """The chart has a parse."""
        self.chart = chart
        self.root: Node = (chart.grammar.start, 0, len(chart.words))
        self._reaches: dict[tuple[int, int], list[int]] = {}

    def edges(self, node: Node) -> list[Edge]:
        label, start, end = node
        chart = self.chart
        if not isinstance(label, str):
            edges = [(NO_RULE, children) for children in self._splits(*label, start, end)]
        elif is_terminal(label):
            edges = [(NO_RULE, ())]
        else:
            edges = [
                (number, children)
                for number in chart.grammar.rules_for(label, chart.ahead(start))
                for children in self._splits(
                    number, len(chart.grammar.rules[number].right), start, end
                )
            ]
        chart.budget.spend(_EDGE_STEPS * len(edges))
        return edges

    def components(self) -> Iterator[Component]:
        """The strongly connected components, children first, by Tarjan's algorithm."""
        open_nodes: Component = {}
        lowest: dict[Node, int] = {}
        number: dict[Node, int] = {}
        path: list[_Visit] = []

        def enter(node: Node) -> None:
            self.chart.budget.spend(3 * STORING)
            number[node] = lowest[node] = len(number)
            open_nodes[node] = edges = self.edges(node)
            path.append(_Visit(node, (child for _, children in edges for child in children)))

        enter(self.root)
        while path:
            node, children = path[-1]
            for child in children:
                if child not in number:
                    enter(child)
                    break
                if child in lowest:
                    lowest[node] = min(lowest[node], number[child])
            else:
                path.pop()
                if lowest[node] < number[node]:
                    lowest[path[-1].node] = min(lowest[path[-1].node], lowest[node])
                    continue
                component: Component = {}
                while node not in component:
                    member, component[member] = open_nodes.popitem()
                    del lowest[member]
                yield component

    def _splits(self, number: int, count: int, start: int, end: int) -> list[tuple[Node, ...]]:
        """The ways in which a rule's first `count` symbols derive the words."""
        self.chart.budget.spend(3)
        right, reach = self.chart.grammar.rules[number].right, self._reach(number, start)
        if count >= len(reach) or not reach[count] >> end & 1:
            return []
        if count < 2:
            return [tuple((symbol, start, end) for symbol in right[:count])]
        last, rest = right[count - 1], right[0] if count == 2 else (number, count - 1)
        places = members(reach[count - 1] & self.chart.starts(last, end))
        return [((rest, start, place), (last, place, end)) for place in places]

    def _reach(self, number: int, start: int) -> list[int]:
        """Where the rule's first 0, 1, 2... symbols can end, for as long as they can."""
        if (number, start) not in self._reaches:
            reach = self._reaches[number, start] = [1 << start]
            for symbol in self.chart.grammar.rules[number].right:
                self.chart.budget.spend(STORING + 2 * reach[-1].bit_count())
                ends = 0
                for place in members(reach[-1]):
                    ends |= self.chart.ends(symbol, place)
                if not ends:
                    break
                reach.append(ends)
        return self._reaches[number, start]
