"""The protocol loop: it reads messages, hands them to their handlers, and ends the server."""

import asyncio
import logging
import shutil
from contextlib import suppress
from functools import partial
from threading import Thread
from typing import BinaryIO

from pygls.io_ import StdoutWriter

from syntagma_server.lsp import lifecycle
from syntagma_server.lsp.client import LIBRARY, Notices
from syntagma_server.lsp.framing import read_frames
from syntagma_server.lsp.routes import ROUTES
from syntagma_server.lsp.server import Server

# In seconds: how long the requests in hand get when the server is to end.
_LAST_CALL = 1.0


class _Writer(StdoutWriter):
    def __init__(self, stream: BinaryIO, server: Server) -> None:
        super().__init__(stream)
        self._server = server

    def write(self, data: bytes) -> None:
        try:
            super().write(data)
        except OSError:
            self._server.exiting.set()


async def serve(reader: BinaryIO, writer: BinaryIO, client_process: int | None) -> int:
    """Run until the client leaves. The exit status is 0 only if it said `shutdown` first."""
    server = Server()
    server.protocol.set_writer(_Writer(writer, server))
    for method, (parameter_type, handler) in ROUTES.items():
        server.protocol.route(method, parameter_type, partial(handler, server))
    library = logging.getLogger(LIBRARY)
    library.addHandler(Notices(server.client))
    library.propagate = False
    # It warns of every cancellation that arrives after the answer has left.
    logging.getLogger("pygls").setLevel(logging.ERROR)
    lifecycle.watch_process(server, client_process)
    tasks = [
        asyncio.create_task(job) for job in (_dispatch(server, reader), lifecycle.watch(server))
    ]
    await server.exiting.wait()
    for task in tasks:
        task.cancel()
    await server.protocol.finish_requests(_LAST_CALL)
    if server.reports:
        shutil.rmtree(server.reports, ignore_errors=True)
    return 0 if server.protocol.shutting_down else 1


async def _dispatch(server: Server, reader: BinaryIO) -> None:
    loop = asyncio.get_running_loop()
    bodies: asyncio.Queue[bytes | None] = asyncio.Queue()

    def read() -> None:
        with suppress(OSError, MemoryError):
            for body in read_frames(reader):
                loop.call_soon_threadsafe(bodies.put_nowait, body)
        loop.call_soon_threadsafe(bodies.put_nowait, None)

    Thread(target=read, name="reader", daemon=True).start()
    try:
        while (body := await bodies.get()) is not None:
            server.worker.step_aside()
            server.protocol.receive(body)
            # A request's handler takes its view of the document before the next edit is applied.
            await asyncio.sleep(0)
    finally:
        server.exiting.set()
