"""The neural engine's senses: a word's context and each synset meet in one small space.

A synset's place there is learned from SemCor and from its definition, so a sense that SemCor
never saw can still be chosen.
"""

from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from syntagma.engines.interface import Words
from syntagma.models import shipped
from syntagma.retrieval.terms import term_of
from syntagma.retrieval.tfidf import idf
from syntagma.semantics.inventory import inventory
from syntagma.semantics.lesk import REACH, log_prior, overlaps
from syntagma.semantics.targets import Target
from syntagma.storage.arrays import Array, ModelFile, read_model

if TYPE_CHECKING:
    from syntagma.engines.neural import NeuralEngine

KIND, VERSION = "wordsenses", 1

# What each further word's distance leaves of a neighbour's weight.
_FADING = 0.6


def supervised_scores(
    engine: "NeuralEngine", words: Words, targets: Sequence[Target]
) -> list[Array]:
    """For each target, the scores of its senses. Every target has more than one."""
    model, rows = _model()
    wordnet = inventory()
    scores = []
    for target, context in zip(targets, contexts(engine, words, targets), strict=True):
        senses = list(target.senses)
        own = rows[wordnet.synsets[senses]]
        places = model["places"][own] * model["scales"][own, None]
        known = evidence(wordnet.counts[senses], overlaps(words, target))
        scores.append(places @ (context @ model["projection"]) + known @ model["evidence"])
    return scores


def contexts(engine: "NeuralEngine", words: Words, targets: Sequence[Target]) -> Array:
    """For each target: its vector in context, then its left and right neighbours, and its topic.

    The encoder's own vectors are tuned to syntax, so meaning comes from the static ones.
    """
    in_context, static = engine.vectors(words), weighted_vectors(engine, words)
    rows = []
    for first, end, head, _ in targets:
        left, right = static[max(first - REACH, 0) : first][::-1], static[end : end + REACH]
        near = [_FADING ** np.arange(len(side)) @ side for side in (left, right)]
        pooled = unit(np.stack([in_context[head], *near, left.sum(0) + right.sum(0)]))
        rows.append(pooled.ravel())
    return np.array(rows, np.float32)


def weighted_vectors(engine: "NeuralEngine", words: Words) -> Array:
    """Static vectors, longer for rarer words."""
    weights = [idf(term) if (term := term_of(word)) else 0.5 for word in words]
    weighted: Array = (
        unit(engine.piece_vectors(words)) * np.sqrt(weights, dtype=np.float32)[:, None]
    )
    return weighted


def evidence(counts: Array, shared: Array) -> Array:
    """[sense, feature]: what is known without the encoder, from frequency and from Lesk."""
    ranks = np.arange(1, len(counts) + 1)
    return np.stack([log_prior(counts), np.log1p(shared), 1 / ranks], 1)


def unit(vectors: Array) -> Array:
    scaled: Array = vectors / (np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-6)
    return scaled


@cache
def _model() -> tuple[ModelFile, Array]:
    """The model, and each synset's row in it. Only synsets that have rivals are there."""
    model = read_model(shipped(KIND), KIND, VERSION)
    return model, np.cumsum(model["has_rivals"], dtype=np.int32) - 1
