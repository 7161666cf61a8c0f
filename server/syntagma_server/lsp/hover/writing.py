"""Hover text in the client's format. Whatever is passed as `text` can only ever show as text."""

import re
from collections.abc import Iterable

from syntagma_server.cli.terminal import printable
from syntagma_server.drawing.markdown import escaped


class PlainText:
    kind = "plaintext"

    def text(self, text: str) -> str:
        return printable(text)

    def strong(self, text: str) -> str:
        return self.text(text)

    def quoted(self, text: str) -> str:
        return f"“{self.text(text)}”"

    def code(self, text: str) -> str:
        return printable(text)

    def drawing(self, text: str) -> str:
        return text

    def lines(self, *written: str) -> str:
        return "\n".join(filter(None, written))

    def listing(self, title: str, written: Iterable[str]) -> str:
        return "\n".join([title, *(f"- {item}" for item in written)])


class Markdown(PlainText):
    kind = "markdown"

    def text(self, text: str) -> str:
        return escaped(text)

    def strong(self, text: str) -> str:
        return f"**{self.text(text)}**"

    def code(self, text: str) -> str:
        fence, padding = _fence(text, 1), " " * ("`" in text)
        return f"{fence}{padding}{printable(text)}{padding}{fence}"

    def drawing(self, text: str) -> str:
        return f"{_fence(text, 3)}text\n{text}\n{_fence(text, 3)}"

    def lines(self, *written: str) -> str:
        return "  \n".join(filter(None, written))


def _fence(text: str, least: int) -> str:
    return "`" * max(least, 1 + max(map(len, re.findall("`+", text)), default=0))
