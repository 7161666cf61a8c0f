"""The sentences in a user's files."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from syntagma.errors import InputError
from syntagma.lm.corpus import sentences_in
from syntagma.lm.words import END, START, fold
from syntagma.markup import language_for, read_document
from syntagma.text.decoding import read_lines, read_text

COMPRESSED = (".xz", ".gz", ".bz2")

_WRAPPED_WIDTHS = range(40, 121)
_LONGEST_PARAGRAPH = 200
_SENTENCE_ENDS = (".", "!", "?", ":", '"', "”", "’", ")")


def language_of(path: Path) -> str | None:
    return language_for(str(path.with_suffix("") if path.suffix in COMPRESSED else path))


def read_sentences(path: Path, pretokenized: bool = False) -> Iterator[list[str]]:
    """The prose of a file in any known format. Plain text is streamed, and so has no size limit.

    With `pretokenized`, each line is a sentence and white space alone separates its tokens.
    """
    if pretokenized:
        lines = (line.split() for line in read_lines(path))
        sentences = ([word for word in line if fold(word) not in (START, END)] for line in lines)
        return filter(None, sentences)
    language = language_of(path) or "plaintext"
    if language == "plaintext":
        return sentences_in(_paragraphs(read_lines(path)))
    text = read_text(path)
    try:
        document = read_document(text, language)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return sentences_in(block.prose.text for block in document.blocks)


def _paragraphs(lines: Iterable[str]) -> Iterator[str]:
    """A corpus has a sentence or a paragraph a line, but a text file may be wrapped."""
    for is_filled, group in groupby(map(str.strip, lines), bool):
        if is_filled:
            run = list(group)
            yield from [" ".join(run)] if _is_wrapped(run) else run


def _is_wrapped(lines: list[str]) -> bool:
    if len(lines) > _LONGEST_PARAGRAPH or max(map(len, lines)) not in _WRAPPED_WIDTHS:
        return False
    ends = [line.endswith(_SENTENCE_ENDS) for line in lines]
    return ends[-1] and 2 * sum(ends[:-1]) < len(lines)
