"""Sense-tagged text in columns: form, lemma, part of speech, WordNet sense keys and a note."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from syntagma.errors import DataError
from syntagma.text.decoding import read_lines

_COLUMNS = 5
_NEW_DOCUMENT = "# newdoc id ="
_PENN_QUOTES = {"``": '"', "''": '"'}


class TaggedWord(NamedTuple):
    """Words `first` up to `end`. Any one of `keys` is right."""

    first: int
    end: int
    keys: tuple[str, ...]


class SenseSentence(NamedTuple):
    document: str
    words: tuple[str, ...]
    tagged: tuple[TaggedWord, ...]


def read_senses(path: Path) -> Iterator[SenseSentence]:
    """A form joined by "_" becomes its words. Names, which have the note "pn=", stay untagged."""
    document = ""
    words: list[str] = []
    tagged: list[TaggedWord] = []
    for number, line in enumerate(read_lines(path), 1):
        if "\t" in line and line.strip():
            fields = line.split("\t")
            if len(fields) != _COLUMNS or not fields[0]:
                cause = "expected form, lemma, part of speech, sense keys and note, between tabs"
                raise DataError(path, number, cause)
            form, _, _, keys, note = fields
            first = len(words)
            words += [_PENN_QUOTES.get(part, part) for part in form.split("_") if part] or [form]
            if keys.strip("_ ") and not note.startswith("pn="):
                tagged.append(TaggedWord(first, len(words), tuple(keys.split())))
            continue
        if line.strip() and not line.startswith("#"):
            raise DataError(path, number, "expected columns with tabs between them, or a # comment")
        if words:
            yield SenseSentence(document, tuple(words), tuple(tagged))
            words, tagged = [], []
        if line.startswith(_NEW_DOCUMENT):
            document = line.removeprefix(_NEW_DOCUMENT).strip()
    if words:
        yield SenseSentence(document, tuple(words), tuple(tagged))
