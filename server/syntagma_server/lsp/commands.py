"""The commands that the server carries out for `workspace/executeCommand`."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, Literal

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from syntagma.errors import InputError, SyntagmaError
from syntagma.rules import codes
from syntagma.rules.finding import Finding
from syntagma_server import wordlists
from syntagma_server.cli.terminal import describe
from syntagma_server.lsp.buffer import Json
from syntagma_server.lsp.configuration import apply_changes, current_file
from syntagma_server.lsp.diagnostics import present
from syntagma_server.lsp.files import View
from syntagma_server.lsp.report import show_report
from syntagma_server.lsp.server import Server
from syntagma_server.lsp.worker import Urgency
from syntagma_server.settings.editing import turn_off

ADD_WORD = "syntagma.addWord"
IGNORE = "syntagma.ignoreFinding"
DISABLE = "syntagma.disableRule"
FIX_ALL = "syntagma.fixAll"
REPORT = "syntagma.report"


async def execute(server: Server, params: types.ExecuteCommandParams) -> object:
    if params.command not in COMMANDS:
        raise JsonRpcInvalidParams.of(f"there is no command called {params.command!r}")
    command, argument_types = COMMANDS[params.command]
    uri, *arguments = server.protocol.structure(params.arguments, argument_types)
    view = await server.view(current_file(server, uri))
    try:
        return await command(server, view, *arguments)
    except (SyntagmaError, OSError) as error:
        # Many clients drop a command's error, and the user would be left wondering.
        server.client.tell(describe(error), types.MessageType.Error)
        raise


async def _add_word(server: Server, view: View, word: str, scope: str) -> None:
    if scope == "user":
        path = wordlists.user_words()
    elif view.settings.workspace:
        path = view.settings.workspace / wordlists.WORKSPACE_WORDS
    else:
        raise InputError(f"{view.file.name} is in no workspace. Save it, or use the user's list")
    await _write(server, partial(wordlists.add_words, path, [word]))


async def _ignore(server: Server, view: View, code: str, place: types.Range) -> None:
    start, end = view.buffer.span(place)
    findings = (await present(view.file)).findings
    view.ensure_current()
    for finding in findings:
        if (finding.code, finding.start, finding.end) == (code, start, end):
            ignore = partial(wordlists.ignore_finding, view.file.path, finding, view.document)
            await _write(server, ignore)
            return
    raise InputError(f"there is no {code} finding at that place any more")


async def _disable(server: Server, view: View, code: str) -> None:
    if not codes.is_known(code):
        raise InputError(f"there is no rule called '{code}'")
    path = await _write(server, partial(turn_off, code, view.settings))
    server.client.tell(f"{code} is turned off in {path}.", types.MessageType.Info)


async def _write(server: Server, change: Callable[[], object]) -> object:
    """In the worker, because another editor may be holding the file's lock."""
    result = await server.worker.run(Urgency.REQUEST, _write, change)
    apply_changes(server)
    return result


async def _fix_all(server: Server, view: View) -> None:
    await view.file.settled.wait()
    findings = (await present(view.file)).findings
    view.ensure_current()
    if edit := confident_fixes(view, findings):
        await server.client.ask(types.WORKSPACE_APPLY_EDIT, {"label": "Fix all", "edit": edit})


def confident_fixes(view: View, findings: list[Finding]) -> Json | None:
    fixes: list[tuple[tuple[int, int], str]] = []
    done = -1
    for finding in findings:
        if finding.confident and finding.suggestions and finding.start > done:
            fixes.append(((finding.start, finding.end), finding.suggestions[0]))
            done = finding.end
    return view.edit(fixes) if fixes else None


# With each go the types of its arguments, of which the first is the document's URI.
COMMANDS: dict[str, tuple[Callable[..., Awaitable[object]], Any]] = {
    ADD_WORD: (_add_word, tuple[str, str, Literal["user", "workspace"]]),
    IGNORE: (_ignore, tuple[str, str, types.Range]),
    DISABLE: (_disable, tuple[str, str]),
    FIX_ALL: (_fix_all, tuple[str]),
    REPORT: (show_report, tuple[str]),
}
