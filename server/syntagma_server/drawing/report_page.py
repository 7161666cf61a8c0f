"""A report as one HTML page, with its plots as inline SVG. It has no script and loads nothing."""

from html import escape

from syntagma.report import Report
from syntagma.semantics.tone import NEUTRAL_BAND, tone_name
from syntagma_server.cli.terminal import printable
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

_STYLE = """
:root { color-scheme: light dark; --paper: #fff; --ink: #1f2328; --faint: #59636e;
  --rule: #d8dee4; --wash: #f3f5f7; --mark: #2f6fbd; --positive: #17806d; --negative: #c2500f; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #1f1f1f; --ink: #e6edf3; --faint: #a5aeb8; --rule: #3d444d; --wash: #2b2e33;
    --mark: #6cb0f5; --positive: #4cc9ae; --negative: #ffa066; }
}
body { margin: 0; background: var(--paper); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; }
main { max-width: 760px; margin: 0 auto; padding: 16px 20px 48px; overflow-wrap: break-word; }
h1 { font-size: 24px; } h2 { font-size: 18px; margin: 36px 0 2px; }
p { margin: 0 0 12px; color: var(--faint); }
dl { display: flex; flex-wrap: wrap; gap: 8px; margin: 0; }
dl div { flex: auto; padding: 8px 12px; border-radius: 6px; background: var(--wash); }
dt, th { color: var(--faint); font-size: 12px; font-weight: 400; }
dd { margin: 0; font-size: 19px; }
table { width: 100%; border-collapse: collapse; font-size: 14px; }
th, td { padding: 4px 14px 4px 0; border-bottom: 1px solid var(--rule); text-align: left; }
th:last-child, td:last-child { padding-right: 0; }
.number { width: 1%; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.drawn { width: 36%; } svg { display: block; width: 100%; } section > svg { margin-bottom: 8px; }
text { fill: var(--faint); font-size: 12px; } .mark { fill: var(--mark); }
.wash { fill: var(--wash); }
.positive { fill: var(--positive); } .negative { fill: var(--negative); }
.neutral { fill: var(--faint); opacity: .55; }
"""
_WIDTH, _HEIGHT = 760, 150
_LABELS = 18
_AXIS = 62
_MOST_STRETCHES = 230
_STRIP = 260


def as_html(report: Report) -> str:
    title = _text(title_of(report))
    figures = "".join(f"<div><dt>{a}</dt><dd>{b}</dd></div>" for a, b in headline(report))
    summary = f"<dl>{figures}</dl>" if figures else f"<p>{EMPTY}</p>"
    body = "\n".join([f"<h1>{title}</h1>", summary, *map(_section, sections(report))])
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}</title>\n<style>{_STYLE}</style>\n</head>\n"
        f"<body>\n<main>\n{body}\n</main>\n</body>\n</html>\n"
    )


def _text(text: str) -> str:
    return escape(printable(text))


def _section(section: Section) -> str:
    parts = [f"<h2>{section.title}</h2>", f"<p>{section.note}</p>"]
    if isinstance(section.plot, Histogram):
        parts.append(_histogram(section.plot))
    elif section.plot:
        parts.append(_tone_line(section.plot))
    if section.rows:
        named = zip(section.header, section.rows[0], strict=True)
        header = "".join(f"<th{_class(cell)}>{name}</th>" for name, cell in named)
        rows = ("".join(f"<td{_class(c)}>{_cell(c)}</td>" for c in row) for row in section.rows)
        parts += ["<table>", *(f"<tr>{cells}</tr>" for cells in (header, *rows)), "</table>"]
    return "\n".join(["<section>", *parts, "</section>"])


def _class(cell: Cell) -> str:
    if isinstance(cell, str):
        return ""
    return ' class="number"' if isinstance(cell, int) else ' class="drawn"'


def _cell(cell: Cell) -> str:
    if isinstance(cell, Bar):
        shapes = [_box(0, 2, cell.share * _STRIP, 10, "mark")]
    elif isinstance(cell, Strip):
        marks = sorted({round(place * (_STRIP - 2)) for place in cell.places})
        shapes = [_box(0, 0, _STRIP, 14, "wash"), *(_box(x, 0, 2, 14, "mark") for x in marks)]
    else:
        return _text(str(cell))
    size = f'viewBox="0 0 {_STRIP} 14" height="14" preserveAspectRatio="none"'
    return f'<svg {size} aria-hidden="true">{"".join(shapes)}</svg>'


def _histogram(plot: Histogram) -> str:
    step, tallest = _WIDTH / len(plot.bins), max(count for _, count in plot.bins)
    shapes = [_box(0, _HEIGHT, _WIDTH, 1, "neutral")]
    for number, (name, count) in enumerate(plot.bins):
        height, centre = (_HEIGHT - _LABELS) * count / tallest, (number + 0.5) * step
        shapes.append(_label(centre, _HEIGHT + _LABELS - 3, name, "middle"))
        if count:
            shapes.append(_box(number * step + 4, _HEIGHT - height, step - 8, height, "mark"))
            shapes.append(_label(centre, _HEIGHT - height - 5, f"{count:,}", "middle"))
    return _plot(shapes, "Sentences by length")


def _tone_line(plot: ToneLine) -> str:
    stretches, middle = plot.stretches(_MOST_STRETCHES), _HEIGHT / 2
    step = (_WIDTH - _AXIS) / len(stretches)
    band = NEUTRAL_BAND * middle
    shapes = [_box(_AXIS, middle - band, _WIDTH - _AXIS, 2 * band, "wash")]
    for name, y in (("positive", 14), ("neutral", middle + 4), ("negative", _HEIGHT - 6)):
        shapes.append(_label(0, y, name, "start"))
    for number, (line, tone) in enumerate(stretches):
        width, height = min(step * 0.8, 28), max(abs(tone) * middle, 1)
        x, y = _AXIS + (number + 0.5) * step - width / 2, middle - height * (tone > 0)
        shapes.append(_box(x, y, width, height, tone_name(tone), f"Line {line}: {tone:+.2f}"))
    shapes.append(_label(_AXIS, _HEIGHT + _LABELS - 3, f"line {plot.sentences[0].line}", "start"))
    shapes.append(_label(_WIDTH, _HEIGHT + _LABELS - 3, f"line {plot.sentences[-1].line}", "end"))
    return _plot(shapes, "Tone from the start of the text to its end")


def _plot(shapes: list[str], name: str) -> str:
    size = f'viewBox="0 0 {_WIDTH} {_HEIGHT + _LABELS}"'
    return f'<svg {size} role="img" aria-label="{name}">{"".join(shapes)}</svg>'


def _box(x: float, y: float, width: float, height: float, style: str, tip: str = "") -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"'
    return f'<rect class="{style}" {place}>{tip and f"<title>{tip}</title>"}</rect>'


def _label(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{text}</text>'
