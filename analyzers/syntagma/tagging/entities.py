"""The entity recogniser: a MEMM over IOB2 tags. It reads only the words, so it needs no tagger."""

from collections.abc import Sequence
from pathlib import Path

from syntagma.engines.interface import Entity, Words
from syntagma.errors import InputError
from syntagma.learning.maxent import Progress, Schedule, quietly
from syntagma.models import shipped
from syntagma.storage.arrays import read_model, write_model
from syntagma.tagging.iob import OUTSIDE, allowed_transitions, entities_from
from syntagma.tagging.memm import Labelled, Memm, train_memm
from syntagma.text.tokens import PLACEHOLDER

KIND = "entities"
VERSION = 1
EPOCHS = 10
# What the shipped recogniser finds.
NAME_LABELS = ("PER", "ORG", "LOC")

_TEMPLATES = """
    capitals, word@0, shape@0, end2@0, end3@0, end4@0, start3@0, cluster@0, name@0, kind@0 case@0,
    word@0 shape@0, name@0 shape@0, case@0 shape@0 capitals, forms@0 shape@0, kind@0 shape@0,
    word@-1, word@1, word@-2, word@2, cluster@-1, cluster@1, cluster@-2, cluster@2,
    shape@-1 shape@0, shape@0 shape@1, shape@0 shape@1 shape@2, shape@-2 shape@-1 shape@0,
    word@-1 word@0, word@0 word@1, word@-1 shape@0, shape@0 word@1, word@-1 case@0,
    name@-1 shape@-1 shape@0, name@1 shape@1 shape@0, name@2 shape@2 shape@1,
    case@-1 case@0, case@0 case@1, kind@1 shape@1, kind@-1 shape@-1, word@-2 word@-1 shape@0
"""


class Recogniser:
    def __init__(self, model: Memm) -> None:
        self._model = model
        self._rules = allowed_transitions(model.labels)

    def find(self, words: Words) -> tuple[Entity, ...]:
        """Inline code is never part of a name."""
        if not words:
            return ()
        fixed = {}
        if OUTSIDE in self._model.labels:
            outside = self._model.labels.index(OUTSIDE)
            fixed = {index: outside for index, word in enumerate(words) if word == PLACEHOLDER}
        return entities_from(self._model.decode(words, fixed, self._rules))

    def save(self, path: Path) -> None:
        write_model(path, KIND, VERSION, {}, self._model.arrays())


def load_recogniser(path: Path | None = None) -> Recogniser:
    return Recogniser(Memm.from_file(read_model(path or shipped(KIND), KIND, VERSION)))


def train_recogniser(
    sentences: Sequence[Labelled], epochs: int = EPOCHS, seed: int = 0, progress: Progress = quietly
) -> Recogniser:
    if all(tag == OUTSIDE for _, tags in sentences for tag in tags):
        raise InputError("the training data has no entities: every tag is O")
    schedule = Schedule(epochs, seed, rate=0.15, dropout=0.25, least_count=1, least_weight=0.17)
    return Recogniser(train_memm(sentences, _TEMPLATES, schedule, progress))
