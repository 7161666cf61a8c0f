"""Reading a document in parts, so that an edit costs only the parts that it can change.

A fresh read and an incremental one take the same steps. The second merely skips a step when
everything that the step looked at is unchanged, so the two cannot disagree.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import compress, count
from operator import add, itemgetter
from typing import NamedTuple, Protocol, cast

from syntagma.markup.reading import Excerpt, Reading, line_spans
from syntagma.text.document import Document
from syntagma.text.prose import Block
from syntagma.text.spans import Span

# The state in which a document's first part is read.
TOP = None
# No pattern that finds cuts or closers may look further than this past the end of its match.
_LOOKAHEAD = 400
_BYTE_ORDER_MARK = "\ufeff"

# Where a line that is not indented follows a blank one.
BEFORE_UNINDENTED = r"\n[ \t]*+\n(?=\S)"
BEFORE_ANY = r"\n[ \t]*+\n(?=[ \t]{0,200}+\S)"
LINE_START = r"(?<![^\n])"
# The very start, or just after a byte-order mark.
TEXT_START = rf"{LINE_START}(?<![\s\S]{{2}})"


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
        self._searches: dict[str, tuple[int, re.Match[str] | None]] = {}

    @cached_property
    def lines(self) -> str:
        """The text with LF for every line end, and each character still at its offset."""
        text = f"\n{self.text[1:]}" if self.text.startswith(_BYTE_ORDER_MARK) else self.text
        return text.replace("\r\n", " \n").replace("\r", "\n") if "\r" in text else text

    def find(self, pattern: str, start: int) -> re.Match[str] | None:
        since, found = self._searches.get(pattern, (start + 1, None))
        if start < since or (found and found.start() < start):
            found = re.compile(pattern).search(self.lines, start)
            self._searches[pattern] = start, found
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


class _Parts(NamedTuple):
    """What a document remembers of how it was read."""

    starts: list[int]
    # Each with the state in which it was read.
    parts: list[tuple[Hashable, Part]]
    # The `reach` of each.
    reaches: list[int]


def read_in_parts(text: str, language: str, format_: Format, previous: Document | None) -> Document:
    if not (previous and previous.language == language and previous.reader_state):
        previous = Document("", language, (), (), _Parts([], [], []))
    old = cast(_Parts, previous.reader_state)
    changed, growth = _changed(previous.text, text), len(text) - len(previous.text)
    # Parts before `first` saw nothing of the edit, and those from `last` on begin after it.
    horizons = map(add, old.starts, old.reaches)
    first = next(compress(count(), map(changed.start.__lt__, horizons)), 0)
    start, state = (old.starts[first], old.parts[first][0]) if old.parts else (0, TOP)
    source, redone, last = Source(text), _Parts([], [], []), len(old.parts)
    while start < len(text):
        index = _index_of(old, start - growth if start > changed.end else start, state)
        if index is not None and start > changed.end:
            last = index
            break
        if index is not None and start + old.reaches[index] <= changed.start:
            part = old.parts[index][1]
        elif start == 0 and text.startswith(_BYTE_ORDER_MARK):
            part = Part(1, 2, Reading(state=TOP))
        else:
            part = format_.part_at(source, start, state)
        redone.starts.append(start)
        redone.parts.append((state, part))
        redone.reaches.append(part.reach)
        start, state = start + part.length, part.reading.state
    return _spliced(previous, text, first, last, redone)


def _index_of(parts: _Parts, start: int, state: Hashable) -> int | None:
    index = bisect_left(parts.starts, start)
    found = parts.starts[index : index + 1] == [start] and parts.parts[index][0] == state
    return index if found else None


def _spliced(previous: Document, text: str, first: int, last: int, redone: _Parts) -> Document:
    """`previous`, with `redone` in place of its parts from `first` up to `last`."""
    old, growth = cast(_Parts, previous.reader_state), len(text) - len(previous.text)
    bounds = [
        old.starts[at] if at < len(old.starts) else len(previous.text) for at in (first, last)
    ]
    low, high = (bisect_left(previous.blocks, at, key=itemgetter(0)) for at in bounds)
    known = {prose: prose for _, prose in previous.blocks[low:high]}
    readings = [(at, part.reading) for at, (_, part) in zip(*redone[:2], strict=True)]
    blocks = (
        *previous.blocks[:low],
        *(
            Block(at + start, known.get(prose, prose))
            for at, reading in readings
            for start, prose in reading.blocks
        ),
        *_shifted(previous.blocks[high:], growth),
    )
    low, high = (bisect_left(previous.comments, (at,)) for at in bounds)
    comments = (
        *previous.comments[:low],
        *(span.shifted(at) for at, reading in readings for span in reading.comments),
        *(span.shifted(growth) for span in previous.comments[high:]),
    )
    parts = _Parts(
        [*old.starts[:first], *redone.starts, *map(growth.__add__, old.starts[last:])],
        old.parts[:first] + redone.parts + old.parts[last:],
        old.reaches[:first] + redone.reaches + old.reaches[last:],
    )
    return Document(text, previous.language, blocks, comments, parts)


def _shifted(blocks: tuple[Block, ...], by: int) -> Iterator[Block]:
    # A book has thousands of blocks to move on each keystroke, so no Python code runs for each.
    moved = zip(
        map(by.__add__, map(itemgetter(0), blocks)), map(itemgetter(1), blocks), strict=True
    )
    return map(partial(tuple.__new__, Block), moved)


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
