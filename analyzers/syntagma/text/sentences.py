"""Sentence boundaries inside one block of prose."""

import re
from collections.abc import Iterator

from syntagma.text.abbreviations import BEFORE_NUMBER, LEADING, TRAILING
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER

# Longer "sentences" are cut, so that no step of the analysis takes long.
LONGEST_SENTENCE = 2000

# White space or, failing that, the place before any mark that is not an accent.
_GAP = re.compile(r"\s+|(?=[^\w\u0300-\u036f])")
_ENDING = re.compile(
    r"""(?<![.!?…])(?P<stop>[.!?…]++)(?P<closers>["'’”)\]*]*+)(?:[ ][:;]-?[()D](?=\s))?+"""
    r"""(?:\s++|(?<=[a-z]{2}[.!?])(?=[A-Z][a-z]{1,12}[ ]))"""
)
_LAST_WORD = re.compile(r"[\w.]*$")
_NEXT_WORD = re.compile(r"""["'‘“(\[]{0,3}(\w{1,20}|\S)""")
_ONLY_MARKS = re.compile(rf"[^\w{PLACEHOLDER}]{{1,8}}$")
_INITIALS = re.compile(r"(?:[A-Za-z]\.)*[A-Z]|(?:[a-z]\.)+[a-z]")
_LONGEST_ABBREVIATION = 12
# After an abbreviation, a capital proves nothing unless the word is one that names never are.
_OPENERS = frozenset(
    "The This That These Those There It Its He She We They I You His Her Our Their My Your An "
    "In On At If But And So For As When While However What Why How Please Then Thus Note To Some "
    "All Each Do Is Are Thanks After Before Since Also Here Now".split()
)


def split_sentences(text: str) -> list[Span]:
    """The sentences of a paragraph, without the white space around them."""
    spans = []
    start = len(text) - len(text.lstrip())
    for ending in _ENDING.finditer(text):
        if ending.end() < len(text) and _ends_sentence(text, start, ending):
            spans.append(Span(start, ending.start() + len(ending.group().rstrip())))
            start = ending.end()
    end = len(text.rstrip())
    if start < end:
        spans.append(Span(start, end))
    return [part for span in spans for part in _within_limit(text, *span)]


def _within_limit(text: str, start: int, end: int) -> Iterator[Span]:
    while end - start > LONGEST_SENTENCE:
        middle, limit = start + LONGEST_SENTENCE // 2, start + LONGEST_SENTENCE
        pauses = (text.rfind(pause, middle, limit) for pause in ("; ", ": ", ", ", " "))
        space = next((text.index(" ", at) for at in pauses if at >= 0), limit)
        if (gap := _GAP.search(text, space, end)) is None:
            break
        yield Span(start, start + len(text[start : gap.start()].rstrip()))
        start = gap.end()
    yield Span(start, end)


def _ends_sentence(text: str, start: int, ending: re.Match[str]) -> bool:
    following = _NEXT_WORD.match(text, ending.end())
    before = _LAST_WORD.search(
        text, max(start, ending.start() - _LONGEST_ABBREVIATION), ending.start()
    )
    if following is None or before is None or ending.start() == start:
        return False
    next_word, word, stop = following[1], before.group(), ending["stop"]
    if next_word in ",;:." or _ONLY_MARKS.match(text, ending.end()):
        return False
    if stop != ".":
        if stop[-1] in ".…" or ending["closers"]:
            return next_word[0].isupper()
        return word != "Yahoo"
    lower = word.lower()
    if lower in LEADING:
        return False
    if lower in BEFORE_NUMBER and (next_word[0].isdigit() or next_word == PLACEHOLDER):
        return False
    if lower in TRAILING or _INITIALS.fullmatch(word):
        return next_word in _OPENERS
    if word.isdigit() and before.start() == start and len(word) < 3:
        return False  # the number of a list item
    # An unlisted abbreviation is short and has no vowel.
    unlisted = 1 <= len(word) <= 4 and word.isalpha() and not set(lower) & set("aeiouy")
    return not (next_word[0].islower() and (unlisted or bool(ending["closers"])))
