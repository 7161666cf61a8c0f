"""What the features share."""

import asyncio
from functools import partial
from pathlib import Path
from typing import Any

from lsprotocol import converters
from pygls.server import JsonRPCServer
from pygls.uris import to_fs_path

from syntagma.cache import expect_text
from syntagma.markup import language_for
from syntagma_server.lsp.buffer import Buffer
from syntagma_server.lsp.client import Client
from syntagma_server.lsp.files import OpenFile, View
from syntagma_server.lsp.protocol import Protocol
from syntagma_server.lsp.status import Status
from syntagma_server.lsp.worker import Urgency, Worker
from syntagma_server.settings import SettingsStore


def path_of(uri: str) -> Path | None:
    """None for an unsaved buffer, and for anything else that is not a file."""
    try:
        path = to_fs_path(uri)
    except ValueError:
        return None
    return Path(path) if path and "\0" not in path else None


class Server(JsonRPCServer):
    """Its state changes on the protocol loop only."""

    protocol: Protocol

    def __init__(self) -> None:
        super().__init__(Protocol, converters.get_converter)
        self.client = Client(self.protocol)
        self.worker = Worker()
        self.status = Status(self.client)
        self.files: dict[str, OpenFile] = {}
        self.roots: list[Path] = []
        self.initial_settings: dict[str, Any] = {}
        self.editor_settings: dict[str, Any] = {}
        self.store = SettingsStore()
        # Not done while the client is being asked for its settings.
        self.configuring: asyncio.Task[Any] | None = None
        self.client_process: int | None = None
        # Holds the reports that the client has been asked to open.
        self.reports: Path | None = None
        self.exiting = asyncio.Event()

    def new_file(self, uri: str, language_id: str | None = None, text: str = "") -> OpenFile:
        path = path_of(uri)
        # An editor that sends a file of an unknown kind has been set up to have it checked.
        language = language_for(str(path or uri), language_id) or "plaintext"
        buffer = Buffer(text, self.client.encoding)
        return OpenFile(uri, path, language, buffer, self.store.for_path(path))

    def file(self, uri: str) -> OpenFile:
        """A document that is not open counts as empty, and is never read from the disk."""
        if uri not in self.files:
            (file := self.new_file(uri)).close()
            return file
        return self.files[uri]

    def size_caches(self) -> None:
        """Results for closed files and old versions are kept only in proportion to what is open."""
        expect_text(sum(len(file.buffer.text) for file in self.files.values()))

    async def view(self, file: OpenFile) -> View:
        buffer = file.buffer
        document = file.already_read(buffer) or await self.worker.run(
            Urgency.REQUEST, (file.uri, "reading"), partial(file.read, buffer)
        )
        while self.configuring and not self.configuring.done():
            await asyncio.wait([self.configuring])
        return View(file, buffer, document, file.settings, self.client)
