"""Multinomial Naive Bayes, and soft EM over unlabelled texts (Nigam and others, 2000)."""

from collections.abc import Iterator, Sequence

import numpy as np

from syntagma.classification.examples import BIAS
from syntagma.learning.features import Examples, hashed
from syntagma.learning.maxent import MaxEnt, softmax
from syntagma.storage.arrays import Array

# Added to every count.
SMOOTHING = 0.3


def estimate(examples: Examples, shares: Array, labels: Sequence[str]) -> MaxEnt:
    """`shares[example, label]` says how much each example counts towards each label."""
    keys, places = np.unique(examples.keys, return_inverse=True)
    owners = np.repeat(np.arange(len(shares)), np.diff(examples.offsets))
    counts = SMOOTHING + np.stack([np.bincount(places, each[owners]) for each in shares.T], 1)
    is_prior = keys == hashed(BIAS)
    weights = np.log(counts / counts[~is_prior].sum(0))
    weights[is_prior] = np.log(counts[is_prior] / counts[is_prior].sum())
    offsets = np.arange(len(keys) + 1, dtype=np.uint32) * len(labels)
    targets = np.tile(np.arange(len(labels), dtype=np.min_scalar_type(len(labels))), len(keys))
    return MaxEnt(tuple(labels), keys, offsets, targets, weights.ravel().astype(np.float32))


def train_naive_bayes(examples: Examples, answers: Sequence[str]) -> MaxEnt:
    labels = sorted(set(answers))
    return estimate(examples, _certain(answers, labels), labels)


def soft_em(
    examples: Examples, answers: Sequence[str], weight: float
) -> Iterator[tuple[MaxEnt, float]]:
    """Ever better models, each with the log posterior that EM raises.

    The examples beyond the last answer are unlabelled, and each counts for `weight`.
    """
    labels = sorted(set(answers))
    known = _certain(answers, labels)
    guessed = np.zeros((len(examples.offsets) - 1 - len(answers), len(labels)))
    while True:
        model = estimate(examples, np.concatenate([known, weight * guessed]), labels)
        labelled, unlabelled = np.split(model.scores(examples), [len(answers)])
        likelihood = (labelled * known).sum() + weight * np.logaddexp.reduce(unlabelled, 1).sum()
        yield model, float(likelihood + SMOOTHING * model.weights.sum(dtype=np.float64))
        guessed = softmax(unlabelled)


def _certain(answers: Sequence[str], labels: Sequence[str]) -> Array:
    numbers = {label: number for number, label in enumerate(labels)}
    shares: Array = np.eye(len(labels))[[numbers[answer] for answer in answers]]
    return shares
