"""Spellings from another dialect than the one that most of the document follows."""

from collections.abc import Iterator
from functools import lru_cache

from syntagma.rules.finding import Finding
from syntagma.rules.style import MIXED_DIALECTS
from syntagma.rules.style.occurrences import Occurrence, occurrences
from syntagma.spelling.casing import match_case
from syntagma.spelling.dialects import DIALECT_NAMES
from syntagma.spelling.lexicon import DIALECTS, lexicon
from syntagma.text.document import Document


def mixed_dialects(document: Document) -> Iterator[Finding]:
    marked = [
        (place, dialects)
        for word, places in occurrences(document).items()
        if (dialects := _dialects(word.lower()))
        for place in places
        if not _is_in_a_name(place)
    ]
    if not marked:
        return
    # The dialect that fits most words. In a tie, that of the first word.
    usual = max(DIALECTS, key=lambda d: (sum(d in fit for _, fit in marked), d in marked[0][1]))
    models = {dialects: place for place, dialects in reversed(marked) if usual in dialects}
    for place, dialects in marked:
        model = next((model for fit, model in models.items() if fit.isdisjoint(dialects)), None)
        model = model or next((model for fit, model in models.items() if not fit >= dialects), None)
        if usual not in dialects and model and (variant := _variant(place.word.lower(), usual)):
            own = DIALECT_NAMES[min(dialects, key=DIALECTS.index)]
            message = (
                f"'{place.word}' is {own} spelling, but this document is otherwise "
                f"{DIALECT_NAMES[usual]}, as in '{model.word}'"
            )
            fix = match_case(place.word, variant)
            yield place.finding(document, MIXED_DIALECTS, message, fix, model)


@lru_cache(maxsize=20_000)
def _dialects(word: str) -> frozenset[str]:
    """The dialects that write a word so, if some other writes it differently."""
    own = lexicon().dialects(word)
    differs = own and any(_variant(word, other) for other in DIALECTS if other not in own)
    return own if differs else frozenset()


@lru_cache(maxsize=4096)
def _variant(word: str, dialect: str) -> str | None:
    return lexicon().variant(word, dialect)


def _is_in_a_name(place: Occurrence) -> bool:
    """The Labour Party and Pearl Harbor keep their spelling everywhere."""
    if not place.word[0].isupper():
        return False
    before, after = place.neighbours()
    return before.rstrip()[-1:] not in ("", ".", "!", "?", ":") or after[1:2].isupper()
