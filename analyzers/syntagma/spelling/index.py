"""Finding the words that look or sound like a string, without comparing it with them all.

Each word has three bit masks: its letters, its pairs of letters and its pairs of sounds. Counting
the bits that differ picks a few hundred words, and true edit distances order those.
"""

import zlib
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import cdist

from syntagma.spelling.sounds import sound_of
from syntagma.spelling.words import unaccented
from syntagma.storage.arrays import Array

# Frequencies are stored as the log of uses per thousand million words, in steps of this size.
FREQUENCY_STEP = 0.1
_BY_LETTERS = 4000
_SHORTLIST = 300
_LEAST_SHORTLIST = 80
# The further off the nearest word is, the further past it the search goes: in bits, then in costs.
_BIT_MARGIN = 10
_COST_MARGIN = 4.5
_MARGIN_PER_EDIT = 3.5
_FEWEST = 7
_END = ord("\n")
_PLAIN = bytes(ord(unaccented(chr(byte).lower())[:1] or "?") for byte in range(256))
_ONE = np.uint64(1)


class Match(NamedTuple):
    written: str
    sound: str
    # In all of the corpus, and in its everyday English alone.
    frequency: float
    everyday_frequency: float


class WordIndex:
    """Its words are in order of length, so that those of a likely length are a slice."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        written = zlib.decompress(arrays["suggestions"].tobytes())
        letters, sounds = written.translate(_PLAIN), zlib.decompress(arrays["sounds"].tobytes())
        self._written, self._letters, self._sounds = (
            text.decode("latin-1") for text in (written, letters, sounds)
        )
        self._starts, self._sound_starts = _starts(letters), _starts(sounds)
        self._first_of_length = np.searchsorted(np.diff(self._starts) - 1, np.arange(100))
        self._initials = np.frombuffer(letters, np.uint8)[self._starts[:-1]]
        self._letter_masks = _letter_masks(letters, self._starts)
        self._pair_masks = _pair_masks(letters, self._starts)
        self._sound_masks = _pair_masks(sounds, self._sound_starts)
        self._frequencies = arrays["frequencies"]
        self._rarity = (self._frequencies[:, 0].max() - self._frequencies[:, 0]) // 20

    def near(self, letters: str, count: int) -> list[Match]:
        """Up to `count` words that an unaccented, lower-case string resembles, best first."""
        sound = sound_of(letters)
        rows = self._shortlist(letters, sound)
        if not len(rows):
            return []
        spellings = _slices(self._letters, self._starts, rows)
        sounds = _slices(self._sounds, self._sound_starts, rows)
        edits = cdist([letters], spellings, scorer=OSA.distance, dtype=np.float32)[0]
        sound_edits = cdist([sound], sounds, scorer=OSA.distance, dtype=np.float32)[0]
        costs = 3 * edits + 1.6 * sound_edits - 0.45 * FREQUENCY_STEP * self._frequencies[rows, 0]
        # Letters are more often left out than added, and the first one is seldom wrong.
        lengths = self._starts[rows + 1] - self._starts[rows] - 1
        costs -= 1.2 * np.minimum(np.maximum(lengths - len(letters), 0), 3) + 3 * (edits <= 1)
        costs += 2 * (self._initials[rows] != ord(letters[0]))
        nearest = np.argmin(costs + 100 * (edits == 0))  # other than the string itself
        limit = costs[nearest] + _COST_MARGIN + _MARGIN_PER_EDIT * edits[nearest]
        close = max(np.count_nonzero(costs < limit), _FEWEST)
        best = np.argsort(costs, kind="stable")[: min(count, close)]
        words = _slices(self._written, self._starts, rows[best])
        frequencies = (self._frequencies[rows[best]] * FREQUENCY_STEP).tolist()
        found = zip(words, best.tolist(), frequencies, strict=True)
        return [Match(word, sounds[place], *pair) for word, place, pair in found]

    def _shortlist(self, letters: str, sound: str) -> Array:
        slack = 2 + len(letters) // 6
        first = self._first_of_length[max(len(letters) - slack, 0)]
        window = slice(first, self._first_of_length[len(letters) + slack + 2])
        typed, heard = (f"{text}\n".encode("ascii", "replace") for text in (letters, sound))
        starts = _starts(typed)
        costs = np.bitwise_count(self._letter_masks[window] ^ _letter_masks(typed, starts))
        costs += costs + self._rarity[window]
        rows = np.flatnonzero(costs <= _limit(costs, _BY_LETTERS))
        costs, rows = costs[rows], rows + first
        costs += np.bitwise_count(self._pair_masks[rows] ^ _pair_masks(typed, starts))
        costs += np.bitwise_count(self._sound_masks[rows] ^ _pair_masks(heard, _starts(heard)))
        order = np.argsort(costs, kind="stable")[:_SHORTLIST]
        close = np.count_nonzero(costs[order] <= 1.7 * costs[order[:1]] + _BIT_MARGIN)
        return np.asarray(rows[order[: max(close, _LEAST_SHORTLIST)]])


def _limit(costs: Array, count: int) -> int:
    """The lowest cost that more than `count` of them do not pass, if there are so many."""
    limit = 0
    for step in (16, 8, 4, 2, 1):
        if np.count_nonzero(costs < limit + step) <= count:
            limit += step
    return limit


def pack_index(frequencies: Mapping[str, tuple[float, float]]) -> dict[str, Array]:
    """The arrays of a `WordIndex` of Latin-1 words, each with the frequencies of a `Match`."""
    words = sorted(frequencies, key=lambda word: (len(word), word.lower()))
    steps = np.array([frequencies[word] for word in words]) / FREQUENCY_STEP
    return {
        "suggestions": _compressed(words),
        "sounds": _compressed([sound_of(unaccented(word.lower())) for word in words]),
        "frequencies": np.rint(steps).clip(0, 255).astype(np.uint8),
    }


def _compressed(lines: list[str]) -> Array:
    text = "".join(f"{line}\n" for line in lines)
    return np.frombuffer(zlib.compress(text.encode("latin-1"), 9), np.uint8)


def _starts(lines: bytes) -> Array:
    """Where each line begins, and where the last one ends."""
    ends = np.flatnonzero(np.frombuffer(b"\n" + lines, np.uint8) == _END)
    return ends.astype(np.int32)


def _slices(lines: str, starts: Array, rows: Array) -> list[str]:
    bounds = zip(starts[rows].tolist(), (starts[rows + 1] - 1).tolist(), strict=True)
    return [lines[start:end] for start, end in bounds]


def _letter_masks(lines: bytes, starts: Array) -> Array:
    bits = np.uint32(1) << (np.frombuffer(lines, np.uint8) & 31)
    bits[starts[1:] - 1] = 0  # the line feeds
    return np.asarray(np.bitwise_or.reduceat(bits, starts[:-1]))


def _pair_masks(lines: bytes, starts: Array) -> Array:
    codes = np.frombuffer(b"\n" + lines, np.uint8)
    places = (codes[:-1] * np.uint8(59) + codes[1:] * np.uint8(37)) >> 2
    return np.asarray(np.bitwise_or.reduceat(_ONE << places, starts[:-1]))
