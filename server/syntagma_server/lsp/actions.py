"""Code actions: fixes for findings, ways to dismiss them, synonyms, and the report."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from lsprotocol import types

from syntagma.rules.finding import Finding
from syntagma.spelling.casing import match_case
from syntagma_server.cli.terminal import printable
from syntagma_server.lsp import commands
from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.client import optional
from syntagma_server.lsp.configuration import current_file
from syntagma_server.lsp.diagnostics import SOURCE, as_diagnostics, present
from syntagma_server.lsp.files import View
from syntagma_server.lsp.server import Server
from syntagma_server.lsp.worker import Urgency

_FIX, _REWRITE, _FIX_ALL, _REPORT = KINDS = [
    "quickfix",
    "refactor.rewrite",
    "source.fixAll.syntagma",
    "source.report.syntagma",
]
# A selection can hold any number of findings, and a menu cannot.
_MOST_FINDINGS = 10
_LONGEST_QUOTE = 50
_POSSESSIVE = re.compile(r"['’]s$")


async def code_actions(server: Server, params: types.CodeActionParams) -> list[Json]:
    view = await server.view(current_file(server, params.text_document.uri))
    shown = await present(view.file)
    view.ensure_current()
    work = partial(_actions, view, shown.findings, params)
    return await server.worker.run(Urgency.REQUEST, (view.file.uri, _actions), work)


def _actions(view: View, findings: list[Finding], params: types.CodeActionParams) -> list[Json]:
    only = params.context.only

    def wants(kind: str) -> bool:
        return not only or any(f"{kind}.".startswith(f"{_name(each)}.") for each in only)

    here = _findings_at(view, findings, params)
    # Editors also ask at every move of the cursor, which is no reason to load more models.
    invoked = params.context.trigger_kind != types.CodeActionTriggerKind.Automatic
    browsing = bool(only) or (invoked and not here)
    actions: list[Json] = []
    if wants(_FIX):
        actions += [action for each in here for action in _for_finding(view, each, findings)]
    if wants(_REWRITE) and browsing and invoked:
        with optional("Code actions"):
            actions += _synonyms(view, params.range.start)
    if wants(_FIX_ALL) and browsing and (fixes := commands.confident_fixes(view, findings)):
        actions.append({"title": "Apply every confident fix", "kind": _FIX_ALL, "edit": fixes})
    if wants(_REPORT) and browsing and view.document.blocks:
        actions.append(_command("Show the document report", _REPORT, commands.REPORT, view))
    return actions


def _name(kind: types.CodeActionKind | str) -> str:
    return kind.value if isinstance(kind, types.CodeActionKind) else kind


def _findings_at(
    view: View, findings: list[Finding], params: types.CodeActionParams
) -> list[Finding]:
    """Those in the range, or else those that touch it, or else those that the client names."""
    start, end = view.buffer.span(params.range)
    touching = [each for each in findings if each.start <= end and start <= each.end]
    inside = [each for each in touching if each.start < end and start < each.end]
    named = {
        view.buffer.span(diagnostic.range)
        for diagnostic in params.context.diagnostics[:_MOST_FINDINGS]
        if diagnostic.source == SOURCE
    }
    found = inside or touching or [each for each in findings if (each.start, each.end) in named]
    # A mistake comes before advice on the sentence around it.
    return sorted(found[:_MOST_FINDINGS], key=lambda each: each.code.startswith("style."))


def _for_finding(view: View, finding: Finding, findings: list[Finding]) -> Iterator[Json]:
    (diagnostic,) = as_diagnostics(view, [finding])
    for action in (*_fixes(view, finding, findings), *_dismissals(view, finding)):
        yield action | {"diagnostics": [diagnostic]}


def _fixes(view: View, finding: Finding, findings: list[Finding]) -> Iterator[Json]:
    wrong = _source(view, finding)
    for rank, fix in enumerate(finding.suggestions):
        yield {
            "title": f"Replace with {_quoted(fix)}" if fix else f"Remove {_quoted(wrong.strip())}",
            "kind": _FIX,
            "isPreferred": rank == 0,
            "edit": view.edit([((finding.start, finding.end), fix)]),
        }
    if not finding.suggestions or not finding.code.startswith("spelling."):
        return
    same = [
        each
        for each in findings
        if each.code == finding.code and _source(view, each).lower() == wrong.lower()
    ]
    if len(same) > 1:
        fix = finding.suggestions[0]
        edits = [((each.start, each.end), _in_its_case(view, each, fix)) for each in same]
        title = f"Fix all {len(same)} of {_quoted(wrong)} as {_quoted(fix)}"
        yield {"title": title, "kind": _FIX, "edit": view.edit(edits)}


def _in_its_case(view: View, finding: Finding, fix: str) -> str:
    own = (each for each in finding.suggestions if each.lower() == fix.lower())
    return next(own, None) or match_case(_source(view, finding), fix.lower())


def _dismissals(view: View, finding: Finding) -> Iterator[Json]:
    if word := _listable_word(view, finding):
        scopes = ["user", "workspace"] if view.settings.workspace else ["user"]
        for scope in scopes:
            title = f"Add {_quoted(word)} to the {scope} word list"
            yield _command(title, _FIX, commands.ADD_WORD, view, word, scope)
    place = view.buffer.range(finding.start, finding.end)
    yield _command("Ignore this finding", _FIX, commands.IGNORE, view, finding.code, place)
    yield _command(f"Turn off the rule {finding.code}", _FIX, commands.DISABLE, view, finding.code)


def _listable_word(view: View, finding: Finding) -> str | None:
    """The misspelt word without any markup in it. A listed word covers its possessive."""
    block = view.document.block_at(finding.start)
    if block is None or not finding.code.startswith("spelling."):
        return None
    start, end = (block.prose.offset_at(at - block.start) for at in (finding.start, finding.end))
    if start is None or end is None or len(words := block.prose.text[start:end].split()) != 1:
        return None
    return _POSSESSIVE.sub("", words[0])


def _synonyms(view: View, position: types.Position) -> Sequence[Json]:
    if (word := view.word_at(position)) is None:
        return []
    from syntagma.semantics.synonyms import replacements

    sentence, index = word
    return [
        {
            "title": f"{printable(each.title)} (synonym)",
            "kind": _REWRITE,
            "edit": view.edit([((each.start, each.end), each.text)]),
        }
        for each in replacements(view.document, sentence, index, view.parse(sentence), view.options)
    ]


def _command(title: str, kind: str, command: str, view: View, *arguments: object) -> Json:
    call = {"title": title, "command": command, "arguments": [view.file.uri, *arguments]}
    return {"title": title, "kind": kind, "command": call}


def _source(view: View, finding: Finding) -> str:
    return view.buffer.text[finding.start : finding.end]


def _quoted(text: str) -> str:
    text = re.sub(r"\s+", " ", text)
    return f"“{printable(text[:_LONGEST_QUOTE])}{'…' if len(text) > _LONGEST_QUOTE else ''}”"
