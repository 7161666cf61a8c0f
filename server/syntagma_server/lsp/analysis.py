"""The work that follows each change: spelling at once, and then grammar, nearest text first."""

import asyncio
import logging
import time
from collections.abc import Callable, Sequence
from functools import partial

from syntagma.errors import SyntagmaError
from syntagma.markup import MOST_CHARACTERS
from syntagma.rules import codes
from syntagma.rules.checker import checker_for
from syntagma.text.prose import Block
from syntagma.text.spans import Span
from syntagma_server.cli.terminal import describe
from syntagma_server.lsp import diagnostics
from syntagma_server.lsp.client import LIBRARY, optional
from syntagma_server.lsp.files import OpenFile, Shown, View
from syntagma_server.lsp.review import Review
from syntagma_server.lsp.server import Server
from syntagma_server.lsp.worker import Steps, Urgency

_log = logging.getLogger(__name__)

# In characters. The first diagnostics of a version cover what the edit put in, up to the first
# figure, and all the rest too if that is less than the second.
_FIRST_MOST, _SMALL_BACKLOG = 100_000, 20_000
_NEARBY = 4000
# In seconds.
_FIRST_DEADLINE = 2.0
_SHOW_EVERY = 0.5
# In the middle of a word, a request for completions or another letter is about to come.
_NEXT_KEY = 0.1
# Time for the request for completions that follows a keystroke to arrive, and so go first.
_COMPLETION_FIRST = 0.005
# A word that has not grown for this long is taken to be finished.
_PAUSE = 2.0

_EXPECTED = SyntagmaError, OSError, MemoryError


def analyse(server: Server, file: OpenFile) -> None:
    """Start again from the file's present state. Unfinished work on an older one is dropped."""
    if file.analysis:
        file.analysis.cancel()
    server.size_caches()
    file.spelled.clear()
    file.settled.clear()
    file.analysis = asyncio.create_task(_analyse(server, file))


async def _analyse(server: Server, file: OpenFile) -> None:
    if file.edit.typing:
        asyncio.get_running_loop().call_later(_PAUSE, _paused, server, file, file.version)
    if len(file.buffer.text) > MOST_CHARACTERS:
        message = (
            f"{file.name} is not checked: the limit is {MOST_CHARACTERS:,} characters (10 MB)."
        )
        server.client.tell_once(message)
    try:
        await _Analysis(server, await server.view(file)).run()
    except _EXPECTED as error:
        server.client.tell_once(f"Checking stopped: {describe(error)}")
    except Exception as error:
        _report_fault(file, error)
    server.status.finish(file.uri)
    if not file.spelled.is_set():
        diagnostics.show(server, file, diagnostics.nothing(file.buffer))
    file.settled.set()


def _report_fault(file: OpenFile, error: Exception) -> None:
    if not file.faulty:
        file.faulty = True
        _log.error("the analysis failed", exc_info=error)
        message = "Part of %s could not be checked, because of a fault in Syntagma: %r"
        logging.getLogger(LIBRARY).warning(message, file.name, error)


def _paused(server: Server, file: OpenFile, version: int | None) -> None:
    if file.is_open and file.version == version and file.edit.typing:
        file.edit = file.edit._replace(typing=False)
        analyse(server, file)


