"""Inline markup, read from a table of patterns."""

import re
from collections.abc import Callable
from enum import Enum, auto

from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind

_DEEPEST = 8


class Nested(Enum):
    """The pattern's first group is prose, and may hold markup of its own."""

    # Emphasis, or a link.
    INNER = auto()
    # A footnote, which is set in parentheses so that the sentence around it stays whole.
    ASIDE = auto()


# A function is given the match and the number of its pattern's first group.
Action = Callable[[Writer, re.Match[str], int], None] | Nested


def hide(writer: Writer, match: re.Match[str], _: int) -> None:
    """Something that acts as a word, but is not one."""
    writer.placeholder(*match.span())


def drop(writer: Writer, match: re.Match[str], _: int) -> None:
    """Markup that leaves no trace in the sentence."""


def comment(writer: Writer, match: re.Match[str], group: int) -> None:
    writer.comment(*match.span(group))


def literal(writer: Writer, match: re.Match[str], group: int) -> None:
    """An escape: the first group is text, whatever it looks like."""
    writer.text(*match.span(group))


def becomes(text: str) -> Action:
    return lambda writer, match, _: writer.replace(*match.span(), text)


class Inline:
    """The first pattern that matches at a place wins. Text that none matches is prose."""

    def __init__(self, *rules: tuple[str, Action]) -> None:
        self._pattern = re.compile("|".join(f"({pattern})" for pattern, _ in rules))
        self._actions: dict[int | None, Action] = {}
        group = 1
        for pattern, action in rules:
            self._actions[group] = action
            group += 1 + re.compile(pattern).groups

    def write(self, writer: Writer, start: int, end: int, depth: int = 0) -> None:
        if depth < _DEEPEST:
            for match in self._pattern.finditer(writer.source, start, end):
                writer.text(start, match.start())
                self._apply(writer, match, depth)
                start = match.end()
        writer.text(start, end)

    def write_cells(self, writer: Writer, start: int, end: int, divider: re.Pattern[str]) -> None:
        """One line of a table."""
        for gap in divider.finditer(writer.source, start, end):
            writer.begin(Kind.TABLE_CELL)
            self.write(writer, start, gap.start())
            start = gap.end()
        writer.begin(Kind.TABLE_CELL)
        self.write(writer, start, end)

    def _apply(self, writer: Writer, match: re.Match[str], depth: int) -> None:
        action, group = self._actions[match.lastindex], (match.lastindex or 0) + 1
        if action is Nested.INNER:
            self.write(writer, *match.span(group), depth + 1)
        elif action is Nested.ASIDE:
            writer.replace(match.start(), match.start(group), " (")
            self.write(writer, *match.span(group), depth + 1)
            writer.replace(match.end(group), match.end(), ")")
        else:
            action(writer, match, group)


def between(mark: str) -> str:
    """The pattern of `mark`text`mark`, where the marks stand at the edges of words."""
    edge, first = re.escape(mark), re.escape(mark[0])
    return rf"(?<![^\W_]){edge}(?![\s{first}])([^{first}]++)(?<!\s){edge}(?![^\W_])"
