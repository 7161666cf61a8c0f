"""The document report, for a client's own page or as a Markdown file for any editor."""

import re
from pathlib import Path
from typing import Literal

import attrs
from lsprotocol import types

from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.configuration import current_file
from syntagma_server.lsp.files import View
from syntagma_server.lsp.server import Server
from syntagma_server.lsp.worker import Steps, Urgency

Format = Literal["html", "markdown", "text"]


@attrs.define
class ReportParams:
    text_document: types.TextDocumentIdentifier
    format: Format = "html"


async def report(server: Server, params: ReportParams) -> Json:
    view = await server.view(current_file(server, params.text_document.uri))
    return {"content": await _content(server, view, params.format)}


async def show_report(server: Server, view: View) -> str:
    import tempfile

    content = await _content(server, view, "markdown")
    server.reports = server.reports or Path(tempfile.mkdtemp(prefix="syntagma-"))
    name = re.sub(r"[^\w.-]+", "-", view.file.name)[-60:]
    path = server.reports / f"{name}-report.md"
    path.write_text(content, encoding="utf-8", errors="replace")
    if server.client.can("window.showDocument.support"):
        server.client.ask(types.WINDOW_SHOW_DOCUMENT, {"uri": path.as_uri(), "takeFocus": True})
    else:
        server.client.tell(f"The report is in {path}", types.MessageType.Info)
    return content


async def _content(server: Server, view: View, form: Format) -> str:
    """Of the text as it was when asked for: the writer may carry on typing meanwhile."""

    def steps() -> Steps[str]:
        from syntagma.report import build_report
        from syntagma_server.drawing.report import as_html, as_markdown, as_text

        yield from view.parse_all()
        draw = {"html": as_html, "markdown": as_markdown, "text": as_text}[form]
        return draw(build_report(view.document, view.options))

    return await server.worker.run_steps(Urgency.VISIBLE, (view.file.uri, report), steps())
