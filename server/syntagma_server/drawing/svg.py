"""Trees as SVG. Only presentation attributes are used, so a strict content policy allows them."""

import re
from collections.abc import Sequence
from html import escape
from itertools import accumulate
from typing import Literal, NamedTuple

from syntagma.syntax.tree import Tree
from syntagma_server.drawing.layout import Node, columns, nodes_of, shown, spread, stack_spans

Theme = Literal["light", "dark"]


class _Palette(NamedTuple):
    paper: str
    word: str
    label: str
    tag: str
    line: str
    mark: str


_PALETTES = {
    "light": _Palette("#ffffff", "#1f2328", "#0550ae", "#59636e", "#8c959f", "#b34700"),
    "dark": _Palette("#1f1f1f", "#e6edf3", "#79c0ff", "#a5aeb8", "#768390", "#ffb86b"),
}
_WORD, _LABEL, _TAG = 13, 11, 9
_MARGIN = 8
_GAP = 8
_PHRASE_STEP, _ARC_STEP = 26, 16
_CORNER = 6
# How far apart the arcs that meet at one word stand.
_FOOT = 5
_SIZE = re.compile(r'width="(\d+)" height="(\d+)"')


def constituency(tree: Tree, marked: int | None = None, theme: Theme = "light") -> str:
    """Phrases above their tags and words. The path to the `marked` word stands out."""
    palette = _PALETTES[theme]
    nodes = nodes_of(tree, marked)
    spread(nodes, _node_width, _GAP)
    bottom = max(node.depth for node in nodes) * _PHRASE_STEP + _LABEL
    parts = []
    for node in nodes:
        if node.word is not None:
            parts.append(_tagged(node.centre, bottom, node.label, node.word, node.marked, palette))
            continue
        y = node.depth * _PHRASE_STEP + _LABEL
        colour = palette.mark if node.marked else palette.label
        parts.append(_text(node.centre, y, node.label, _LABEL, colour, bold=True))
        for child in sorted(node.children, key=lambda child: child.marked):
            foot = y + _PHRASE_STEP - _LABEL if child.children else bottom - _TAG - 1
            path = _branch(node.centre, y + 3, child.centre, foot)
            parts.append(_path(path, palette.mark if child.marked else palette.line))
    return _document(nodes[0].width, bottom + _WORD + 6, parts, "Constituency tree")


def _node_width(node: Node) -> int:
    if node.word is None:
        return _width(node.label, _LABEL)
    return max(_width(node.label, _TAG), _width(node.word, _WORD))


def _branch(x: int, y: int, end: int, foot: int) -> str:
    """Down from a label, across, and round a corner down to the child."""
    if abs(end - x) < 2:
        return f"M{x} {y}V{foot}"
    corner = min(_CORNER - 1, abs(end - x))
    turn = corner if end > x else -corner
    return f"M{x} {y}v5H{end - turn}q{turn} 0 {turn} {corner}V{foot}"


class _Arc(NamedTuple):
    head: int
    dependent: int
    label: str

    @property
    def span(self) -> tuple[int, int]:
        return min(self.head, self.dependent), max(self.head, self.dependent)


