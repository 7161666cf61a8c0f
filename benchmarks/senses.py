"""Word senses on SemEval-2007 and on set-aside SemCor: python -m benchmarks.senses CORPORA"""

import sys
from itertools import groupby
from pathlib import Path

from syntagma.corpus.senses import SenseSentence, read_senses
from syntagma.evaluation.senses import score_senses
from syntagma.options import Options

SEMCOR = "senses/semcor.train.senses.xz"
SEMEVAL = "senses/semeval2007.nc.dev.senses.xz"
_SET_ASIDE_EVERY = 10


def split_semcor(corpora: Path) -> tuple[list[SenseSentence], list[SenseSentence]]:
    """The sentences to train on, and those of every tenth document, which are set aside."""
    training: list[SenseSentence] = []
    set_aside: list[SenseSentence] = []
    documents = groupby(read_senses(corpora / SEMCOR), lambda sentence: sentence.document)
    for number, (_, sentences) in enumerate(documents, 1):
        (training if number % _SET_ASIDE_EVERY else set_aside).extend(sentences)
    return training, set_aside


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
