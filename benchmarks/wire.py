"""A bare LSP client on a server's standard streams. It adds next to nothing to a timing."""

import json
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from itertools import count
from queue import SimpleQueue
from threading import Thread
from typing import IO, Any, cast

from syntagma_server.lsp.framing import read_frames

Message = dict[str, Any]

_SERVE = (sys.executable, "-m", "syntagma_server", "serve")
_PATIENCE = 200


class Wire:
    def __init__(self, arguments: Sequence[str] = (), **process_options: Any) -> None:
        self.process = subprocess.Popen(
            [*_SERVE, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, **process_options
        )
        self._input = cast(IO[bytes], self.process.stdin)
        self._inbox: SimpleQueue[Message | None] = SimpleQueue()
        self._identifiers = count(1)
        # Sees every message that is taken from the inbox.
        self.listener: Callable[[Message], object] = lambda _: None
        Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        with cast(Any, self.process.stdout) as output:
            for body in read_frames(output):
                self._inbox.put(json.loads(body))
        self._inbox.put(None)

    def write(self, data: bytes) -> None:
        self._input.write(data)
        self._input.flush()

    def send(self, **message: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))

    def notify(self, method: str, params: object = None) -> None:
        self.send(method=method, params=params)

    def ask(self, method: str, params: object = None) -> int:
        """Send a request without waiting, and give its id."""
        self.send(id=(identifier := next(self._identifiers)), method=method, params=params)
        return identifier

    def request(self, method: str, params: object = None) -> Message:
        """The whole reply, with its `result` or `error`."""
        identifier = self.ask(method, params)
        return self.until(lambda got: "method" not in got and got["id"] == identifier)

    def until(self, wanted: Callable[[Message], object]) -> Message:
        while (message := self._inbox.get(timeout=_PATIENCE)) is not None:
            self.listener(message)
            if wanted(message):
                return message
        raise ConnectionError(f"the server ended with status {self.process.wait()}")

    def initialize(self, capabilities: Mapping[str, object] | None = None, **params: object) -> Any:
        reply = self.request("initialize", {"capabilities": capabilities or {}, **params})
        self.notify("initialized", {})
        return reply["result"]

    def open(self, uri: str, text: str, language: str = "markdown") -> None:
        item = {"uri": uri, "languageId": language, "version": 0, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def diagnostics(self, uri: str, version: int) -> list[Message]:
        """The next that are pushed for this version."""
        message = self.until(
            lambda got: (
                got.get("method") == "textDocument/publishDiagnostics"
                and (got["params"]["uri"], got["params"].get("version")) == (uri, version)
            )
        )
        return cast(list[Message], message["params"]["diagnostics"])

    def close(self) -> int:
        """End the input, and give the server's exit status."""
        self._input.close()
        return self.process.wait(_PATIENCE)
