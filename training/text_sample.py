"""A sample of the plain-text corpus as word numbers, for recipes that count words in context."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path

import numpy as np

from syntagma.storage.arrays import Array
from syntagma.text.decoding import read_lines

DATA = "text/*.txt.xz"

_TOKEN = re.compile(r"\w+(?:'t)?|\n|'[a-z]{1,2}\b|\S")
_BEFORE_A_CAPITAL = ("\n", ".", "!", "?", '"', "“", "‘", "'", ":")
_CHARACTERS_A_FILE = 2_500_000
# The encyclopedia has most of the names.
_CHARACTERS_OF_WIKIPEDIA = 30_000_000


@dataclass(frozen=True)
class TextSample:
    """A capital that only marks the start of a sentence has been taken off its word."""

    words: list[str]
    numbers: Array

    @cached_property
    def counts(self) -> Counter[str]:
        totals = np.bincount(self.numbers, minlength=len(self.words)).tolist()
        return +Counter(dict(zip(self.words, totals, strict=True)))

    @cached_property
    def spellings(self) -> dict[str, list[str]]:
        """The ways that each word is capitalised, commonest first, under its lower-case form."""
        found = defaultdict(list)
        for word, _ in self.counts.most_common():
            found[word.lower()].append(word)
        return dict(found)

    def following(self, word: str) -> Counter[str]:
        after = self.numbers[1:][self.numbers[:-1] == self.words.index(word)]
        return Counter(self.words[number] for number in after.tolist())


def read_sample(corpora: Path) -> TextSample:
    number_of: dict[str, int] = defaultdict(count().__next__)
    parts = [
        np.fromiter(map(number_of.__getitem__, _TOKEN.findall(_opening(path))), np.int32)
        for path in sorted(corpora.glob(DATA))
    ]
    numbers, words = np.concatenate(parts), list(number_of)
    opens = np.isin(np.roll(numbers, 1), [number_of.get(mark, -1) for mark in _BEFORE_A_CAPITAL])
    inside = np.bincount(numbers[~opens], minlength=len(words))
    lower = np.array([number_of.get(word.lower(), number_of[word]) for word in words])
    usual = np.where(inside[lower] >= inside, lower, np.arange(len(words)))
    numbers[opens] = usual[numbers[opens]]
    return TextSample(words, numbers)


def _opening(path: Path) -> str:
    left = _CHARACTERS_OF_WIKIPEDIA if "wikipedia" in path.name else _CHARACTERS_A_FILE
    lines = []
    for line in read_lines(path):
        lines.append(line)
        if (left := left - len(line)) < 0:
            break
    return "\n".join(lines).replace("’", "'") + "\n"
