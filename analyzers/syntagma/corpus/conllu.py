"""Treebanks in CoNLL-U. Multiword ranges and empty nodes are skipped."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from syntagma.corpus.columns import FilePath, Line, read_blocks, split_cells
from syntagma.errors import DataError

EMPTY = "_"
# The head of a word whose HEAD column is empty.
NO_HEAD = -1

_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_NOT_A_WORD = re.compile(r"\d+[-.]\d+")
_HEAD = re.compile(r"[0-9]{1,9}")


@dataclass(frozen=True)
class TreebankSentence:
    words: tuple[str, ...]
    lemmas: tuple[str, ...]
    upos: tuple[str, ...]
    xpos: tuple[str, ...]
    feats: tuple[str, ...]
    # A head counts from 1, and 0 is the root.
    heads: tuple[int, ...]
    deprels: tuple[str, ...]
    misc: tuple[str, ...]
    comments: dict[str, str]
    # The latest `newdoc id`, or "" before the first.
    document: str
    source: str
    # The line of `source` that each word is on.
    lines: tuple[int, ...]

    def error(self, index: int, cause: str) -> DataError:
        return DataError(self.source, self.lines[index], cause)


def read_conllu(path: FilePath) -> Iterator[TreebankSentence]:
    document = ""
    for block in read_blocks(path):
        comments, rows, lines = _read_block(path, block)
        if "newdoc id" in comments or "newdoc" in comments:
            document = comments.get("newdoc id", f"{path}:{block[0][0]}")
        if not rows:
            continue
        _, words, lemmas, upos, xpos, feats, cells, deprels, _, misc = zip(*rows, strict=True)
        heads = tuple(_head(path, *entry, len(rows)) for entry in zip(lines, cells, strict=True))
        layers = words, lemmas, upos, xpos, feats, heads, deprels, misc
        yield TreebankSentence(*layers, comments, document, str(path), tuple(lines))


def read_tagged(path: FilePath) -> Iterator[TreebankSentence]:
    """As `read_conllu`, but every word must have a UPOS or an XPOS tag."""
    for sentence in read_conllu(path):
        for index, tags in enumerate(zip(sentence.upos, sentence.xpos, strict=True)):
            if tags == (EMPTY, EMPTY):
                raise sentence.error(index, "the word has neither a UPOS nor an XPOS tag")
        yield sentence


def read_parsed(path: FilePath) -> Iterator[TreebankSentence]:
    """As `read_conllu`, but every sentence must be a tree with one root."""
    for sentence in read_conllu(path):
        heads = sentence.heads
        if NO_HEAD in heads:
            raise sentence.error(heads.index(NO_HEAD), "the word has no HEAD")
        if heads.count(0) > 1:
            second = heads.index(0, heads.index(0) + 1)
            raise sentence.error(second, "a second word with HEAD 0: a tree has one root")
        _refuse_cycles(sentence)
        yield sentence


def _read_block(
    path: FilePath, block: list[Line]
) -> tuple[dict[str, str], list[list[str]], list[int]]:
    comments: dict[str, str] = {}
    rows: list[list[str]] = []
    lines: list[int] = []
    for number, line in block:
        cells = split_cells(line)
        if cells[0].startswith("#"):
            key, _, value = " ".join(cells)[1:].partition("=")
            comments[key.strip()] = value.strip()
        elif len(cells) != len(_COLUMNS):
            cause = f"CoNLL-U has 10 columns separated by tabs, but this line has {len(cells)}"
            raise DataError(path, number, cause)
        elif cells[0] == str(len(rows) + 1):
            if "" in cells:
                column = _COLUMNS[cells.index("")]
                raise DataError(path, number, f"{column} is empty: write _ for no value")
            rows.append(cells)
            lines.append(number)
        elif not _NOT_A_WORD.fullmatch(cells[0]):
            hint = ". Is a blank line missing?" if cells[0] == "1" else ""
            cause = f"the ID is '{cells[0][:20]}' where {len(rows) + 1} should come{hint}"
            raise DataError(path, number, cause)
    return comments, rows, lines


def _head(path: FilePath, line: int, cell: str, length: int) -> int:
    if cell == EMPTY:
        return NO_HEAD
    if not _HEAD.fullmatch(cell) or int(cell) > length:
        raise DataError(path, line, f"HEAD is '{cell[:20]}', not a number from 0 to {length}")
    return int(cell)


def _refuse_cycles(sentence: TreebankSentence) -> None:
    reached_from = [0] * (len(sentence.heads) + 1)
    for start in range(1, len(reached_from)):
        word = start
        while word and not reached_from[word]:
            reached_from[word] = start
            word = sentence.heads[word - 1]
        if word and reached_from[word] == start:
            raise sentence.error(word - 1, "the heads form a cycle through this word")
