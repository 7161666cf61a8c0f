"""What most smoothing methods share: each order keeps some mass and passes the rest down."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from syntagma.lm.counts import Counts
from syntagma.lm.tables import Floats, Table

# An order's probabilities, and the back-off weights of its contexts.
Estimate = tuple[Floats, Floats]


def uniform(orders: Sequence[Counts]) -> Floats:
    """The order below unigrams: an equal share for every word but START."""
    return np.array([1 / (orders[0].size - 1)])


def interpolate(orders: Sequence[Counts], masses: Iterable[Floats]) -> Iterator[Estimate]:
    """P(w | h) = mass(h w) + (1 - the masses after h) * P(w | h less its first word)."""
    probabilities = uniform(orders)
    for order, mass in zip(orders, masses, strict=True):
        left = 1 - order.per_context(mass)
        left[left < 1e-11] = 0  # rounding error, where the masses add up to one
        probabilities = mass + left[order.contexts] * probabilities[order.suffixes]
        yield probabilities, left


def as_tables(orders: Sequence[Counts], estimates: Iterable[Estimate], start: int) -> list[Table]:
    with np.errstate(divide="ignore"):
        logs = [[np.log(part).astype(np.float32) for part in estimate] for estimate in estimates]
    logs[0][0][start] = -np.inf
    backoffs = [weights for _, weights in logs[1:]] + [np.zeros(0, np.float32)]
    return [Table(order.keys, logs[n][0], backoffs[n]) for n, order in enumerate(orders)]
