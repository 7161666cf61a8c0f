"""The common part of formats in which the start of a line says what it is."""

import re
from collections.abc import Iterator

from syntagma.markup.inline import Inline
from syntagma.markup.reading import Reading
from syntagma.markup.writer import Writer
from syntagma.text.prose import Kind
from syntagma.text.spans import Span


class LineWriter:
    """Gathers lines into paragraphs, since inline markup may run from one line to the next."""

    def __init__(self, text: str, inline: Inline) -> None:
        self.writer, self._inline = Writer(text), inline
        self._paragraph: Span | None = None
        self._position = 0

    @property
    def in_paragraph(self) -> bool:
        return self._paragraph is not None

    def lines(self) -> Iterator[Span]:
        text = self.writer.source
        while self._position < len(text):
            start, end = self._position, text.find("\n", self._position)
            self._position = (len(text) if end < 0 else end) + 1
            yield Span(start, self._position - 1)

    def skip_to(self, offset: int) -> None:
        """Pass over every line up to the one that holds `offset`, and that one too."""
        self.close()
        end = self.writer.source.find("\n", offset)
        self._position = max(self._position, len(self.writer.source) if end < 0 else end + 1)

    def open(self, kind: Kind, start: int, end: int, level: int = 0) -> None:
        self.close()
        self.writer.begin(kind, level)
        self._paragraph = Span(start, end)

    def extend(self, start: int, end: int) -> None:
        """Add a line to the open paragraph, or begin one with it."""
        if self._paragraph:
            self._paragraph = Span(self._paragraph.start, end)
        else:
            self.open(Kind.PARAGRAPH, start, end)

    def single(self, kind: Kind, start: int, end: int, level: int = 0) -> None:
        self.open(kind, start, end, level)
        self.close()

    def cells(self, start: int, end: int, divider: re.Pattern[str]) -> None:
        self.close()
        self._inline.write_cells(self.writer, start, end, divider)

    def close(self) -> None:
        if self._paragraph:
            self._inline.write(self.writer, *self._paragraph)
        self._paragraph = None

    def finish(self) -> Reading:
        self.close()
        return self.writer.finish()
