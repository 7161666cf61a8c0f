"""The names of people, places and organisations in a sentence."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from syntagma.engines.interface import ParsedSentence, Words
from syntagma.text.abbreviations import LEADING
from syntagma.text.document import Sentence
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER

NAME_LABELS = ("PER", "ORG", "LOC")
_POSSESSIVES = ("'s", "'")


class Name(NamedTuple):
    """Tokens `first` up to `end`. `label` is None for proper nouns that are in no entity."""

    sentence: Sentence
    first: int
    end: int
    words: Words
    label: str | None

    @property
    def span(self) -> Span:
        return self.sentence.token_span(self.first, self.end)

    @property
    def text(self) -> str:
        tokens = self.sentence.tokens
        return self.sentence.text[tokens[self.first].start : tokens[self.end - 1].end]


def names_in(sentence: Sentence, parsed: ParsedSentence) -> list[Name]:
    """Without titles such as "Dr." and without possessive endings."""
    names = []
    for first, end, label in _extents(parsed):
        while end - first > 1 and label in ("PER", None) and _is_title(parsed.words[first]):
            first += 1
        if end - first > 1 and parsed.words[end - 1] in _POSSESSIVES:
            end -= 1
        if PLACEHOLDER not in (words := parsed.words[first:end]):
            names.append(Name(sentence, first, end, words, label))
    return names


def _extents(parsed: ParsedSentence) -> Iterator[tuple[int, int, str | None]]:
    yield from (entity for entity in parsed.entities if entity.label in NAME_LABELS)
    taken = {index for first, end, _ in parsed.entities for index in range(first, end)}
    upos = parsed.tags.upos
    for is_name, group in groupby(
        range(len(upos)), lambda i: upos[i] == "PROPN" and i not in taken
    ):
        if is_name:
            run = list(group)
            yield run[0], run[-1] + 1, None


def _is_title(word: str) -> bool:
    return word.lower().removesuffix(".") in LEADING
