"""A document's words as arrays, kept up to date at the cost of what has changed."""

import sys
import zlib
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import compress, count
from operator import is_not
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from syntagma.lm.corpus import sentences_in
from syntagma.lm.words import LONGEST_WORD, START, UNKNOWN, fold
from syntagma.text.prose import Prose

_HEAD_BYTES = 8
# How far an unchanged block is looked for from its old place.
_DRIFT = 20
# How much text is read before all is forgotten but the latest document.
_CACHED_CHARACTERS = 1_500_000

# A block, or a piece of the one that is being edited.
Part = Prose | str


class _Passage(NamedTuple):
    text: str
    words: tuple[str, ...]
    hashes: bytes
    heads: bytes


class Index(NamedTuple):
    """Each sentence's words follow START."""

    parts: Sequence[Part]
    passages: list[_Passage]
    # Where each part's words begin, and where the last one's end.
    starts: NDArray[np.int64]
    hashes: NDArray[np.uint32]
    heads: NDArray[np.uint64]

    def word(self, place: int) -> str:
        part = int(self.starts.searchsorted(place, "right")) - 1
        return self.passages[part].words[place - int(self.starts[part])]


def hash_of(folded: str) -> int:
    return zlib.crc32(folded.encode("utf-8", "surrogatepass"))


def head_of(folded: str, padding: bytes = b"\0") -> int:
    """A word's first bytes, as a number that sorts as they do."""
    encoded = folded.encode("utf-8", "surrogatepass")[:_HEAD_BYTES]
    return int.from_bytes(encoded.ljust(_HEAD_BYTES, padding))


class Indexer:
    """Patches the index that it made last. Edits leave other blocks' `Prose` objects the same."""

    def __init__(self) -> None:
        self._latest = Index(
            [], [], np.zeros(1, np.int64), np.zeros(0, np.uint32), np.zeros(0, np.uint64)
        )
        self._passages: dict[str, _Passage] = {}
        self._load = 0

    def index(self, parts: Sequence[Part]) -> Index:
        index = self._latest = self._patched(self._latest, parts)
        if self._load > _CACHED_CHARACTERS:
            self._passages, self._load = {each.text: each for each in index.passages}, 0
        return index

    def _patched(self, old: Index, parts: Sequence[Part], may_divide: bool = True) -> Index:
        shortest = min(len(parts), len(old.parts))
        first = _agreeing(parts, old.parts, shortest)
        tail = _agreeing(reversed(parts), reversed(old.parts), shortest - first)
        end = len(parts) - tail
        if may_divide and end - first > 2 * _DRIFT:
            # The cursor has jumped: patch where it was and where it is, and not all in between.
            middle = (first + end) // 2
            for place in range(middle - _DRIFT, min(middle + _DRIFT, len(old.parts))):
                if old.parts[place] is parts[middle]:
                    halfway = self._patched(old, [*old.parts[:place], *parts[middle:]], False)
                    return self._patched(halfway, parts, False)
        fresh = [self._passage(part) for part in parts[first:end]]
        return _spliced(old, first, len(old.parts) - tail, fresh, parts)

    def _passage(self, part: Part) -> _Passage:
        text = part if isinstance(part, str) else part.text
        if (passage := self._passages.get(text)) is None:
            passage = self._passages[text] = _read(text)
            self._load += len(text) + 100
        return passage


def _agreeing(new: Iterable[Part], old: Iterable[Part], most: int) -> int:
    return min(next(compress(count(), map(is_not, new, old)), most), most)


def _spliced(
    old: Index, first: int, end: int, fresh: list[_Passage], parts: Sequence[Part]
) -> Index:
    """`old`, with `fresh` in place of its passages from `first` up to `end`."""
    left, right = old.starts[first], old.starts[end]
    starts = np.cumsum([left, *(len(passage.words) for passage in fresh)])
    hashes = np.frombuffer(b"".join([passage.hashes for passage in fresh]), np.uint32)
    heads = np.frombuffer(b"".join([passage.heads for passage in fresh]), np.uint64)
    return Index(
        parts,
        old.passages[:first] + fresh + old.passages[end:],
        np.concatenate([old.starts[:first], starts, old.starts[end + 1 :] + starts[-1] - right]),
        np.concatenate([old.hashes[:left], hashes, old.hashes[right:]]),
        np.concatenate([old.heads[:left], heads, old.heads[right:]]),
    )


def _read(text: str) -> _Passage:
    words = tuple(
        sys.intern(word) if len(word) <= LONGEST_WORD else UNKNOWN
        for sentence in sentences_in([text])
        for word in (START, *sentence)
    )
    codes = list(map(_codes, words))
    hashes, heads = (b"".join([code[column] for code in codes]) for column in range(2))
    return _Passage(text, words, hashes, heads)


@lru_cache(maxsize=10_000)
def _codes(word: str) -> tuple[bytes, bytes]:
    folded = fold(word)
    return hash_of(folded).to_bytes(4, sys.byteorder), head_of(folded).to_bytes(8, sys.byteorder)
