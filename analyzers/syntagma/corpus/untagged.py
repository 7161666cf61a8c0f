"""The words of text that has no annotation, split as the engines split them."""

import re
from pathlib import Path

from syntagma.corpus.conllu import EMPTY, read_conllu
from syntagma.engines.interface import Words
from syntagma.errors import InputError
from syntagma.lm.sources import language_of
from syntagma.markup import read_document
from syntagma.text.decoding import read_lines, read_text

_FIRST_WORD = re.compile(r"1(?:-\d+)?\t")


def is_conllu(path: Path) -> bool:
    """By its name, or else by whether the first line that is no comment starts like a word's."""
    if {".conllu", ".conll"}.intersection(map(str.lower, path.suffixes)):
        return True
    lines = (line for line in read_lines(path) if line.strip() and not line.startswith(("#", '"#')))
    return bool(_FIRST_WORD.match(next(lines, "")))


def has_tags(path: Path) -> bool:
    """False for prose, and for CoNLL-U whose first sentence has only words."""
    if not is_conllu(path):
        return False
    first = next(read_conllu(path), None)
    return first is None or any(tag != EMPTY for tag in first.upos + first.xpos)


def read_untagged(path: Path, pretokenized: bool = False) -> list[Words]:
    """From prose in any known format, or CoNLL-U. With `pretokenized`, a line is a sentence."""
    if is_conllu(path):
        return [sentence.words for sentence in read_conllu(path)]
    if pretokenized:
        return [words for line in read_lines(path) if (words := tuple(line.split()))]
    text = read_text(path)
    try:
        document = read_document(text, language_of(path) or "plaintext")
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return [sentence.words for sentence in document.sentences if sentence.words]
