"""American spellings in a mostly British document, and the reverse."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from syntagma.rules.finding import Finding
from syntagma.rules.style import MIXED_DIALECTS
from syntagma.rules.style.occurrences import Occurrence, occurrences
from syntagma.spelling.casing import match_case
from syntagma.spelling.dialects import DIALECT_NAMES
from syntagma.spelling.lexicon import lexicon
from syntagma.text.document import Document

_OTHER = {"us": "gb", "gb": "us"}


class _Marked(NamedTuple):
    dialect: str
    # How the other dialect spells the word.
    variant: str
    # Such as "organize", which British writers use too.
    is_shared: bool = False


def mixed_dialects(document: Document) -> Iterator[Finding]:
    marked = [
        (place, mark)
        for word, places in occurrences(document).items()
        if (mark := _mark(word.lower()))
        for place in places
        if not _is_in_a_name(place)
    ]
    # "-ize" counts as American only beside "-ise".
    if not any(mark.dialect == "gb" and "iz" in mark.variant for _, mark in marked):
        marked = [(place, mark) for place, mark in marked if not mark.is_shared]
    votes = Counter(mark.dialect for _, mark in marked)
    if len(votes) < 2:
        return
    # In a tie, the dialect that comes first.
    usual = max(votes, key=votes.__getitem__)
    model = next(place for place, mark in marked if mark.dialect == usual)
    for place, mark in marked:
        if mark.dialect != usual:
            message = (
                f"'{place.word}' is {DIALECT_NAMES[mark.dialect]} spelling, but this document also "
                f"has {DIALECT_NAMES[usual]} spellings such as '{model.word}'"
            )
            fix = match_case(place.word, mark.variant)
            yield place.finding(document, MIXED_DIALECTS, message, fix, model)


@lru_cache(maxsize=20_000)
def _mark(word: str) -> _Marked | None:
    words = lexicon()
    dialects = words.dialects(word)
    for dialect, other in _OTHER.items():
        if dialect in dialects and (variant := words.variant(word, other)):
            return _Marked(dialect, variant)
    with_s = "is".join(word.rsplit("iz", 1))
    if with_s != word and "us" in dialects and words.variant(with_s, "us") == word:
        return _Marked("us", with_s, is_shared=True)
    return None


def _is_in_a_name(place: Occurrence) -> bool:
    """The Labour Party and Pearl Harbor keep their spelling everywhere."""
    if not place.word[0].isupper():
        return False
    before, after = place.neighbours()
    return before.rstrip()[-1:] not in ("", ".", "!", "?", ":") or after[1:2].isupper()
