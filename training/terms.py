"""Builds the document frequencies of terms: python -m training.terms CORPORA"""

import sys
from collections.abc import Iterator
from itertools import groupby, islice
from pathlib import Path

from syntagma.models import shipped
from syntagma.retrieval.terms import WORD, terms_of
from syntagma.retrieval.tfidf import KIND, write_frequencies
from syntagma.text.decoding import read_lines
from training.manifest import stamp

GENRES = ("fiction", "general", "reference", "science", "tech")
_DOCUMENTS_PER_GENRE = 2000
# Documents are cut to one length, so that a long one does not make its terms look common.
_CHARACTERS = 2500
_FEWEST_DOCUMENTS = 3


def documents_in(path: Path) -> Iterator[list[str]]:
    """The paragraphs of each document in a file of the text corpus."""
    return (list(lines) for has_text, lines in groupby(read_lines(path), bool) if has_text)


def _sample(corpora: Path) -> Iterator[list[str]]:
    for genre in GENRES:
        paths = sorted(corpora.glob(f"text/{genre}-*.txt.xz"))
        for path in paths:
            for paragraphs in islice(documents_in(path), _DOCUMENTS_PER_GENRE // len(paths)):
                opening = " ".join(paragraphs)[:_CHARACTERS].lower()
                yield terms_of(set(WORD.findall(opening)[:-1]))


def main(corpora: Path) -> None:
    write_frequencies(shipped(KIND), _sample(corpora), _FEWEST_DOCUMENTS)
    stamp(KIND, "training.terms", ["text/*.txt.xz"])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
