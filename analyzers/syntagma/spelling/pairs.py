"""Misspellings with their corrections: reading them, and remembering them."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
from marisa_trie import Trie

from syntagma.corpus.tables import read_rows
from syntagma.errors import DataError
from syntagma.spelling.words import LONGEST_WORD, key_of
from syntagma.storage.arrays import Array
from syntagma.text.tokens import normalize

_HEADERS = frozenset("wrong misspelling misspelled misspelt typo error incorrect typed".split())
_MOST_COUNT = 1e12


class Pair(NamedTuple):
    wrong: str
    right: str
    weight: float = 1.0


def read_pairs(path: Path) -> Iterator[Pair]:
    """Rows of a misspelling, its correction and perhaps a count, as CSV or TSV."""
    for number, (line, cells) in enumerate(read_rows(path)):
        if number == 0 and _is_header(cells):
            continue
        while not cells[-1]:
            cells = cells[:-1]
        if len(cells) not in (2, 3) or not all(cells):
            raise DataError(
                path, line, "expected a misspelling, its correction and perhaps a count"
            )
        wrong, right = (normalize(cell) for cell in cells[:2])
        if not all(0 < len(word) <= 2 * LONGEST_WORD for word in (wrong, right)):
            raise DataError(path, line, f"expected words of 1 to {2 * LONGEST_WORD} letters")
        if not (wrong + right).isprintable():
            raise DataError(path, line, "a word holds a control character or a line break")
        yield Pair(wrong, right, _count(cells[2], path, line) if len(cells) == 3 else 1.0)


def _is_header(cells: tuple[str, ...]) -> bool:
    return cells[0].lower() in _HEADERS or (len(cells) == 3 and cells[2].lower() == "count")


def _count(cell: str, path: Path, line: int) -> float:
    try:
        if 0 < (count := float(cell)) <= _MOST_COUNT:
            return count
    except ValueError:
        pass
    raise DataError(path, line, f"the count '{cell[:20]}' is not a positive number")


class KnownPairs:
    """The pairs that a model was trained on."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._pairs = Trie().frombytes(arrays["pairs"].tobytes())
        self._targets = Trie().frombytes(arrays["targets"].tobytes())
        self._trouble = arrays["trouble"]

    def corrections(self, key: str) -> list[str]:
        return sorted(pair[len(key) + 1 :] for pair in self._pairs.keys(f"{key}\t"))

    def is_correction(self, key: str) -> bool:
        return key in self._targets

    def trouble(self, key: str) -> list[float]:
        """How hard a word is to spell: the logs of its misspellings' number and weight."""
        number = self._targets.get(key)
        return [0.0, 0.0] if number is None else list(self._trouble[number].tolist())


def pack_pairs(pairs: Iterable[Pair]) -> dict[str, Array]:
    """The arrays of a `KnownPairs`."""
    keyed = [Pair(key_of(wrong), right, weight) for wrong, right, weight in pairs]
    targets = Trie(key_of(pair.right) for pair in keyed)
    totals = np.zeros((len(targets), 2))
    rows = np.array([targets[key_of(pair.right)] for pair in keyed])
    np.add.at(totals, rows, np.array([(1.0, pair.weight) for pair in keyed]))
    return {
        "pairs": np.frombuffer(Trie(f"{p.wrong}\t{p.right}" for p in keyed).tobytes(), np.uint8),
        "targets": np.frombuffer(targets.tobytes(), np.uint8),
        "trouble": np.log1p(totals).astype(np.float16),
    }
