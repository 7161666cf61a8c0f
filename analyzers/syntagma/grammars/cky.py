"""The CKY parser, over the grammar's Chomsky normal form."""

from syntagma.grammars.chart import Chart
from syntagma.grammars.normal_form import normal_form


def cky(chart: Chart) -> None:
    grammar = normal_form(chart.grammar, chart.budget)
    if chart.trace:
        chart.trace("Chomsky normal form:")
        for rule in grammar.rules():
            chart.trace(f"  {rule}")
    length = len(chart.words)
    # The symbols that begin at each place and can be a left child.
    opening: list[set[str]] = [set() for _ in range(length)]
    for width in range(1, length + 1):
        for start in range(length - width + 1):
            end, cell = start + width, set[str]()
            if width == 1:
                cell.update(*(grammar.lexical[symbol] for symbol in chart.ahead(start)))
            inner = (1 << end) - (2 << start)
            for first in opening[start]:
                splits = chart.ends(first, start) & inner
                chart.budget.spend(2 + 2 * len(grammar.binary[first]))
                for second, parents in grammar.binary[first].items():
                    if splits & chart.starts(second, end):
                        chart.budget.spend(len(parents))
                        cell |= parents
            for symbol in cell:
                chart.add(symbol, start, end)
            opening[start].update(cell & grammar.binary.keys())
            if cell and chart.trace:
                chart.note(start, end, "cell", " ".join(sorted(cell)))
