"""Telling the client that analysis is running, but only once it has lasted long enough to see."""

import asyncio
import time
from collections.abc import Hashable
from itertools import count
from typing import NamedTuple

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from syntagma_server.lsp.client import Client

STATUS = "syntagma/status"

_INTERVAL = 0.3


class _Job(NamedTuple):
    began: float
    done: int
    total: int


class Status:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._jobs: dict[Hashable, _Job] = {}
        self._reporter: asyncio.Task[None] | None = None
        self._tokens = (f"syntagma-{number}" for number in count(1))

    def update(self, job: Hashable, done: int, total: int) -> None:
        began = self._jobs[job].began if job in self._jobs else time.monotonic()
        self._jobs[job] = _Job(began, done, total)
        if self._reporter is None or self._reporter.done():
            self._reporter = asyncio.create_task(self._report())

    def finish(self, job: Hashable) -> None:
        self._jobs.pop(job, None)

    async def _report(self) -> None:
        # Typing starts many short jobs, so wait for one that outlasts an interval.
        while self._jobs:
            wait = min(job.began for job in self._jobs.values()) + _INTERVAL - time.monotonic()
            if wait > 0:
                await asyncio.sleep(wait)
            elif self._client.wants_status:
                await self._send_status()
            elif not self._client.can("window.workDoneProgress") or not await self._send_progress():
                return

    def _counts(self) -> tuple[int, int]:
        jobs = self._jobs.values()
        return sum(job.done for job in jobs), sum(job.total for job in jobs)

    async def _send_status(self) -> None:
        while self._jobs:
            done, total = self._counts()
            self._client.notify(STATUS, {"busy": True, "done": done, "total": total})
            await asyncio.sleep(_INTERVAL)
        self._client.notify(STATUS, {"busy": False, "done": 0, "total": 0})

    async def _send_progress(self) -> bool:
        """Whether the client agreed to show it."""
        token = next(self._tokens)
        try:
            await self._client.ask(types.WINDOW_WORK_DONE_PROGRESS_CREATE, {"token": token})
        except JsonRpcException:
            return False

        def send(**value: object) -> None:
            self._client.notify(types.PROGRESS, {"token": token, "value": value})

        send(kind="begin", title="Analysing", percentage=0)
        percentage = 0
        while self._jobs:
            done, total = self._counts()
            percentage = max(percentage, 100 * done // max(total, 1))
            send(kind="report", message=f"{done} of {total} paragraphs", percentage=percentage)
            await asyncio.sleep(_INTERVAL)
        send(kind="end")
        return True
