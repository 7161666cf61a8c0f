"""The open document as a cache language model: what it has said, and what followed what."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from syntagma.completion.cursor import Cursor
from syntagma.completion.index import Indexer, hash_of, head_of
from syntagma.lm.casing import OPENERS
from syntagma.lm.tables import Floats, Integers
from syntagma.lm.words import fold
from syntagma.text.prose import Block

# Contexts of no word, and of up to three.
DEPTHS = 4
# In characters: at least so much is read on each side of the cursor.
_REACH = 500_000
# A use this many words from the cursor counts half.
_HALF_DISTANCE = 100
_NEAREST = 800
# The paragraph being edited is read in pieces, so that a keystroke costs one of them.
_PIECE = re.compile(r".{1,600}+(?:.{0,600}?[.!?][ ]|\S{0,60})", re.DOTALL)

_PROSE = attrgetter("prose")
_INDEXER = Indexer()


class Recollection(NamedTuple):
    """Uses are weighted by their nearness, and counted after contexts of each depth."""

    # By folded word: its uses, and how it was written inside a sentence or else at the start.
    uses: dict[str, list[float]]
    inside: dict[str, str]
    opening: dict[str, str]
    # The uses of all words with the prefix, and of all words.
    matching: list[float]
    totals: list[float]


def read_ahead(blocks: Sequence[Block]) -> None:
    _INDEXER.index([block.prose for block in blocks if block.end < 2 * _REACH])


class Memory:
    """The prose around a cursor, less the word that is being typed."""

    def __init__(self, cursor: Cursor) -> None:
        blocks, block = cursor.document.blocks, cursor.block
        # In steps, so that the index need not move with the cursor.
        step = block.start // _REACH * _REACH
        first = bisect_left(blocks, step - _REACH, key=attrgetter("start"))
        here = bisect_left(blocks, block.start, key=attrgetter("start"))
        end = bisect_left(blocks, step + 2 * _REACH, key=attrgetter("end"))
        earlier = [*map(_PROSE, blocks[first:here]), *_PIECE.findall(cursor.before[-_REACH:])]
        later = [*_PIECE.findall(cursor.after[:_REACH]), *map(_PROSE, blocks[here + 1 : end])]
        self._index = index = _INDEXER.index(earlier + later)
        self._hashes, self._cursor = index.hashes, int(index.starts[len(earlier)])

    def recall(self, history: Sequence[str], prefix: str, count: int) -> Recollection:
        """The `count` most used words with a folded prefix, above all after `history`."""
        following = list(self._following(history))
        groups = [self._anywhere(prefix), *(at[self._begin(prefix, at)] for at in following)]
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
            written = self._index.word(example := int(examples[kind]))
            if (word := fold(written)).startswith(prefix):
                found.uses[word] = uses[kind].tolist()
                opens = fold(self._index.word(example - 1)) in OPENERS
                (found.opening if opens else found.inside)[word] = written
        return found

    def _anywhere(self, prefix: str) -> Integers:
        # Without a prefix nearly every word matches, so the nearest are never far.
        reach = _NEAREST if not prefix else len(self._hashes)
        first = max(self._cursor - reach, 0)
        places = np.flatnonzero(self._begin(prefix, slice(first, self._cursor + reach)))
        return self._nearest(places + first)

    def _begin(self, prefix: str, places: Integers | slice) -> NDArray[np.bool_]:
        """Whether the words there begin with the prefix's first bytes, or else with a letter."""
        heads = self._index.heads[places]
        lowest, highest = head_of(prefix or "a"), head_of(prefix or "z", b"\xff")
        return (heads >= np.uint64(lowest)) & (heads <= np.uint64(highest))

    def _following(self, history: Sequence[str]) -> Iterator[Integers]:
        """The places that come after the last word of `history`, its last two, and so on."""
        hashes = [hash_of(fold(word)) for word in history[:-DEPTHS:-1]]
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
