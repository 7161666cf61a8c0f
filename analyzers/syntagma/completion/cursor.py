"""What is being typed at an offset, if it is prose at all."""

import re
from typing import NamedTuple

from syntagma.lm.words import LONGEST_WORD, START, split_words
from syntagma.markup import MOST_CHARACTERS, read_document
from syntagma.text.document import Document
from syntagma.text.prose import Block
from syntagma.text.sentences import split_sentences
from syntagma.text.tokens import PLACEHOLDER

_IN_WORD = r"[\w\u0300-\u036f\u00ad'’ʼ]"
_WORD_RUN = re.compile(rf"{_IN_WORD}{{0,{LONGEST_WORD + 1}}}")
_QUOTES_AND_EMPHASIS = "_'’ʼ"
# A word can begin after a space, a dash, an opening mark, or the slash of "and/or".
_BEFORE_WORD = re.compile(
    r"""(?:^|[\s—–…]|\.\.\.|\w-{1,3}|(?:^|\s)[^\W\d_]++/)["'“‘«(\[*_~¿¡]{0,5}\Z"""
)
# Code, mathematics, a tag, a template or a link's address whose closing mark is yet to be typed.
_UNCLOSED = re.compile(
    r"(?:(?<![\w`])`++(?![\s`])[^`]*+|(?<![\w$])\$[A-Za-z\\][^$.]*+|<[A-Za-z/][^<>.]*+"
    r"|\{[{%][^{}]*+|\]\([^()]*+)\Z"
)
_OPEN_EMPHASIS = re.compile(r"(?<!\S)[*_]++(?!\s)")
_REACH = 300
# Put where no word has been typed yet, to see what a word there would be a part of.
_PROBE = "Word"


class Cursor(NamedTuple):
    # The snapshot that `block` belongs to.
    document: Document
    block: Block
    # Where the word begins in the source, what has been typed of it, and what follows unspaced.
    start: int
    typed: str
    rest: str
    # The block's prose on either side of the word.
    before: str
    after: str
    # START, and the sentence so far or the end of it.
    history: tuple[str, ...]

    @property
    def opens_sentence(self) -> bool:
        """Whether the word is the first of a sentence, or of quoted speech."""
        if self.before.endswith((', "', ", “", ': "', ": “")):
            return True
        return not any(word[0].isalnum() or word == PLACEHOLDER for word in self.history)


def cursor_at(document: Document, offset: int) -> Cursor | None:
    text = document.text
    if not 0 <= offset <= len(text):
        return None
    run = _run(text[max(offset - LONGEST_WORD - 1, 0) : offset][::-1])[::-1]
    typed = run.lstrip(_QUOTES_AND_EMPHASIS)
    if len(run) > LONGEST_WORD or (typed and not typed[0].isalpha()):
        return None
    start, rest = offset - len(typed), _run(text, offset).rstrip(_QUOTES_AND_EMPHASIS)
    place = _place(document, start, typed + rest)
    if place is None and not typed + rest and len(text) + len(_PROBE) <= MOST_CHARACTERS:
        document = read_document(text[:start] + _PROBE + text[start:], document.language, document)
        place = _place(document, start, _PROBE)
    if place is None:
        return None
    block, before, after = place
    recent = before[-_REACH:]
    if not _BEFORE_WORD.search(recent, max(len(recent) - 40, 0)):
        return None
    if _UNCLOSED.search(recent + typed):
        return None
    return Cursor(document, block, start, typed, rest, before, after, _history(recent, typed))


def _run(text: str, start: int = 0) -> str:
    found = _WORD_RUN.match(text, start)
    return found[0] if found else ""


def _place(document: Document, start: int, word: str) -> tuple[Block, str, str] | None:
    """The block that has `word` as prose at `start`, with its prose before and after."""
    if not word:
        return _after_space(document, start)
    block = document.block_at(start)
    at = block.prose.offset_at(start - block.start) if block else None
    if block is None or at is None or not block.prose.text.startswith(word, at):
        return None
    return block, block.prose.text[:at], block.prose.text[at + len(word) :]


def _after_space(document: Document, offset: int) -> tuple[Block, str, str] | None:
    """The usual case, which needs no second reading: a space after a word of prose."""
    block = document.block_at(offset - 1) if document.text[offset - 1 : offset] == " " else None
    at = block.prose.offset_at(offset - 1 - block.start) if block else None
    if block is None or not at or block.prose.text[at - 1] != document.text[offset - 2]:
        return None
    return block, block.prose.text[:at] + " ", block.prose.text[at:]


def _history(recent: str, typed: str) -> tuple[str, ...]:
    start = split_sentences(recent + (typed or _PROBE))[-1].start
    return (START, *split_words(_OPEN_EMPHASIS.sub("", recent[start:])))
