"""A source text, read as blocks of prose and their sentences."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from sys import intern
from typing import Any, NamedTuple, TypeVar, cast

from syntagma.cache import BoundedCache, lazy
from syntagma.text.prose import Block
from syntagma.text.spans import Span
from syntagma.text.tokens import Token, normalize, tokenize

T = TypeVar("T")

_CACHED_CHARACTERS = 200_000
_TOKENS: BoundedCache[str, tuple[Token, ...]] = BoundedCache(_CACHED_CHARACTERS, len)


class Sentence(NamedTuple):
    block: Block
    # Where `text` begins in the block's prose.
    offset: int
    text: str
    # The tokens of pre-tokenized input, which are taken as given.
    given: tuple[Token, ...] | None = None

    @property
    def tokens(self) -> tuple[Token, ...]:
        """Offsets count from the start of `text`."""
        if self.given is not None:
            return self.given
        return _TOKENS.get(self.text, lambda text: tuple(tokenize(text)))

    @property
    def words(self) -> tuple[str, ...]:
        """The tokens as the models see them."""
        return tuple(intern(normalize(token.text) or token.text) for token in self.tokens)

    @property
    def span(self) -> Span:
        return self.source(0, len(self.text))

    def source(self, start: int, end: int) -> Span:
        """The span of the document that `text[start:end]` stands for."""
        return self.block.source(self.offset + start, self.offset + end)

    def token_span(self, first: int, end: int) -> Span:
        """The span of the document under tokens `first` up to, but not including, `end`."""
        tokens = self.tokens
        return self.source(tokens[first].start, tokens[end - 1].end)


def sentences_of(block: Block) -> Iterator[Sentence]:
    for start, end in block.prose.sentences:
        yield Sentence(block, start, block.prose.text[start:end])


@dataclass(frozen=True, eq=False)
class Document:
    """An immutable snapshot. Its blocks are in order, and do not overlap."""

    text: str
    language: str
    blocks: tuple[Block, ...]
    # The insides of the format's own comments, where directives are looked for.
    comments: tuple[Span, ...] = ()
    # Whatever the format's reader needs to read an edited copy quickly.
    reader_state: object = None
    _derived: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    @lazy
    def sentences(self) -> tuple[Sentence, ...]:
        return tuple(sentence for block in self.blocks for sentence in sentences_of(block))

    def derived(self, compute: Callable[["Document"], T]) -> T:
        """`compute(self)`, worked out once for this snapshot."""
        if compute not in self._derived:
            self._derived[compute] = compute(self)
        return cast(T, self._derived[compute])

    def block_at(self, offset: int) -> Block | None:
        index = bisect_right(self.blocks, offset, key=lambda block: block.start) - 1
        return self.blocks[index] if index >= 0 and offset <= self.blocks[index].end else None

    def token_at(self, offset: int) -> tuple[Sentence, int] | None:
        """The sentence and index of the token under a cursor, or else of one that ends there."""
        block = self.block_at(offset)
        touched = None
        for sentence in sentences_of(block) if block else ():
            if sentence.span.covers(offset):
                for index, token in enumerate(sentence.tokens):
                    span = sentence.source(token.start, token.end)
                    if span.start <= offset < span.end:
                        return sentence, index
                    if offset == span.end:
                        touched = sentence, index
        return touched
