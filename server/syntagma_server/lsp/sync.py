"""Opening, editing, saving and closing documents."""

import logging

from lsprotocol import types

from syntagma.text.spans import Span
from syntagma_server.lsp import diagnostics
from syntagma_server.lsp.analysis import analyse
from syntagma_server.lsp.buffer import Buffer, Change, change_between
from syntagma_server.lsp.configuration import update_settings
from syntagma_server.lsp.files import Edit
from syntagma_server.lsp.server import Server

_log = logging.getLogger(__name__)

# In characters. Some clients gather a few keystrokes into one change.
_LONGEST_BURST = 4
# Anything longer was pasted, and is not a sentence on its way.
_LONGEST_DRAFT = 200


def did_open(server: Server, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    if item.uri in server.files:
        server.files[item.uri].close()
    file = server.files[item.uri] = server.new_file(item.uri, item.language_id, item.text)
    file.version = item.version
    update_settings(server, file)
    analyse(server, file)


def did_change(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    if (file := server.files.get(params.text_document.uri)) is None:
        _log.error("ignored a change to a document that is not open")
        return
    # A new object even for no change, since each version is told apart by its buffer.
    buffer, edit = file.buffer.copy(), file.edit._replace(cursor=None, typing=False)
    for event in params.content_changes:
        if isinstance(event, types.TextDocumentContentChangePartial):
            buffer, change = buffer.edited(event.range, event.text)
            edit = _edit(buffer.text, change, edit)
        else:
            change = change_between(buffer.text, event.text)
            buffer = Buffer(event.text, buffer.encoding)
            # Where two whole texts differ shows the cursor only after a single keystroke.
            edit = _edit(buffer.text, change, edit) if _is_keystroke(change) else Edit(change.span)
    file.buffer, file.version, file.edit = buffer, params.text_document.version, edit
    file.focus = Span(edit.span.start, edit.span.start)
    update_settings(server, file)
    analyse(server, file)


def _edit(text: str, change: Change, before: Edit) -> Edit:
    start, end = span = change.span
    if end - start > _LONGEST_DRAFT:
        return Edit(span)
    continues_word = (
        start == before.cursor
        and not change.removed
        and end - start <= _LONGEST_BURST
        and text[max(start - 1, 0) : end].isalpha()
    )
    at_word_end = text[end - 1 : end].strip() != "" and not text[end : end + 1].isalnum()
    return Edit(span, end, at_word_end and (continues_word or _is_keystroke(change)))


def _is_keystroke(change: Change) -> bool:
    return change.span.end - change.span.start + change.removed == 1


def did_save(server: Server, params: types.DidSaveTextDocumentParams) -> None:
    """What is saved is finished, so nothing is held back any longer."""
    file = server.files.get(params.text_document.uri)
    if file and file.edit.cursor is not None:
        file.edit = Edit(file.edit.span)
        analyse(server, file)


def did_close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    if file := server.files.pop(params.text_document.uri, None):
        file.close()
        server.size_caches()
        server.status.finish(file.uri)
        diagnostics.clear(server, file)
