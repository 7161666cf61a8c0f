"""The sentence at the cursor, for a client that has a panel to draw it in."""

import attrs
from lsprotocol import types

from syntagma.text.document import Sentence, sentences_of
from syntagma_server.lsp import chains
from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.client import theme_named
from syntagma_server.lsp.files import View, piece_around
from syntagma_server.lsp.requests import at_once
from syntagma_server.lsp.server import Server


@attrs.define
class StructureParams:
    text_document: types.TextDocumentIdentifier
    position: types.Position
    theme: str | None = None


@attrs.define
class ThemeParams:
    theme: str


def did_change_theme(server: Server, params: ThemeParams) -> None:
    server.client.theme = theme_named(params.theme)


@at_once
def sentence_structure(view: View, params: StructureParams) -> Json | None:
    from syntagma_server.drawing import svg

    word = view.word_at(params.position)
    sentence, marked = word or (_sentence_at(view, view.buffer.offset(params.position)), None)
    if sentence is None or not sentence.words:
        return None
    parsed = view.parse(sentence)
    theme = theme_named(params.theme or view.client.theme)
    phrases = svg.constituency(parsed.tree, marked, theme)
    arcs = svg.dependencies(parsed.words, parsed.tags.upos, *parsed.dependencies, marked, theme)
    return {
        "range": view.buffer.range(*sentence.span),
        "text": chains.quotation(sentence, 0, len(sentence.words)),
        "constituency": phrases,
        "dependencies": arcs,
        "svg": svg.stack([phrases, arcs], theme),
        "chains": [
            [
                {"range": view.buffer.range(*mention.span), "text": chains.wording(mention)}
                for mention in chain
            ]
            for chain in chains.through(view, sentence)
        ],
    }


def _sentence_at(view: View, offset: int) -> Sentence | None:
    """Between two sentences, the earlier one."""
    block = view.document.block_at(offset)
    begun = [each for each in sentences_of(block) if each.span.start <= offset] if block else []
    if not begun:
        return None
    sentence = begun[-1]
    passed = sum(sentence.source(t.start, t.end).end <= offset for t in sentence.tokens)
    return piece_around(sentence, max(passed - 1, 0))[0]
