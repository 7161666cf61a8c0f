"""Builds the word classes that the classic models use: python -m training.word_classes CORPORA

It needs the morphology model.
"""

import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

from syntagma.learning.features import hashed
from syntagma.learning.words import KIND, VERSION, WordClasses, word_key
from syntagma.models import shipped
from syntagma.morphology import analyses
from syntagma.storage.arrays import Array, write_model
from training import text_sample
from training.manifest import stamp
from training.morphology import SYNSETS, wordnet_lemmas
from training.text_sample import TextSample

_MOST_WORDS = 72_000
_CONTEXT_WORDS = 400
_CLUSTERS = 255
_DIMENSIONS = 64
_ROUNDS = 12
_LEAST_COUNT = 3
_CAPITALISED_SHARES = (0.02, 0.2, 0.6, 0.95)
_FORM_BITS = {"NN": 1, "NNS": 2, "VB": 4, "VBZ": 8, "VBD": 16, "VBN": 16, "VBG": 32, "JJ": 64}
_FORM_BITS |= {"JJR": 64, "JJS": 64, "RB": 128}
_KIND_BITS = {
    "noun.person": 1,
    "noun.location": 2,
    "noun.group": 4,
    "noun.object": 8,
    "adj.pert": 16,
}


def build(corpora: Path, sample: TextSample) -> None:
    clusters = _cluster_words(sample)
    kinds: dict[str, int] = defaultdict(int)
    for lemma, _, category in wordnet_lemmas(corpora):
        if not lemma.islower():
            kinds[lemma.lower()] |= _KIND_BITS.get(category, 32)
    rows: dict[int, tuple[int, ...]] = {}
    for lower, spellings in sample.spellings.items():
        total = sum(sample.counts[spelling] for spelling in spellings)
        forms = sum({_FORM_BITS.get(tag, 0) for lemma, tag in analyses(lower) if lemma.islower()})
        if total >= _LEAST_COUNT or forms or lower in kinds:
            name = next((clusters.get(one, 0) for one in spellings if one != lower), 0)
            case = 1 + int(np.searchsorted(_CAPITALISED_SHARES, 1 - sample.counts[lower] / total))
            row = clusters.get(spellings[0], 0), name, case, forms, kinds.get(lower, 0)
            rows.setdefault(hashed(word_key(lower)), row)
    keys = sorted(list(rows)[:_MOST_WORDS])
    classes = WordClasses(
        np.array(keys, np.uint32), np.array([rows[key] for key in keys], np.uint8)
    )
    write_model(shipped(KIND), KIND, VERSION, {}, classes.arrays())
    stamp(KIND, "training.word_classes", [text_sample.DATA, SYNSETS])


def _cluster_words(sample: TextSample) -> dict[str, int]:
    """Clusters from 1, by the words on either side and then also by those words' clusters."""
    by_count = np.argsort(-np.bincount(sample.numbers), kind="stable")
    count = min(_MOST_WORDS, len(by_count))
    ranks = np.minimum(np.argsort(by_count), count).astype(np.int32)[sample.numbers]
    by_word = _company(ranks, np.minimum(ranks, _CONTEXT_WORDS), count)
    first = np.append(_k_means(by_word), _CLUSTERS).astype(np.int32)
    clusters = _k_means(np.hstack([by_word, _company(ranks, first[ranks], count)]))
    return {sample.words[word]: int(one) + 1 for word, one in zip(by_count, clusters, strict=False)}


def _company(words: Array, contexts: Array, count: int) -> Array:
    """A unit vector for each of the first `count` words, from the contexts before and after it."""
    width = int(contexts.max()) + 1
    halves = []
    for own, beside in ((words[1:], contexts[:-1]), (words[:-1], contexts[1:])):
        counts = np.bincount(own * width + beside, minlength=(count + 1) * width)
        table = counts.reshape(-1, width)[:count].astype(np.float32)
        halves.append(_unit(np.sqrt(table / np.sqrt(table.sum(axis=0) + 1))))
    vectors = np.hstack(halves)
    vectors -= vectors.mean(axis=0)
    axes = np.linalg.eigh(vectors.T @ vectors)[1][:, -_DIMENSIONS:]
    return _unit(vectors @ axes)


def _unit(vectors: Array) -> Array:
    scaled: Array = vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9)
    return scaled


def _k_means(vectors: Array) -> Array:
    """The vectors come commonest first. Common words' are less noisy, so they weigh more."""
    weights = (np.arange(len(vectors), dtype=np.float32) + 100) ** -0.7
    chances = weights.astype(float) / weights.sum(dtype=float)
    centres = vectors[np.random.default_rng(0).choice(len(vectors), _CLUSTERS, False, chances)]
    for _ in range(_ROUNDS):
        nearest: Array = (vectors @ centres.T).argmax(axis=1)
        sums = [np.bincount(nearest, column * weights, _CLUSTERS) for column in vectors.T]
        centres = _unit(np.stack(sums, axis=1).astype(np.float32))
    return nearest


if __name__ == "__main__":
    build(Path(sys.argv[1]), text_sample.read_sample(Path(sys.argv[1])))
