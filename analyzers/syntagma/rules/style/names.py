"""One name written in two ways, such as "GitHub" and "Github", or "Phillips" and "Philips"."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from syntagma.rules.finding import Finding
from syntagma.rules.style import NAME_SPELLING
from syntagma.rules.style.occurrences import Occurrence, occurrences
from syntagma.spelling.lexicon import COMMON, lexicon
from syntagma.spelling.words import key_of, unaccented
from syntagma.text.document import Document

_JOINERS = re.compile(r"[-.]")
# Letters that sound alike in a name. Short names differ by as little, so they are left alone.
_ALIKE = [
    (re.compile(old), new)
    for old, new in [
        ("^mac", "mc"),
        ("ph", "f"),
        ("c(?![eihy])", "k"),
        ("y", "i"),
        ("(?<=[aou])e", ""),
        (r"(.)\1", r"\1"),
    ]
]
_SHORTEST_BY_SOUND = 5
_INNER_VOWEL = re.compile(r"(?<=.)[aeiou](?=.)")
_SHORTEST_BY_CONSONANTS = 7
_NAME_BEFORE = re.compile(r"([A-Z]\w{2,}) $")
_NAME_AFTER = re.compile(r" ([A-Z]\w+)")


def mixed_names(document: Document) -> Iterator[Finding]:
    groups: defaultdict[str, list[list[Occurrence]]] = defaultdict(list)
    for word, places in occurrences(document).items():
        if (key := _name_key(word)) and (kept := [p for p in places if not _is_shouted(p)]):
            groups[key].append(kept)
    for spellings in groups.values():
        # The commonest spelling with a capital. In a tie, the one with most capitals.
        usual = max(spellings, key=_claim)
        name, company = usual[0].word, _company(usual) if len(spellings) > 1 else (set(), set())
        for other in spellings:
            if _is_misspelling(other, name, company):
                message = f"'{other[0].word}' is written '{name}' elsewhere in this document"
                for place in other:
                    yield place.finding(document, NAME_SPELLING, message, name, usual[0])


def _claim(places: list[Occurrence]) -> tuple[bool, int, int]:
    word = places[0].word
    return not word.islower(), len(places), sum(map(str.isupper, word))


@lru_cache(maxsize=20_000)
def _name_key(word: str) -> str | None:
    """What the spellings of one name share. None for an ordinary word, whatever its capitals."""
    letters = _letters(word)
    entry = lexicon().entry(key_of(word))
    has_own_capitals = word[1:] != word[1:].lower() and not word.isupper()
    is_ordinary = entry.size <= COMMON or (entry.is_word and entry.name_size > entry.size)
    if max(map(len, word.split("."))) < 3 or (is_ordinary and not has_own_capitals):
        return None
    if len(letters) < _SHORTEST_BY_SOUND:
        return letters
    for old, new in _ALIKE:
        letters = old.sub(new, letters)
    return _INNER_VOWEL.sub("a", letters) if len(letters) >= _SHORTEST_BY_CONSONANTS else letters


def _letters(word: str) -> str:
    key = key_of(_JOINERS.sub("", word))
    return plain if len(plain := unaccented(key)) >= len(key) else key


def _is_misspelling(
    places: list[Occurrence], name: str, company: tuple[set[str], set[str]]
) -> bool:
    word = places[0].word
    if word[1:] == name[1:] or name.islower():
        return False
    if _letters(word) == _letters(name):
        # A command or a file's suffix is often an acronym in small letters.
        return not (word.islower() and name.isupper())
    if word.islower() or word.isupper() or name.isupper():
        return False
    # Katherine Johnson and Katharine Hepburn are two people.
    sides = zip(_company(places), company, strict=True)
    return not any(ours and theirs and ours.isdisjoint(theirs) for ours, theirs in sides)


def _company(places: list[Occurrence]) -> tuple[set[str], set[str]]:
    """The names that stand just before a word, and just after it."""
    before, after = set(), set()
    for left, right in map(Occurrence.neighbours, places):
        if (name := _NAME_BEFORE.search(left)) and _name_key(name[1]):
            before.add(name[1])
        if name := _NAME_AFTER.match(right):
            after.add(name[1])
    return before, after


def _is_shouted(place: Occurrence) -> bool:
    """Whether a word is in capitals only because all around it is."""
    if not place.word.isupper():
        return False
    before, after = place.neighbours()
    return not any(map(str.islower, before[-8:] + after[:8]))
