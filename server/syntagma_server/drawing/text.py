"""Trees drawn with box characters, for a terminal or a fenced block."""

from collections.abc import Sequence

from syntagma.syntax.tree import Tree
from syntagma_server.drawing.layout import Node, columns, nodes_of, shown, spread, stack_spans

# A wider or deeper tree takes less room on its side, with a word to a line.
_WIDEST, _DEEPEST = 80, 6
_UP, _DOWN, _LEFT, _RIGHT = 1, 2, 4, 8
# Indexed by the sum of the directions in which a line leaves the cell.
_BOX = " │││─┘┐┤─└┌├─┴┬┼"
_MARK_BESIDE = " ◄"


def constituency(tree: Tree, marked: int | None = None) -> str:
    """Phrases above their tags and words. `marked` is the index of a word to point at."""
    nodes = nodes_of(tree, marked)
    spread(nodes, lambda node: max(columns(node.label), columns(node.word or ""), 1), gap=1)
    fits = nodes[0].width <= _WIDEST and all(node.depth <= _DEEPEST for node in nodes)
    lines = _upright(nodes) if fits else _sideways(nodes[0])
    return "\n".join(line.rstrip() for line in lines).rstrip()


def _upright(nodes: list[Node]) -> list[str]:
    leaves = [node for node in nodes if node.word is not None]
    bottom = max(leaf.depth for leaf in leaves)
    lines = []
    for depth in range(bottom):
        row = [n for n in nodes if n.depth == depth or (n.word is not None and n.depth < depth)]
        lines.append(_centred([(n.centre, n.label if n.children else "│") for n in row]))
        lines.append(_branches(row, nodes[0].width))
    lines.append(_centred([(leaf.centre, leaf.label or "│") for leaf in leaves]))
    lines.append(_centred([(leaf.centre, leaf.word or "") for leaf in leaves]))
    marks = [(leaf.centre, "^" * columns(leaf.word or "")) for leaf in leaves if leaf.marked]
    return [*lines, _centred(marks)]


def _centred(texts: list[tuple[int, str]]) -> str:
    line, filled = "", 0
    for centre, text in texts:
        start = centre - (columns(text) - 1) // 2
        line += " " * (start - filled) + text
        filled = start + columns(text)
    return line


def _branches(row: list[Node], width: int) -> str:
    cells = [0] * width
    for node in row:
        ends = [child.centre for child in node.children] or [node.centre]
        cells[node.centre] |= _UP
        for end in ends:
            cells[end] |= _DOWN
        _join(cells, min(ends[0], node.centre), max(ends[-1], node.centre))
    return "".join(_BOX[cell] for cell in cells)


def _join(cells: list[int], first: int, last: int) -> None:
    for column in range(first, last):
        cells[column] |= _RIGHT
        cells[column + 1] |= _LEFT


def _sideways(root: Node) -> list[str]:
    lines = []
    # With each node go the start of its first line, and the start of the lines below that.
    pending = [(root, "", "")]
    while pending:
        node, first, below = pending.pop()
        if node.word is not None:
            lines.append(f"{first}{node.label} {node.word}{_MARK_BESIDE if node.marked else ''}")
            continue
        first, below = f"{first}{node.label} ", below + " " * (columns(node.label) + 1)
        last = len(node.children) - 1
        for index, child in reversed(list(enumerate(node.children))):
            joint = _BOX[_RIGHT | (_UP if index else _LEFT) | (_DOWN if index < last else 0)]
            rest = below + ("│ " if index < last else "  ")
            pending.append((child, f"{below if index else first}{joint} ", rest))
    return lines


def dependencies(
    words: Sequence[str],
    upos: Sequence[str],
    heads: Sequence[int],
    deprels: Sequence[str],
    marked: int | None = None,
) -> str:
    """A word to a line, with an arrow from its head. Heads count from 1, and 0 is the root."""
    table = [[shown(cell) for cell in column] for column in (words, deprels, upos)]
    widths = [max(map(columns, column), default=0) for column in table]
    lines = []
    for index, (arrows, *row) in enumerate(zip(_arrows(heads), *table, strict=True)):
        cells = (cell + " " * (w - columns(cell)) for cell, w in zip(row, widths, strict=True))
        lines.append(f"{arrows} {'  '.join(cells)}{_MARK_BESIDE if index == marked else ''}")
    return "\n".join(line.rstrip() for line in lines)


def _arrows(heads: Sequence[int]) -> list[str]:
    """Each head has one upright trunk, from which an arrow leaves for each of its dependents."""
    families: dict[int, list[int]] = {}
    for index, head in enumerate(heads):
        if head:
            families.setdefault(head - 1, [head - 1]).append(index)
    order = _lowest_first(heads, families)
    spans = [(min(families[head]), max(families[head]) + 1) for head in order]
    levels = stack_spans(spans, len(heads))
    width = 3 * max(levels, default=0) + 1
    trunks = {head: width - 1 - 3 * level for head, level in zip(order, levels, strict=True)}
    grid = [[0] * width for _ in heads]
    for head, (first, end) in zip(order, spans, strict=True):
        for row in range(first, end - 1):
            grid[row][trunks[head]] |= _DOWN
            grid[row + 1][trunks[head]] |= _UP
    lines = []
    for index, (cells, head) in enumerate(zip(grid, heads, strict=True)):
        own = trunks.get(index, width - 1)
        _join(cells, trunks[head - 1] if head else own, width - 1)
        line = [_BOX[cell] for cell in cells[:-1]]
        if head:
            line[own - 1] = "►"
        lines.append("".join(line))
    return lines


def _lowest_first(heads: Sequence[int], families: dict[int, list[int]]) -> list[int]:
    """The words that have dependents, each before its own head."""
    downwards = [index for index, head in enumerate(heads) if not head]
    for index in downwards:
        downwards.extend(families.get(index, [])[1:])
    return [index for index in reversed(downwards) if index in families]
