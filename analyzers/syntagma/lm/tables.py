"""The n-grams of one order, and how they are packed into a model file.

An n-gram's key is `context * vocabulary size + word`, where `context` is the position of its first
n - 1 words in the table below. Tables are sorted by key, so a context's words lie side by side.
"""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from syntagma.errors import ModelError
from syntagma.storage.arrays import Array, ModelFile

Floats = NDArray[np.floating]
Integers = NDArray[np.integer]

# An entry is a key's low 24 bits, then eight bits of probability. The high bits choose a bucket.
_LOW_BITS = 24
_LOW = (1 << _LOW_BITS) - 1
_CODE_BITS = 8
_CODE = (1 << _CODE_BITS) - 1
MOST_WORDS = _LOW


class Table(NamedTuple):
    """One order of a back-off model, in natural logarithms."""

    keys: Integers
    log_probs: Floats
    # Added when the n-gram is a context that lacks the next word. Empty at the highest order.
    backoffs: Floats


def positions_in(keys: Integers, wanted: Integers) -> Integers:
    """Where each of `wanted` is among the sorted `keys`, or -1."""
    if not len(keys):
        return np.full(len(wanted), -1)
    places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[places] == wanted, places, -1)


def pack(table: Table, order: int, key_limit: int, quantise: bool) -> dict[str, Array]:
    """The arrays that `PackedTable` reads. Quantising needs finite values, none above zero."""
    edges = np.arange((key_limit >> _LOW_BITS) + 2) << _LOW_BITS
    arrays: dict[str, Array] = {"buckets": np.searchsorted(table.keys, edges).astype(np.uint32)}
    entries = (table.keys & _LOW).astype(np.uint32) << _CODE_BITS
    log_probs, backoffs = table.log_probs, table.backoffs
    if quantise:
        codes, log_probs = _quantised(log_probs)
        entries |= codes
        arrays["backoff_codes"], backoffs = _quantised(backoffs)
    arrays["entries"] = entries
    arrays["log_probs"] = log_probs.astype(np.float32)
    arrays["backoffs"] = backoffs.astype(np.float32)
    return {f"{name}_{order}": array for name, array in arrays.items()}


def _quantised(logs: Floats) -> tuple[NDArray[np.uint8], Floats]:
    """Steps are even in the square root: finest near zero, where an error moves the most mass."""
    roots = np.sqrt(np.maximum(-logs, 0))
    step = roots.max(initial=1.0) / _CODE
    return np.rint(roots / step).astype(np.uint8), -((np.arange(_CODE + 1) * step) ** 2)


class PackedTable:
    """Reads mapped arrays. Single values go through memoryviews, which index sooner than numpy."""

    def __init__(self, file: ModelFile, order: int, key_limit: int, is_context: bool) -> None:
        self._quantised = f"backoff_codes_{order}" in file.arrays
        self._entries = checked(file, f"entries_{order}", np.uint32)
        size = len(self._entries)
        contexts = size if is_context else 0
        buckets = checked(file, f"buckets_{order}", np.uint32, (key_limit >> _LOW_BITS) + 2)
        if buckets[0] != 0 or buckets[-1] != size or (buckets[1:] < buckets[:-1]).any():
            raise ModelError(f"{file.path} is damaged: its {order}-grams are out of order")
        if self._quantised:
            self._backoff_codes = checked(file, f"backoff_codes_{order}", np.uint8, contexts).data
            size = contexts = _CODE + 1
        self._log_probs = checked(file, f"log_probs_{order}", np.float32, size)
        self._backoffs = checked(file, f"backoffs_{order}", np.float32, contexts).data
        self._buckets = buckets.data
        self._entry_view, self._log_prob_view = self._entries.data, self._log_probs.data

    def __len__(self) -> int:
        return len(self._entries)

    def find(self, key: int) -> int:
        """The position of `key`, or -1."""
        bucket, low = key >> _LOW_BITS, key & _LOW
        end = self._buckets[bucket + 1]
        place = bisect_left(self._entry_view, low << _CODE_BITS, self._buckets[bucket], end)
        return place if place < end and self._entry_view[place] >> _CODE_BITS == low else -1

    def log_prob(self, place: int) -> float:
        return self._log_prob_view[self._entry_view[place] & _CODE if self._quantised else place]

    def backoff(self, place: int) -> float:
        return self._backoffs[self._backoff_codes[place] if self._quantised else place]

    def values(self, words: range) -> Floats:
        """The log probabilities of a range of unigrams, which are never quantised."""
        return self._log_probs[words.start : words.stop]

    def between(self, first_key: int, end_key: int) -> tuple[Integers, Floats]:
        """The keys in a range within one context, less `first_key`, and their log probabilities."""
        places = slice(self._lower_bound(first_key), self._lower_bound(end_key))
        entries = self._entries[places].astype(np.intp)
        offsets = ((entries >> _CODE_BITS) - first_key) & _LOW
        return offsets, self._log_probs[entries & _CODE if self._quantised else places]

    def unpacked(self) -> Table:
        sizes = np.diff(np.asarray(self._buckets))
        keys = np.repeat(np.arange(len(sizes)) << _LOW_BITS, sizes) | self._entries >> _CODE_BITS
        log_probs, backoffs = self._log_probs, np.asarray(self._backoffs)
        if self._quantised:
            log_probs = log_probs[self._entries & _CODE]
            backoffs = backoffs[np.asarray(self._backoff_codes)]
        return Table(keys, log_probs, backoffs)

    def _lower_bound(self, key: int) -> int:
        bucket = key >> _LOW_BITS
        first, end = self._buckets[bucket], self._buckets[bucket + 1]
        return bisect_left(self._entry_view, (key & _LOW) << _CODE_BITS, first, end)


def checked(file: ModelFile, name: str, dtype: type, length: int | None = None) -> Array:
    array = file[name]
    if array.dtype != dtype or array.ndim != 1 or length not in (None, len(array)):
        raise ModelError(f"{file.path} is damaged: its '{name}' table has the wrong shape")
    return array
