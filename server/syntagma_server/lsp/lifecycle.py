"""From `initialize` to `exit`, and noticing what no message announces."""

import asyncio
import os
from pathlib import Path
from typing import Any

from lsprotocol import types

from syntagma import __version__
from syntagma_server.lsp import actions, commands, configuration, heap, tokens
from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.client import Client, lookup
from syntagma_server.lsp.server import Server, path_of

_WATCH_SECONDS = 1.0


def initialize(server: Server, params: dict[str, Any]) -> Json:
    server.client.meet(params)
    server.roots = _roots(params)
    server.initial_settings = configuration.own_section(params.get("initializationOptions"))
    configuration.reload_settings(server)
    if server.client_process is None:
        watch_process(server, params.get("processId"))
    return {
        "capabilities": _capabilities(server.client),
        "serverInfo": {"name": "syntagma", "version": __version__},
    }


def _roots(params: dict[str, Any]) -> list[Path]:
    folders = params.get("workspaceFolders")
    uris = [lookup(folder, "uri") for folder in folders] if isinstance(folders, list) else []
    paths = [path_of(uri) for uri in uris or [params.get("rootUri")] if isinstance(uri, str)]
    if not paths and isinstance(params.get("rootPath"), str):
        return [Path(params["rootPath"])]
    return [path for path in paths if path]


def _capabilities(client: Client) -> Json:
    pulling = {"interFileDependencies": False, "workspaceDiagnostics": False}
    return {
        "positionEncoding": client.encoding,
        "textDocumentSync": {
            "openClose": True,
            "change": types.TextDocumentSyncKind.Incremental.value,
            "save": True,
        },
        **({"diagnosticProvider": pulling} if client.pulls_diagnostics else {}),
        "codeActionProvider": {"codeActionKinds": actions.KINDS},
        "executeCommandProvider": {"commands": list(commands.COMMANDS)},
        "semanticTokensProvider": {
            "legend": {"tokenTypes": tokens.LEGEND, "tokenModifiers": []},
            "full": {"delta": True},
            "range": True,
        },
        "hoverProvider": True,
        "documentHighlightProvider": True,
        "referencesProvider": True,
        "definitionProvider": True,
        "completionProvider": {"triggerCharacters": [" "]},
        "inlineCompletionProvider": True,
        "renameProvider": (
            {"prepareProvider": True} if client.can("textDocument.rename.prepareSupport") else True
        ),
        "inlayHintProvider": True,
        "documentSymbolProvider": True,
        "foldingRangeProvider": True,
        "workspace": {"workspaceFolders": {"supported": True, "changeNotifications": True}},
    }


def shutdown(server: Server, params: object) -> None:
    server.protocol.shutting_down = True


def exit_now(server: Server, params: object) -> None:
    server.exiting.set()


def watch_process(server: Server, process: object) -> None:
    """A process that cannot be seen now is in another container, and its number means nothing."""
    # On Windows a signal would kill it. There, the end of the input has to serve.
    if os.name == "posix" and isinstance(process, int) and process > 0 and _is_alive(process):
        server.client_process = process


def _is_alive(process: int) -> bool:
    try:
        os.kill(process, 0)
    except PermissionError:
        return True
    except (ProcessLookupError, OverflowError):
        return False
    return True


async def watch(server: Server) -> None:
    """Look for changed settings, which few clients report, and for the client's end."""
    tidied = 0
    while server.client_process is None or _is_alive(server.client_process):
        before = server.worker.steps_done
        await asyncio.sleep(_WATCH_SECONDS)
        configuration.apply_changes_on_disk(server)
        if tidied < before == server.worker.steps_done:
            tidied = before
            heap.tidy()
    server.exiting.set()
