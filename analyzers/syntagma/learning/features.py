"""Features as 32-bit hashes, so that a model holds no strings and a sentence is scored at once."""

import zlib
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from syntagma.storage.arrays import Array

# Odd, with well-spread bits. Stored models depend on these.
_MULTIPLIERS = np.array(
    [0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93, 0xA0761D6478BD642F], np.uint64
)
_HALF = np.uint64(32)


def hashed(text: str) -> int:
    return zlib.crc32(text.encode("utf-8", "surrogatepass"))


class Examples(NamedTuple):
    """The features of example `i` are `keys[offsets[i] : offsets[i + 1]]`."""

    keys: Array
    offsets: Array

    @classmethod
    def of_names(cls, examples: Iterable[Iterable[str]]) -> "Examples":
        """A feature that is named twice counts twice."""
        keys: list[int] = []
        offsets = [0]
        for names in examples:
            keys.extend(map(hashed, names))
            offsets.append(len(keys))
        return cls(np.array(keys, np.uint32), np.array(offsets))

    @classmethod
    def of_rows(cls, keys: Array) -> "Examples":
        """From `keys[example, feature]`."""
        return cls(keys.ravel(), np.arange(len(keys) + 1) * keys.shape[1])


def listed(templates: str) -> list[str]:
    """The templates in a text that has commas between them."""
    return [" ".join(template.split()) for template in templates.split(",")]


class Templates:
    """Conjunctions of up to four named values, such as "word@0 tag@-1"."""

    def __init__(self, templates: Sequence[str], columns: Mapping[str, int]) -> None:
        """`columns` says where each name's value is in the rows that `keys` is given."""
        self._columns = np.zeros((len(templates), len(_MULTIPLIERS)), np.intp)
        self._multipliers = np.zeros(self._columns.shape, np.uint64)
        for row, template in enumerate(templates):
            names = template.split()
            self._columns[row, : len(names)] = [columns[name] for name in names]
            self._multipliers[row, : len(names)] = _MULTIPLIERS[: len(names)]
        self._seeds = np.array(list(map(hashed, templates)), np.uint64) << _HALF

    def keys(self, values: Array) -> Array:
        """`keys[example, template]` from unsigned `values[example, column]`."""
        sums = np.einsum("etn,tn->et", values[:, self._columns], self._multipliers)
        keys: Array = ((sums + self._seeds) >> _HALF).astype(np.uint32)
        return keys


def find(known: Array, keys: Array) -> tuple[Array, Array]:
    """Where each of `keys` is in the sorted array `known`, and whether it is there at all."""
    if not len(known):
        return np.zeros(keys.shape, np.intp), np.zeros(keys.shape, bool)
    places = np.minimum(known.searchsorted(keys), len(known) - 1)
    return places, known[places] == keys
