"""Interpolated modified Kneser-Ney smoothing, and pruning that suits it."""

from collections.abc import Iterator, Sequence

import numpy as np

from syntagma.lm.counts import Counts, Events, keep_only, values_at
from syntagma.lm.interpolation import Estimate, interpolate, uniform
from syntagma.lm.tables import Floats, Integers

# What is taken from a count of 0, 1, 2 and more, when there is too little text to estimate it.
_FALLBACK = (0.0, 0.5, 1.0, 1.5)
_TRIED_SHARES = np.linspace(0.02, 0.98, 25)
_TUNING_ROUNDS = 2


def adjusted_counts(orders: Sequence[Counts], n: int) -> Integers:
    """The counts of `orders[n]`, where each longer n-gram that ends in one counts only once.

    Without pruning, that is the number of different words before it. A pruned n-gram leaves all
    its occurrences to the shorter one, which now has to predict them.
    """
    if n + 1 == len(orders):
        return orders[n].counts
    above = orders[n + 1]
    explained = np.bincount(above.suffixes, above.counts - 1, len(orders[n].counts))
    return orders[n].counts - explained.astype(np.int32)


def estimate_discounts(orders: Sequence[Counts]) -> Floats:
    """A row for each order, from its counts of counts."""
    discounts = np.tile(_FALLBACK, (len(orders), 1))
    counts = np.arange(1, 4)
    for n in range(len(orders)):
        times = np.bincount(np.minimum(adjusted_counts(orders, n), 5), minlength=6)[1:5]
        if times.all():
            scale = times[0] / (times[0] + 2 * times[1])
            row = counts - (counts + 1) * scale * times[1:] / times[:-1]
            if (row > 0).all():
                discounts[n, 1:] = row
    return discounts


def kneser_ney(orders: Sequence[Counts], discounts: Floats) -> Iterator[Estimate]:
    return interpolate(orders, (_masses(orders, n, row) for n, row in enumerate(discounts)))


def _masses(orders: Sequence[Counts], n: int, discounts: Floats) -> Floats:
    order, counts = orders[n], adjusted_counts(orders, n)
    totals = order.totals - order.per_context(order.counts - counts)
    masses: Floats = (counts - discounts[np.minimum(counts, 3)]) / totals[order.contexts]
    return masses


def tune_discounts(orders: Sequence[Counts], events: Sequence[Events], discounts: Floats) -> Floats:
    """Raise the likelihood of held-out text, one discount at a time."""
    terms = [_linear_terms(orders, n, found) for n, found in enumerate(events)]

    def likelihood(tried: Floats) -> float:
        probabilities = uniform(orders)
        for row, (share, own, freed, unseen) in zip(tried, terms, strict=True):
            probabilities = share - row @ own + (row @ freed + unseen) * probabilities
        return float(np.log(probabilities).sum())

    for _ in range(_TUNING_ROUNDS):
        for n, count in np.ndindex(len(orders), 3):
            trials = np.repeat(discounts[None], len(_TRIED_SHARES) + 1, axis=0)
            trials[1:, n, count + 1] = (count + 1) * _TRIED_SHARES
            discounts = max(trials, key=likelihood)
    return discounts


def _linear_terms(orders: Sequence[Counts], n: int, events: Events) -> tuple[Floats, ...]:
    """Each event's probability at one order is linear in that order's discounts."""
    order, counts = orders[n], adjusted_counts(orders, n)
    totals = values_at(order.per_context(counts), events.contexts)
    scale, seen = 1 / np.maximum(totals, 1), values_at(counts, events.ngrams)
    classes = np.minimum(counts, 3)
    own = np.stack([np.minimum(seen, 3) == c for c in range(4)])
    freed = np.stack(
        [values_at(order.per_context(classes == c), events.contexts) for c in range(4)]
    )
    return seen * scale, own * scale, freed * scale, (totals == 0).astype(np.float64)


def prune(orders: Sequence[Counts], discounts: Floats, most: int) -> list[Counts]:
    """Keep at most `most` n-grams beyond the unigrams: those that add most to the likelihood."""
    if sum(len(order.keys) for order in orders[1:]) <= most:
        return list(orders)
    repeated = [order.counts > 1 for order in orders[1:]]
    if sum(int(mask.sum()) for mask in repeated) >= most:
        orders = keep_only(orders, repeated)
    gains = _gains(orders, discounts)
    # An n-gram is worth as much as the best longer one that needs it.
    for n in range(len(orders) - 1, 1, -1):
        np.maximum.at(gains[n - 2], orders[n].contexts, gains[n - 1])
        np.maximum.at(gains[n - 2], orders[n].suffixes, gains[n - 1])
    ranked = np.partition(np.concatenate([*gains, [-np.inf]]), -most - 1)
    return keep_only(orders, [gain > ranked[-most - 1] for gain in gains])


def _gains(orders: Sequence[Counts], discounts: Floats) -> list[Floats]:
    """Relative entropy between each n-gram's probability and what backing off would give it."""
    estimates = list(kneser_ney(orders, discounts))
    gains = []
    for n, order in enumerate(orders[1:], 1):
        (probabilities, weights), lower = estimates[n], estimates[n - 1][0][order.suffixes]
        counts = adjusted_counts(orders, n)
        expected = counts - discounts[n, np.minimum(counts, 3)]
        without = weights[order.contexts] * lower
        ratio = without / probabilities
        gains.append(expected * (ratio - 1 - np.log(ratio)))
    return gains
