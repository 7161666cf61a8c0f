"""Findings as diagnostics: pushed to the client, or kept for it to pull."""

from itertools import count

from lsprotocol import types

from syntagma.rules import codes
from syntagma.rules.finding import Finding
from syntagma_server.lsp.buffer import Buffer, Json
from syntagma_server.lsp.files import OpenFile, Shown, View
from syntagma_server.lsp.server import Server

SOURCE = "syntagma"

_SEVERITIES = {"error": 1, "warning": 2, "information": 3, "hint": 4}
_result_ids = map(str, count(1))


def render(view: View, settled: list[Finding]) -> Shown:
    settings, path = view.settings, view.file.path
    findings = [each for each in settled if not settings.is_ignored(path, each, view.document)]
    diagnostics = as_diagnostics(view, findings[: settings.max_diagnostics])
    return Shown(view.buffer, findings, diagnostics, next(_result_ids))


def nothing(buffer: Buffer) -> Shown:
    return Shown(buffer, [], [], next(_result_ids))


def as_diagnostics(view: View, findings: list[Finding]) -> list[Json]:
    links = view.client.can("textDocument.publishDiagnostics.codeDescriptionSupport")
    relates = view.client.can("textDocument.publishDiagnostics.relatedInformation")
    ranges = view.buffer.ranges([(finding.start, finding.end) for finding in findings])
    diagnostics = []
    for finding, place in zip(findings, ranges, strict=True):
        diagnostic = {
            "range": place,
            "severity": _SEVERITIES[finding.severity],
            "code": finding.code,
            "source": SOURCE,
            "message": finding.message,
        }
        if links:
            diagnostic["codeDescription"] = {"href": codes.documentation_uri(finding.code)}
        if relates and finding.related:
            diagnostic["relatedInformation"] = [
                {"location": {"uri": view.file.uri, "range": other}, "message": "Compare this"}
                for other in view.buffer.ranges(finding.related)
            ]
        diagnostics.append(diagnostic)
    return diagnostics


def show(server: Server, file: OpenFile, shown: Shown) -> None:
    """The client hears once of every version, and again only if its findings change."""
    before, file.shown = file.shown, shown
    file.spelled.set()
    if len(shown.findings) > len(shown.diagnostics):
        server.client.tell_once(
            f"Only the first {len(shown.diagnostics):,} findings in {file.name} are shown. "
            "The setting max_diagnostics raises the limit."
        )
    if before and before.buffer is shown.buffer and before.diagnostics == shown.diagnostics:
        file.shown = shown._replace(result_id=before.result_id)
    elif not server.client.pulls_diagnostics:
        params = {"uri": file.uri, "version": file.version, "diagnostics": shown.diagnostics}
        server.client.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)
    elif file.pulled is shown.buffer:
        server.client.refresh("diagnostic")


def clear(server: Server, file: OpenFile) -> None:
    if not server.client.pulls_diagnostics:
        params = {"uri": file.uri, "diagnostics": []}
        server.client.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


async def present(file: OpenFile) -> Shown:
    """The findings in the file's present text, once its spelling is known."""
    while not file.spelled.is_set():
        await file.spelled.wait()
    return file.shown or nothing(file.buffer)
