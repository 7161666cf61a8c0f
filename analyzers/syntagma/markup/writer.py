"""Collects the prose that a reader finds, and mends the seams that dropped markup leaves."""

import re
from bisect import bisect_right
from collections.abc import Hashable

from syntagma.markup.reading import Reading
from syntagma.text.prose import Block, BlockBuilder, Kind
from syntagma.text.spans import Span
from syntagma.text.tokens import PLACEHOLDER

_SPACE = " \t\n"
_SEAM_SPACE = re.compile(r"[ \t\n]{2,}+|[\t\n]")
_CLOSING = re.compile(r"[,.;:!?)\]]+(?!\w)")
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")
_URL_CHARACTER = rf"""[^\s<>"“”‘’()\[\]{PLACEHOLDER}]"""
# What is no word in any format. Letters that touch a placeholder, as in "`int`s", belong to it.
_OPAQUE = re.compile(
    rf"""
      <?(?:\b(?:[a-zA-Z][a-zA-Z+]{{1,9}}://|www\.|mailto:)
          (?:{_URL_CHARACTER}|\({_URL_CHARACTER}*+\)|{PLACEHOLDER})*
          (?:[\w/=\#{PLACEHOLDER}-]|\({_URL_CHARACTER}*+\))
        | (?<![\w.+-])\w[\w.+-]{{0,63}}+@\w[\w-]{{0,63}}+(?:\.\w[\w-]{{0,63}}+)++
      )>?
    | (?<!\w)(?:\w*+(?:{PLACEHOLDER}|\{{\{{[^{{}}]*+\}}\}}|\$?\{{[\w.:-]++\}}))++\w*+
    """,
    re.VERBOSE,
)
_MAY_BE_OPAQUE = re.compile(rf"[@{{{PLACEHOLDER}]|://|www\.")


class Writer:
    """Takes pieces of `source`, whose line ends are LF, in order. What is left out is markup."""

    def __init__(self, source: str, spaces_matter: bool = True) -> None:
        self.source = source
        # A run of spaces is no mistake where it is set as one, or serves to align.
        self._spaces_matter = spaces_matter
        self._blocks: list[Block] = []
        self._comments: list[Span] = []
        self._builder: BlockBuilder | None = None
        self._space: Span | None = None
        self._end = 0
        self.kind, self.level = Kind.PARAGRAPH, 0

    @property
    def has_text(self) -> bool:
        """Whether anything stands in the current block."""
        return self._builder is not None

    def begin(self, kind: Kind = Kind.PARAGRAPH, level: int = 0) -> None:
        """End the current block. What follows makes a block of `kind`."""
        if self._builder and (block := self._builder.build()):
            block = _with_placeholders(block, self.source)
            if block.prose.kind is Kind.HEADING or _LETTER_OR_DIGIT.search(block.prose.text):
                self._blocks.append(block)
        self._builder = self._space = None
        self.kind, self.level = kind, level

    def restart(self) -> None:
        """End the current block, and go on with another of its kind."""
        self.begin(self.kind, self.level)

    def text(self, start: int, end: int) -> None:
        start = max(start, self._end)
        piece = self.source[start:end]
        left = end - len(piece.lstrip(_SPACE))
        right = left + len(piece.strip(_SPACE))
        if start < left:
            self.space(start, left)
        if left < right:
            builder = self._ready(left, right, self.source[left:right])
            if not self._spaces_matter:
                for space in _SEAM_SPACE.finditer(self.source, left, right):
                    builder.copy(left, space.start())
                    builder.replace(*space.span(), " ")
                    left = space.end()
            builder.copy(left, right)
        if right < end and piece:
            self.space(right, end)

    def space(self, start: int, end: int) -> None:
        """White space, or markup that stands for it. Only the first between two words counts."""
        if self._builder is None or start < self._end:
            return
        if self._space is None:
            self._space = Span(start, end)
        elif self._space.end == start:
            self._space = Span(self._space.start, end)

    def replace(self, start: int, end: int, text: str) -> None:
        start = max(start, self._end)
        if start >= end or not text:
            return
        if text.isspace():
            self.space(start, end)
            return
        if text[0] == " " and (self._space or not self._builder):
            text = text[1:]
        self._ready(start, end, text).replace(start, end, text)

    def placeholder(self, start: int, end: int) -> None:
        self.replace(start, end, PLACEHOLDER)

    def comment(self, start: int, end: int) -> None:
        if start < end:
            self._comments.append(Span(start, end))

    def include(self, reading: Reading) -> None:
        """Take what another reader made of a stretch of the source."""
        self.restart()
        self._blocks += reading.blocks
        self._comments += reading.comments
        if reading.blocks:
            self._end = reading.blocks[-1].end

    def finish(self, state: Hashable = ()) -> Reading:
        self.begin()
        return Reading(tuple(self._blocks), tuple(sorted(self._comments)), state)

    def _ready(self, start: int, end: int, text: str) -> BlockBuilder:
        """The builder, with any space that is due before `text` written."""
        space = self._space
        if self._builder is None:
            self._builder = BlockBuilder(self.source, self.kind, self.level)
        elif space and space.end <= start and not self._is_stranded(space, start, text):
            gap = self.source[space.start : space.end]
            if gap == " " or (self._spaces_matter and not gap.strip(" ")):
                self._builder.copy(*space)
            else:
                self._builder.replace(*space, " ")
        self._space, self._end = None, end
        return self._builder

    def _is_stranded(self, space: Span, start: int, text: str) -> bool:
        """Whether a space has come to touch punctuation only because markup was dropped."""
        if space.end < start and _CLOSING.match(text):
            return True
        return self._end < space.start and self.source[self._end - 1] in "(["


def _with_placeholders(block: Block, source: str) -> Block:
    prose = block.prose
    if not _MAY_BE_OPAQUE.search(prose.text):
        return block
    spans = [found.span() for found in _OPAQUE.finditer(prose.text) if len(found[0]) > 1]
    if not spans:
        return block
    builder = BlockBuilder(source, prose.kind, prose.level)
    offsets = [*(run.offset for run in prose.runs), len(prose.text)]
    done = 0
    for start, end in [*spans, (len(prose.text), len(prose.text))]:
        while done < start:
            index = bisect_right(offsets, done) - 1
            stop = min(offsets[index + 1], start)
            if prose.runs[index].verbatim:
                builder.copy(*block.source(done, stop))
            elif (done, stop) == (offsets[index], offsets[index + 1]):
                builder.replace(*block.source(done, stop), prose.text[done:stop])
            done = stop
        if start < end:
            builder.placeholder(*block.source(start, end))
        done = end
    return builder.build() or block