class _Analysis:
    def __init__(self, server: Server, view: View) -> None:
        self._server, self._view, self._file = server, view, view.file
        self._worker, self._edit = server.worker, view.file.edit
        self._spelling_lane = view.file.uri, "spelling"
        self._grammar_lane = view.file.uri, "grammar"
        self._shown_at = 0.0

    async def run(self) -> None:
        if self._view.settings.excluded:
            return
        if self._edit.typing:
            await asyncio.sleep(_COMPLETION_FIRST)
        review, shown = await self._worker.run_steps(
            Urgency.SPELLING, self._spelling_lane, self._first_look()
        )
        self._show(shown)
        if self._edit.typing:
            await asyncio.sleep(_NEXT_KEY)
        # New text, as opposed to an edit, is read ahead for the features that will be asked for.
        is_new, check = self._edit.cursor is None, partial(self._check, review)
        if not is_new:
            edited = partial(self._view.blocks_in, self._edit.span)
            await self._go_through(review, edited, check, self._grammar_lane)
        elif self._view.settings.completion.enabled:
            await self._worker.run(Urgency.EDITED, self._grammar_lane, self._prepare_completion)
        await self._go_through(review, review.unspelled, review.spell, self._spelling_lane)
        await self._go_through(review, review.unchecked, check, self._grammar_lane)
        if is_new and self._view.is_short:
            await self._worker.run(Urgency.ELSEWHERE, self._grammar_lane, self._prepare_chains)
        if not review.advised:
            # It cannot be paused, so the slower it is, the longer a lull in typing it waits for.
            await asyncio.sleep(self._file.advice_seconds)
            advise = partial(self._advise, review)
            if await self._worker.run(Urgency.ELSEWHERE, self._grammar_lane, advise):
                await self._show_again(review)

    def _first_look(self) -> Steps[tuple[Review, Shown]]:
        deadline = time.monotonic() + _FIRST_DEADLINE
        document, checker = self._view.document, checker_for(self._view.options)
        review = earlier = self._file.review
        if not review or review.document is not document or review.checker is not checker:
            review = self._file.review = Review(document, checker, earlier)
        blocks = self._in_order(review.unspelled)
        left = sum(len(block.prose.text) for block in blocks)
        wanted = min(self._edit.span.end - self._edit.span.start + 1, _FIRST_MOST)
        if earlier and earlier.checker is not checker:
            wanted = _FIRST_MOST
        while blocks and (wanted > 0 or left <= _SMALL_BACKLOG):
            size = len((block := blocks.pop()).prose.text)
            wanted, left = wanted - size, left - size
            yield from self._contained(review.spell(block))
            if time.monotonic() > deadline:
                break
        return review, self._render(review)

    async def _go_through(
        self,
        review: Review,
        pending: Callable[[], Sequence[Block]],
        work: Callable[[Block], Steps[bool]],
        lane: tuple[str, str],
    ) -> None:
        focus, changed = self._file.focus, False
        in_order = partial(self._in_order, pending)
        blocks = await self._worker.run(Urgency.EDITED, lane, in_order)
        total = len(review.document.blocks)
        while blocks:
            urgency = self._urgency(block := blocks.pop())
            if urgency != Urgency.EDITED:
                self._server.status.update(self._file.uri, total - len(blocks) - 1, total)
            changed |= await self._worker.run_steps(urgency, lane, self._contained(work(block)))
            if focus != self._file.focus:
                focus = self._file.focus
                blocks = await self._worker.run(Urgency.VISIBLE, lane, in_order)
            due = not blocks or self._urgency(blocks[-1]) > urgency
            if changed and (due or time.monotonic() > self._shown_at + _SHOW_EVERY):
                await self._show_again(review)
                changed = False

    def _check(self, review: Review, block: Block) -> Steps[bool]:
        if codes.any_enabled("grammar", self._view.options):
            _ = self._view.analyzer
        return (yield from review.check(block))

    def _contained(self, steps: Steps[bool]) -> Steps[bool]:
        """A bug that one paragraph brings out does not cost the writer the others."""
        try:
            return (yield from steps)
        except _EXPECTED:
            raise
        except Exception as error:
            _report_fault(self._file, error)
            return False

    def _in_order(self, pending: Callable[[], Sequence[Block]]) -> list[Block]:
        """The most urgent last."""
        blocks = sorted(pending(), key=partial(_distance, self._file.focus), reverse=True)
        if (cursor := self._edit.cursor) is not None:
            blocks.sort(key=lambda block: block.start <= cursor <= block.end)
        return blocks

    def _urgency(self, block: Block) -> Urgency:
        if self._edit.cursor is not None and not _distance(self._edit.span, block):
            return Urgency.EDITED
        return (
            Urgency.VISIBLE if _distance(self._file.focus, block) < _NEARBY else Urgency.ELSEWHERE
        )

    def _prepare_completion(self) -> None:
        from syntagma.completion import prepare

        with optional("Completions"):
            prepare(self._view.document)

    def _prepare_chains(self) -> None:
        """Only if the grammar rules have had the text parsed anyway."""
        from syntagma.discourse.coreference import find_chains

        if self._view.document.blocks and codes.any_enabled("grammar", self._view.options):
            with optional("Chains"):
                find_chains(self._view.document, self._view.analyzer)

    def _advise(self, review: Review) -> bool:
        started = time.thread_time()
        changed = review.advise()
        self._file.advice_seconds = min(time.thread_time() - started, _PAUSE)
        return changed

    def _render(self, review: Review) -> Shown:
        edit = self._edit
        settled = review.checker.settle(
            review.document, review.findings(), edit.cursor, edit.typing
        )
        return diagnostics.render(self._view, settled)

    async def _show_again(self, review: Review) -> None:
        render = partial(self._render, review)
        self._show(await self._worker.run(Urgency.SPELLING, self._spelling_lane, render))

    def _show(self, shown: Shown) -> None:
        diagnostics.show(self._server, self._file, shown)
        self._shown_at = time.monotonic()


def _distance(span: Span, block: Block) -> int:
    return max(block.start - span.end, span.start - block.end, 0)
