"""GAP: passages in which a pronoun refers to one of two names, or to neither."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from syntagma.corpus.columns import FilePath
from syntagma.text.decoding import read_lines
from syntagma.text.spans import Span


class Passage(NamedTuple):
    text: str
    pronoun: Span
    # Each name, and whether the pronoun refers to it.
    names: tuple[tuple[Span, bool], ...]


def read_gap(path: FilePath) -> Iterator[Passage]:
    for line in islice(read_lines(path), 1, None):
        cells = line.split("\t")
        pronoun, *names = (Span(0, len(cells[at])).shifted(int(cells[at + 1])) for at in (2, 4, 7))
        answers = (cells[at].upper() == "TRUE" for at in (6, 9))
        yield Passage(cells[1], pronoun, tuple(zip(names, answers, strict=True)))
