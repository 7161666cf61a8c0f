"""A block of prose, with the way back from each of its characters to the source."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from syntagma.cache import lazy
from syntagma.text.sentences import split_sentences
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER

_LINE_BREAK = re.compile(r"(?<![ \t])[ \t]*+[\r\n][ \t\r\n]*+")


class Kind(StrEnum):
    PARAGRAPH = "paragraph"
    HEADING = "heading"
    LIST_ITEM = "list item"
    TABLE_CELL = "table cell"
    # Captions, alternative text, titles in front matter: prose that need not be a sentence.
    LABEL = "label"
    COMMENT = "comment"


class Run(NamedTuple):
    """Prose from `offset` up to the next run stands for source `start:end` of its block."""

    offset: int
    start: int
    end: int
    # Whether the characters are the source's own, one for one.
    verbatim: bool


@dataclass(frozen=True)
class Prose:
    """Knows nothing of where its block is, so it is a cache key that survives edits elsewhere."""

    text: str
    runs: tuple[Run, ...]
    kind: Kind = Kind.PARAGRAPH
    # Of a heading: 1 is the outermost.
    level: int = 0

    def __hash__(self) -> int:
        return hash(self.text)

    @lazy
    def sentences(self) -> tuple[Span, ...]:
        return tuple(split_sentences(self.text))

    def source(self, start: int, end: int) -> Span:
        """The source, counted from the block's start, that `text[start:end]` stands for."""
        first = self.runs[bisect_right(self.runs, start, key=lambda run: run.offset) - 1]
        left = first.start + start - first.offset if first.verbatim else first.start
        if end <= start:
            at = self.runs[-1].end if start >= len(self.text) else left
            return Span(at, at)
        last = self.runs[bisect_left(self.runs, end, key=lambda run: run.offset) - 1]
        return Span(left, last.start + end - last.offset if last.verbatim else last.end)

    def offset_at(self, source: int) -> int | None:
        """The prose offset of a cursor at `source`, or None if it is within markup or code."""
        index = bisect_right(self.runs, source, key=lambda run: run.start) - 1
        if index < 0 or source > (run := self.runs[index]).end:
            return None
        if run.verbatim or source == run.start:
            return run.offset + source - run.start
        if source < run.end:
            return None
        return self.runs[index + 1].offset if index + 1 < len(self.runs) else len(self.text)


class Block(NamedTuple):
    """Prose at its place in a document."""

    start: int
    prose: Prose

    @property
    def end(self) -> int:
        return self.start + self.prose.runs[-1].end

    def source(self, start: int, end: int) -> Span:
        """The span of the document that `prose.text[start:end]` stands for."""
        return self.prose.source(start, end).shifted(self.start)


class BlockBuilder:
    """Collects one block from pieces of `source`, given in order. What is left out is markup."""

    def __init__(self, source: str, kind: Kind = Kind.PARAGRAPH, level: int = 0) -> None:
        self._source, self._kind, self._level = source, kind, level
        self._parts: list[str] = []
        self._runs: list[Run] = []
        self._length = 0

    def copy(self, start: int, end: int) -> None:
        """Take source as it is, except that a line break and its indentation become a space."""
        text, done = self._source[start:end], 0
        for line_break in _LINE_BREAK.finditer(text):
            left, right = line_break.span()
            self._add(text[done:left], start + done, start + left, verbatim=True)
            self.replace(start + left, start + right, " ")
            done = right
        self._add(text[done:], start + done, end, verbatim=True)

    def replace(self, start: int, end: int, text: str) -> None:
        """Let `text` stand for source `start:end`, as "é" does for "&eacute;"."""
        self._add(text, start, end, verbatim=False)

    def placeholder(self, start: int, end: int) -> None:
        self.replace(start, end, PLACEHOLDER)

    def build(self) -> Block | None:
        """The block, or None if it holds only white space."""
        text = "".join(self._parts)
        if not text.strip():
            return None
        base = self._runs[0].start
        runs = tuple(Run(at, start - base, end - base, same) for at, start, end, same in self._runs)
        return Block(base, Prose(text, runs, self._kind, self._level))

    def _add(self, text: str, start: int, end: int, verbatim: bool) -> None:
        if not text:
            return
        if verbatim and self._runs and self._runs[-1].verbatim and self._runs[-1].end == start:
            self._runs[-1] = self._runs[-1]._replace(end=end)
        else:
            self._runs.append(Run(self._length, start, end, verbatim))
        self._parts.append(text)
        self._length += len(text)
