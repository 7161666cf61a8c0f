"""The words of a document with their places, for the rules that ask for one spelling throughout."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from syntagma.cache import BoundedCache
from syntagma.rules.directives import directives_of
from syntagma.rules.finding import Finding, locate
from syntagma.rules.style.wording import advice
from syntagma.text.document import Document
from syntagma.text.prose import Block, Prose
from syntagma.text.spans import Span

# Letters, as in "Wi-Fi" or "Node.js", that are no part of a path, address or identifier.
_WORD = re.compile(
    r"(?<![\w/\\@#$.=\u0300-\u036f])[^\W\d_]{1,40}+(?:(?:\.|-(?=[A-Z]))[^\W\d_]{1,40}+){0,3}+"
    r"(?![\w/\\@(=\u0300-\u036f])"
)
_CACHED_CHARACTERS = 1_000_000
_places: BoundedCache[Prose, dict[str, list[int]]] = BoundedCache(
    _CACHED_CHARACTERS, lambda prose: len(prose.text)
)


class Occurrence(NamedTuple):
    word: str
    block: Block
    # In the block's prose.
    offset: int

    @property
    def span(self) -> Span:
        return self.block.source(self.offset, self.offset + len(self.word))

    def neighbours(self) -> tuple[str, str]:
        """The text just before and just after."""
        text, end = self.block.prose.text, self.offset + len(self.word)
        return text[max(self.offset - 40, 0) : self.offset], text[end : end + 40]

    def finding(
        self, document: Document, code: str, message: str, fix: str, model: "Occurrence"
    ) -> Finding:
        """Advice to write `fix` here, as `model` does elsewhere."""
        found = advice(self.offset, self.offset + len(self.word), code, message, fix)
        return replace(locate(found, self.block, document.text), related=(model.span,))


def occurrences(document: Document) -> dict[str, list[Occurrence]]:
    """Each word as written, in order of first use, less those that the file says to accept."""
    accepted = directives_of(document).words
    found: defaultdict[str, list[Occurrence]] = defaultdict(list)
    for block in document.blocks:
        for word, offsets in _places.get(block.prose, _places_in).items():
            if word not in accepted:
                found[word] += [Occurrence(word, block, offset) for offset in offsets]
    return found


def _places_in(prose: Prose) -> dict[str, list[int]]:
    found = defaultdict(list)
    for word in _WORD.finditer(prose.text):
        found[word[0]].append(word.start())
    return found
