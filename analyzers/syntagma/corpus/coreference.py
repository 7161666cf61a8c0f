"""Coreference in the CoNLL-2012 layout: the word in column four, brackets in the last."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from syntagma.corpus.columns import FilePath, Line, read_blocks
from syntagma.errors import DataError

# A mention: its sentence, its first token, and the token after its last.
Place = tuple[int, int, int]

_BRACKET = re.compile(r"(\()?(\d+)(\))?")


class AnnotatedDocument(NamedTuple):
    sentences: list[tuple[str, ...]]
    # Includes the entities that are mentioned only once, where the corpus marks them.
    entities: dict[str, list[Place]]


def read_coreference(path: FilePath) -> Iterator[AnnotatedDocument]:
    document = AnnotatedDocument([], defaultdict(list))
    for block in read_blocks(path):
        if document.sentences and any(line.startswith("#begin") for _, line in block):
            yield document
            document = AnnotatedDocument([], defaultdict(list))
        if rows := [row for row in block if not row[1].startswith("#")]:
            _add_sentence(path, rows, document)
    if document.sentences:
        yield document


def _add_sentence(path: FilePath, rows: list[Line], document: AnnotatedDocument) -> None:
    words = []
    opened: dict[str, list[int]] = defaultdict(list)
    for index, (number, line) in enumerate(rows):
        cells = line.split("\t" if "\t" in line else None)
        if len(cells) < 5:
            raise DataError(path, number, f"five columns are needed, but there are {len(cells)}")
        words.append(cells[3])
        for opens, entity, closes in _BRACKET.findall(cells[-1]):
            if opens:
                opened[entity].append(index)
            if closes and not opened[entity]:
                raise DataError(path, number, f"mention {entity} ends here but never began")
            if closes:
                place = len(document.sentences), opened[entity].pop(), index + 1
                document.entities[entity].append(place)
    for entity, firsts in opened.items():
        if firsts:
            raise DataError(
                path, rows[firsts[0]][0], f"mention {entity} begins here but never ends"
            )
    document.sentences.append(tuple(words))
