"""Completions of the current word and of the next, as a list and as inline text."""

from typing import TYPE_CHECKING

from lsprotocol import types

from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.files import View
from syntagma_server.lsp.requests import at_once

if TYPE_CHECKING:
    from syntagma.completion import Completion

# Inline text appears unasked, so a single word has to be more likely than not.
_LIKELY = 0.5


@at_once
def complete(view: View, params: types.CompletionParams) -> Json:
    offset = view.buffer.offset(params.position)
    completions = _completions(view, offset)
    edits = view.buffer.edits([((each.start, each.end), each.text) for each in completions])
    items = [
        {
            "label": completion.text,
            "kind": types.CompletionItemKind.Text.value,
            "sortText": f"{rank:04}",
            "textEdit": edit,
        }
        for rank, (completion, edit) in enumerate(zip(completions, edits, strict=True))
    ]
    # The list is only the best few, so each further letter needs a new one.
    return {"isIncomplete": True, "items": items}


@at_once
def complete_inline(view: View, params: types.InlineCompletionParams) -> Json:
    offset = view.buffer.offset(params.position)
    completions = _completions(view, offset)
    asked = params.context.trigger_kind == types.InlineCompletionTriggerKind.Invoked
    offered = [each for each in completions if each.is_phrase]
    offered += [
        each for each in completions if not each.is_phrase and (asked or each.probability > _LIKELY)
    ]
    items = [
        {"insertText": each.text, "range": view.buffer.range(each.start, each.end)}
        for each in offered
    ]
    return {"items": items}


def _completions(view: View, offset: int) -> list["Completion"]:
    settings = view.settings.completion
    if not settings.enabled or not view.file.is_open or view.document.text != view.buffer.text:
        return []
    from syntagma.completion import complete_at

    return [
        completion
        for completion in complete_at(view.document, offset, view.options, settings.count)
        if (settings.phrases or not completion.is_phrase)
        and (settings.next_word or completion.start < offset)
    ]
