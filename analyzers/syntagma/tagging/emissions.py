"""How likely an HMM's states are to emit a word: by counts if it is known, else by its ending."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from syntagma.storage.arrays import Array, ModelFile, pack_strings
from syntagma.text.tokens import normalize

_LONGEST_ENDING = 4


class Column(NamedTuple):
    states: Array
    weights: Array


@dataclass(frozen=True)
class Table:
    """For each string, the states that it goes with and a weight for each."""

    rows: Mapping[str, int]
    offsets: Array
    states: Array
    weights: Array

    @classmethod
    def of(cls, columns: Iterable[tuple[str, Column]]) -> "Table":
        names, found = zip(*columns, strict=True)
        return cls(
            {name: row for row, name in enumerate(names)},
            np.cumsum([0, *(len(column.states) for column in found)]),
            np.concatenate([column.states for column in found]).astype(np.uint16),
            np.concatenate([column.weights for column in found]),
        )

    def entries(self, name: str) -> slice:
        row = self.rows[name]
        return slice(self.offsets[row], self.offsets[row + 1])

    def column(self, name: str) -> Column:
        entries = self.entries(name)
        return Column(self.states[entries], self.weights[entries])

    def arrays(self, name: str) -> dict[str, Array]:
        return {
            f"{name}.rows": pack_strings(self.rows),
            f"{name}.offsets": self.offsets.astype(np.uint32),
            f"{name}.states": self.states,
            f"{name}.weights": self.weights.astype(np.float32),
        }

    @classmethod
    def from_file(cls, file: ModelFile, name: str) -> "Table":
        rows = {string: row for row, string in enumerate(file.strings(f"{name}.rows"))}
        return cls(rows, *(file[f"{name}.{part}"] for part in ("offsets", "states", "weights")))


@dataclass(frozen=True)
class Emissions:
    # P(word | state).
    known: Table
    # For a new word with some ending, P(state | ending) / count(state): as if it were seen once.
    endings: Table

    def of(self, word: str) -> Column:
        word = normalize(word)
        for spelling in (word, word.lower()):
            if spelling in self.known.rows:
                return self.known.column(spelling)
        return self.guess(word)

    def guess(self, word: str) -> Column:
        return self.endings.column(
            next(ending for ending in endings_of(word) if ending in self.endings.rows)
        )


def endings_of(word: str) -> Iterator[str]:
    """From the longest to "", which every word has. Each is marked with the word's type."""
    kind = "0" if any(map(str.isdigit, word)) else "A" if word[:1].isupper() else "a"
    for length in range(min(len(word), _LONGEST_ENDING), -1, -1):
        yield kind + word[len(word) - length :].lower()
    yield ""
