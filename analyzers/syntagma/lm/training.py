"""From a corpus to a model: vocabulary, counts, tuning, pruning and smoothing."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from syntagma.errors import InputError
from syntagma.lm import kneser_ney, smoothing
from syntagma.lm.casing import learn_casing
from syntagma.lm.corpus import Corpus
from syntagma.lm.counts import Counts, Events, count_ngrams, find_events
from syntagma.lm.interpolation import Estimate, as_tables
from syntagma.lm.model import Estimated
from syntagma.lm.tables import MOST_WORDS, Integers
from syntagma.lm.words import END, LONGEST_WORD, NUMBER, START, UNKNOWN, fold, is_number

MOST_ORDER = 5
_UNTUNED = {
    "katz": smoothing.katz,
    "good-turing": smoothing.good_turing,
    "witten-bell": smoothing.witten_bell,
    "stupid-backoff": smoothing.stupid_backoff,
    "mle": smoothing.mle,
}
TUNED = ("kneser-ney", "interpolated", "add-k")
SMOOTHINGS = (*TUNED, *_UNTUNED)
_HELD_OUT_SHARE = 0.1
_MOST_HELD_OUT_SENTENCES = 5000

# Counts, and the held-out words looked up in them.
_Trial = tuple[Sequence[Counts], Sequence[Events]]


@dataclass(frozen=True)
class Recipe:
    order: int = 3
    smoothing: str = "kneser-ney"
    # Rarer words become UNKNOWN, and rarer numbers NUMBER.
    min_count: int = 1
    min_number_count: int = 1
    # For add-k; tuned when None.
    k: float | None = None
    # For Kneser-Ney: how many n-grams to keep beyond the unigrams.
    max_ngrams: int | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        if self.smoothing not in SMOOTHINGS:
            raise InputError(f"the smoothing must be one of {', '.join(SMOOTHINGS)}")
        if not 1 <= self.order <= MOST_ORDER:
            raise InputError(f"the order must be from 1 to {MOST_ORDER}, not {self.order}")
        if self.k is not None and self.smoothing != "add-k":
            raise InputError("k applies only to add-k smoothing")
        if self.k is not None and not 1e-9 <= self.k <= 1e9:
            raise InputError(f"k must be from 1e-9 to 1e9, not {self.k}")
        if self.max_ngrams is not None and self.smoothing != "kneser-ney":
            raise InputError("only a kneser-ney model can be pruned")


def train(
    corpus: Corpus,
    recipe: Recipe,
    held_out: Corpus | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Estimated:
    """Without `held_out`, methods that need tuning set some sentences aside, then use them all."""
    if not len(corpus.tokens):
        raise InputError("there are no words to train on")
    if held_out is not None and not len(held_out.tokens):
        raise InputError("there are no words in the held-out text")
    vocabulary = _choose_vocabulary(corpus, recipe)
    numbers, start = _number_forms(corpus, vocabulary), vocabulary.index(START)
    words = numbers[corpus.tokens]
    orders: list[Counts] = []
    for order in count_ngrams(words, len(vocabulary), start, recipe.order):
        orders.append(order)
        progress(len(orders), recipe.order + 2)
    trial: _Trial | None = None
    if held_out is not None:
        held_words = _number_forms(held_out, vocabulary)[held_out.tokens]
        trial = orders, find_events(orders, held_words, start)
    elif recipe.smoothing in ("interpolated", "add-k") and recipe.k is None:
        trial = _set_aside(words, len(vocabulary), start, recipe)
    progress(recipe.order + 1, recipe.order + 2)
    orders, estimates, parameters = _smooth(orders, start, recipe, trial)
    bigrams = (orders[1].keys, orders[1].counts) if recipe.order > 1 else None
    casing = learn_casing(corpus, numbers, len(vocabulary), bigrams)
    meta = {"smoothing": recipe.smoothing, "tokens": int(orders[0].totals[0])} | parameters
    counts = np.maximum(orders[0].counts, 0.5)
    tables = as_tables(orders, estimates, start)
    return Estimated(vocabulary, tables, np.log(counts / counts.sum()), casing, meta)


def _smooth(
    orders: list[Counts], start: int, recipe: Recipe, trial: _Trial | None
) -> tuple[list[Counts], Iterator[Estimate], dict[str, Any]]:
    if recipe.smoothing == "kneser-ney":
        discounts = kneser_ney.estimate_discounts(orders)
        if trial:
            discounts = kneser_ney.tune_discounts(*trial, discounts)
        if recipe.max_ngrams is not None:
            orders = kneser_ney.prune(orders, discounts, recipe.max_ngrams)
        parameters = {"discounts": discounts[:, 1:].round(4).tolist()}
        return orders, kneser_ney.kneser_ney(orders, discounts), parameters
    if recipe.smoothing == "interpolated":
        weights = smoothing.tune_weights(*trial) if trial else smoothing.even_weights(len(orders))
        return orders, smoothing.jelinek_mercer(orders, weights), {}
    if recipe.smoothing == "add-k":
        k = recipe.k or (smoothing.tune_k(trial[0], start, trial[1]) if trial else 1.0)
        return orders, smoothing.add_k(orders, start, k), {"k": k}
    return orders, _UNTUNED[recipe.smoothing](orders), {}


def _choose_vocabulary(corpus: Corpus, recipe: Recipe) -> list[str]:
    counts: Counter[str] = Counter()
    for form, count in zip(corpus.forms, np.bincount(corpus.tokens).tolist(), strict=True):
        counts[fold(form)] += count
    chosen = {START, END, UNKNOWN}
    for word, count in counts.items():
        if is_number(word) and count < max(recipe.min_count, recipe.min_number_count):
            chosen.add(NUMBER)
        elif count >= recipe.min_count and 0 < len(word) <= LONGEST_WORD:
            chosen.add(word)
    if len(chosen) > MOST_WORDS:
        raise InputError(f"there are over {MOST_WORDS:,} different words: raise the minimum count")
    return sorted(chosen)


def _number_forms(corpus: Corpus, vocabulary: Sequence[str]) -> Integers:
    places = {word: place for place, word in enumerate(vocabulary)}
    unknown = places[UNKNOWN]
    number = places.get(NUMBER, unknown)
    found = [
        places.get(fold(form), number if is_number(form) else unknown) for form in corpus.forms
    ]
    return np.array(found, np.int32)


def _set_aside(words: Integers, size: int, start: int, recipe: Recipe) -> _Trial | None:
    sentence_of = np.cumsum(words == start) - 1
    sentences = int(sentence_of[-1]) + 1
    wanted = min(int(sentences * _HELD_OUT_SHARE), _MOST_HELD_OUT_SENTENCES)
    if not wanted:
        return None
    held = (np.random.default_rng(recipe.seed).permutation(sentences) < wanted)[sentence_of]
    orders = list(count_ngrams(words[~held], size, start, recipe.order))
    return orders, find_events(orders, words[held], start)
