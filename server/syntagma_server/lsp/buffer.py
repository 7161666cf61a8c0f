"""A document's text, and the way between its offsets and the protocol's positions."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from lsprotocol.types import Position, Range
from numpy.typing import NDArray

from syntagma.text.spans import Span

Encoding = Literal["utf-8", "utf-16", "utf-32"]
Offsets = NDArray[np.int64]
Json = dict[str, Any]

# From each of these code points on, a character takes one more code unit.
WIDER_FROM: dict[Encoding, tuple[int, ...]] = {
    "utf-8": (0x80, 0x800, 0x10000),
    "utf-16": (0x10000,),
    "utf-32": (),
}
_LF, _CR = 10, 13


class Change(NamedTuple):
    """`removed` code points gave way to those that are now at `span`."""

    span: Span
    removed: int


class Buffer:
    """Immutable, so that other threads can read it. Only LF, CRLF and CR end a line."""

    def __init__(
        self, text: str, encoding: Encoding, index: tuple[Offsets, Offsets] | None = None
    ) -> None:
        self.text, self.encoding = text, encoding
        # `_extras` lists a character's offset once for each code unit beyond its first.
        self.line_starts, self._extras = index or _index(text, encoding, 0, len(text))
        if index is None:
            self.line_starts = np.concatenate(([0], self.line_starts))

    def copy(self) -> "Buffer":
        return Buffer(self.text, self.encoding, (self.line_starts, self._extras))

    def offset(self, position: Position) -> int:
        """A position past the end of its line, or of the text, is taken to mean that end."""
        return self._offset_of_unit(self._unit(position))

    def span(self, place: Range) -> Span:
        return Span(*sorted((self.offset(place.start), self.offset(place.end))))

    def line(self, offset: int) -> int:
        return int(self.line_starts.searchsorted(offset, "right")) - 1

    def positions(self, offsets: Offsets) -> tuple[Offsets, Offsets]:
        """The line and the character of each offset."""
        lines = self.line_starts.searchsorted(offsets, "right") - 1
        return lines, self.units(offsets) - self.units(self.line_starts[lines])

    def units(self, offsets: Offsets) -> Offsets:
        """How many code units lie before each offset."""
        return offsets + self._extras.searchsorted(offsets)

    def ranges(self, spans: Sequence[tuple[int, int]]) -> list[Json]:
        lines, characters = self.positions(np.array(spans, np.int64).reshape(-1))
        ends = [
            {"line": line, "character": character}
            for line, character in zip(lines.tolist(), characters.tolist(), strict=True)
        ]
        return [{"start": a, "end": b} for a, b in zip(ends[::2], ends[1::2], strict=True)]

    def range(self, start: int, end: int) -> Json:
        return self.ranges([(start, end)])[0]

    def edits(self, replacements: Sequence[tuple[tuple[int, int], str]]) -> list[Json]:
        """Each (span, new text) as a `TextEdit`."""
        ranges = self.ranges([span for span, _ in replacements])
        pairs = zip(ranges, replacements, strict=True)
        return [{"range": place, "newText": text} for place, (_, text) in pairs]

    def edited(self, place: Range, inserted: str) -> tuple["Buffer", Change]:
        """The buffer after one edit. Only the edit and a character on each side are scanned."""
        first, last = sorted((self._unit(place.start), self._unit(place.end)))
        start, end = self._offset_of_unit(first), self._offset_of_unit(last)
        left, right = max(start - 1, 0), min(end + 1, len(self.text))
        if self.encoding == "utf-16":
            base = self._units_before(left)
            piece = _splice_units(self.text[left:right], first - base, last - base, inserted)
        else:
            piece = self.text[left:start] + inserted + self.text[end:right]
        text = "".join((self.text[:left], piece, self.text[right:]))
        growth = len(text) - len(self.text)
        starts, extras = _index(text, self.encoding, left, right + growth)
        index = (
            _spliced(self.line_starts, left + 1, right + 1, starts, growth),
            _spliced(self._extras, left, right, extras, growth),
        )
        change = Change(Span(min(start, end + growth), end + growth), end - start)
        return Buffer(text, self.encoding, index), change

    def _unit(self, position: Position) -> int:
        if position.line >= len(self.line_starts):
            return self._units_before(len(self.text))
        start, end = int(self.line_starts[position.line]), len(self.text)
        if position.line + 1 < len(self.line_starts):
            end = int(self.line_starts[position.line + 1])
            end -= 2 if self.text.endswith("\r\n", start, end) else 1
        return min(self._units_before(start) + position.character, self._units_before(end))

    def _units_before(self, offset: int) -> int:
        return offset + int(self._extras.searchsorted(offset))

    def _offset_of_unit(self, unit: int) -> int:
        """A unit in the middle of a character gives that character's offset."""
        offsets = range(max(unit - len(self._extras), 0), unit + 1)
        return offsets[bisect_right(offsets, unit, key=self._units_before) - 1]


def change_between(old: str, new: str) -> Change:
    """The one shortest edit that turns `old` into `new`."""
    start, tail = common_ends(_code_points(old), _code_points(new))
    return Change(Span(start, len(new) - tail), len(old) - tail - start)


def common_ends(first: NDArray[Any], second: NDArray[Any]) -> tuple[int, int]:
    """How many items two arrays share at their start, and how many of the rest at their end."""
    start = _common_length(first, second)
    return start, _common_length(first[start:][::-1], second[start:][::-1])


def _common_length(first: NDArray[Any], second: NDArray[Any]) -> int:
    length = min(len(first), len(second))
    differs = first[:length] != second[:length]
    return int(differs.argmax()) if differs.any() else length


def _code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")


def _index(text: str, encoding: Encoding, start: int, end: int) -> tuple[Offsets, Offsets]:
    """The starts of lines that a break in `text[start:end]` begins, and its extra code units."""
    padded = _code_points(text[start : end + 1].ljust(end + 1 - start))
    codes = padded[:-1]
    breaks = (codes == _LF) | ((codes == _CR) & (padded[1:] != _LF))
    wide = [np.flatnonzero(codes >= least) for least in WIDER_FROM[encoding]]
    extras = np.sort(np.concatenate([np.zeros(0, np.int64), *wide]))
    return np.flatnonzero(breaks) + (start + 1), extras + start


def _spliced(offsets: Offsets, start: int, end: int, new: Offsets, growth: int) -> Offsets:
    first, last = offsets.searchsorted((start, end))
    return np.concatenate((offsets[:first], new, offsets[last:] + growth))


def _splice_units(text: str, first: int, last: int, inserted: str) -> str:
    """Edit as a UTF-16 client does: it may cut a surrogate pair in two, or bring one together."""
    old, new = (part.encode("utf-16-le", "surrogatepass") for part in (text, inserted))
    return (old[: 2 * first] + new + old[2 * last :]).decode("utf-16-le", "surrogatepass")
