"""What dictionaries and a corpus say about each word."""

import math
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
from marisa_trie import Trie

from syntagma.models import shipped
from syntagma.spelling.dialects import respellings
from syntagma.spelling.index import WordIndex
from syntagma.spelling.letters import LetterModel
from syntagma.spelling.words import key_of, without_clitics
from syntagma.storage.arrays import Array, read_model

KIND = "lexicon"
VERSION = 1

DIALECTS = ("us", "gb", "ca", "au")
EVERY_DIALECT = (1 << len(DIALECTS)) - 1
# SCOWL's sizes: 10 holds the commonest words, 70 a large dictionary, and 95 nearly anything.
COMMON = 35
DICTIONARY = 70
UNLISTED = 100
# A word that no dictionary has is beyond doubt once so many sources use it so often.
_ESTABLISHED_SOURCES = 4
_ESTABLISHED_USES = 32


class Entry(NamedTuple):
    """The record of one key. Corpus counts are rounded."""

    # The smallest SCOWL size that has the word in lower case, and that has it with a capital.
    size: int = UNLISTED
    name_size: int = UNLISTED
    # One bit for each of `DIALECTS`.
    dialects: int = EVERY_DIALECT
    uses: int = 0
    lower_case_uses: int = 0
    sources: int = 0

    @property
    def is_word(self) -> bool:
        """Whether the key is right as it stands, in lower case."""
        return self.size <= DICTIONARY or self._is_established(self.lower_case_uses)

    @property
    def is_word_or_name(self) -> bool:
        return min(self.size, self.name_size) <= DICTIONARY or self._is_established(self.uses)

    def _is_established(self, uses: int) -> bool:
        return uses >= _ESTABLISHED_USES and self.sources >= _ESTABLISHED_SOURCES


_ABSENT = Entry()


class Lexicon:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._arrays = arrays
        self._keys = Trie().frombytes(arrays["keys"].tobytes())
        self._records = arrays["records"]
        self._record_of = arrays["record_of"]
        self._corpus_size = int(arrays["corpus_size"][0])
        self.letters = LetterModel(arrays["letters"])

    @cached_property
    def index(self) -> WordIndex:
        """The words that are fit to suggest."""
        return WordIndex(self._arrays)

    def __contains__(self, word: str) -> bool:
        """Whether `word` is beyond doubt in some dialect. A name needs its capital."""
        return self._has(word) or ((stem := without_clitics(word)) != word and self._has(stem))

    def entry(self, key: str) -> Entry:
        try:
            number = self._keys.get(key)
        except UnicodeError:  # a lone surrogate
            return _ABSENT
        if number is None:
            return _ABSENT
        return Entry._make(self._records[self._record_of[number]].tolist())

    def log_share(self, key: str) -> float:
        """The log of the share of the corpus's words that are this one."""
        return math.log((self.entry(key).uses + 0.5) / self._corpus_size)

    def dialects(self, word: str) -> frozenset[str]:
        """The dialects that spell the word so; none if it is unknown."""
        entry = self.entry(key_of(without_clitics(word)))
        bits = entry.dialects if entry.is_word_or_name else 0
        return frozenset(name for bit, name in enumerate(DIALECTS) if bits >> bit & 1)

    def variant(self, word: str, dialect: str) -> str | None:
        """How `dialect` spells a word of another dialect, in lower case; otherwise None."""
        key = key_of(word)
        own = self.entry(key)
        if dialect not in DIALECTS or own.dialects >> DIALECTS.index(dialect) & 1:
            return None
        ranked = self._variants(key, own.dialects, 1 << DIALECTS.index(dialect))
        return min(ranked, default=(None,))[-1]

    def _variants(self, key: str, own: int, wanted: int) -> Iterator[tuple[bool, int, int, str]]:
        for changes, spelling in respellings(key):
            entry = self.entry(spelling)
            if entry.size < UNLISTED and entry.dialects & wanted:
                # A spelling that the word's own dialects have too may be a different word.
                yield entry.dialects & own == own, changes, entry.size, spelling

    def _has(self, word: str) -> bool:
        entry = self.entry(key_of(word))
        return entry.is_word if word.islower() else entry.is_word_or_name


def pack_entries(entries: Mapping[str, Entry]) -> dict[str, Array]:
    """The arrays from which a `Lexicon` reads `entries`. Keys share their equal records."""
    keys = Trie(entries)
    numbers = {record: number for number, record in enumerate(sorted(set(entries.values())))}
    record_of = np.zeros(len(keys), np.min_scalar_type(len(numbers)))
    for key, number in keys.iteritems():
        record_of[number] = numbers[entries[key]]
    return {
        "keys": np.frombuffer(keys.tobytes(), np.uint8),
        "records": np.array(list(numbers), np.uint32),
        "record_of": record_of,
        "corpus_size": np.array([sum(entry.uses for entry in entries.values())], np.int64),
    }


def read_lexicon(path: Path) -> Lexicon:
    return Lexicon(read_model(path, KIND, VERSION).arrays)


@cache
def lexicon() -> Lexicon:
    """The shipped lexicon."""
    return read_lexicon(shipped(KIND))
