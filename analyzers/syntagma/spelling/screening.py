"""The quick look at every word, which leaves only a few in doubt."""

from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from syntagma.spelling.casing import has_inner_capital
from syntagma.spelling.lexicon import COMMON, DICTIONARY, Entry, Lexicon
from syntagma.spelling.words import is_latin, key_of, without_clitics, words_in
from syntagma.text.tokens import normalize

_LONGEST_ACRONYM = 4
_LONGEST_CACHED = 80
_EVERYDAY_NAME = 40


class Doubt(Enum):
    UNKNOWN = auto()
    ACRONYM = auto()
    DIALECT = auto()
    CAPITALS = auto()


class Doubtful(NamedTuple):
    start: int
    end: int
    key: str
    doubt: Doubt


class Screen:
    def __init__(self, lexicon: Lexicon, dialect: str = "any") -> None:
        self._lexicon, self._dialect = lexicon, dialect
        self._cached = lru_cache(maxsize=30_000)(self._screen)

    def doubtful_in(self, chunk: str) -> tuple[Doubtful, ...]:
        """The doubtful words in a run of text without spaces."""
        return self._cached(chunk) if len(chunk) <= _LONGEST_CACHED else self._screen(chunk)

    def _screen(self, chunk: str) -> tuple[Doubtful, ...]:
        found = []
        for text, start, end in words_in(chunk):
            word = without_clitics(normalize(text))
            key = key_of(word)
            if (doubt := self._doubt(word, key)) and (word == text or not self._is_listed(text)):
                found.append(Doubtful(start, end, key, doubt))
        return tuple(found)

    def _is_listed(self, contraction: str) -> bool:
        return "'" in (key := key_of(contraction)) and self._lexicon.entry(key).size <= DICTIONARY

    def _doubt(self, word: str, key: str) -> Doubt | None:
        if len(key) < 2 or not is_latin(key):
            return None
        entry, small = self._lexicon.entry(key), word.islower()
        if not small and has_inner_capital(word):
            held = word[:2].isupper() and word[2:].islower() and word[2:] not in ("s", "es", "ed")
            return Doubt.CAPITALS if held and entry.size <= COMMON // 2 else None
        if small and len(key) > _LONGEST_ACRONYM and _is_everyday_name(entry):
            return Doubt.CAPITALS
        if entry.is_word if small else entry.is_word_or_name:
            foreign = self._dialect != "any" and self._lexicon.variant(key, self._dialect)
            return Doubt.DIALECT if foreign else None
        return Doubt.ACRONYM if word.isupper() and len(key) <= _LONGEST_ACRONYM else Doubt.UNKNOWN


def _is_everyday_name(entry: Entry) -> bool:
    """Days, months, languages and the best-known places: names that are hardly ever words."""
    named = entry.name_size <= _EVERYDAY_NAME and entry.size > _EVERYDAY_NAME + 10
    return named and entry.uses >= 100 and entry.lower_case_uses < 0.02 * entry.uses
