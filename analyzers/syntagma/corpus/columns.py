"""The layout that CoNLL-U and IOB files share: a token a line, a blank line between sentences."""

import os
import re
from collections.abc import Iterator

from syntagma.text.decoding import read_lines

FilePath = str | os.PathLike[str]
# A line's number and its text.
Line = tuple[int, str]

# A spreadsheet puts quotes round a cell that holds a quote or a separator.
_QUOTED = re.compile(r'"(?=.*[",;].)((?:[^"]|"")++)"')


def read_blocks(path: FilePath) -> Iterator[list[Line]]:
    """Runs of lines that are not blank, less the empty cells that spreadsheets pad them with."""
    block: list[Line] = []
    for number, line in enumerate(read_lines(path), 1):
        if text := line.rstrip(" \t\x1a"):
            block.append((number, text))
        elif block:
            yield block
            block = []
    if block:
        yield block


def split_cells(line: str) -> list[str]:
    cells = line.split("\t")
    return [_unquoted(cell) for cell in cells] if '"' in line else cells


def _unquoted(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"') if quoted else cell
