"""A bounded queue, from which worker processes take whatever is waiting as one batch."""

import asyncio
import logging
from collections.abc import AsyncIterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from typing import NamedTuple

from .jobs import Failure, Job, Refusal, Result
from .worker import Loader, Worker, WorkerLost

_BATCH_CHARACTERS = 10_000
"""About as much as the components decode at once. More would only keep answers waiting."""

_log = logging.getLogger(__name__)


class _Waiting(NamedTuple):
    job: Job
    answer: asyncio.Future[Result | Failure]

    @property
    def cost(self) -> int:
        return len(self.job.text) + 1


class Pool:
    """Python runs one thread at a time, so the model lives in processes apart from the server."""

    def __init__(self, load: Loader, workers: int, most_waiting: int) -> None:
        self._load, self._size, self._most_requests = load, workers, workers + most_waiting
        self._workers: list[Worker] = []
        self._broken: set[int] = set()
        self._threads = ThreadPoolExecutor(workers)
        self._queue: list[_Waiting] = []
        self._cost_in_hand = 0
        self._has_work = asyncio.Event()
        self.requests = 0
        """How many are waiting or being corrected."""

    @property
    def is_healthy(self) -> bool:
        return not self._broken

    def start(self) -> None:
        """Return once every worker has its model. A ValueError says why one could not load it."""
        for _ in range(self._size):
            self._workers.append(Worker(self._load))
        for worker in self._workers:
            worker.wait_until_ready()

    def stop(self) -> None:
        for worker in self._workers:
            worker.stop()

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        feeders = [asyncio.create_task(self._feed(slot)) for slot in range(self._size)]
        try:
            yield
        finally:
            for feeder in feeders:
                feeder.cancel()
            self.stop()

    async def correct(self, jobs: Sequence[Job]) -> list[Result]:
        """Serve one request. Cancelling it takes its jobs out of the queue."""
        if self.requests >= self._most_requests:
            raise Refusal(503, "The server is busy. Try again in a moment.", {"Retry-After": "1"})
        own = [_Waiting(job, asyncio.get_running_loop().create_future()) for job in jobs]
        self._queue += own
        self._has_work.set()
        self.requests += 1
        try:
            return [_result(await waiting.answer) for waiting in own]
        finally:
            self.requests -= 1
            for waiting in own:
                waiting.answer.cancel()
            self._queue = [waiting for waiting in self._queue if not waiting.answer.done()]

    async def _feed(self, slot: int) -> None:
        while True:
            if batch := self._take_batch():
                self._cost_in_hand += (cost := _cost(batch))
                await self._run(slot, batch)
                self._cost_in_hand -= cost
            else:
                self._has_work.clear()
                await self._has_work.wait()
            del batch  # An idle server holds no text.

    def _take_batch(self) -> list[_Waiting]:
        """Take the oldest job and others with its settings, up to a worker's share of all work."""
        room = min((_cost(self._queue) + self._cost_in_hand) / self._size, _BATCH_CHARACTERS)
        batch: list[_Waiting] = []
        rest = []
        for waiting in self._queue:
            fits = room > 0 and waiting.cost <= _BATCH_CHARACTERS
            if not batch or (fits and waiting.job.settings == batch[0].job.settings):
                batch.append(waiting)
                room -= waiting.cost
            else:
                rest.append(waiting)
        self._queue = rest
        return batch

    async def _run(self, slot: int, batch: Sequence[_Waiting]) -> None:
        jobs = [waiting.job for waiting in batch]
        loop = asyncio.get_running_loop()
        try:
            worker = self._workers[slot]
            answers = await loop.run_in_executor(self._threads, worker.correct, jobs)
        except WorkerLost:
            # One at a time, so that a text which ends its worker takes no other with it.
            await self._restart(slot)
            answers = [await self._retry(slot, job) for job in jobs]
        for waiting, answer in zip(batch, answers, strict=True):
            if not waiting.answer.done():
                waiting.answer.set_result(answer)

    async def _retry(self, slot: int, job: Job) -> Result | Failure:
        if slot in self._broken:
            return Failure("no worker process")
        loop, worker = asyncio.get_running_loop(), self._workers[slot]
        try:
            return (await loop.run_in_executor(self._threads, worker.correct, [job]))[0]
        except WorkerLost:
            await self._restart(slot)
            return Failure("its worker process ended")

    async def _restart(self, slot: int) -> None:
        _log.warning("A worker process ended. Starting another.")
        self._workers[slot].stop()
        try:
            worker = self._workers[slot] = Worker(self._load)
            await asyncio.get_running_loop().run_in_executor(self._threads, worker.wait_until_ready)
        except (OSError, ValueError) as error:
            _log.error("It could not start: %s", error)
            self._broken.add(slot)
        else:
            self._broken.discard(slot)


def _cost(batch: Sequence[_Waiting]) -> int:
    return sum(waiting.cost for waiting in batch)


def _result(answer: Result | Failure) -> Result:
    if isinstance(answer, Failure):
        _log.error("A text could not be corrected: %s\n%s", *answer)
        raise Refusal(500, f"The text could not be corrected: {answer.cause}.")
    return answer
