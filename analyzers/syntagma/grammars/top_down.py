"""Top-down, depth-first parsing that remembers its goals.

A goal that is met again is not expanded again: the caller takes its results, including those
found later. That is why left recursion ends, and why backtracking costs nothing twice.
"""

from syntagma.bits import members
from syntagma.grammars.chart import STORING, Chart
from syntagma.grammars.grammar import is_terminal, shown

# A rule's number, the place of its dot, and where the rule began.
_State = tuple[int, int, int]


def top_down(chart: Chart) -> None:
    _Descent(chart).run()


class _Descent:
    def __init__(self, chart: Chart) -> None:
        self._chart = chart
        self._callers: dict[tuple[str, int], list[_State]] = {}
        self._reached: dict[_State, int] = {}
        self._stack: list[tuple[_State, int]] = []

    def run(self) -> None:
        self._expand(self._chart.grammar.start, 0)
        while self._stack:
            state, places = self._stack.pop()
            for place in members(places):
                self._step(state, place)

    def _step(self, state: _State, place: int) -> None:
        chart, (number, dot, origin) = self._chart, state
        rule = chart.grammar.rules[number]
        chart.budget.spend(4)
        if not dot:
            chart.note(place, place, "expand", rule)
        if dot == len(rule.right):
            chart.note(origin, place, "found", rule)
            self._succeed(rule.left, origin, place)
            return
        symbol, after = rule.right[dot], (number, dot + 1, origin)
        self._reach(after, ends := chart.ends(symbol, place))
        if is_terminal(symbol):
            chart.note(place, place + bool(ends), "match" if ends else "fail", shown(symbol))
        else:
            self._expand(symbol, place)
            self._callers[symbol, place].append(after)

    def _expand(self, symbol: str, place: int) -> None:
        if (symbol, place) not in self._callers:
            self._callers[symbol, place] = []
            rules = self._chart.grammar.rules_for(symbol, self._chart.ahead(place))
            for number in sorted(rules, reverse=True):
                self._reach((number, 0, place), 1 << place)

    def _succeed(self, symbol: str, start: int, end: int) -> None:
        if not self._chart.ends(symbol, start) >> end & 1:
            self._chart.add(symbol, start, end)
            for caller in self._callers[symbol, start]:
                self._reach(caller, 1 << end)

    def _reach(self, state: _State, places: int) -> None:
        known = self._reached.get(state, 0)
        self._chart.budget.spend(2 if known else STORING)
        if new := places & ~known:
            self._reached[state] = known | new
            self._stack.append((state, new))
