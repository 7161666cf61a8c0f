"""The running English prose of a document, which the analyses of its topics work on."""

from collections import Counter
from typing import NamedTuple

from syntagma.cache import BoundedCache
from syntagma.retrieval.terms import WORD, terms_of
from syntagma.spelling.language import is_english
from syntagma.text.document import Document
from syntagma.text.prose import Block, Kind
from syntagma.text.spans import Span

RUNNING_PROSE = (Kind.PARAGRAPH, Kind.LIST_ITEM)
_CACHED_CHARACTERS = 1_000_000


class Passage(NamedTuple):
    span: Span
    kind: Kind
    text: str
    # Empty for text in another language.
    terms: Counter[str]


_terms: BoundedCache[str, Counter[str]] = BoundedCache(_CACHED_CHARACTERS, len)


def passage_of(block: Block, start: int, end: int) -> Passage:
    """`start` and `end` count in the block's prose."""
    text = block.prose.text[start:end]
    return Passage(block.source(start, end), block.prose.kind, text, _terms.get(text, _count))


def paragraphs(document: Document) -> list[Passage]:
    """The paragraphs and list items that have terms."""
    blocks = (block for block in document.blocks if block.prose.kind in RUNNING_PROSE)
    found = (passage_of(block, 0, len(block.prose.text.rstrip())) for block in blocks)
    return [paragraph for paragraph in found if paragraph.terms]


def _count(text: str) -> Counter[str]:
    return Counter(terms_of(WORD.findall(text)) if is_english(text) else ())
