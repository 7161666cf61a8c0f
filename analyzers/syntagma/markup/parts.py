"""Reading a document in parts, so that an edit costs only the parts that it can change.

A fresh read and an incremental one take the same steps. The second merely skips a step when
everything that the step looked at is unchanged, so the two cannot disagree.
"""

import re
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

from syntagma.markup.reading import Excerpt, Reading, line_spans
from syntagma.text.document import Document
from syntagma.text.prose import Block, Prose
from syntagma.text.spans import Span

# The state in which a document's first part is read.
TOP = None
# No pattern that finds cuts or closers may look further than this past the end of its match.
_LOOKAHEAD = 400

# Where a line that is not indented follows a blank one.
BEFORE_UNINDENTED = r"\n[ \t]*+\n(?=\S)"
BEFORE_ANY = r"\n[ \t]*+\n(?=[ \t]{0,200}+\S)"
LINE_START = r"(?<![^\n])"


class Part(NamedTuple):
    """Offsets count from the part's start."""

    length: int
    # How much of the text had a say in it.
    reach: int
    reading: Reading


class Source:
    """A text whose searches are remembered, so that many unclosed openers cost one search."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._absent_from: dict[str, int] = {}

    @cached_property
    def lines(self) -> str:
        """The text with LF for every line end, and each character still at its offset."""
        return self.text.replace("\r\n", " \n").replace("\r", "\n")

    def find(self, pattern: str, start: int) -> re.Match[str] | None:
        if start >= self._absent_from.get(pattern, start + 1):
            return None
        found = re.compile(pattern).search(self.lines, start)
        if found is None:
            self._absent_from[pattern] = start
        return found


class Format(Protocol):
    def part_at(self, source: Source, start: int, state: Hashable) -> Part:
        """Read from `start` to the next place where reading can begin anew."""


@dataclass(frozen=True)
class Markup:
    """A format that is cut by a pattern."""

    # Is given one part, with LF line ends, and the state that the part before it left.
    read: Callable[[str, Hashable], Reading]
    # Matches a `cut`, at whose end a part ends, or the opener of something that must stay whole.
    landmarks: re.Pattern[str]
    # The pattern that closes an opener. An opener that is never closed holds nothing together,
    # and so its harm ends with its part.
    closer: Callable[[re.Match[str]], str | None] = lambda _: None

    def part_at(self, source: Source, start: int, state: Hashable) -> Part:
        end, reach = self._cut(source, start)
        text = source.text[start:end]
        if "\r" not in text:
            return Part(len(text), reach - start, self.read(text, state))
        excerpt = Excerpt(text, line_spans(text))
        return Part(len(text), reach - start, excerpt.place(self.read(excerpt.text, state)))

    def _cut(self, source: Source, position: int) -> tuple[int, int]:
        size, unclosed = len(source.text), False
        while landmark := self.landmarks.search(source.lines, position):
            position = landmark.end()
            if landmark["cut"] is not None:
                return position, (size if unclosed else position) + _LOOKAHEAD
            if pattern := self.closer(landmark):
                if closer := source.find(pattern, position):
                    position = closer.end()
                else:
                    unclosed = True
        return size, size + _LOOKAHEAD


# The parts of a document by their starts, each with the state in which it was read.
_Parts = dict[int, tuple[Hashable, Part]]


def read_in_parts(text: str, language: str, format_: Format, previous: Document | None) -> Document:
    old: _Parts = {}
    old_text = ""
    if previous and previous.language == language and isinstance(previous.reader_state, dict):
        old, old_text = previous.reader_state, previous.text
    changed, growth = _changed(old_text, text), len(text) - len(old_text)
    source, start = Source(text), 0
    state: Hashable = TOP
    parts: _Parts = {}
    # The parts that were read anew share the prose that has not changed with those they replace.
    known = {
        block.prose: block.prose
        for at, (_, part) in old.items()
        if at + part.reach > changed.start and at + growth <= changed.end
        for block in part.reading.blocks
    }
    while start < len(text):
        entry = old.get(start - growth if start > changed.end else start)
        if not (
            entry
            and entry[0] == state
            and (start > changed.end or start + entry[1].reach <= changed.start)
        ):
            entry = state, _sharing(format_.part_at(source, start, state), known)
        parts[start] = entry
        start += entry[1].length
        state = entry[1].reading.state
    return _assemble(text, language, parts)


def _sharing(part: Part, known: dict[Prose, Prose]) -> Part:
    if not known:
        return part
    blocks = tuple(Block(start, known.get(prose, prose)) for start, prose in part.reading.blocks)
    return part._replace(reading=part.reading._replace(blocks=blocks))


def _assemble(text: str, language: str, parts: _Parts) -> Document:
    readings = [(at, part.reading) for at, (_, part) in parts.items()]
    blocks = [Block(at + start, prose) for at, read in readings for start, prose in read.blocks]
    comments = [span.shifted(at) for at, read in readings for span in read.comments]
    return Document(text, language, tuple(blocks), tuple(comments), parts)


def _changed(old: str, new: str) -> Span:
    """The stretch of `new` outside which it is the same as `old`."""
    most = min(len(old), len(new))
    before = _agreeing(most, lambda low, high: old[low:high] == new[low:high])
    after = _agreeing(
        most - before,
        lambda low, high: (
            old[len(old) - high : len(old) - low] == new[len(new) - high : len(new) - low]
        ),
    )
    return Span(before, len(new) - after)


def _agreeing(most: int, agree: Callable[[int, int], bool]) -> int:
    """How many characters agree, by bisection: comparing slices is far quicker than a loop."""
    low, high = 0, most
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if agree(low, middle) else (low, middle - 1)
    return low
