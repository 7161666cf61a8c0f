"""A document's report as plain text, as Markdown or as a page. Plots are block characters here."""

from collections.abc import Sequence

from syntagma.report import Report
from syntagma_server.cli.terminal import printable
from syntagma_server.drawing.layout import columns
from syntagma_server.drawing.markdown import escaped
from syntagma_server.drawing.report_page import as_html
from syntagma_server.drawing.report_tables import (
    EMPTY,
    Bar,
    Cell,
    Histogram,
    Section,
    Strip,
    ToneLine,
    headline,
    sections,
    title_of,
)

__all__ = ["as_html", "as_markdown", "as_text"]

_BAR, _STRIP, _STRETCHES = 24, 30, 70
_WIDEST_CELL = 80
_TONE_ROWS = (("+", 0.65), ("", 0.3), ("0", 0.0), ("", -0.3), ("-", -0.65))


def as_text(report: Report) -> str:
    lines = [printable(title_of(report)), "", *(_aligned(headline(report)) or [EMPTY])]
    for section in sections(report):
        lines += ["", section.title, "-" * len(section.title), section.note]
        if section.plot:
            lines += ["", *_plot(section.plot)]
        if section.rows:
            lines += ["", *_aligned([section.header, *section.rows])]
    return "\n".join(lines) + "\n"


def as_markdown(report: Report) -> str:
    figures = [f"- {name}: {value}" for name, value in headline(report)]
    lines = [f"# {escaped(title_of(report))}", "", *(figures or [EMPTY])]
    for section in sections(report):
        lines += ["", f"## {section.title}", "", section.note]
        if section.plot:
            lines += ["", "```text", *_plot(section.plot), "```"]
        if section.rows:
            lines += ["", *_markdown_table(section)]
    return "\n".join(lines) + "\n"


def _markdown_table(section: Section) -> list[str]:
    rule = ["---:" if isinstance(cell, int) else "---" for cell in section.rows[0]]
    rows = (
        [f"` {_drawn(c)} `" if isinstance(c, Bar | Strip) else escaped(str(c)) for c in row]
        for row in section.rows
    )
    return [f"| {' | '.join(cells)} |" for cells in (section.header, rule, *rows)]


def _drawn(cell: Cell) -> str:
    if isinstance(cell, Bar):
        return "█" * max(round(cell.share * _BAR), cell.share > 0)
    if isinstance(cell, Strip):
        marked = {int(place * _STRIP) for place in cell.places}
        return "".join("█" if place in marked else "·" for place in range(_STRIP))
    text = printable(str(cell))
    return text if len(text) <= _WIDEST_CELL else f"{text[: _WIDEST_CELL - 1]}…"


def _aligned(rows: Sequence[Sequence[Cell]]) -> list[str]:
    """Numbers to the right, and all else to the left."""
    drawn = [[_drawn(cell) for cell in row] for row in rows]
    widths = [max(map(columns, column)) for column in zip(*drawn, strict=True)]
    lines = []
    for row in drawn:
        cells = []
        for text, width, last in zip(row, widths, rows[-1], strict=True):
            space = " " * (width - columns(text))
            cells.append(space + text if isinstance(last, int) else text + space)
        lines.append("  ".join(cells).rstrip())
    return lines


def _plot(plot: Histogram | ToneLine) -> list[str]:
    if isinstance(plot, Histogram):
        tallest = max(count for _, count in plot.bins)
        return _aligned([(name, count, Bar(count / tallest)) for name, count in plot.bins])
    tones = [tone for _, tone in plot.stretches(_STRETCHES)]
    return [
        f"{name:1} │{''.join(_tone_mark(tone, level) for tone in tones)}".rstrip()
        for name, level in _TONE_ROWS
    ]


def _tone_mark(tone: float, level: float) -> str:
    if not level:
        return "─"
    return "█" if tone / level >= 1 else " "
