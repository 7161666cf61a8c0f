"""Shift-reduce parsing that follows every choice at once.

The stacks share their parts in a graph: a vertex for each place, and an edge for each symbol
pushed. So no conflict is resolved wrongly, and no parse is lost.
"""

from collections import defaultdict

from syntagma.bits import members
from syntagma.grammars.chart import Chart
from syntagma.grammars.grammar import Grammar, Rule, shown


def shift_reduce(chart: Chart) -> None:
    reductions = _reductions(chart.grammar)
    for end, word in enumerate(chart.words, 1):
        pushed = [(symbol, end - 1) for symbol in word.terminals]
        chart.note(end - 1, end, "shift", " ".join(map(shown, word.terminals)) or word.text)
        while pushed:
            top, start = pushed.pop()
            for rule, below in reductions.get(top, ()):
                starts = _popped(chart, rule, below, start)
                for first in members(starts & ~chart.starts(rule.left, end)):
                    chart.note(first, end, "reduce", rule)
                    chart.add(rule.left, first, end)
                    pushed.append((rule.left, first))


def _reductions(grammar: Grammar) -> dict[str, list[tuple[Rule, int]]]:
    """For a symbol on top, the rules that it can end, and how many symbols lie below it in each."""
    found = defaultdict(list)
    for rule in map(grammar.rules.__getitem__, grammar.usable):
        for below in reversed(range(len(rule.right))):
            found[rule.right[below]].append((rule, below))
            if rule.right[below] not in grammar.nullable:
                break
    return found


def _popped(chart: Chart, rule: Rule, count: int, place: int) -> int:
    """The vertices reached from `place` by popping the first `count` symbols of the rule."""
    places = 1 << place
    chart.budget.spend(4)
    while count and places:
        count -= 1
        chart.budget.spend(2 * places.bit_count())
        ends, places = places, 0
        for end in members(ends):
            places |= chart.starts(rule.right[count], end)
    return places
