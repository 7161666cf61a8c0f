"""Simplified Lesk: the sense whose signature shares most with the sentence, given its frequency.

A signature holds the terms of a synset's definition, examples and neighbours, as 16-bit hashes.
"""

import zlib
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from syntagma.models import shipped
from syntagma.retrieval.terms import terms_of
from syntagma.retrieval.tfidf import idf
from syntagma.semantics.inventory import inventory
from syntagma.semantics.targets import Target
from syntagma.storage.arrays import Array, read_model, write_model

KIND, VERSION = "lesk", 1

# Words on each side of the target that count as its context.
REACH = 25
_LONGEST_SIGNATURE = 255
# Of one unit of shared IDF, against the logarithm of a sense's frequency.
_OVERLAP_WEIGHT = 0.25


def write_signatures(path: Path, signatures: Iterable[Sequence[str]]) -> None:
    """`signatures` has the terms of each synset in the inventory, the most telling first."""
    hashed = [list(dict.fromkeys(map(_hash, terms)))[:_LONGEST_SIGNATURE] for terms in signatures]
    arrays: dict[str, Array] = {
        "sizes": np.array([len(each) for each in hashed], np.uint8),
        "terms": np.array([term for each in hashed for term in each], np.uint16),
    }
    write_model(path, KIND, VERSION, {}, arrays)


def _hash(term: str) -> int:
    return zlib.crc32(term.encode("utf-8", "surrogatepass")) & 0xFFFF


@cache
def _signatures() -> tuple[Array, Array]:
    model = read_model(shipped(KIND), KIND, VERSION)
    return np.concatenate([[0], np.cumsum(model["sizes"])]).astype(np.int32), model["terms"]


def overlaps(words: Sequence[str], target: Target) -> Array:
    """For each of the target's senses, the IDF of the terms that it shares with the context."""
    starts, terms = _signatures()
    left = words[max(target.first - REACH, 0) : target.first]
    context = set(terms_of([*left, *words[target.end : target.end + REACH]]))
    context.difference_update(terms_of(words[target.first : target.end]))
    weights = {_hash(term): idf(term) for term in sorted(context)}
    synsets = inventory().synsets[list(target.senses)]
    signatures = (terms[starts[synset] : starts[synset + 1]].tolist() for synset in synsets)
    return np.array([sum(weights.get(term, 0.0) for term in each) for each in signatures])


def log_prior(counts: Array) -> Array:
    """From the counts of a word's senses, smoothed towards their order in WordNet."""
    smoothed = counts + 5 / np.arange(1, len(counts) + 1) ** 2
    prior: Array = np.log(smoothed / smoothed.sum())
    return prior


def lesk_scores(words: Sequence[str], target: Target) -> Array:
    prior = log_prior(inventory().counts[list(target.senses)])
    scores: Array = prior + _OVERLAP_WEIGHT * overlaps(words, target)
    return scores
