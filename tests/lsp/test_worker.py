import asyncio
import threading

import pytest

from syntagma_server.lsp.worker import Urgency, Worker


async def held(worker, urgency, lane):
    """A step that runs until it is released."""
    release = threading.Event()
    task = asyncio.create_task(worker.run(urgency, lane, release.wait))
    await asyncio.sleep(0)
    return task, release


async def test_waiting_steps_run_most_urgent_first_and_cancelled_ones_never():
    worker, order = Worker(), []
    first, release = await held(worker, Urgency.REQUEST, "lane")
    urgencies = [Urgency.ELSEWHERE, Urgency.VISIBLE, Urgency.EDITED, Urgency.REQUEST]
    tasks = [
        asyncio.create_task(worker.run(each, "lane", lambda each=each: order.append(each)))
        for each in urgencies
    ]
    await asyncio.sleep(0)
    tasks.pop(1).cancel()
    release.set()
    await asyncio.gather(first, *tasks)
    assert order == [Urgency.REQUEST, Urgency.EDITED, Urgency.ELSEWHERE]


@pytest.mark.parametrize("urgency", [Urgency.REQUEST, Urgency.SPELLING, Urgency.ELSEWHERE])
async def test_a_step_that_never_ends_holds_up_only_its_own_lane(urgency):
    worker = Worker()
    stuck, release = await held(worker, Urgency.ELSEWHERE, "hostile")
    behind = asyncio.create_task(worker.run(urgency, "hostile", lambda: "behind"))
    try:
        assert await asyncio.wait_for(worker.run(urgency, "other", lambda: "free"), 60) == "free"
        assert not behind.done()
    finally:
        release.set()
    assert await asyncio.gather(stuck, behind) == [True, "behind"]


async def test_a_job_gives_its_result_or_its_error():
    def job(divisor):
        yield from [None] * 1000
        return 6 // divisor

    worker = Worker()
    assert await worker.run_steps(Urgency.VISIBLE, "lane", job(2)) == 3
    with pytest.raises(ZeroDivisionError):
        await worker.run_steps(Urgency.VISIBLE, "lane", job(0))
