"""Counting n-grams by sorting."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from syntagma.lm.tables import Floats, Integers, positions_in


class Counts(NamedTuple):
    """The n-grams of one order, sorted by key as in `tables`. Unigrams have context 0."""

    keys: Integers
    counts: Integers
    # Where each n-gram, less its first word, is in the order below.
    suffixes: Integers
    # How often each context occurs, whether or not its n-grams have been pruned.
    totals: Integers
    # The vocabulary's size.
    size: int

    @property
    def contexts(self) -> Integers:
        return self.keys // self.size

    def per_context(self, values: Floats | Integers | NDArray[np.bool_]) -> Floats:
        return np.bincount(self.contexts, values, len(self.totals)).astype(np.float64, copy=False)


class Events(NamedTuple):
    """For each word of held-out text, its context's position and its n-gram's, or -1."""

    contexts: Integers
    ngrams: Integers


def count_ngrams(words: Integers, size: int, start: int, order: int) -> Iterator[Counts]:
    """Orders 1 to `order`. In `words`, each sentence begins with `start`, which is not counted."""
    occurrences: Integers = np.bincount(words, minlength=size)
    counts: Integers = occurrences.copy()
    counts[start] = 0
    yield Counts(np.arange(size), counts, np.zeros(size, np.int32), counts.sum(keepdims=True), size)
    # The n-gram that ends at each word, or -1 where it would reach into the previous sentence.
    ending = words
    for _ in range(1, order):
        whole = np.append(False, (ending[:-1] >= 0) & (words[1:] != start))
        keys: Integers = ending[:-1][whole[1:]].astype(np.int64) * size + words[whole]
        keys, counts, inverse, examples = _tally(keys)
        totals = np.bincount(keys // size, counts, len(occurrences)).astype(np.int32)
        yield Counts(keys, counts, ending[whole][examples], totals, size)
        occurrences, ending = counts, np.full(len(words), -1, np.int32)
        ending[whole] = inverse


def _tally(keys: Integers) -> tuple[Integers, Integers, Integers, Integers]:
    """As `np.unique` with counts, inverse and index, but without its slower stable sort."""
    ranked = np.argsort(keys)
    keys = keys[ranked]
    is_first = np.ones(len(keys), bool)
    is_first[1:] = keys[1:] != keys[:-1]
    firsts = np.flatnonzero(is_first)
    inverse = np.empty(len(keys), np.int32)
    inverse[ranked] = np.cumsum(is_first, dtype=np.int32) - 1
    counts = np.diff(firsts, append=len(keys)).astype(np.int32)
    return keys[firsts], counts, inverse, ranked[firsts]


def find_events(orders: Sequence[Counts], words: Integers, start: int) -> list[Events]:
    """Look up held-out `words` in each order."""
    predicted = words != start
    events = [Events(np.zeros(predicted.sum(), np.int64), words[predicted])]
    ending = words
    for order in orders[1:]:
        contexts = np.where(predicted, np.roll(ending, 1), -1).astype(np.int64)
        ending = positions_in(order.keys, contexts * order.size + words)
        events.append(Events(contexts[predicted], ending[predicted]))
    return events


def values_at(values: Floats | Integers, places: Integers) -> Floats:
    """`values[places]`, with zero for the place -1."""
    found = np.zeros(len(places))
    found[places >= 0] = values[places[places >= 0]]
    return found


def keep_only(orders: Sequence[Counts], wanted: Sequence[NDArray[np.bool_]]) -> list[Counts]:
    """Every unigram, the `wanted` longer n-grams, and those that they begin or end with."""
    kept = [np.ones(orders[0].size, bool), *(mask.copy() for mask in wanted)]
    for n in range(len(orders) - 1, 1, -1):
        kept[n - 1][orders[n].keys[kept[n]] // orders[n].size] = True
        kept[n - 1][orders[n].suffixes[kept[n]]] = True
    pruned = [orders[0]]
    for order, mask, below in zip(orders[1:], kept[1:], kept, strict=False):
        moved = np.cumsum(below) - 1
        contexts, words = np.divmod(order.keys[mask], order.size)
        keys, suffixes = moved[contexts] * order.size + words, moved[order.suffixes[mask]]
        pruned.append(Counts(keys, order.counts[mask], suffixes, order.totals[below], order.size))
    return pruned
