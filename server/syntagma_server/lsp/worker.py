"""Work that is too heavy for the protocol loop, done in short steps, the most urgent first.

Background steps run one at a time, and only while nothing else wants the interpreter. A step cannot
be interrupted, so an urgent one gets a thread of its own rather than wait for it.
"""

import asyncio
import math
import time
from collections.abc import Callable, Generator, Hashable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from enum import IntEnum
from functools import partial
from typing import Any, TypeVar

T = TypeVar("T")
# A long job, which yields wherever it may be paused or dropped.
Steps = Generator[None, None, T]

_THREADS = 6
# All in seconds. A job is given this much time before the choice is made again.
_SLICE = 0.004
# Messages come in bursts, so the background rests for this long after each, and each answer.
_REST = 0.008
# What the loop needs to send a finished answer.
_REPLY = 0.002
# How long spelling gives way to requests, and the background to both.
_SPELLING_PATIENCE, _BACKGROUND_PATIENCE = 0.02, 0.06
# A step that has run for this long, as on hostile text, no longer keeps others waiting.
_OVERRUN = 0.5


class Urgency(IntEnum):
    REQUEST = 0
    SPELLING = 1
    # The rest run in the background.
    EDITED = 2
    VISIBLE = 3
    ELSEWHERE = 4


@dataclass(eq=False)
class _Step:
    urgency: Urgency
    lane: Hashable
    work: Callable[[], Any]
    outcome: "asyncio.Future[Any]"
    # When it was queued, and then when it was started.
    since: float


class Worker:
    """Used from the protocol loop only. Cancelling a caller drops its step if it has not begun."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(_THREADS, "worker")
        self._waiting: list[_Step] = []
        self._running: dict[Hashable, _Step] = {}
        self._rest_until = self._replying_until = 0.0
        self.steps_done = 0
        self._timer: asyncio.TimerHandle | None = None

    def step_aside(self) -> None:
        self._rest_until = time.monotonic() + _REST

    async def run(self, urgency: Urgency, lane: Hashable, work: Callable[[], T]) -> T:
        """Steps in one `lane` never overlap, so one slow text cannot take every thread."""
        outcome: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._waiting.append(_Step(urgency, lane, work, outcome, time.monotonic()))
        self._advance()
        try:
            return await outcome
        finally:
            # An error's traceback holds this frame, and the cycle would keep a whole document.
            del outcome

    async def run_steps(self, urgency: Urgency, lane: Hashable, steps: Steps[T]) -> T:
        began = time.monotonic()
        while not (ended := await self.run(urgency, lane, partial(self._slice, steps))):
            if urgency == Urgency.VISIBLE and time.monotonic() > began + _OVERRUN:
                urgency = Urgency.ELSEWHERE
        return ended[0]

    def _slice(self, steps: Steps[T]) -> tuple[T] | None:
        """The job's result, if it ends before its time is up or a message arrives."""
        deadline, rest_until = time.monotonic() + _SLICE, self._rest_until
        try:
            while True:
                next(steps)
                if time.monotonic() >= deadline or self._rest_until != rest_until:
                    return None
        except StopIteration as stop:
            return (stop.value,)

    def _advance(self) -> None:
        if self._timer:
            self._timer.cancel()
        now, soonest = time.monotonic(), math.inf
        waiting, self._waiting = self._waiting, []
        for step in sorted(waiting, key=lambda step: step.urgency):
            if step.outcome.cancelled():
                continue
            turn = self._turn(step)
            if turn <= now:
                self._start(step)
            else:
                self._waiting.append(step)
                soonest = min(soonest, turn)
        if soonest < math.inf:
            self._timer = asyncio.get_running_loop().call_later(soonest - now, self._advance)

    def _turn(self, step: _Step) -> float:
        """When the step may start, if nothing ends or arrives before then."""
        if step.lane in self._running or len(self._running) == _THREADS:
            return math.inf
        if step.urgency == Urgency.REQUEST:
            return 0.0
        if step.urgency == Urgency.SPELLING:
            running = self._last_start(Urgency.REQUEST) + _SPELLING_PATIENCE
            return min(max(running, self._replying_until), step.since + _SPELLING_PATIENCE)
        quiet = self._last_start(Urgency.REQUEST, Urgency.SPELLING) + _OVERRUN
        alone = self._last_start(Urgency.EDITED, Urgency.VISIBLE, Urgency.ELSEWHERE) + _OVERRUN
        return max(alone, min(max(quiet, self._rest_until), step.since + _BACKGROUND_PATIENCE))

    def _last_start(self, *urgencies: Urgency) -> float:
        running = (step for step in self._running.values() if step.urgency in urgencies)
        return max((step.since for step in running), default=-math.inf)

    def _start(self, step: _Step) -> None:
        step.since = time.monotonic()
        self._running[step.lane] = step
        work = asyncio.get_running_loop().run_in_executor(self._threads, step.work)
        work.add_done_callback(partial(self._finish, step))

    def _finish(self, step: _Step, work: "asyncio.Future[Any]") -> None:
        del self._running[step.lane]
        self.steps_done += 1
        if step.urgency == Urgency.REQUEST:
            self._replying_until = time.monotonic() + _REPLY
        if step.urgency <= Urgency.SPELLING:
            self.step_aside()
        error = work.exception()
        if not step.outcome.cancelled():
            if error:
                step.outcome.set_exception(error)
            else:
                step.outcome.set_result(work.result())
        # The caller wakes first, so that its next step competes for this turn.
        asyncio.get_running_loop().call_soon(self._advance)
