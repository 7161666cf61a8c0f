"""Diagnostics for a client that asks for them."""

import asyncio
from contextlib import suppress

from lsprotocol import types

from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.configuration import current_file
from syntagma_server.lsp.diagnostics import present
from syntagma_server.lsp.server import Server

# In seconds: how long a pull waits for grammar when there will be no second chance to give it.
_PULL_PATIENCE = 10.0


async def pull(server: Server, params: types.DocumentDiagnosticParams) -> Json:
    """Answers for the newest text, even if that came after the request."""
    file = current_file(server, params.text_document.uri)
    if not server.client.refreshes_diagnostics:
        with suppress(TimeoutError):
            await asyncio.wait_for(file.settled.wait(), _PULL_PATIENCE)
    shown = await present(file)
    file.pulled = shown.buffer
    if shown.result_id == params.previous_result_id:
        return {"kind": "unchanged", "resultId": shown.result_id}
    return {"kind": "full", "resultId": shown.result_id, "items": shown.diagnostics}
