"""The two ways in which a request about a document leaves the protocol loop."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Protocol, TypeVar

from lsprotocol import types

from syntagma_server.lsp.configuration import current_file
from syntagma_server.lsp.files import View
from syntagma_server.lsp.server import Server
from syntagma_server.lsp.worker import Steps, Urgency


class AboutDocument(Protocol):
    @property
    def text_document(self) -> types.TextDocumentIdentifier: ...


P = TypeVar("P", bound=AboutDocument)
T = TypeVar("T")


def at_once(work: Callable[[View, P], T]) -> Callable[[Server, P], Awaitable[T]]:
    """For short work, which goes before all else."""

    async def handler(server: Server, params: P) -> T:
        view = await server.view(current_file(server, params.text_document.uri))
        lane = view.file.uri, work
        return await server.worker.run(Urgency.REQUEST, lane, partial(work, view, params))

    return handler


def in_steps(work: Callable[[View, P], Steps[T]]) -> Callable[[Server, P], Awaitable[T]]:
    """For work that grows with the document. It follows the first diagnostics; an edit ends it."""

    async def handler(server: Server, params: P) -> T:
        view = await server.view(current_file(server, params.text_document.uri))
        await view.file.spelled.wait()
        steps = _while_current(view, work(view, params))
        return await server.worker.run_steps(Urgency.VISIBLE, (view.file.uri, work), steps)

    return handler


def _while_current(view: View, steps: Steps[T]) -> Steps[T]:
    while True:
        view.ensure_current()
        try:
            next(steps)
        except StopIteration as stop:
            result: T = stop.value
            return result
        yield
