"""An open document, and the unchanging view of it that other threads work on."""

import asyncio
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
from lsprotocol.types import Position
from numpy.typing import NDArray
from pygls.exceptions import JsonRpcContentModified

from syntagma.engines.analyzer import Analyzer, analyzer_for
from syntagma.engines.interface import ParsedSentence
from syntagma.markup import MOST_CHARACTERS, read_document
from syntagma.options import Options
from syntagma.rules.finding import Finding
from syntagma.spelling.language import is_english
from syntagma.text.document import Document, Sentence
from syntagma.text.prose import Block, Prose
from syntagma.text.spans import Span
from syntagma.text.tokens import Token
from syntagma_server.lsp.buffer import Buffer, Json, Offsets
from syntagma_server.lsp.client import Client
from syntagma_server.lsp.review import Review
from syntagma_server.lsp.worker import Steps
from syntagma_server.settings import Settings

_PIECE_TOKENS = 100
_SHORT_CHARACTERS = 20_000


class Edit(NamedTuple):
    """The last thing that the writer did."""

    span: Span
    # Where they are taken to be, if the edit shows it.
    cursor: int | None = None
    # Whether they are still in the middle of the word that ends at the cursor.
    typing: bool = False


class Shown(NamedTuple):
    """The findings in `buffer`, and those of them that the client is given."""

    buffer: Buffer
    findings: list[Finding]
    diagnostics: list[Json]
    result_id: str


@dataclass
class TokenMemory:
    """Semantic tokens: each paragraph's under one engine, and the last answer, for deltas."""

    by_prose: dict[Prose, NDArray[np.int32]] = field(default_factory=dict)
    analyzer: object = None
    answer: tuple[str, Offsets] | None = None


class OpenFile:
    def __init__(
        self, uri: str, path: Path | None, language: str, buffer: Buffer, settings: Settings
    ) -> None:
        self.uri, self.path, self.language = uri, path, language
        self.buffer, self.settings = buffer, settings
        # Of the grammars and models that the settings name.
        self.stamps = settings.options.file_stamps()
        self.version: int | None = None
        self.edit = Edit(Span(0, len(buffer.text)))
        # Work nearest to here is done first.
        self.focus = Span(0, 0)
        self.analysis: asyncio.Task[None] | None = None
        self.review: Review | None = None
        self.advice_seconds = 0.0
        self.faulty = False
        self.is_open = True
        self.shown: Shown | None = None
        self.pulled: Buffer | None = None
        # Set once `shown` has the spelling of the present text, and once it has everything.
        self.spelled, self.settled = asyncio.Event(), asyncio.Event()
        self.tokens = TokenMemory()
        self._last_read: tuple[Buffer, Document] | None = None

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.uri

    def already_read(self, buffer: Buffer) -> Document | None:
        last = self._last_read
        return last[1] if last and last[0] is buffer else None

    def read(self, buffer: Buffer) -> Document:
        """A text past the limit has no prose, so every feature finds nothing in it."""
        if document := self.already_read(buffer):
            return document
        if len(buffer.text) > MOST_CHARACTERS:
            return Document("", self.language, ())
        previous = self._last_read[1] if self._last_read else None
        document = read_document(buffer.text, self.language, previous)
        self._last_read = buffer, document
        return document

    def close(self) -> None:
        """End the analysis, and release the requests that wait for it."""
        if self.analysis:
            self.analysis.cancel()
        self.is_open = False
        self.buffer = Buffer("", self.buffer.encoding)
        self.analysis = self.review = self.shown = None
        self.spelled.set()
        self.settled.set()


def piece_around(sentence: Sentence, index: int) -> tuple[Sentence, int]:
    """The sentence and the token's index or, if it is too long to parse at once, a piece of it."""
    tokens = sentence.tokens
    if len(tokens) <= 2 * _PIECE_TOKENS:
        return sentence, index
    first = min(index - index % _PIECE_TOKENS, len(tokens) - _PIECE_TOKENS)
    kept = tokens[first : first + _PIECE_TOKENS]
    start, end = kept[0].start, kept[-1].end
    given = tuple(Token(each.text, each.start - start, each.end - start) for each in kept)
    piece = Sentence(sentence.block, sentence.offset + start, sentence.text[start:end], given)
    return piece, index - first


class View(NamedTuple):
    """A document as it was when a request arrived."""

    file: OpenFile
    buffer: Buffer
    document: Document
    settings: Settings
    client: Client

    @property
    def options(self) -> Options:
        return self.settings.options

    @property
    def is_short(self) -> bool:
        """Whether its chains can be found again, after an edit, in the time that a hover has."""
        return len(self.document.text) <= _SHORT_CHARACTERS

    @property
    def analyzer(self) -> Analyzer:
        return analyzer_for(self.options)

    def parse(self, sentence: Sentence) -> ParsedSentence:
        return self.analyzer.parse(sentence.words)

    def edit(self, replacements: Sequence[tuple[tuple[int, int], str]]) -> Json:
        """A `WorkspaceEdit` from each span and its new text."""
        return {"changes": {self.file.uri: self.buffer.edits(replacements)}}

    def blocks_in(self, span: Span) -> tuple[Block, ...]:
        blocks = self.document.blocks
        first = bisect_left(blocks, span.start, key=lambda block: block.end)
        return blocks[first : bisect_right(blocks, span.end, key=lambda block: block.start)]

    def word_at(self, position: Position) -> tuple[Sentence, int] | None:
        """The English word at a cursor, or just before it: its sentence, and its index there."""
        offset = self.buffer.offset(position)
        for at in (offset, offset - 1):
            if found := self.document.token_at(at):
                sentence, index = found
                is_word = any(map(str.isalnum, sentence.tokens[index].text))
                if is_word and sentence.token_span(index, index + 1).covers(offset):
                    return piece_around(sentence, index) if is_english(sentence.text) else None
        return None

    def start_of(self, word: tuple[Sentence, int]) -> int:
        sentence, index = word
        return sentence.token_span(index, index + 1).start

    def ensure_current(self) -> None:
        if self.file.buffer is not self.buffer:
            raise JsonRpcContentModified

    def parse_all(self, sentences: Sequence[Sentence] | None = None) -> Steps[None]:
        """Do the engine's share of a long job ahead of it, where it can be paused and dropped."""
        for sentence in self.document.sentences if sentences is None else sentences:
            if sentence.words:
                parsed = self.parse(sentence)
                _ = parsed.entities, parsed.dependencies
            yield
