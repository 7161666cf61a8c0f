"""Entity tags in columns: the word first and its tag last, or Universal NER's five columns."""

import re
from collections.abc import Iterator

from syntagma.corpus.columns import FilePath, read_blocks, split_cells
from syntagma.errors import DataError
from syntagma.tagging.iob import entities_from, tags_from

TAG = re.compile(r"O|[BIESLU]-\S+")


def read_iob(path: FilePath) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """Each sentence's words and IOB2 tags. IOB1, BIOES and BILOU tags are converted."""
    for block in read_blocks(path):
        rows = [row for number, line in block if (row := _word_and_tag(path, number, line))]
        if rows:
            words, tags = zip(*rows, strict=True)
            yield words, tags_from(entities_from(tags), len(words))


def _word_and_tag(path: FilePath, number: int, line: str) -> tuple[str, str] | None:
    """None for a comment or a document mark."""
    cells = [cell.strip(" ") for cell in split_cells(line)]
    # "#" and "#hashtag" are words when a tag follows them.
    is_comment = len(cells) == 1 and cells[0].startswith("#")
    if len(cells) == 1:
        cells = cells[0].split()
        is_comment = is_comment and ("=" in cells or not TAG.fullmatch(cells[-1]))
    if is_comment or cells[:1] == ["-DOCSTART-"]:
        return None
    if len(cells) < 2 or not cells[0]:
        raise DataError(path, number, "a word and its tag are needed, with a tab between them")
    numbered = len(cells) > 2 and cells[0].isdigit() and TAG.fullmatch(cells[2])
    if numbered and not TAG.fullmatch(cells[-1]):
        return cells[1], cells[2]
    if not TAG.fullmatch(cells[-1]):
        cause = f"'{cells[-1][:40]}' is not an IOB2 tag: O, or B- or I- and a label"
        raise DataError(path, number, cause)
    return cells[0], cells[-1]
