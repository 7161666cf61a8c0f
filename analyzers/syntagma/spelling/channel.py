"""The noisy channel: how likely a writer who errs is to type one string for another.

An edit rewrites one to three letters as up to three, as "ph" is rewritten as "f". "^" and "$" stand
for the word's edges, so that an edit can belong to one. A letter is copied at rate 1, and the
probability of a misspelling is the product of its edits' rates, summed over every way to make it.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.lib.stride_tricks import as_strided

from syntagma.spelling.alignment import shared_ends
from syntagma.storage.arrays import Array

SYMBOLS = "abcdefghijklmnopqrstuvwxyz' ^$"
LONGEST_EDIT = 3
# There is a set of rates for mistakes of every kind, and one for spelling by ear.
STYLES = 2

_BASE = 32
_PADDING = "~"
_CODE_OF = {symbol: code for code, symbol in enumerate(SYMBOLS + _PADDING, 1)}
_CODE_OF["-"] = _CODE_OF[" "]
_CODES = bytes(_CODE_OF.get(chr(byte), _CODE_OF["'"]) for byte in range(256))
_LEAST_PROBABILITY = 1e-30
_HABITUAL_RATE = 0.05
_MOST_HABITS = 300


class EditTable:
    """Numbers the edits from 1. Number 0 stands for any rewrite that is not among them."""

    def __init__(self, edits: Array) -> None:
        """A row of `edits` is the `segment_code` of what was meant, and that of what is typed."""
        self.edits = edits
        self._rows, self._columns = _numbering(edits[:, 0]), _numbering(edits[:, 1])
        self._width = int(self._columns.max()) + 1
        self._table = np.zeros((int(self._rows.max()) + 1) * self._width, np.uint16)
        cells = self._rows[edits[:, 0]] * self._width + self._columns[edits[:, 1]]
        self._table[cells] = np.arange(1, len(edits) + 1)

    def lattice(self, meant: Sequence[str], typed: Sequence[str]) -> Array:
        """The edit that ends at each place in each pair.

        The axes are: end in `meant` (from 1), length in `meant` (3 to 1), length in `typed` (3 to
        0), pair, end in `typed` (from 0).
        """
        rows = self._rows[segment_codes(meant)[:-1, :, 1:]].transpose(2, 0, 1) * self._width
        columns = self._columns[segment_codes(typed)]
        cells = np.ascontiguousarray(rows)[:, :, None, :, None] + columns
        return np.asarray(self._table.take(cells))


class Channel:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.table = EditTable(arrays["edits"])
        # One row for each style, and a column for each edit's number.
        self.rates = arrays["rates"].astype(np.float64)

    def log_probs(self, typed: str, meant: Sequence[str]) -> Array:
        """log P(typed | word, a mistake), for each style and word. All are in lower case."""
        sources, targets = zip(*(differing_parts(word, typed) for word in meant), strict=True)
        # Each style's copy of the pairs goes through the same pass.
        rates = self.rates.take(self.table.lattice(sources, targets), axis=1)
        chart = forward(np.concatenate(list(rates), axis=3))
        totals = chart[final_cells(sources * STYLES, targets * STYLES)].reshape(STYLES, -1)
        return np.asarray(np.log(np.maximum(totals, _LEAST_PROBABILITY)))

    def habits(self) -> list[tuple[str, str]]:
        """The edits that are made at a good share of their chances: what is meant, and typed."""
        rates, edits = self.rates[0, 1:], self.table.edits
        rows = np.argsort(-rates * (edits[:, 0] != edits[:, 1]), kind="stable")[:_MOST_HABITS]
        chosen = edits[rows[rates[rows] > _HABITUAL_RATE]].tolist()
        return [(_segment(meant), _segment(typed)) for meant, typed in chosen if meant != typed]


def differing_parts(meant: str, typed: str) -> tuple[str, str]:
    """Both words, without the shared letters that no edit of a differing one can reach."""
    meant, typed = f"^{meant}$", f"^{typed}$"
    before, after = (max(shared - LONGEST_EDIT + 1, 0) for shared in shared_ends(meant, typed))
    return meant[before : len(meant) - after], typed[before : len(typed) - after]


def forward(rates: Array) -> Array:
    """P(each prefix of `typed` | each prefix of `meant`), from the rates of a lattice's edits.

    The axes are `meant`, pair and `typed`. Margins of zeros come first, so that the empty
    prefixes are at [2, :, 3].
    """
    length, _, _, pairs, width = rates.shape
    chart = np.zeros((length + LONGEST_EDIT, pairs, width + LONGEST_EDIT))
    chart[LONGEST_EDIT - 1, :, LONGEST_EDIT] = 1
    starts = edit_starts(chart)
    for row in range(length):
        reached = np.einsum("abpj,abpj->pj", starts[row : row + LONGEST_EDIT], rates[row])
        chart[row + LONGEST_EDIT, :, LONGEST_EDIT:] = reached
    return chart


def edit_starts(chart: Array) -> Array:
    """A view whose rows `i` to `i + 3` hold the cells where the edits of lattice row `i` begin."""
    (rows, pairs, width), (row, pair, cell) = chart.shape, chart.strides
    shape = rows, LONGEST_EDIT + 1, pairs, width - LONGEST_EDIT
    return as_strided(chart, shape, (row, cell, pair, cell), writeable=False)


def final_cells(meant: Sequence[str], typed: Sequence[str]) -> tuple[Array, Array, Array]:
    rows = np.array([len(word) + LONGEST_EDIT - 1 for word in meant])
    return rows, np.arange(len(meant)), np.array([len(word) + LONGEST_EDIT for word in typed])


def segment_code(letters: str) -> int:
    code = 0
    for symbol in letters.encode("ascii", "replace").translate(_CODES):
        code = code * _BASE + symbol
    return code


def segment_codes(words: Sequence[str]) -> Array:
    """The code of the last 3, 2, 1 and 0 letters of every prefix of every word."""
    width = max(map(len, words)) + LONGEST_EDIT
    text = "".join([(_PADDING * LONGEST_EDIT + word).ljust(width, _PADDING) for word in words])
    symbols = np.frombuffer(text.encode("ascii", "replace").translate(_CODES), np.uint8)
    symbols = symbols.reshape(len(words), width).astype(np.intp)
    codes = np.zeros((LONGEST_EDIT + 1, len(words), width - LONGEST_EDIT + 1), np.intp)
    for back in range(LONGEST_EDIT):
        letter = symbols[:, LONGEST_EDIT - 1 - back : width - back]
        codes[LONGEST_EDIT - 1 - back] = codes[LONGEST_EDIT - back] + letter * _BASE**back
    return codes


def _segment(code: int) -> str:
    return _segment(code // _BASE) + (SYMBOLS + _PADDING)[code % _BASE - 1] if code else ""


def _numbering(codes: Array) -> Array:
    used = np.zeros(_BASE**LONGEST_EDIT, bool)
    used[codes] = True
    return np.asarray(np.cumsum(used) * used)
