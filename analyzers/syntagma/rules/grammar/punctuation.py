"""Spacing around punctuation, and the capital that opens a sentence. These read a whole block."""

import re
from collections.abc import Iterator

from syntagma.lm import shipped_model
from syntagma.morphology import analyses
from syntagma.rules.finding import Finding
from syntagma.spelling.language import is_english
from syntagma.spelling.lexicon import lexicon
from syntagma.text.prose import Kind, Prose

_SPACING = "grammar.spacing"

_WORD = r"(?<![^\s(])([^\W\d_]{1,30}+)"
_SPACE_BEFORE = re.compile(_WORD + r"[ ]{1,3}+([,;]|\.(?![ ]\.)|[?!]$)(?=[ ][^\W\d]|$)")
_NONE_AFTER = re.compile(_WORD + r"([,;]|[.!?](?=[A-Z]))([^\W\d_]{1,30}+)(?=[ ][^\W\d]|\.?$)")
_SPACE_INSIDE = re.compile(r"(?<=[ ])\([ ]([a-z][^()]{0,200}+)(?<![ ])\)|(?<=[a-z])[ ]\)")
_OPENING_WORD = re.compile(r"[a-z]++(?:['’][a-z]++)?(?=,?[ ])")
_CLOSED = re.compile(r"""(?:^|\s)([^\W\d_]{2,30})[.!?]$""")
# The names of programs are written small even at the start; words this common are not such names.
_COMMON_LOG_FREQUENCY = -8.6
_NAMES_OF_MARKS = {",": "a comma", ";": "a semicolon", ".": "a full stop"} | {
    "!": "an exclamation mark",
    "?": "a question mark",
}


def findings(prose: Prose) -> Iterator[Finding]:
    for start, end in prose.sentences:
        found = [*_spacing(prose.text, start, end), *_capital(prose, start, end)]
        if found and is_english(prose.text[start:end]):
            yield from found


def _spacing(text: str, start: int, end: int) -> Iterator[Finding]:
    for found in _SPACE_BEFORE.finditer(text, start, end):
        word, mark = found.groups()
        if len(word) > 1 and _is_word(word):
            message = f"No space goes before {_NAMES_OF_MARKS[mark]}"
            yield Finding(*found.span(), _SPACING, message, (word + mark,), confident=mark == ",")
    # Looks past the sentence's end, since a missing space may be what ends it.
    for found in _NONE_AFTER.finditer(text, start, end + 40):
        left, mark, right = found.groups()
        # "os.Open" is a name in code, so after a stop only the commonest words count.
        goes_on = _is_common(right) or (mark in ",;" and len(right) > 2 and _is_whole_word(right))
        if len(left) > 1 and _is_whole_word(left) and goes_on and found.start() < end:
            message = f"A space is missing after {_NAMES_OF_MARKS[mark]}"
            yield Finding(*found.span(), _SPACING, message, (f"{left}{mark} {right}",))
    for found in _SPACE_INSIDE.finditer(text, start, end):
        at, opens = found.start(), bool(found[1])
        if opens or re.search(r"\([^\s()][^()]*$", text[max(at - 200, start) : at]):
            message = "No space goes just inside a bracket"
            yield Finding(at, at + 2, _SPACING, message, ("(" if opens else ")",))


def _capital(prose: Prose, start: int, end: int) -> Iterator[Finding]:
    text = prose.text
    opening = _OPENING_WORD.match(text, start, end)
    if opening is None or prose.kind is not Kind.PARAGRAPH or text[end - 1] not in ".!?":
        return
    closed = _CLOSED.search(text[max(start - 40, 0) : start].rstrip())
    follows_a_sentence = not start or (closed and _is_whole_word(closed[1]))
    if follows_a_sentence and _is_common(opening[0]) and text.count(" ", start, end) > 1:
        message = "A sentence begins with a capital letter"
        yield Finding(*opening.span(), "grammar.capital", message, (opening[0].capitalize(),))


def _is_whole_word(word: str) -> bool:
    """A short word before a full stop may be an abbreviation."""
    return _is_word(word) and (len(word) > 4 or _is_common(word) or bool(analyses(word.lower())))


def _is_word(word: str) -> bool:
    return word in lexicon() or word.lower() in lexicon()


def _is_common(word: str) -> bool:
    lone_letter = len(word) == 1 and word not in "aAI"
    return not lone_letter and shipped_model().unigram(word) > _COMMON_LOG_FREQUENCY
