"""Document symbols and folding ranges, from headings or topics."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from lsprotocol import types

from syntagma.markup.languages import LEXERS
from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.files import View
from syntagma_server.lsp.requests import in_steps
from syntagma_server.lsp.worker import Steps

if TYPE_CHECKING:
    from syntagma.discourse.outline import Section

# The kind that editors' own Markdown support gives to a heading.
_KIND = types.SymbolKind.String.value


@in_steps
def symbols(view: View, params: types.DocumentSymbolParams) -> Steps[list[Json]]:
    sections = yield from _sections(view)
    if view.client.can("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"):
        return [_nested(view, section) for section in sections]
    return [
        {
            "name": section.title,
            "kind": _KIND,
            "location": {"uri": view.file.uri, "range": view.buffer.range(*section.span)},
            **({"containerName": parent.title} if parent else {}),
        }
        for section, parent in _flattened(sections)
    ]


@in_steps
def folding_ranges(view: View, params: types.FoldingRangeParams) -> Steps[list[Json]]:
    sections = yield from _sections(view)
    lines = (map(view.buffer.line, section.span) for section, _ in _flattened(sections))
    return [{"startLine": first, "endLine": last} for first, last in lines if last > first]


def _sections(view: View) -> Steps[tuple["Section", ...]]:
    from syntagma.discourse.outline import outline_in_steps

    # A program's outline is its code, which is another server's subject.
    return () if view.file.language in LEXERS else (yield from outline_in_steps(view.document))


def _nested(view: View, section: "Section") -> Json:
    whole, title = view.buffer.ranges([section.span, section.title_span])
    return {
        "name": section.title,
        "kind": _KIND,
        "range": whole,
        "selectionRange": title,
        "children": [_nested(view, child) for child in section.children],
    }


def _flattened(
    sections: Sequence["Section"], parent: "Section | None" = None
) -> Iterator[tuple["Section", "Section | None"]]:
    for section in sections:
        yield section, parent
        yield from _flattened(section.children, section)
