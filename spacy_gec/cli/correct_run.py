"""Runs a stream of tasks through the pipeline, in order, holding a few batches at a time."""

import multiprocessing
import os
import signal
import threading
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple, TypeVar

from spacy.language import Language

from ..core.batches import batches
from ..pipeline.zones import memory_zone
from .correct_reports import Unit
from .correct_tasks import Task, TextTask, first_component

_BATCH_CHARACTERS = 10_000
_BATCH_TASKS = 128
_BATCHES_A_WORKER = 4

T = TypeVar("T")


class Result(NamedTuple):
    unit: Unit | Exception
    warnings: Sequence[str] = ()


@dataclass
class Runner:
    nlp: Language
    with_sentences: bool
    _general_warnings: set[str] = field(default_factory=set)

    def run(
        self, work: Iterable[tuple[T, Task]], jobs: int, on_progress: Callable[[float], None]
    ) -> Generator[tuple[T, Result], None, None]:
        """Pair each task's tag with its result. `on_progress` hears of a batch as it goes."""
        groups = batches(work, lambda item: len(item[1].text), _BATCH_CHARACTERS, _BATCH_TASKS)
        first = list(islice(groups, jobs))
        if len(first) > 1 or any(task.text for group in first for _, task in group):
            self._load()
        # The iterator lets go of the list once it is through it.
        groups, workers = chain(iter(first), groups), len(first)
        del first
        if workers > 1:
            yield from self._run_in_workers(groups, workers)
            return
        first_component(self.nlp).on_progress = on_progress
        for group in groups:
            yield from zip((tag for tag, _ in group), self.results([task for _, task in group]))

    def _load(self) -> None:
        """Load the model before any worker starts, and hear what it says whatever the text."""
        with warnings.catch_warnings(record=True) as caught:
            self._units([TextTask("This loads the model.")])
        self._general_warnings = {str(warning.message) for warning in caught}
        for message in sorted(self._general_warnings):
            warnings.warn(message, stacklevel=1)

    def _run_in_workers(
        self, groups: Iterable[list[tuple[T, Task]]], workers: int
    ) -> Iterator[tuple[T, Result]]:
        pending: deque[tuple[list[T], Future[list[Result]]]] = deque()
        pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(self,))
        try:
            for group in groups:
                tasks = [task for _, task in group]
                pending.append(([tag for tag, _ in group], pool.submit(_work, tasks)))
                while pending and (
                    len(pending) > workers * _BATCHES_A_WORKER or pending[0][1].done()
                ):
                    tags, future = pending.popleft()
                    yield from zip(tags, future.result())
            for tags, future in pending:
                yield from zip(tags, future.result())
        finally:
            pool.shutdown(cancel_futures=True)

    def results(self, tasks: Sequence[Task]) -> list[Result]:
        """An error or a warning does not say which text it is about, so then each is run alone."""
        if len(tasks) > 1 and len(tasks[-1].text) > _BATCH_CHARACTERS:
            return self.results(tasks[:-1]) + self.results(tasks[-1:])
        units: Sequence[Unit | Exception]
        with warnings.catch_warnings(record=True) as caught:
            try:
                units = self._units(tasks)
            except (OSError, ValueError) as error:
                units = [error]
        messages = dict.fromkeys(str(warning.message) for warning in caught)
        notes = [message for message in messages if message not in self._general_warnings]
        if len(tasks) > 1 and (notes or isinstance(units[0], Exception)):
            return [result for task in tasks for result in self.results([task])]
        return [Result(unit, notes) for unit in units]

    def _units(self, tasks: Sequence[Task]) -> list[Unit]:
        nlp = self.nlp
        # Without the zone, the vocabulary would keep every word of every file.
        with memory_zone(nlp):
            docs = iter(list(nlp.pipe(task.make_doc(nlp) for task in tasks if task.text)))
            return [
                task.unit(next(docs), nlp, self.with_sentences) if task.text else Unit("")
                for task in tasks
            ]


_runner: Runner


def _start_worker(runner: Runner) -> None:
    global _runner
    _runner = runner
    # Ctrl-C reaches every process, and the parent alone should speak of it.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(tasks: Sequence[Task]) -> list[Result]:
    return _runner.results(tasks)
