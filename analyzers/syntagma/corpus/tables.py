"""CSV and TSV, as spreadsheets save them and as scripts write them."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from syntagma.corpus.columns import FilePath
from syntagma.errors import DataError
from syntagma.text.decoding import read_text

_DECLARED_SEPARATOR = re.compile(r'"?sep=([,;|\t])"?\n')
_QUOTED = r'"(?:[^"]|"")*+"'
# Most TSV has no quoting, so there a quote that would swallow part of another row is only text.
_QUOTED_IN_TSV = r'"(?:[^"\n]|"")*+"|"(?:[^"\t]|"")*+"'


class Row(NamedTuple):
    # The line that the row starts on.
    line: int
    cells: tuple[str, ...]


def read_rows(path: FilePath) -> Iterator[Row]:
    """Every row that is not blank, a header included, with the space round each cell removed.

    The separator is a tab, a comma or a semicolon, whichever the first row uses.
    """
    text = read_text(path).replace("\r\n", "\n").replace("\r", "\n")
    declared = _DECLARED_SEPARATOR.match(text)
    separator = declared[1] if declared else _separator(path, text)
    position, line = (declared.end(), 2) if declared else (0, 1)
    quoted = _QUOTED_IN_TSV if separator == "\t" else _QUOTED
    cell = re.compile(rf"(?: *+({quoted}) *+|([^{separator}\n]*+))([{separator}\n]|\Z)")
    cells: list[str] = []
    start = position
    for found in cell.finditer(text, position):
        if found[1]:
            cells.append(found[1][1:-1].replace('""', '"').strip())
        elif separator != "\t" and found[2].startswith('"'):
            raise DataError(path, line, "a cell opens with a quote but does not end with one")
        else:
            cells.append(found[2].strip())
        if found[3] != separator:
            if any(cells):
                yield Row(line, tuple(cells))
            line += text.count("\n", start, found.end())
            cells, start = [], found.end()


def _separator(path: FilePath, text: str) -> str:
    first_row = re.sub(_QUOTED, "", text.lstrip("\n")[:100_000]).partition("\n")[0]
    if "\t" in first_row or "\t" in text.lstrip("\n").partition("\n")[0]:
        return "\t"
    if "," in first_row or ";" in first_row:
        return max(",;", key=first_row.count)
    return "," if ".csv" in Path(path).name.lower() else "\t"
