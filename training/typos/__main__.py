"""Fits the networks that rank corrections and tell typos from new words.

python -m training.typos CORPORA SCOWL

It needs the shipped language model. Nothing that judges an example has seen it: the lexicon lacks
the sources of the clean text, and each typo meets a channel that was trained without it.
"""

import argparse
import random
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from syntagma.lm import shipped_model
from syntagma.models import shipped
from syntagma.spelling.corrector import Examiner
from syntagma.spelling.features import Evidence, typo_features
from syntagma.spelling.learning import train_spelling
from syntagma.spelling.lexicon import Lexicon
from syntagma.spelling.model import spelling_model
from syntagma.spelling.network import KIND, VERSION, Network, Networks
from syntagma.spelling.pairs import Pair
from syntagma.spelling.words import key_of
from syntagma.storage.arrays import Array, write_model
from training.lexicon import build_lexicon, count_words
from training.manifest import stamp
from training.spelling import training_pairs
from training.typos.examples import HELD_OUT, SMALL_NAME, Example, gather
from training.typos.fitting import Choices, Plan, fit

FOLDS = 3
_RANKER = Plan(epochs=8)
_DETECTOR = Plan(epochs=12)
# How much an example of each group counts. The others count 1.
_WEIGHTS = {"real": 2.0, "compound": 0.5, "by ear": 0.5, "regular": 3.0}

Judged = Sequence[tuple[Example, Evidence]]


def fold_of(word: str) -> int:
    return zlib.crc32(key_of(word).encode()) % FOLDS


def fold_model(pairs: Sequence[Pair], examples: Sequence[Example], fold: int) -> dict[str, Array]:
    """A spelling model that has met none of the fold's words."""
    words = {key_of(each.occurrence.word) for each in examples}
    unseen = {word for word in words if fold_of(word) == fold}
    return train_spelling([pair for pair in pairs if key_of(pair.wrong) not in unseen])


def examine(
    examples: Sequence[Example], lexicon: Lexicon, models: Sequence[dict[str, Array]]
) -> Iterator[tuple[Example, Evidence]]:
    examiners = [Examiner(lexicon, shipped_model(), [spelling_model(each)]) for each in models]
    for example in sorted(examples, key=lambda each: key_of(each.occurrence.word)):
        if evidence := examiners[fold_of(example.occurrence.word)].evidence(example.occurrence):
            yield example, evidence


def fit_ranker(judged: Judged, rng: np.random.Generator) -> Network:
    groups = [
        (evidence.rows, wanted, _WEIGHTS.get(example.group, 1.0))
        for example, evidence in judged
        if example.right
        and any(
            wanted := [
                key_of(c.match.written) == key_of(example.right) for c in evidence.candidates
            ]
        )
    ]
    size, width = max(len(rows) for rows, _, _ in groups), groups[0][0].shape[1]
    choices = Choices(
        np.zeros((len(groups), size, width), np.float32),
        np.full((len(groups), size), -np.inf, np.float32),
        np.zeros((len(groups), size), np.float32),
        np.array([weight for _, _, weight in groups], np.float32),
    )
    for number, (rows, wanted, _) in enumerate(groups):
        filled = number, slice(len(rows))
        choices.rows[filled], choices.padding[filled], choices.wanted[filled] = rows, 0, wanted
    return fit(choices, _RANKER, rng)


def fit_detector(judged: Judged, ranker: Network, rng: np.random.Generator) -> Network:
    """Typos and right words weigh the same, both in context and alone."""
    judged = [(example, evidence) for example, evidence in judged if example.group != SMALL_NAME]
    rows = np.array([typo_features(each, ranker.score(each.rows)) for _, each in judged])
    typo = np.array([example.right is not None for example, _ in judged])
    alone = np.array([example.occurrence.clues.alone for example, _ in judged])
    weights = np.array([_WEIGHTS.get(example.group, 1.0) for example, _ in judged], np.float32)
    kinds = 2 * alone + typo
    weights *= np.where(alone, 0.5, 1) / np.bincount(kinds, weights)[kinds]
    wanted = typo[:, None].astype(np.float32)
    return fit(Choices(rows[:, None], np.zeros_like(wanted), wanted, weights), _DETECTOR, rng)


def save(judged: Judged) -> None:
    rng = np.random.default_rng(0)
    ranker = fit_ranker(judged, rng)
    networks = Networks(ranker, fit_detector(judged, ranker, rng))
    write_model(shipped(KIND), KIND, VERSION, {}, networks.arrays())
    errors = [
        "errors/*-pairs.train.tsv.xz",
        "errors/docs.train.jsonl.xz",
        "errors/ewt.train.jsonl.xz",
    ]
    clean = ["text/*.txt.xz", "dependencies/gum.train.conllu.xz", "coreference/gap.train.tsv.xz"]
    stamp(KIND, "training.typos", ["SCOWL", *errors, *clean])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("scowl", type=Path, help="SCOWL's lists, as in Debian's scowl package")
    arguments = parser.parse_args()
    counts = {name: n for name, n in count_words(arguments.corpora).items() if name not in HELD_OUT}
    lexicon = Lexicon(build_lexicon(arguments.scowl, counts, misspellings=set()))
    files = training_pairs(arguments.corpora)
    examples = gather(arguments.corpora, files, lexicon, random.Random(0))
    pairs = [pair for listed in files.values() for pair in listed]
    models = [fold_model(pairs, examples, fold) for fold in range(FOLDS)]
    save(list(examine(examples, lexicon, models)))


if __name__ == "__main__":
    main()
