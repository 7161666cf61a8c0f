"""Stage two: train every head together, keeping up the work on mistakes."""

import json
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from random import Random

import torch

from syntagma.neural.pieces import WordPiece
from training.encoder import errors
from training.encoder.annotations import Annotations
from training.encoder.augmentation import vary
from training.encoder.confusions import Confusions, real_errors
from training.encoder.corruption import (
    Corrupter,
    corrected,
    count_words,
    label_real,
    sample_sentences,
)
from training.encoder.examples import Example, batches, error_example
from training.encoder.heads import JointModel
from training.encoder.loop import optimise
from training.encoder.network import Encoder, read_vocabulary

CHECKPOINT = "joint.pt"
# The model just before it sees any real mistake of grammar, for `training.grammar` to learn from.
HALFWAY = "halfway.pt"
_HALFWAY_STEP = 3200
LABELS = "labels.json"
_BATCH_PIECES = 700
_DROPOUT = 0.07
# How many times each corpus is seen. CRAFT is large and narrow, so only a part of it is.
_PASSES = {"ewt": 6, "gum": 3.5, "masc": 4, "craft": 0.35, "wikipedia": 2, "wnut": 1.5}
_CORRUPTED_SENTENCES = 55_000
_MISTAKES_PER_WORD = 0.06

# An example with the point of the run, from 0 to 1, at which it is seen.
Scheduled = tuple[float, Example]


def _spread(
    examples: Iterable[Example], passes: float, random: Random, start: float = 0.0
) -> Iterator[Scheduled]:
    for example in examples:
        for done in range(int(passes) + 1):
            if (when := done + random.random()) < passes:
                yield start + (1 - start) * when / passes, example


def _mistakes(corpora: Path, random: Random) -> Iterator[Scheduled]:
    # The same sample as in the first stage, read from the end that it did not reach.
    sentences = sample_sentences(corpora, Random(0))[::-1]
    confusions = Confusions(corpora, count_words(sentences))
    corrupted = Corrupter(confusions, random).stream(sentences, _MISTAKES_PER_WORD)
    yield from _spread(map(error_example, islice(corrupted, _CORRUPTED_SENTENCES)), 1, random)
    for item in real_errors(corpora):
        wrong = [error_example(label_real(item, confusions))]
        if all(edit["kind"] == "nonword" for edit in item["edits"]):
            yield from _spread(wrong, 0.4, random, start=0.4)
        else:
            right = [error_example(label_real(corrected(item), confusions))]
            yield from _spread(wrong, 2, random, start=0.5)
            yield from _spread(right, 1, random, start=0.5)


def main() -> None:
    arguments = errors.stage_arguments(__doc__, steps=100_000)
    random = Random(1)
    annotations = Annotations(arguments.corpora)
    (arguments.work / LABELS).write_text(json.dumps(annotations.labels), encoding="utf-8")
    schedule = list(_mistakes(arguments.corpora, random))
    for name, passes in _PASSES.items():
        for when, example in _spread(annotations.examples[name], passes, random):
            schedule.append((when, vary(example, annotations.labels, random)))
    schedule.sort(key=lambda scheduled: scheduled[0])

    vocabulary = read_vocabulary(arguments.pretrained)
    pieces = WordPiece(vocabulary)
    stream = list(batches((example for _, example in schedule), pieces, _BATCH_PIECES, random))
    model = JointModel(Encoder(len(vocabulary)), annotations.labels, pieces.mask)
    model.load_state_dict(torch.load(arguments.work / errors.CHECKPOINT)["model"], strict=False)
    model.encoder.dropout.set_rate(_DROPOUT)
    steps = min(arguments.steps, len(stream))
    snapshots = {_HALFWAY_STEP: arguments.work / HALFWAY}
    optimise(model, model.losses, stream, steps, 0.0, arguments.work / CHECKPOINT, snapshots)


if __name__ == "__main__":
    main()
