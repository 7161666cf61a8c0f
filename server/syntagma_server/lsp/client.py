"""The editor at the other end: what it can do, and telling its user things."""

import asyncio
import logging
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from lsprotocol import types

from syntagma.errors import SyntagmaError
from syntagma_server.cli.terminal import printable
from syntagma_server.drawing.svg import Theme
from syntagma_server.lsp.buffer import WIDER_FROM, Encoding
from syntagma_server.lsp.protocol import Protocol

# The logger whose warnings are meant for the user.
LIBRARY = "syntagma"

_log = logging.getLogger(__name__)


def lookup(data: object, path: str) -> Any:
    """The value at a dotted path in JSON data, or None if any part is missing."""
    for key in path.split("."):
        data = data.get(key) if isinstance(data, Mapping) else None
    return data


def theme_named(name: object) -> Theme:
    return "dark" if name == "dark" else "light"


class Client:
    def __init__(self, protocol: Protocol) -> None:
        self.notify, self.ask = protocol.notify, protocol.ask
        self._told: set[Hashable] = set()
        self._refreshing: set[str] = set()
        self.meet({})

    def meet(self, params: Mapping[str, Any]) -> None:
        """Learn from `initialize`, leniently: clients declare values that no schema knows."""
        self._capabilities = params.get("capabilities")
        offered = self._listed("general.positionEncodings")
        self.encoding: Encoding = next((name for name in offered if name in WIDER_FROM), "utf-16")
        self.markdown_hovers = self._listed("textDocument.hover.contentFormat")[:1] == ["markdown"]
        self.refreshes_diagnostics = self.can("workspace.diagnostics.refreshSupport")
        # Findings also change without an edit. A client that cannot be asked to pull again would
        # miss that, so it is better served by pushing, if it takes that too.
        self.pulls_diagnostics = self.can("textDocument.diagnostic") and (
            self.refreshes_diagnostics or not self.can("textDocument.publishDiagnostics")
        )
        extras = lookup(params, "initializationOptions.client")
        self.svg_hovers = self.markdown_hovers and lookup(extras, "svg") is True
        self.wants_status = lookup(extras, "status") is True
        self.theme = theme_named(lookup(extras, "theme"))

    def can(self, capability: str) -> bool:
        return lookup(self._capabilities, capability) not in (None, False)

    def _listed(self, capability: str) -> list[Any]:
        values = lookup(self._capabilities, capability)
        return [v for v in values if isinstance(v, str)] if isinstance(values, list) else []

    def refresh(self, feature: str) -> None:
        """Have the client ask for a feature's results again: once, however many files changed."""

        def send() -> None:
            self._refreshing.remove(feature)
            self.ask(f"workspace/{feature}/refresh")

        capability = "diagnostics" if feature == "diagnostic" else feature
        if feature not in self._refreshing and self.can(f"workspace.{capability}.refreshSupport"):
            self._refreshing.add(feature)
            asyncio.get_running_loop().call_soon(send)

    def tell(self, message: str, kind: types.MessageType = types.MessageType.Warning) -> None:
        _log.warning("%s", printable(message))
        # VS Code makes a link, even to a command, of "[text](target)" in a message.
        text = printable(message).replace("](", "] (")
        self.notify(types.WINDOW_SHOW_MESSAGE, {"type": kind.value, "message": f"Syntagma: {text}"})

    def tell_once(self, message: str, topic: Hashable = None) -> None:
        """Say nothing if this message, or another on its `topic`, has been shown."""
        if (topic or message) not in self._told:
            self._told.add(topic or message)
            self.tell(message)


@contextmanager
def optional(part: str) -> Iterator[None]:
    """A part of an answer that is left out, with a notice, if its model cannot be used."""
    try:
        yield
    except SyntagmaError as error:
        logging.getLogger(LIBRARY).warning("%s are incomplete: %s", part, error)


class Notices(logging.Handler):
    """Shows the library's warnings, from whichever thread, to the user."""

    def __init__(self, client: Client) -> None:
        super().__init__(logging.WARNING)
        self._client, self._loop = client, asyncio.get_running_loop()

    def emit(self, record: logging.LogRecord) -> None:
        self._loop.call_soon_threadsafe(self._client.tell_once, record.getMessage())
