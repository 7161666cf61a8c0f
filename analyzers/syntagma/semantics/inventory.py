"""WordNet 3.0's words, senses and synonym sets, without its text.

A sense is a row number. A lemma's senses are neighbours, by part of speech and then by frequency.
"""

from enum import IntEnum
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal

import numpy as np

from syntagma.models import shipped
from syntagma.storage.arrays import read_model
from syntagma.storage.strings import StringTable

KIND, VERSION = "wordnet", 1

Pos = Literal["noun", "verb", "adj", "adv"]
# By the synset type, which is the first field of a sense key. Type 5 is an adjective satellite.
POS_OF_TYPE: dict[int, Pos] = {1: "noun", 2: "verb", 3: "adj", 4: "adv", 5: "adj"}
SATELLITE = 5
NO_PARENT = -1
# A sense's `marks` hold its lexical id in the low four bits, then its `Case`, then its `Usage`.
CASE_SHIFT, USAGE_SHIFT = 4, 6


class Case(IntEnum):
    LOWER = 0
    TITLE = 1
    UPPER = 2


class Usage(IntEnum):
    """What the words of a several-word lemma mostly are when they meet in a text."""

    UNKNOWN = 0
    ONE_UNIT = 1
    SEPARATE = 2


class Inventory:
    def __init__(self, path: Path) -> None:
        model = read_model(path, KIND, VERSION)
        self._lemmas = StringTable(model["lemmas"])
        self._ends = np.cumsum(model["sizes"], dtype=np.int32)
        self._marks = model["marks"]
        self._types, self._parents = model["types"], model["parents"]
        # By sense: its synset, and how often the training part of SemCor has it.
        self.synsets, self.counts = model["synsets"], model["counts"]
        # By synset: its lexicographer file, a broad class such as "noun.animal".
        self.files = model["files"]
        self.entries = lru_cache(maxsize=8000)(self._entries)

    def _entries(self, lemma: str) -> range:
        """A lemma's senses. `lemma` is in lower case, with "_" between words."""
        index = self._lemmas.find(lemma)
        if index is None:
            return range(0)
        return range(self._ends[index - 1] if index else 0, self._ends[index])

    def senses(self, lemma: str, pos: Pos) -> tuple[int, ...]:
        """Those of one part of speech, the commonest first."""
        rows = self.entries(lemma)
        types = self._types[self.synsets[rows.start : rows.stop]].tolist()
        return tuple(row for row, own in zip(rows, types, strict=True) if POS_OF_TYPE[own] == pos)

    def has_prefix(self, prefix: str) -> bool:
        return self._lemmas.first_with(prefix) is not None

    def lemma(self, sense: int) -> str:
        return self._lemmas[int(self._ends.searchsorted(np.int32(sense), side="right"))]

    def spelling(self, sense: int) -> str:
        """The lemma as it is written in a text."""
        words = self.lemma(sense).replace("_", " ")
        return (words, words.title(), words.upper())[self.case(sense)]

    def pos(self, sense: int) -> Pos:
        return self.synset_pos(self.synsets[sense])

    def synset_pos(self, synset: int) -> Pos:
        return POS_OF_TYPE[self._types[synset]]

    def case(self, sense: int) -> Case:
        return Case(self._marks[sense] >> CASE_SHIFT & 3)

    def usage(self, sense: int) -> Usage:
        return Usage(self._marks[sense] >> USAGE_SHIFT)

    def key(self, sense: int) -> str:
        synset = self.synsets[sense]
        head = ":"
        if self._types[synset] == SATELLITE:
            parent = self._parents[synset]
            head = f"{self.lemma(parent)}:{self._marks[parent] & 15:02}"
        place = f"{self._types[synset]}:{self.files[synset]:02}:{self._marks[sense] & 15:02}"
        return f"{self.lemma(sense)}%{place}:{head}"

    def find(self, key: str) -> int | None:
        """The sense that a sense key names."""
        lemma, _, place = key.partition("%")
        pos = POS_OF_TYPE.get(int(place[0])) if place[:1].isdecimal() else None
        senses = self.senses(lemma, pos) if pos else ()
        return next((sense for sense in senses if self.key(sense) == key), None)

    def synonyms(self, sense: int) -> list[int]:
        """The other senses in the same synset, the commonest first."""
        members = np.flatnonzero(self.synsets == self.synsets[sense]).tolist()
        return sorted(set(members) - {sense}, key=lambda other: (-int(self.counts[other]), other))

    def parent(self, synset: int) -> int | None:
        """The hypernym or, for a satellite, the adjective that it is like."""
        sense = self._parents[synset]
        return None if sense == NO_PARENT else int(self.synsets[sense])

    def frequency(self, lemma: str, pos: Pos) -> int:
        return sum(int(self.counts[sense]) for sense in self.senses(lemma, pos))


@cache
def inventory() -> Inventory:
    return Inventory(shipped(KIND))
