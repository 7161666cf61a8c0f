"""TF-IDF vectors and their cosine. Document frequencies come from a large general corpus."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from syntagma.models import shipped
from syntagma.storage.arrays import Array, pack_strings, read_model, write_model
from syntagma.storage.strings import StringTable

KIND, VERSION = "terms", 1

Vector = dict[str, float]


def write_frequencies(path: Path, documents: Iterable[Iterable[str]], fewest: int) -> None:
    """Store the IDF of each term that is in at least `fewest` of the documents."""
    frequencies: Counter[str] = Counter()
    total = 0
    for terms in documents:
        frequencies.update(set(terms))
        total += 1
    kept = sorted(term for term, count in frequencies.items() if count >= fewest)
    weights = np.log(total / np.array([frequencies[term] for term in kept])).astype(np.float16)
    meta = {"unseen": math.log(total / fewest)}
    write_model(path, KIND, VERSION, meta, {"terms": pack_strings(kept), "idf": weights})


@cache
def _frequencies() -> tuple[StringTable, Array, float]:
    model = read_model(shipped(KIND), KIND, VERSION)
    return StringTable(model["terms"]), model["idf"], model.meta["unseen"]


@lru_cache(maxsize=30_000)
def idf(term: str) -> float:
    terms, weights, unseen = _frequencies()
    index = terms.find(term)
    return unseen if index is None else float(weights[index])


def vector(counts: Mapping[str, int]) -> Vector:
    """Of unit length, with logarithmic term frequencies."""
    weights = {term: (1 + math.log(count)) * idf(term) for term, count in counts.items()}
    length = math.hypot(*weights.values()) or 1.0
    return {term: weight / length for term, weight in weights.items()}


def cosine(first: Vector, second: Vector) -> float:
    return sum(first[term] * second[term] for term in first.keys() & second.keys())
