"""Earley's parser, with Aycock and Horspool's handling of empty rules.

It alone can say where a sentence leaves the grammar, and what could have come there.
"""

from collections import defaultdict
from typing import NamedTuple

from syntagma.bits import members
from syntagma.grammars.chart import STORING, Chart
from syntagma.grammars.grammar import is_terminal

# A rule's number and the place of its dot.
_Item = tuple[int, int]


class Failure(NamedTuple):
    # The first word that cannot be there. It is the number of words if more are needed.
    place: int
    # The terminals that could be, sorted.
    expected: tuple[str, ...]
    can_end: bool


def earley(chart: Chart) -> Failure | None:
    columns: list[_Column] = []
    scanned: list[tuple[_Item, int]] = []
    for place in range(len(chart.words) + 1):
        columns.append(column := _Column(chart, columns))
        column.fill(scanned)
        scanned = [step for symbol in chart.ahead(place) for step in column.advanced(symbol)]
        if not scanned:
            break
    if chart.has_parse:
        return None
    can_end = bool(chart.ends(chart.grammar.start, 0) >> place & 1)
    return Failure(place, columns[-1].expected(), can_end)


class _Column:
    """The items that end at one place, each with the set of places where it began."""

    def __init__(self, chart: Chart, earlier: list["_Column"]) -> None:
        self._chart, self._columns, self._place = chart, earlier, len(earlier)
        self._origins: dict[_Item, int] = {}
        self._waiting: defaultdict[str, list[_Item]] = defaultdict(list)
        self._predicted: set[str] = set()
        self._agenda: list[tuple[_Item, int]] = []

    def fill(self, scanned: list[tuple[_Item, int]]) -> None:
        grammar = self._chart.grammar
        if not self._place:
            self._predict(grammar.start)
        for item, origins in scanned:
            self._add(item, origins, "scan")
        while self._agenda:
            (number, dot), origins = self._agenda.pop()
            rule = grammar.rules[number]
            if dot == len(rule.right):
                self._complete(rule.left, origins)
            elif not is_terminal(symbol := rule.right[dot]):
                self._predict(symbol)
                if symbol in grammar.nullable:
                    self._add((number, dot + 1), origins, "skip")

    def advanced(self, symbol: str) -> list[tuple[_Item, int]]:
        """The items that wait for `symbol`, with their dots moved over it."""
        waiting = self._waiting.get(symbol, ())
        return [((number, dot + 1), self._origins[number, dot]) for number, dot in waiting]

    def expected(self) -> tuple[str, ...]:
        opening = (t for s in self._predicted for t in self._chart.grammar.opening_terminals(s))
        return tuple(sorted({*filter(is_terminal, self._waiting), *opening}))

    def _predict(self, symbol: str) -> None:
        if symbol not in self._predicted:
            self._predicted.add(symbol)
            for number in self._chart.grammar.rules_for(symbol, self._chart.ahead(self._place)):
                self._add((number, 0), 1 << self._place, "predict")

    def _complete(self, symbol: str, origins: int) -> None:
        for origin in members(origins & ~self._chart.starts(symbol, self._place)):
            self._chart.add(symbol, origin, self._place)
            for item, earlier in self._columns[origin].advanced(symbol):
                self._add(item, earlier, "complete")

    def _add(self, item: _Item, origins: int, action: str) -> None:
        chart, known = self._chart, self._origins.get(item, 0)
        chart.budget.spend(4 if known else STORING)
        if not (new := origins & ~known):
            return
        rule, dot = chart.grammar.rules[item[0]], item[1]
        if not known and dot < len(rule.right):
            self._waiting[rule.right[dot]].append(item)
        self._origins[item] = known | new
        self._agenda.append((item, new))
        for origin in members(new) if chart.trace else ():
            chart.note(origin, self._place, action, rule.dotted(dot))
