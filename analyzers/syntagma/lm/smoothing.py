"""The classic smoothing methods. Each gives a back-off model whose distributions sum to one."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from syntagma.lm.counts import Counts, Events, values_at
from syntagma.lm.interpolation import Estimate, interpolate, uniform
from syntagma.lm.tables import Floats, Integers, positions_in

_STUPID_FACTOR = 0.4
# Katz trusts counts above this, and leaves them whole.
_KATZ_LIMIT = 5
# Taken from every count where there is too little text for Good-Turing's estimates.
_FALLBACK_DISCOUNT = 0.5
_TRIED_K = np.logspace(-6, 1, 71)
# Contexts share an interpolation weight when their counts have the same number of binary digits.
_BUCKETS = 33
_EM_ROUNDS = 30


def mle(orders: Sequence[Counts]) -> Iterator[Estimate]:
    """Relative frequencies after the longest context that was seen."""
    return interpolate(orders, map(_frequencies, orders))


def add_k(orders: Sequence[Counts], start: int, k: float) -> Iterator[Estimate]:
    """(C(h w) + k) / (C(h) + k V). Shorter contexts are used only at the start of a sentence."""
    masses = (
        used[order.contexts] * order.counts / (order.totals[order.contexts] + k * (order.size - 1))
        for order, used in zip(orders, _full_contexts(orders, start), strict=True)
    )
    return interpolate(orders, masses)


def tune_k(orders: Sequence[Counts], start: int, events: Sequence[Events]) -> float:
    counts, totals = np.zeros((2, len(events[0].ngrams)))
    for order, used, found in zip(orders, _full_contexts(orders, start), events, strict=True):
        totals += values_at(order.totals * used, found.contexts)
        counts += values_at(order.counts * used[order.contexts], found.ngrams)
    words = orders[0].size - 1
    return float(max(_TRIED_K, key=lambda k: np.log((counts + k) / (totals + k * words)).sum()))


def _full_contexts(orders: Sequence[Counts], start: int) -> Iterator[NDArray[np.bool_]]:
    """For each order, the contexts that no longer one extends."""
    opening = np.zeros(1, bool)
    for n, order in enumerate(orders):
        yield opening | (n + 1 == len(orders))
        opening = order.keys == start if n == 0 else opening[order.contexts]


def witten_bell(orders: Sequence[Counts]) -> Iterator[Estimate]:
    """A context is as likely to meet a new word as it has been so far."""
    masses = (
        order.counts / (order.totals + order.per_context(order.counts > 0))[order.contexts]
        for order in orders
    )
    return interpolate(orders, masses)


def jelinek_mercer(orders: Sequence[Counts], weights: Floats) -> Iterator[Estimate]:
    """Relative frequencies, mixed by a weight for each order and bucket of context counts."""
    masses = (
        row[_bucket(order.totals)][order.contexts] * _frequencies(order)
        for order, row in zip(orders, weights, strict=True)
    )
    return interpolate(orders, masses)


def even_weights(order: int) -> Floats:
    return np.full((order, _BUCKETS), 0.5)


def tune_weights(orders: Sequence[Counts], events: Sequence[Events]) -> Floats:
    """EM on held-out text. Each weight has one made-up event either way, to keep it off 0 and 1."""
    pairs = list(zip(orders, events, strict=True))
    buckets = [_bucket(values_at(order.totals, found.contexts)) for order, found in pairs]
    frequencies = [values_at(_frequencies(order), found.ngrams) for order, found in pairs]
    weights = even_weights(len(orders))
    for _ in range(_EM_ROUNDS):
        weights[:, 0] = 0  # a context that was never seen
        mixed, shares = uniform(orders), []
        for row, bucket, frequency in zip(weights, buckets, frequencies, strict=True):
            mixed = row[bucket] * frequency + (1 - row[bucket]) * mixed
            shares.append(row[bucket] * frequency / mixed)
        reached = np.ones(len(mixed))
        for n in reversed(range(len(orders))):
            chosen = np.bincount(buckets[n], reached * shares[n], _BUCKETS)
            weights[n] = (chosen + 1) / (np.bincount(buckets[n], reached, _BUCKETS) + 2)
            reached = reached * (1 - shares[n])
    return weights


def _bucket(totals: Floats | Integers) -> Integers:
    digits: Integers = np.frexp(totals)[1]
    return digits


def good_turing(orders: Sequence[Counts]) -> Iterator[Estimate]:
    """Simple Good-Turing counts; what they free is shared out by the order below."""
    masses = (simple_good_turing(order.counts) / order.totals[order.contexts] for order in orders)
    return interpolate(orders, masses)


def simple_good_turing(counts: Integers) -> Floats:
    """(c + 1) N(c + 1) / N(c), with N read off a fitted power law once it gets noisy."""
    values, times = np.unique(counts[counts > 0], return_counts=True)
    if len(values) < 3:
        return np.where(counts > 0, counts - _FALLBACK_DISCOUNT, 0)
    edges = np.concatenate([[0], values, [2 * values[-1] - values[-2]]])
    slope = np.polyfit(np.log(values), np.log(2 * times / (edges[2:] - edges[:-2])), 1)[0]
    fitted = values * (1 + 1 / values) ** (slope + 1)
    following = values_at(times, positions_in(values, values + 1))
    raw = (values + 1) * following / times
    spread = (values + 1) / times * np.sqrt(following * (1 + following / times))
    trusted = np.logical_and.accumulate((following > 0) & (abs(raw - fitted) > 1.96 * spread))
    revised = np.where(trusted, raw, fitted)
    revised = np.where(revised < values, revised, values - _FALLBACK_DISCOUNT)
    return np.where(counts > 0, revised[np.searchsorted(values, counts)], 0)


def katz(orders: Sequence[Counts]) -> Iterator[Estimate]:
    """Good-Turing discounts on small counts; only unseen words get the order below."""
    probabilities = uniform(orders)
    for order in orders:
        contexts, seen = order.contexts, order.counts > 0
        lower = probabilities[order.suffixes]
        counts = order.counts * _katz_ratios(order.counts)
        # A context with only large counts would free nothing: it is given one unseen event.
        totals = order.totals + (order.per_context(counts) > order.totals - 1e-9)
        room = 1 - order.per_context(lower * seen)
        totals = np.where(room > 1e-12, totals, order.per_context(counts))
        masses = counts / totals[contexts]
        weights = np.maximum(1 - order.per_context(masses), 0) / np.maximum(room, 1e-12)
        probabilities = np.where(seen, masses, weights[contexts] * lower)
        yield probabilities, weights


def _katz_ratios(counts: Integers) -> Floats:
    capped = np.minimum(counts, _KATZ_LIMIT + 2)
    times = np.bincount(capped, minlength=_KATZ_LIMIT + 3)
    small = np.arange(1, _KATZ_LIMIT + 1)
    with np.errstate(divide="ignore", invalid="ignore"):
        large = (_KATZ_LIMIT + 1) * times[_KATZ_LIMIT + 1] / times[1]
        ratios = ((small + 1) * times[small + 1] / (small * times[small]) - large) / (1 - large)
    ratios = np.where((ratios > 0) & (ratios < 1), ratios, 1 - _FALLBACK_DISCOUNT / small)
    return np.concatenate([[1.0], ratios, [1.0, 1.0]])[capped]


def stupid_backoff(orders: Sequence[Counts]) -> Iterator[Estimate]:
    """A relative frequency, or else 0.4 times the score below.

    Scores are divided by their sum in each context. That keeps their order and makes them
    probabilities, so that they can be sampled, mixed and given a perplexity.
    """
    scores, sums, shorter = uniform(orders), np.ones(1), np.zeros(1, np.int32)
    for order in orders:
        seen, lower, lower_sums = order.counts > 0, scores[order.suffixes], sums[shorter]
        unseen = lower_sums - order.per_context(lower * seen)
        sums = (order.totals > 0) + _STUPID_FACTOR * unseen
        scores = np.where(seen, _frequencies(order), _STUPID_FACTOR * lower)
        yield scores / sums[order.contexts], _STUPID_FACTOR * lower_sums / sums
        shorter = np.asarray(order.suffixes, np.int32)


def _frequencies(order: Counts) -> Floats:
    frequencies: Floats = order.counts / order.totals[order.contexts]
    return frequencies
