"""A sorted list of words that is searched where it lies, so that loading it builds no dict."""

from bisect import bisect_left, bisect_right

import numpy as np

from syntagma.storage.arrays import Array

_BLOCK = 16


class Vocabulary:
    """A word's number is its place in the list, so the words with one prefix are a range."""

    def __init__(self, packed: Array) -> None:
        """`packed` is `pack_strings` of the words, in order."""
        self._data = packed.tobytes()
        starts = np.append(0, np.flatnonzero(packed == ord("\n")) + 1)
        self._starts = starts.astype(np.uint32).data
        self._size = len(starts) - 1
        lefts, rights = starts[:-1:_BLOCK].tolist(), (starts[1::_BLOCK] - 1).tolist()
        self._firsts = [self._data[left:right] for left, right in zip(lefts, rights, strict=True)]

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, number: int) -> str:
        encoded = self._data[self._starts[number] : self._starts[number + 1] - 1]
        return encoded.decode("utf-8", "surrogatepass")

    def find(self, word: str) -> int | None:
        place, found = self._search(word.encode("utf-8", "surrogatepass"))
        return place if found else None

    def starting_with(self, prefix: str) -> range:
        encoded = prefix.encode("utf-8", "surrogatepass")
        return range(self._search(encoded)[0], self._search(encoded + b"\xff")[0])

    def _search(self, encoded: bytes) -> tuple[int, bool]:
        first = max(bisect_right(self._firsts, encoded) - 1, 0) * _BLOCK
        end = min(first + _BLOCK, self._size)
        block = self._data[self._starts[first] : self._starts[end] - 1].split(b"\n")
        place = bisect_left(block, encoded)
        return first + place, place < len(block) and block[place] == encoded
