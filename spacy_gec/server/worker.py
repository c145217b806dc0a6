"""A process that holds the pipeline and corrects batches of jobs."""

import gc
import heapq
import signal
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from multiprocessing import get_context
from multiprocessing.connection import Connection
from operator import itemgetter
from typing import Any

from spacy.language import Language

from ..english.words.lexicon import Lexicon
from ..pipeline.annotations.corrections import corrected_text, get_corrections
from ..pipeline.components.base import Component
from ..pipeline.long_runs import make_doc
from ..pipeline.reader import Reader
from ..pipeline.zones import memory_zone
from .jobs import Failure, Job, Result

Loader = Callable[[], Language]
"""It is called in the new process, so it must pickle."""

_WARM_UP = "She bought a apples and put it in in the boxx, becuase their colour were teh best."
_COMMON_WORDS = 5_000
_ADDED_TO = ("ignore_words", "ignore_rules")


class WorkerLost(Exception):
    """The process ended, as when the system runs out of memory."""


class Worker:
    """The server's end. Its calls block, and only `stop` may overlap another."""

    def __init__(self, load: Loader) -> None:
        # A forked child would hold the clients' sockets open.
        context = get_context("spawn")
        self._connection, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=(load, theirs), daemon=True)
        self._process.start()
        theirs.close()

    def wait_until_ready(self) -> None:
        try:
            problem = self._connection.recv()
        except (EOFError, OSError):
            problem = "A worker process ended while it loaded the model."
        if problem:
            raise ValueError(problem)

    def correct(self, jobs: Sequence[Job]) -> list[Result | Failure]:
        try:
            self._connection.send(jobs)
            return self._connection.recv()
        except (EOFError, OSError) as error:
            raise WorkerLost from error

    def stop(self) -> None:
        self._process.kill()
        self._process.join()


def _work(load: Loader, connection: Connection) -> None:
    # Ctrl-C reaches every process, and the server still has requests to finish.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, ConnectionError):
        try:
            engine = Engine(load())
        except (ImportError, OSError, ValueError) as error:
            connection.send(str(error) or repr(error))
            return
        # Or every full collection would walk the lexicon.
        gc.collect()
        gc.freeze()
        connection.send(None)
        while True:
            connection.send(engine.correct(connection.recv()))


class Engine:
    def __init__(self, nlp: Language) -> None:
        self._nlp = nlp
        self._components = [part for _, part in nlp.pipeline if isinstance(part, Component)]
        # The tokenizer caches nothing in a memory zone, so it meets the common words now.
        words = Lexicon.load(self._components[0].model_folder).words()
        common = heapq.nlargest(_COMMON_WORDS, words, key=itemgetter(1))
        nlp.make_doc(" ".join(word for word, _ in common))
        get_corrections(nlp(_WARM_UP))

    def correct(self, jobs: Sequence[Job]) -> list[Result | Failure]:
        """The jobs have the same settings. A warning or an error goes to the job that caused it."""
        try:
            # Without a zone, spaCy's vocabulary would keep every word that it was ever sent.
            with memory_zone(self._nlp), self._set_to(jobs[0].settings):
                results, warned = self._correct_together(jobs)
        except Exception as error:
            if len(jobs) == 1:
                # The error's own message may quote the text.
                stack = "".join(traceback.format_tb(error.__traceback__))
                return [Failure(type(error).__name__, stack)]
        else:
            if len(jobs) == 1:
                results[0].warnings = warned
            if set(warned) <= {message for result in results for message in result.warnings}:
                return [*results]
        half = len(jobs) // 2
        return self.correct(jobs[:half]) + self.correct(jobs[half:])

    def _correct_together(self, jobs: Sequence[Job]) -> tuple[list[Result], list[str]]:
        with _recorded_warnings() as warned:
            docs = list(self._nlp.pipe(make_doc(self._nlp, job.text) for job in jobs))
        results = [Result(corrected_text(doc), get_corrections(doc)) for doc in docs]
        for job, doc, result in zip(jobs, docs, results, strict=True):
            # Warnings come from reading, which is far cheaper to repeat than correcting.
            if warned or job.with_sentences:
                with _recorded_warnings() as result.warnings:
                    _, passages = self._components[0].reader.passages(doc)
                result.sentences = [
                    (p.words[0].outer_start, p.words[-1].outer_end) for p in passages
                ]
        return results, warned

    @contextmanager
    def _set_to(self, settings: Mapping[str, Any]) -> Iterator[None]:
        before = [(part, part.settings, part.reader) for part in self._components if settings]
        try:
            for part, own, _ in before:
                added = {key: [*getattr(own, key), *settings.get(key, ())] for key in _ADDED_TO}
                part.settings = replace(own, **{**settings, **added})
                part.reader = Reader(part.settings, part.rulers)
            yield
        finally:
            for part, own, reader in before:
                part.settings, part.reader = own, reader


@contextmanager
def _recorded_warnings() -> Iterator[list[str]]:
    """They may quote the text, so they go to its writer and never to the log."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", UserWarning)
        yield messages
    messages += dict.fromkeys(str(each.message) for each in caught)
