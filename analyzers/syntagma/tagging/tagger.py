"""Part-of-speech taggers. A label is a UPOS and an XPOS tag together, so that the two agree."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from syntagma.corpus.conllu import EMPTY, TreebankSentence
from syntagma.engines.interface import Tags, Words
from syntagma.errors import InputError, ModelError
from syntagma.evaluation.folds import folds
from syntagma.learning.maxent import Progress, Schedule, quietly
from syntagma.models import shipped
from syntagma.storage.arrays import read_model, write_model
from syntagma.tagging.hmm import Hmm
from syntagma.tagging.memm import Labelled, Memm, train_memm
from syntagma.text.tokens import PLACEHOLDER

KIND = "tagger"
VERSION = 1
EPOCHS = 6

_TEMPLATES = """
    capitals, word@0, shape@0, end1@0, end2@0, end3@0, end4@0, start1@0, start3@0, cluster@0,
    forms@0, name@0 shape@0, case@0 shape@0 capitals, shape@-1 shape@0 shape@1, forms@0 end2@0,
    word@-1, word@1, word@-2, word@2, cluster@-1, cluster@1, cluster@-2, cluster@2, end2@-1, end2@1,
    word@-1 word@0, word@0 word@1, word@0 cluster@1, cluster@-1 word@0, word@0 forms@1,
    word@-1 forms@0, forms@0 word@1, forms@1 forms@2, word@0 forms@2, word@-2 forms@0,
    case@0 shape@-1 shape@0
"""
_NOUNS = ("NOUN\tNN", f"NOUN\t{EMPTY}", f"{EMPTY}\tNN")
# Training keeps a weight for every feature and label.
_MOST_LABELS = 1000
_JACKKNIFE_FOLDS = 3


class Tagger:
    def __init__(self, model: Memm | Hmm) -> None:
        self.model = model
        self._noun = next((label for label in _NOUNS if label in model.labels), None)

    def tag(self, words: Words) -> Tags:
        """A layer that the training data lacked is all "_". Inline code is a noun."""
        if not words:
            return Tags((), ())
        fixed = {}
        if self._noun:
            noun = self.model.labels.index(self._noun)
            fixed = {index: noun for index, word in enumerate(words) if word == PLACEHOLDER}
        labels = self.model.decode(words, fixed)
        upos, xpos = zip(*(label.split("\t") for label in labels), strict=True)
        return Tags(upos, xpos)

    def save(self, path: Path) -> None:
        method = "memm" if isinstance(self.model, Memm) else "hmm"
        write_model(path, KIND, VERSION, {"method": method}, self.model.arrays())


def load_tagger(path: Path | None = None) -> Tagger:
    file = read_model(path or shipped(KIND), KIND, VERSION)
    match file.meta.get("method"):
        case "memm":
            return Tagger(Memm.from_file(file))
        case "hmm":
            return Tagger(Hmm.from_file(file))
    raise ModelError(f"{file.path} uses a tagging method that this release lacks. Upgrade Syntagma")


@cache
def shipped_tagger() -> Tagger:
    return load_tagger()


def completed(words: Words, tags: Tags) -> Tags:
    """`tags`, with the shipped tagger's in place of any "_"."""
    if EMPTY not in tags.upos and EMPTY not in tags.xpos:
        return tags
    upos, xpos = (
        tuple(other if tag == EMPTY else tag for tag, other in zip(own, others, strict=True))
        for own, others in zip(tags, shipped_tagger().tag(words), strict=True)
    )
    return Tags(upos, xpos)


def labelled(words: Words, tags: Tags) -> Labelled:
    return words, [f"{upos}\t{xpos}" for upos, xpos in zip(*tags, strict=True)]


def from_treebank(sentences: Sequence[TreebankSentence]) -> list[Labelled]:
    data = [labelled(one.words, Tags(one.upos, one.xpos)) for one in sentences]
    count = len({label for _, labels in data for label in labels})
    if count > _MOST_LABELS:
        raise InputError(f"the data has {count} pairs of UPOS and XPOS; the most is {_MOST_LABELS}")
    return data


def train_memm_tagger(
    sentences: Sequence[Labelled], epochs: int = EPOCHS, seed: int = 0, progress: Progress = quietly
) -> Tagger:
    schedule = Schedule(epochs, seed, rate=0.15, dropout=0.2, least_count=2, least_weight=0.16)
    return Tagger(train_memm(sentences, _TEMPLATES, schedule, progress))


def held_out_tags(
    sentences: Sequence[Labelled], seed: int = 0, progress: Progress = quietly
) -> list[Tags]:
    """Each sentence's tags from a tagger that never saw it: mistakes and all, as a parser gets."""
    tags: dict[int, Tags] = {}
    for training, held_out in folds(range(len(sentences)), _JACKKNIFE_FOLDS, seed):
        progress(len(tags), len(sentences))
        tagger = train_memm_tagger([sentences[index] for index in training], EPOCHS // 2, seed)
        tags |= {index: tagger.tag(sentences[index][0]) for index in held_out}
    return [tags[index] for index in range(len(sentences))]
