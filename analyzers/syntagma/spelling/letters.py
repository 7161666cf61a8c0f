"""A character model: how much a string looks like an English word."""

from collections.abc import Iterable

import numpy as np

from syntagma.storage.arrays import Array

_ORDER = 4
# The word's edge, the letters, and anything else.
_SYMBOLS = 28
_CODES = bytes(
    0 if byte == ord("\n") else byte - 96 if ord("a") <= byte <= ord("z") else 27
    for byte in range(256)
)
_EDGE = "\n" * (_ORDER - 1)
_STEPS_PER_NAT = 12


class LetterModel:
    """A Witten-Bell 4-gram model over the distinct words of the lexicon."""

    def __init__(self, costs: Array) -> None:
        self._costs = costs

    def log_probs(self, letters: str) -> Array:
        """The natural log probability of each letter in turn, and then of the word's end."""
        costs: Array = self._costs[_grams(f"{_EDGE}{letters}\n")]
        return costs / -_STEPS_PER_NAT


def estimate_letter_costs(words: Iterable[str]) -> Array:
    """The table that a `LetterModel` reads."""
    grams = _grams("".join(f"{_EDGE}{word}" for word in words) + "\n")
    grams = grams[grams % _SYMBOLS**2 != 0]  # the padding between words
    probabilities = np.full(_SYMBOLS, 1 / _SYMBOLS)
    for order in range(1, _ORDER + 1):
        counts = np.bincount(grams % _SYMBOLS**order, minlength=_SYMBOLS**order)
        counts = counts.reshape((_SYMBOLS,) * order)
        kinds = np.maximum((counts > 0).sum(-1, keepdims=True), 1)
        probabilities = (counts + kinds * probabilities) / (counts.sum(-1, keepdims=True) + kinds)
    costs: Array = np.rint(-np.log(probabilities) * _STEPS_PER_NAT).clip(0, 255)
    return costs.astype(np.uint8).ravel()


def _grams(text: str) -> Array:
    codes = np.frombuffer(text.encode("ascii", "replace").translate(_CODES), np.uint8)
    return np.convolve(codes, _SYMBOLS ** np.arange(_ORDER), "valid")
