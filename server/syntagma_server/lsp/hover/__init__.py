"""Hover: a short card for the word, and then each section that has something to say."""

from lsprotocol import types

from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.client import optional
from syntagma_server.lsp.files import View
from syntagma_server.lsp.requests import at_once


@at_once
def hover(view: View, params: types.HoverParams) -> Json | None:
    from syntagma_server.lsp.hover import card, meaning, rivals, trees
    from syntagma_server.lsp.hover.word import Word
    from syntagma_server.lsp.hover.writing import Markdown, PlainText

    if (found := view.word_at(params.position)) is None:
        return None
    sentence, index = found
    word = Word(view, sentence, view.parse(sentence), index)
    write = Markdown() if view.client.markdown_hovers else PlainText()
    wanted = view.settings.hover
    sections = [
        (wanted.card, card.card),
        (wanted.sense, meaning.sense),
        (wanted.connective, meaning.connective),
        (wanted.roles, meaning.roles),
        (wanted.chain, meaning.chain),
        (wanted.tone, meaning.tone),
        (wanted.label, meaning.label),
        (wanted.ambiguity, rivals.rival_readings),
        (wanted.trees, trees.trees),
    ]
    parts = []
    for section in (section for is_wanted, section in sections if is_wanted):
        with optional("Hovers"):
            parts.append(section(word, write))
    if not (value := "\n\n".join(filter(None, parts))):
        return None
    place = view.buffer.range(*sentence.token_span(index, index + 1))
    return {"contents": {"kind": write.kind, "value": value}, "range": place}
