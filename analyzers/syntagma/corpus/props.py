"""PropBank columns: index, word, tag, roleset, then a column of brackets for each predicate."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from syntagma.corpus.columns import FilePath, read_blocks

_FIXED_COLUMNS = 4


class Proposition(NamedTuple):
    predicate: int
    roleset: str
    # (first, end, role) for each argument, and for the predicate itself as "V".
    spans: tuple[tuple[int, int, str], ...]


class PropSentence(NamedTuple):
    words: tuple[str, ...]
    xpos: tuple[str, ...]
    frames: tuple[Proposition, ...]


def read_props(path: FilePath) -> Iterator[PropSentence]:
    for block in read_blocks(path):
        if rows := [line.split("\t") for _, line in block if "\t" in line]:
            columns = list(zip(*rows, strict=True))
            _, words, xpos, rolesets = columns[:_FIXED_COLUMNS]
            predicates = [index for index, roleset in enumerate(rolesets) if roleset != "-"]
            frames = (
                Proposition(index, rolesets[index], tuple(_spans(column)))
                for index, column in zip(predicates, columns[_FIXED_COLUMNS:], strict=False)
            )
            yield PropSentence(words, xpos, tuple(frames))


def _spans(column: Sequence[str]) -> Iterator[tuple[int, int, str]]:
    first, role = 0, ""
    for index, cell in enumerate(column):
        if cell.startswith("("):
            first, role = index, cell[1:].partition("*")[0]
        if cell.endswith(")"):
            yield first, index + 1, role