def dependencies(
    words: Sequence[str],
    upos: Sequence[str],
    heads: Sequence[int],
    deprels: Sequence[str],
    marked: int | None = None,
    theme: Theme = "light",
) -> str:
    """Arcs from heads to their dependents. Heads count from 1, and 0 is the root."""
    palette = _PALETTES[theme]
    words, upos, deprels = ([shown(cell) for cell in row] for row in (words, upos, deprels))
    arcs = [_Arc(head - 1, index, deprels[index]) for index, head in enumerate(heads) if head]
    arcs.sort(key=lambda arc: abs(arc.head - arc.dependent))
    levels = stack_spans([arc.span for arc in arcs], len(words))
    sizes = [max(_width(w, _WORD), _width(tag, _TAG)) for w, tag in zip(words, upos, strict=True)]
    centres = _centres(sizes, arcs)
    ground = (max(levels, default=0) + 1) * _ARC_STEP + _TAG
    parts = []
    for arc, level in zip(arcs, levels, strict=True):
        start, end = centres[arc.head], centres[arc.dependent]
        start += _FOOT if end > start else -_FOOT
        top, chosen = ground - level * _ARC_STEP + 2, arc.dependent == marked
        turn = _CORNER if end > start else -_CORNER
        path = (
            f"M{start} {ground}V{top + _CORNER}q0 -{_CORNER} {turn} -{_CORNER}"
            f"H{end - turn}q{turn} 0 {turn} {_CORNER}V{ground - 4}"
        )
        parts.append(_arrow(path, end, ground, chosen, palette))
        colour = palette.mark if chosen else palette.label
        parts.append(_text((start + end) // 2, top - 3, arc.label, _TAG, colour))
    for index, x in enumerate(centres):
        chosen = index == marked
        if not heads[index]:
            parts.append(_arrow(f"M{x} {_TAG + 1}V{ground - 4}", x, ground, chosen, palette))
            colour = palette.mark if chosen else palette.label
            parts.append(_text(x, _TAG - 2, deprels[index], _TAG, colour, bold=True))
        parts.append(_tagged(x, ground + _TAG + 2, upos[index], words[index], chosen, palette))
    width = centres[-1] + sizes[-1] // 2 if words else 0
    return _document(width, ground + _TAG + _WORD + 8, parts, "Dependency tree")


def _centres(sizes: list[int], arcs: list[_Arc]) -> list[int]:
    """Words stand as close as they can while each arc is still wider than its label."""
    steps = [(left + right) // 2 + _GAP for left, right in zip([0, *sizes], sizes, strict=False)]
    for arc in arcs:
        first, last = arc.span
        lacking = _width(arc.label, _TAG) + _FOOT + 4 - sum(steps[first + 1 : last + 1])
        steps[last] += max(lacking, 0)
    return [centre - _GAP for centre in accumulate(steps)]


def _arrow(path: str, x: int, y: int, marked: bool, palette: _Palette) -> str:
    colour = palette.mark if marked else palette.line
    return f'{_path(path, colour)}<path d="M{x} {y}l-3 -6h6z" fill="{colour}"/>'


def stack(svgs: Sequence[str], theme: Theme = "light") -> str:
    """The drawings one under another, on the theme's background, so that any viewer shows them."""
    parts, y = [], 0
    for svg in svgs:
        parts.append(f'<g transform="translate(0 {y})">{svg}</g>')
        y += size(svg)[1] + _MARGIN
    width = max((size(svg)[0] for svg in svgs), default=0)
    paper = (
        f'<rect x="-{_MARGIN}" y="-{_MARGIN}" width="100%" height="100%" '
        f'fill="{_PALETTES[theme].paper}"/>'
    )
    return _document(width, max(y - _MARGIN, 0), [paper, *parts], "Sentence structure")


def size(svg: str) -> tuple[int, int]:
    """The width and height, in pixels, of a drawing from this module."""
    width, height = _SIZE.findall(svg[: svg.index(">")])[0]
    return int(width), int(height)


def _document(width: int, height: int, parts: list[str], title: str) -> str:
    width, height = width + 2 * _MARGIN, height + 2 * _MARGIN
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="-{_MARGIN} -{_MARGIN} {width} {height}" role="img" aria-label="{title}" '
        f'font-family="Helvetica, Arial, sans-serif" text-anchor="middle">{"".join(parts)}</svg>'
    )


def _tagged(x: int, y: int, tag: str, word: str, marked: bool, palette: _Palette) -> str:
    """A tag on the baseline `y`, with its word below."""
    baseline = y + _WORD + 2
    if not marked:
        return _text(x, y, tag, _TAG, palette.tag) + _text(x, baseline, word, _WORD, palette.word)
    half = _width(word, _WORD) // 2 + 3
    return (
        f'<rect x="{x - half}" y="{y + 2}" width="{2 * half}" height="{_WORD + 5}" rx="4" '
        f'fill="{palette.mark}" fill-opacity="0.16"/>'
        + _text(x, y, tag, _TAG, palette.mark)
        + _text(x, baseline, word, _WORD, palette.mark)
    )


def _text(x: int, y: int, text: str, points: int, colour: str, bold: bool = False) -> str:
    weight = ' font-weight="bold"' if bold else ""
    return (
        f'<text x="{x}" y="{y}" font-size="{points}" fill="{colour}"{weight}>{escape(text)}</text>'
    )


def _path(path: str, colour: str) -> str:
    return f'<path d="{path}" fill="none" stroke="{colour}"/>'


def _width(text: str, points: int) -> int:
    """An estimate, since the viewer chooses the font."""
    return round(points * sum(map(_ems, text)))


def _ems(char: str) -> float:
    if char in "ijlftrI.,:;'!|()[]-":
        return 0.33
    if char in "mwMW@%…":
        return 0.92
    return 0.72 if char.isupper() else 0.57 * columns(char)
