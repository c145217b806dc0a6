"""One run of `correct`: each file is opened, corrected, saved and printed in its turn."""

import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import chain, groupby
from typing import NamedTuple

from ..core.text_files import is_compressed
from .correct_formats import Printer
from .correct_inputs import NotProseError, Opener
from .correct_progress import Progress
from .correct_reports import Report, Unit, joined
from .correct_run import Result, Runner
from .correct_saving import Copy, InPlace
from .correct_sources import Piece, Source
from .correct_tasks import Task, TextTask
from .correct_walk import Input
from .inputs import display_name
from .terminal import complain

_HELD_BYTES = 4 << 20


@dataclass
class Tally:
    files: int = 0
    changed_files: int = 0
    corrections: int = 0
    failures: int = 0

    def fail(self, name: str, error: Exception) -> None:
        self.failures += 1
        complain("correct", _describe(name, error))


@dataclass(eq=False)
class _File:
    name: str
    source: Source | None = None
    destination: InPlace | Copy | None = None


class _Step(NamedTuple):
    file: _File
    piece: Piece | Exception
    """An error waits for its file's turn."""


@dataclass
class Job:
    opener: Opener
    runner: Runner
    printer: Printer
    destination: Callable[[str], InPlace | Copy] | None
    progress: Progress
    tally: Tally

    def run(self, inputs: Sequence[Input], jobs: int) -> None:
        work = chain.from_iterable(map(self._steps, inputs))
        results = self.runner.run(work, jobs, self.progress.decoded)
        with closing(self.progress), closing(results):
            for file, done in groupby(results, key=lambda result: result[0].file):
                for output in filter(None, self._finish(file, done)):
                    if sys.stdout.isatty():
                        self.progress.clear()
                    self.printer.write(output)
        self.printer.finish()

    def _steps(self, item: Input) -> Iterator[tuple[_Step, Task]]:
        file = _File(display_name(item.path))
        try:
            file.destination = self.destination(item.path) if self.destination else None
            with self.opener.open(item) as source:
                file.source = source
                self._check(source, file.destination)
                self.progress.measured(item.path, source.size)
                for piece in source.pieces():
                    yield _Step(file, piece), piece.task
        except (ImportError, OSError, ValueError) as error:
            self.progress.measured(item.path, 0)
            if not (item.is_found and isinstance(error, NotProseError)):
                yield _Step(file, error.with_traceback(None)), TextTask("")

    def _check(self, source: Source, destination: InPlace | Copy | None) -> None:
        if destination:
            destination.check(source)
        if self.printer.writes_patch and is_compressed(source.start):
            raise ValueError(
                f"{source.name} is compressed, so no diff would apply to it. Unpack it first, or "
                "use --format concise."
            )

    def _finish(self, file: _File, done: Iterable[tuple[_Step, Result]]) -> Iterator[bytes]:
        try:
            units = self._units(file, done)
            first = next(units)  # It raises the error of a file that could not be opened.
            assert file.source
            reports = file.source.reports(chain([first], units))
            if file.destination:
                reports = _saved(file.source, reports, file.destination)
            if self.printer.output == "diff":
                reports = iter([joined(list(reports))])
            count = 0
            for report in reports:
                count += len(report.corrections)
                if not (file.destination and self.printer.output == "text"):
                    yield self.printer.format(report)
        except (ImportError, OSError, ValueError) as error:
            self.progress.clear()
            self.tally.fail(file.name, error)
        else:
            self.tally.files += 1
            self.tally.changed_files += bool(count)
            self.tally.corrections += count

    def _units(
        self, file: _File, done: Iterable[tuple[_Step, Result]]
    ) -> Iterator[tuple[Piece, Unit]]:
        for (_, piece), (unit, warnings) in done:
            if isinstance(piece, Exception):
                raise piece
            place = f"{file.name}, line {piece.line}" if piece.line else file.name
            if isinstance(unit, Exception):
                raise ValueError(f"{place}: {unit}")
            for message in warnings:
                self.progress.clear()
                complain("correct", f"warning: {place}: {message}")
            self.progress.finished(piece.size)
            yield piece, unit


def _saved(
    source: Source, reports: Iterable[Report], destination: InPlace | Copy
) -> Iterator[Report]:
    """Pass the reports on, the last of them only once the file is saved."""
    held: list[Report] = []
    is_changed = False
    with tempfile.SpooledTemporaryFile(_HELD_BYTES) as content:
        for report in reports:
            content.write(source.content(report, is_first=not held))
            is_changed = is_changed or bool(report.corrections)
            yield from held
            held = [report]
        destination.save(source, content, is_changed)
    yield from held


def _describe(name: str, error: Exception) -> str:
    if isinstance(error, UnicodeEncodeError):
        letter = error.object[error.start]
        return f"{name}: a correction needs '{letter}', which its encoding lacks. Save it as UTF-8."
    reason = error.strerror if isinstance(error, OSError) and error.strerror else None
    return f"{name}: {reason}" if reason else str(error)
