"""Checking and fixing files, in this process or in several."""

import logging
import signal
from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from syntagma.errors import InputError, SyntagmaError
from syntagma.markup import read_document
from syntagma.rules.checker import checker_for
from syntagma.rules.finding import Finding
from syntagma.text.document import Document
from syntagma.text.spans import Span
from syntagma_server.cli.inputs import STDIN, Input
from syntagma_server.wordlists.ignored import neighbourhood

_MOST_PASSES = 20
_FILES_AHEAD = 4


class Outcome(NamedTuple):
    # After any fixes. The findings are those that remain in it.
    text: str
    findings: list[Finding]
    fixes: int = 0


# Is told how much of the current file is done, from 0 to 1.
Advance = Callable[[float], None]


def outcomes(
    inputs: Iterable[Input], fix: bool, jobs: int, advance: Advance
) -> Iterator[tuple[Input, Outcome | InputError]]:
    """In the order of `inputs`, however many processes share the work."""
    if jobs == 1:
        yield from ((file, _attempt(file, fix, advance)) for file in inputs)
        return
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
    from multiprocessing import get_context

    # Not forked: the progress bar's thread may be holding a lock.
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), _start_worker)
    pending: deque[tuple[Input, Future[Outcome | InputError]]] = deque()
    try:
        for file in inputs:
            pending.append((file, pool.submit(_attempt, file, fix, None)))
            if len(pending) > _FILES_AHEAD * jobs:
                oldest, work = pending.popleft()
                yield oldest, work.result()
        yield from ((file, work.result()) for file, work in pending)
    except BrokenExecutor:
        raise SyntagmaError("a worker process died, perhaps of low memory: lower --jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    # Ctrl-C reaches every process of the group, and a worker should go without a traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    logging.basicConfig(format="syntagma: %(message)s")


def _attempt(file: Input, fix: bool, advance: Advance | None) -> Outcome | InputError:
    try:
        return _outcome(file, fix, advance)
    except InputError as error:
        return InputError(f"{file.path}: {error}")


def _outcome(file: Input, fix: bool, advance: Advance | None) -> Outcome:
    """One fix can bring another to light, so fixing goes on until the text is one seen before."""
    document = read_document(file.decoded.text, file.language)
    findings, held = _check(file, document, advance)
    seen = {document.text: Outcome(document.text, findings)}
    fixes = 0
    for _ in range(_MOST_PASSES if fix else 0):
        chosen = _safe_fixes(file, findings, held)
        text = _with_fixes(document.text, chosen)
        if text in seen:
            return seen[text]
        fixes += len(chosen)
        document = read_document(text, file.language, document)
        findings, held = _check(file, document, None)
        seen[text] = Outcome(text, findings, fixes)
    return seen[document.text]


def _check(
    file: Input, document: Document, advance: Advance | None
) -> tuple[list[Finding], list[Span]]:
    """The findings to show, and the stretches by which the ignored ones are recognised."""
    checker = checker_for(file.settings.options)
    found = checker.check(document, lambda done, total: advance(done / total) if advance else None)
    path = None if file.path == STDIN else Path(file.path)
    shown, held = [], []
    for finding in found:
        if path and file.settings.is_ignored(path, finding, document):
            held.append(neighbourhood(finding, document))
        else:
            shown.append(finding)
    return shown, held


def _safe_fixes(file: Input, findings: list[Finding], held: list[Span]) -> list[Finding]:
    chosen: list[Finding] = []
    for finding in findings:
        if not (finding.confident and finding.suggestions):
            continue
        nearest = bisect_right(held, finding.end, key=lambda span: span.start) - 1
        if (
            (not chosen or chosen[-1].end < finding.start)
            and (nearest < 0 or held[nearest].end <= finding.start)
            and file.decoded.can_hold(finding.suggestions[0])
        ):
            chosen.append(finding)
    return chosen


def _with_fixes(text: str, findings: list[Finding]) -> str:
    pieces, done = [], 0
    for finding in findings:
        pieces += [text[done : finding.start], finding.suggestions[0]]
        done = finding.end
    return "".join(pieces) + text[done:]
