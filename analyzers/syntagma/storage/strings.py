"""A list of strings that is searched where it lies in a model file."""

from bisect import bisect_left

import numpy as np

from syntagma.storage.arrays import Array


class StringTable:
    """Reads what `pack_strings` wrote. Searching needs the strings to have been sorted."""

    def __init__(self, packed: Array) -> None:
        self._bytes = packed.data
        starts = np.flatnonzero(np.concatenate([[True], packed == ord("\n")]))
        self._starts = starts.astype(np.int32).data

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __getitem__(self, index: int) -> str:
        encoded = self._bytes[self._starts[index] : self._starts[index + 1] - 1]
        return str(encoded, "utf-8", "surrogatepass")

    def find(self, string: str) -> int | None:
        index = bisect_left(self, string)
        return index if index < len(self) and self[index] == string else None

    def first_with(self, prefix: str) -> str | None:
        """The first string that starts with `prefix`."""
        index = bisect_left(self, prefix)
        return self[index] if index < len(self) and self[index].startswith(prefix) else None

    def starting_with(self, prefix: str) -> range:
        return range(bisect_left(self, prefix), bisect_left(self, prefix + "\U0010ffff"))
