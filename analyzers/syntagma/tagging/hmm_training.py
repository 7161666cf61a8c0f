"""Estimating an HMM: by counting in tagged text, and by Baum-Welch on untagged text."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from syntagma.engines.interface import Tags, Words
from syntagma.errors import InputError
from syntagma.learning.maxent import Progress, quietly
from syntagma.storage.arrays import Array
from syntagma.tagging.emissions import Column, Emissions, Table, endings_of
from syntagma.tagging.hmm import Hmm
from syntagma.tagging.memm import Labelled
from syntagma.text.tokens import normalize

_MOST_TRANSITIONS = 30_000_000
# New words are guessed from the words seen no more often than this, which they resemble.
_RARE = 10
# How many words' worth of weight an ending gives to the next shorter one.
_SHORTER_ENDING = 4.0
# How many sightings' worth of weight a rare word gives to its ending.
_OWN_ENDING = 0.3
_LEAST_GUESS = 0.003
# Keeps every path possible, whatever the counts.
_FLOOR = 1e-9


def count_hmm(sentences: Sequence[Labelled], order: int, untagged: Sequence[Words] = ()) -> Hmm:
    """Relative frequencies, smoothed. The words of `untagged` join the vocabulary."""
    labels = tuple(sorted({label for _, found in sentences for label in found}))
    _check_size(len(labels), order)
    states = {label: state for state, label in enumerate(labels)}
    seen: dict[str, Counter[int]] = defaultdict(Counter)
    path = []
    for words, found in sentences:
        path.append([len(labels)] * order + [states[label] for label in found] + [len(labels)])
        for word, label in zip(words, found, strict=True):
            seen[normalize(word)][states[label]] += 1
    counts = np.zeros((len(labels) + 1,) * (order + 1))
    grams = [
        [state for one in path for state in one[start : len(one) - order + start]]
        for start in range(order + 1)
    ]
    np.add.at(counts, tuple(grams), 1)
    totals = counts.sum(axis=tuple(range(order)))[:-1]
    return Hmm(labels, _interpolated(counts), _emissions(seen, totals, untagged))


def random_hmm(sentences: Sequence[Words], count: int, order: int, seed: int) -> Hmm:
    """A start for Baum-Welch when there are no tags: `count` states that differ only by chance."""
    _check_size(count, order)
    random = np.random.default_rng(seed)
    states = np.arange(count)
    words = Counter(normalize(word) for words in sentences for word in words)
    known = Table.of(
        (word, Column(states, times * random.gamma(1, size=count))) for word, times in words.items()
    )
    endings = Table.of([("", Column(states, np.full(count, 1 / words.total())))])
    transitions = _by_row(np.ones((count + 1,) * (order + 1)))
    labels = tuple(f"X\tS{state + 1}" for state in range(count))
    return Hmm(labels, transitions, Emissions(_by_state(known, known.weights), endings))


def is_induced(tags: Tags) -> bool:
    """Whether these are the classes of a model that began as a `random_hmm`."""
    return all(
        upos == "X" and re.fullmatch(r"S\d+", xpos) for upos, xpos in zip(*tags, strict=True)
    )


def baum_welch(
    start: Hmm,
    sentences: Sequence[Words],
    iterations: int,
    prior: float = 0.0,
    progress: Progress = quietly,
) -> Iterator[tuple[Hmm, float]]:
    """Each round's new model, and the log likelihood of the one before it, which never falls.

    `start` must know every word. It holds the estimates near itself with the weight of `prior`
    times the sentences: tagged text should not be forgotten. The prior's term is in the likelihood.
    """
    sentences = [tuple(map(normalize, words)) for words in sentences]
    known = start.emissions.known
    model, anchors = start, None
    for iteration in range(iterations):
        transitions, emissions = np.zeros(start.transitions.shape), np.zeros(len(known.weights))
        likelihood = 0.0
        for done, words in enumerate(sentences, iteration * len(sentences) + 1):
            likelihood += model.expect(words, transitions, emissions)
            progress(done, iterations * len(sentences))
        anchors = anchors or _anchors(start, transitions, emissions, prior)
        likelihood += float((anchors[0] * np.log(model.transitions)).sum())
        likelihood += float(anchors[1] @ np.log(model.emissions.known.weights))
        table = _by_state(known, emissions + anchors[1])
        model = Hmm(
            start.labels, _by_row(transitions + anchors[0]), replace(start.emissions, known=table)
        )
        yield model, likelihood


def _anchors(start: Hmm, transitions: Array, emissions: Array, prior: float) -> tuple[Array, Array]:
    """Pseudo-counts in the proportions of `start`, scaled to how much each of its rows is used."""
    known = start.emissions.known
    by_row = transitions.sum(axis=-1, keepdims=True)
    by_state = np.bincount(known.states, emissions)[known.states]
    return (
        start.transitions * (prior * by_row + _FLOOR),
        known.weights * (prior * by_state + _FLOOR),
    )


def _check_size(states: int, order: int) -> None:
    if (states + 1) ** (order + 1) > _MOST_TRANSITIONS:
        raise InputError(f"{states} tags are too many for an HMM of order {order}")


def _by_row(counts: Array) -> Array:
    rows: Array = counts / counts.sum(axis=-1, keepdims=True)
    return rows


def _by_state(table: Table, counts: Array) -> Table:
    return replace(table, weights=counts / np.bincount(table.states, counts)[table.states])


def _interpolated(counts: Array) -> Array:
    """Witten-Bell: a context yields to the shorter one by the number of tags seen after it."""
    if counts.ndim == 1:
        return _by_row(counts)
    shorter = _interpolated(counts.sum(axis=0))
    variety = np.maximum((counts > 0).sum(axis=-1, keepdims=True), 1)
    return _by_row(counts + variety * shorter)


def _emissions(
    seen: dict[str, Counter[int]], totals: Array, untagged: Sequence[Words]
) -> Emissions:
    guesses = _guess_by_ending(seen, len(totals))
    rows = {}
    for word in dict.fromkeys([*seen, *(normalize(word) for words in untagged for word in words)]):
        found = seen.get(word) or seen.get(word.lower()) or Counter()
        counts = np.zeros(len(totals))
        counts[list(found)] = list(found.values())
        if found.total() <= _RARE:
            guess = next(guesses[ending] for ending in endings_of(word) if ending in guesses)
            counts += guess * (_OWN_ENDING if found else 1)
        rows[word] = _column(counts if word in seen else counts / counts.sum(), counts > 0)
    known = Table.of(rows.items())
    endings = Table.of((key, _column(guess / totals, guess > 0)) for key, guess in guesses.items())
    return Emissions(_by_state(known, known.weights), endings)


def _column(weights: Array, kept: Array) -> Column:
    return Column(np.flatnonzero(kept), weights[kept])


def _guess_by_ending(seen: dict[str, Counter[int]], count: int) -> dict[str, Array]:
    """P(state | ending), with unlikely states at 0."""
    rare = {word: found for word, found in seen.items() if found.total() <= _RARE} or seen
    counts: dict[str, Array] = defaultdict(lambda: np.zeros(count))
    shorter: dict[str, str] = {}
    for word, found in rare.items():
        endings = list(endings_of(word))
        shorter |= dict(pairwise(endings))
        for ending in endings:
            for state in found:
                counts[ending][state] += 1
    guesses = {"": _by_row(counts[""])}
    for ending in sorted(shorter, key=len):
        guesses[ending] = _by_row(counts[ending] + _SHORTER_ENDING * guesses[shorter[ending]])
    return {key: guess * (guess >= _LEAST_GUESS * guess.max()) for key, guess in guesses.items()}
