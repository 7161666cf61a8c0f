"""Whether two models' scores on the same data differ by more than chance. Tests are two-sided."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

_ROUNDS = 10_000
_CELLS_AT_ONCE = 1 << 20


class McNemar(NamedTuple):
    # The items that one model got right and the other wrong.
    only_first: int
    only_second: int
    p: float


def mcnemar(first: Sequence[bool], second: Sequence[bool]) -> McNemar:
    """The exact test, from whether each model got each item right."""
    pairs = list(zip(first, second, strict=True))
    wins, losses = pairs.count((True, False)), pairs.count((False, True))
    trials = wins + losses
    whole = math.lgamma(trials + 1) - trials * math.log(2)
    tail = sum(
        math.exp(whole - math.lgamma(count + 1) - math.lgamma(trials - count + 1))
        for count in range(min(wins, losses) + 1)
    )
    return McNemar(wins, losses, min(1.0, 2 * tail))


def permutation_test(
    first: Sequence[tuple[float, float]], second: Sequence[tuple[float, float]], seed: int = 0
) -> float:
    """How often swapping the models' outputs, unit by unit, gives a gap as wide as the one seen.

    A unit is a numerator and a denominator, and a score is the ratio of their sums: accuracy and
    F both are. Every swap is tried if there are few; otherwise 10,000 are drawn.
    """
    ours, theirs = (np.array(shares, float).reshape(-1, 2) for shares in (first, second))
    changes = (theirs - ours)[(theirs != ours).any(axis=1)]
    totals = np.stack([ours.sum(axis=0), theirs.sum(axis=0)])

    def as_wide(swaps: np.ndarray) -> int:
        moved = np.vstack([[0, 0], swaps @ changes])
        sums = np.stack([totals[0] + moved, totals[1] - moved])
        scores = sums[..., 0] / np.maximum(sums[..., 1], 1e-12)
        gaps = np.abs(scores[0] - scores[1])
        return int((gaps[1:] >= gaps[0] - 1e-12).sum())

    if (count := 1 << len(changes)) <= _ROUNDS:
        return as_wide(np.arange(count)[:, None] >> np.arange(len(changes)) & 1) / count
    random = np.random.default_rng(seed)
    step = _CELLS_AT_ONCE // len(changes) + 1
    hits = sum(
        as_wide(random.integers(2, size=(min(step, _ROUNDS - done), len(changes))))
        for done in range(0, _ROUNDS, step)
    )
    return (hits + 1) / (_ROUNDS + 1)
