"""Taking settings from the editor, and applying any change to the open documents."""

import asyncio
from contextlib import suppress
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from syntagma_server.lsp.analysis import analyse
from syntagma_server.lsp.client import lookup
from syntagma_server.lsp.files import OpenFile
from syntagma_server.lsp.server import Server, path_of
from syntagma_server.settings import Settings, SettingsStore
from syntagma_server.settings.layers import Layer

SECTION = "syntagma"

# In seconds: how long work waits for the editor's answer. A later answer still counts.
_PATIENCE = 0.5


def own_section(settings: object) -> dict[str, Any]:
    section = settings.get(SECTION, settings) if isinstance(settings, dict) else None
    return section if isinstance(section, dict) else {}


def initialized(server: Server, params: object) -> None:
    _ask_editor(server)


def did_change_configuration(server: Server, params: object) -> None:
    settings = lookup(params, "settings")
    # Without our section's name, these may as well be another server's settings.
    section = own_section(settings)
    if lookup(settings, SECTION) is section or Layer("", Path()).read(section).values:
        _take(server, section)
    elif server.client.can("workspace.configuration"):
        _ask_editor(server)
    elif isinstance(settings, dict):
        _take(server, {})


def _ask_editor(server: Server) -> None:
    async def ask() -> None:
        with suppress(JsonRpcException):
            params = {"items": [{"section": SECTION}]}
            match await server.client.ask(types.WORKSPACE_CONFIGURATION, params):
                case [answer]:
                    _take(server, own_section(answer))

    if server.client.can("workspace.configuration"):
        answered = asyncio.wait([asyncio.create_task(ask())], timeout=_PATIENCE)
        server.configuring = asyncio.create_task(answered)


def _take(server: Server, section: dict[str, Any]) -> None:
    # A key that the editor has once given is its own from then on, so that a reset removes it.
    server.initial_settings = {k: v for k, v in server.initial_settings.items() if k not in section}
    server.editor_settings = section
    reload_settings(server)


def did_change_folders(server: Server, params: types.DidChangeWorkspaceFoldersParams) -> None:
    removed = [path_of(folder.uri) for folder in params.event.removed]
    added = [path_of(folder.uri) for folder in params.event.added]
    server.roots = [root for root in (*server.roots, *added) if root and root not in removed]
    reload_settings(server)


def reload_settings(server: Server) -> None:
    server.store = SettingsStore(server.initial_settings | server.editor_settings, server.roots)
    apply_changes(server)


def did_change_files(server: Server, params: object) -> None:
    apply_changes(server)


def apply_changes(server: Server) -> None:
    for uri in server.files:
        current_file(server, uri)


def apply_changes_on_disk(server: Server) -> None:
    """Cheap enough to poll: the files of one folder have their settings from the same places."""
    samples = {
        (file.path and file.path.parent, file.settings.options.controlled_grammar): file
        for file in server.files.values()
    }
    if not all(_is_under(server.store.for_path(file.path), file) for file in samples.values()):
        apply_changes(server)


def _is_under(settings: Settings, file: OpenFile) -> bool:
    return settings == file.settings and settings.options.file_stamps() == file.stamps


def current_file(server: Server, uri: str) -> OpenFile:
    """The file, under the settings as they are on the disk now."""
    file = server.file(uri)
    if file.is_open and update_settings(server, file):
        analyse(server, file)
    return file


def update_settings(server: Server, file: OpenFile) -> bool:
    """Whether they have changed."""
    before, after = file.settings, server.store.for_path(file.path)
    for problem in after.problems:
        server.client.tell_once(problem)
    if _is_under(after, file):
        return False
    stamps = after.options.file_stamps()
    reanalysed = before.options.engine != after.options.engine or stamps != file.stamps
    file.settings, file.stamps = after, stamps
    if reanalysed or before.colors != after.colors:
        server.client.refresh("semanticTokens")
    if reanalysed or before.hints != after.hints:
        server.client.refresh("inlayHint")
    return True
