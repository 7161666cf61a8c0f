"""Renaming a person, place or organisation wherever its chain names it."""

from lsprotocol import types

from syntagma.text.spans import Span
from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.files import View
from syntagma_server.lsp.requests import in_steps
from syntagma_server.lsp.worker import Steps


@in_steps
def prepare(view: View, params: types.PrepareRenameParams) -> Steps[Json | None]:
    if (name := (yield from _name_at(view, params.position))) is None:
        return None
    return {"range": view.buffer.range(*name), "placeholder": view.buffer.text[slice(*name)]}


@in_steps
def rename(view: View, params: types.RenameParams) -> Steps[Json | None]:
    from syntagma.discourse import renaming

    if (yield from _name_at(view, params.position)) is None:
        return None
    offset = view.buffer.offset(params.position)
    edits = renaming.rename(view.document, view.analyzer, offset, params.new_name)
    # The last step may have been long, and edits for an older text would damage this one.
    view.ensure_current()
    return view.edit(edits)


def _name_at(view: View, position: types.Position) -> Steps[Span | None]:
    from syntagma.discourse.renaming import name_at

    if view.word_at(position) is None:
        return None
    yield from view.parse_all()
    return name_at(view.document, view.analyzer, view.buffer.offset(position))
