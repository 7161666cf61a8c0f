"""Where the parts of a tree go, in whatever unit the caller measures text."""

import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field

from syntagma.syntax.tree import ROOT, Tree
from syntagma.text.tokens import PLACEHOLDER
from syntagma_server.cli.terminal import printable

_LONGEST_WORD = 28


def shown(word: str) -> str:
    """A word as a drawing prints it: short, and with nothing that a terminal or XML acts on."""
    if len(word) > _LONGEST_WORD:
        word = word[: _LONGEST_WORD - 1] + "…"
    legal = word.translate({0xFFFE: "\ufffd", 0xFFFF: "\ufffd"})
    return printable(legal.replace(PLACEHOLDER, "‹code›"))


def columns(text: str) -> int:
    """How many cells of a terminal `text` fills."""
    visible = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in visible)


@dataclass
class Node:
    """A phrase, or a tag with its word."""

    label: str
    depth: int
    word: str | None = None
    children: list["Node"] = field(default_factory=list)
    # Whether the marked word is this one or lies below.
    marked: bool = False
    width: int = 0
    left: int = 0
    centre: int = 0


def nodes_of(tree: Tree, marked: int | None) -> list[Node]:
    """The nodes with parents first. ROOT is left out where it says nothing."""
    if tree.label == ROOT and len(tree.subtrees) == len(tree.children) == 1:
        tree = tree.subtrees[0]
    nodes: list[Node] = []
    words = 0
    pending: list[tuple[Tree, Node | None]] = [(tree, None)]
    while pending:
        item, parent = pending.pop()
        nodes.append(node := Node(shown(item.label), parent.depth + 1 if parent else 0))
        if parent:
            parent.children.append(node)
        if item.is_tag:
            node.word, node.marked = shown(item.leaves()[0]), words == marked
            words += 1
        elif not item.children:
            node.word = ""
        else:
            below = [Tree("", (c,)) if isinstance(c, str) else c for c in item.children]
            pending.extend((child, node) for child in reversed(below))
    for node in reversed(nodes):
        node.marked = node.marked or any(child.marked for child in node.children)
    return nodes


def spread(nodes: list[Node], measure: Callable[[Node], int], gap: int) -> None:
    """Give each node a `centre` above its children, such that no two labels touch."""
    for node in reversed(nodes):
        node.width = max(measure(node), _width_below(node, gap))
    for node in nodes:
        left = node.left + (node.width - _width_below(node, gap)) // 2
        for child in node.children:
            child.left, left = left, left + child.width + gap
    for node in reversed(nodes):
        node.centre = node.left + (node.width - 1) // 2
        if node.children:
            middle = (node.children[0].centre + node.children[-1].centre) // 2
            size = measure(node)
            lowest, highest = node.left + (size - 1) // 2, node.left + node.width - 1 - size // 2
            node.centre = min(max(middle, lowest), highest)


def _width_below(node: Node, gap: int) -> int:
    return sum(child.width + gap for child in node.children) - gap


def stack_spans(spans: list[tuple[int, int]], length: int) -> list[int]:
    """A level from 1 up for each `(first, end)`, above every earlier span that it overlaps."""
    skyline = [0] * length
    levels = []
    for first, end in spans:
        levels.append(max(skyline[first:end]) + 1)
        skyline[first:end] = [levels[-1]] * (end - first)
    return levels
