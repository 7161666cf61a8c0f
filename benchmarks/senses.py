"""Word senses on SemEval-2007 and on set-aside SemCor: python -m benchmarks.senses CORPORA"""

import sys
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

from syntagma.corpus.senses import SenseSentence, read_senses
from syntagma.evaluation.senses import score_senses
from syntagma.options import Options

SEMCOR = "senses/semcor.train.senses.xz"
SEMEVAL = "senses/semeval2007.nc.dev.senses.xz"
_SET_ASIDE_EVERY = 10


Split = tuple[list[SenseSentence], list[SenseSentence]]


def split_documents(sentences: Iterable[SenseSentence], every: int) -> Split:
    """The sentences to train on, and those of one document in `every`, which are set aside."""
    training: list[SenseSentence] = []
    set_aside: list[SenseSentence] = []
    for number, (_, own) in enumerate(groupby(sentences, lambda each: each.document), 1):
        (training if number % every else set_aside).extend(own)
    return training, set_aside


def split_semcor(corpora: Path) -> Split:
    return split_documents(read_senses(corpora / SEMCOR), _SET_ASIDE_EVERY)


def main(corpora: Path) -> None:
    sets = {
        "SemEval-2007": list(read_senses(corpora / SEMEVAL)),
        "SemCor": split_semcor(corpora)[1],
    }
    print("data          engine    words  first sense  given the lemma  from the words")
    for name, sentences in sets.items():
        for engine in ("neural", "classic"):
            figures = score_senses(sentences, Options(engine=engine)).figures
            print(
                f"{name:13} {engine:8} {figures['words']:6,} "
                f"{figures['first_sense_given_lemma']:12.1%} "
                f"{figures['accuracy_given_lemma']:16.1%} {figures['accuracy']:15.1%}"
            )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
