"""What a format makes of a text, and how a text inside another is read."""

import re
from bisect import bisect_right
from collections.abc import Hashable, Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from syntagma.text.prose import Block, Prose, Run
from syntagma.text.spans import Span

_LINE_END = re.compile(r"\r\n?|\n")


class Reading(NamedTuple):
    blocks: tuple[Block, ...] = ()
    comments: tuple[Span, ...] = ()
    # What the reader of the following text has to know, such as the heading styles met so far.
    state: Hashable = ()


def line_spans(text: str, start: int = 0, end: int | None = None) -> Iterator[Span]:
    """The lines of `text[start:end]`, without their ends. The last one may be empty."""
    end = len(text) if end is None else end
    for line_end in _LINE_END.finditer(text, start, end):
        yield Span(start, line_end.start())
        start = line_end.end()
    yield Span(start, end)


class Excerpt:
    """Chosen lines of a source, joined by LF: a comment without its marks, say."""

    def __init__(self, source: str, lines: Iterable[Span]) -> None:
        self._lines = list(lines)
        self._offsets = [0, *accumulate(end - start + 1 for start, end in self._lines[:-1])]
        self.text = "\n".join(source[start:end] for start, end in self._lines)

    def source(self, offset: int) -> int:
        index = bisect_right(self._offsets, offset) - 1
        return self._lines[index].start + offset - self._offsets[index]

    def place(self, reading: Reading) -> Reading:
        """Carry a reading of `text` back to the source."""
        comments = (Span(self.source(start), self.source(end)) for start, end in reading.comments)
        return Reading(tuple(map(self._place, reading.blocks)), tuple(comments), reading.state)

    def _place(self, block: Block) -> Block:
        # No verbatim run holds a line end, so each keeps its length.
        base, prose = self.source(block.start), block.prose
        runs = tuple(
            Run(
                offset,
                self.source(block.start + start) - base,
                self.source(block.start + end) - base,
                verbatim,
            )
            for offset, start, end, verbatim in prose.runs
        )
        return Block(base, Prose(prose.text, runs, prose.kind, prose.level))
