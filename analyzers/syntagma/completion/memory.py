"""The open document as a cache language model: what it has said, and what followed what."""

import math
import re
import struct
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from syntagma.completion.cursor import Cursor
from syntagma.lm.casing import OPENERS
from syntagma.lm.corpus import sentences_in
from syntagma.lm.tables import Floats, Integers
from syntagma.lm.words import LONGEST_WORD, START, UNKNOWN, fold
from syntagma.text.prose import Block

# Contexts of no word, and of up to three.
DEPTHS = 4
# In characters, each side of the cursor.
_REACH = 500_000
_CACHED_CHARACTERS = 3 * _REACH
# A use this many words from the cursor counts half.
_HALF_DISTANCE = 100
_NEAREST = 800
# The paragraph being edited is read in pieces, so that a keystroke costs one of them.
_PIECE = re.compile(r".{1,600}+(?:.{0,600}?[.!?][ ]|\S{0,60})", re.DOTALL)
# A word's hash, and its first bytes as a number that sorts as they do.
_RECORD = struct.Struct("=qQ")
_HEAD_BYTES = 8


class _Passage(NamedTuple):
    words: tuple[str, ...]
    records: bytes


class Recollection(NamedTuple):
    """Uses are weighted by their nearness, and counted after contexts of each depth."""

    # By folded word: its uses, and how it was written inside a sentence or else at the start.
    uses: dict[str, list[float]]
    inside: dict[str, str]
    opening: dict[str, str]
    # The uses of all words with the prefix, and of all words.
    matching: list[float]
    totals: list[float]


class _Passages(dict[str, _Passage]):
    """Looked up for every block at every keystroke, so a hit costs no more than a dict's."""

    load = 0

    def __missing__(self, text: str) -> _Passage:
        words = tuple(
            sys.intern(word) if len(word) <= LONGEST_WORD else UNKNOWN
            for sentence in sentences_in([text])
            for word in (START, *sentence)
        )
        passage = self[text] = _Passage(words, b"".join(map(_record, words)))
        self.load += len(text) + 50
        return passage

    def read(self, texts: Sequence[str]) -> list[_Passage]:
        passages = list(map(self.__getitem__, texts))
        if self.load > _CACHED_CHARACTERS:
            self.clear()
            self.update(zip(texts, passages, strict=True))
            self.load = sum(map(len, texts))
        return passages


_PASSAGES = _Passages()


def read_ahead(blocks: Sequence[Block]) -> None:
    _PASSAGES.read([block.prose.text[:_REACH] for block in blocks if block.start < _REACH * 2])


@lru_cache(maxsize=10_000)
def _record(word: str) -> bytes:
    folded = fold(word)
    return _RECORD.pack(hash(folded), _head(folded, b"\0"))


def _head(word: str, padding: bytes) -> int:
    encoded = word.encode("utf-8", "surrogatepass")[:_HEAD_BYTES]
    return int.from_bytes(encoded.ljust(_HEAD_BYTES, padding))


class Memory:
    """The prose around a cursor, less the word that is being typed."""

    def __init__(self, cursor: Cursor) -> None:
        blocks, start = cursor.document.blocks, cursor.block.start
        first, here, end = (
            bisect_left(blocks, offset, key=lambda block: block.start)
            for offset in (start - _REACH, start, start + _REACH)
        )
        earlier = [block.prose.text for block in blocks[first:here]]
        earlier += _PIECE.findall(cursor.before[-_REACH:])
        later = _PIECE.findall(cursor.after[:_REACH])
        later += [block.prose.text[:_REACH] for block in blocks[here + 1 : end]]
        self._passages = _PASSAGES.read(earlier + later)
        self._starts = [0, *accumulate([len(passage.words) for passage in self._passages])]
        self._cursor = self._starts[len(earlier)]
        records = b"".join([passage.records for passage in self._passages])
        self._hashes = np.frombuffer(records, np.int64)[::2]
        self._heads = np.frombuffer(records, np.uint64)[1::2]

    def recall(self, history: Sequence[str], prefix: str, count: int) -> Recollection:
        """The `count` most used words with a folded prefix, above all after `history`."""
        lowest, highest = _head(prefix or "a", b"\0"), _head(prefix or "z", b"\xff")
        matches = self._heads - np.uint64(lowest) <= np.uint64(highest - lowest)
        following = list(self._following(history))
        groups = [self._nearest(np.flatnonzero(matches)), *(at[matches[at]] for at in following)]
        places = np.concatenate(groups)
        depths = np.repeat(np.arange(DEPTHS), [len(group) for group in groups])
        weights = self._weights(places)
        kinds, which = np.unique(self._hashes[places], return_inverse=True)
        uses = np.bincount(which * DEPTHS + depths, weights, len(kinds) * DEPTHS).reshape(
            -1, DEPTHS
        )
        totals = [self._total_weight(), *(float(self._weights(at).sum()) for at in following)]
        found = Recollection({}, {}, {}, uses.sum(axis=0).tolist(), totals)
        # Each word's nearest use shows how it is written, and settles ties.
        nearest_first = np.argsort(-weights, kind="stable")
        examples = np.empty(len(kinds), np.int64)
        examples[which[nearest_first][::-1]] = places[nearest_first][::-1]
        for kind in np.lexsort((examples, -uses @ (1 / (np.array(totals) + 2))))[:count]:
            written = self._word(example := int(examples[kind]))
            if (word := fold(written)).startswith(prefix):
                found.uses[word] = uses[kind].tolist()
                opens = fold(self._word(example - 1)) in OPENERS
                (found.opening if opens else found.inside)[word] = written
        return found

    def _following(self, history: Sequence[str]) -> Iterator[Integers]:
        """The places that come after the last word of `history`, its last two, and so on."""
        hashes = [hash(fold(word)) for word in history[:-DEPTHS:-1]]
        places = self._nearest(np.flatnonzero(self._hashes[:-1] == hashes[0]) + 1)
        places = places[places != self._cursor]
        yield places
        for depth in range(2, DEPTHS):
            places = places[places >= depth] if depth <= len(hashes) else places[:0]
            if len(places):
                places = places[self._hashes[places - depth] == hashes[depth - 1]]
            yield places

    def _nearest(self, places: Integers) -> Integers:
        middle = int(places.searchsorted(self._cursor))
        return places[max(middle - _NEAREST, 0) : middle + _NEAREST]

    def _weights(self, places: Integers) -> Floats:
        weights: Floats = _HALF_DISTANCE / (_HALF_DISTANCE + np.abs(places - self._cursor))
        return weights

    def _total_weight(self) -> float:
        sides = self._cursor, len(self._hashes) - self._cursor
        return sum(_HALF_DISTANCE * math.log1p(words / _HALF_DISTANCE) for words in sides)

    def _word(self, place: int) -> str:
        index = bisect_right(self._starts, place) - 1
        return self._passages[index].words[place - self._starts[index]]
