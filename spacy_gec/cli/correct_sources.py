"""The kinds of input that `correct` takes: each gives tasks, and makes reports of their results."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..core.text_files import TextForm, split_lines
from ..documents.markup.notebook import Abridged
from .correct_reports import Report, Unit, find_places, joined
from .correct_tasks import Task, TextTask, TokenizedTask, WordTask


class Piece(NamedTuple):
    task: Task
    size: int
    """Its share of the source's `size`."""
    line: int | None = None
    """Where it starts, if the file has other pieces."""
    context: Any = None


@dataclass(eq=False)
class Source:
    name: str
    form: TextForm
    size: int
    start: bytes
    """The file's first bytes, which show whether it is compressed."""

    def pieces(self) -> Iterator[Piece]:
        """Yield at least one."""
        raise NotImplementedError

    def reports(self, done: Iterator[tuple[Piece, Unit]]) -> Iterator[Report]:
        """Yield at least one."""
        raise NotImplementedError

    def content(self, report: Report, is_first: bool) -> bytes:
        """Return a report's share of the corrected file."""
        return (self.form if is_first else TextForm(self.form.encoding)).encode(
            report.corrected_text
        )


@dataclass(eq=False)
class ProseSource(Source):
    text: str
    markup: str

    def pieces(self) -> Iterator[Piece]:
        yield Piece(TextTask(self.text, self.markup), self.size)

    def reports(self, done: Iterator[tuple[Piece, Unit]]) -> Iterator[Report]:
        for _, unit in done:
            yield Report(
                self.name, "prose", self.form, unit.text, unit.corrections, [_placed(unit)]
            )


@dataclass(eq=False)
class NotebookSource(Source):
    """Outputs make up most of a notebook, so the pipeline is given the rest."""

    text: str
    cells: Abridged

    def pieces(self) -> Iterator[Piece]:
        yield Piece(TextTask(self.cells.text, "notebook"), self.size)

    def reports(self, done: Iterator[tuple[Piece, Unit]]) -> Iterator[Report]:
        place = self.cells.place
        for _, unit in done:
            moved = (
                replace(c, start_char=place(c.start_char), end_char=place(c.end_char))
                for c in unit.corrections
            )
            # One that spanned a picture would write it back without its data.
            whole = [c for c in moved if c.end_char - c.start_char == len(c.original)]
            unit = _placed(replace(unit, text=self.text, corrections=whole))
            yield Report(self.name, "prose", self.form, self.text, whole, [unit])


@dataclass(eq=False)
class TokenizedSource(Source):
    text: str

    def pieces(self) -> Iterator[Piece]:
        for number, line in enumerate(split_lines(self.text, keep_ends=True) or [""], 1):
            yield Piece(TokenizedTask(line), len(line), number)

    def reports(self, done: Iterator[tuple[Piece, Unit]]) -> Iterator[Report]:
        lines = []
        for number, (_, unit) in enumerate(done, 1):
            units = [replace(_placed(unit, number), position={"line": number})] if unit.text else []
            lines.append(
                Report(self.name, "tokenized", self.form, unit.text, unit.corrections, units)
            )
        yield joined(lines)


@dataclass(eq=False)
class WordSource(Source):
    task: WordTask

    def pieces(self) -> Iterator[Piece]:
        yield Piece(self.task, self.size)

    def reports(self, done: Iterator[tuple[Piece, Unit]]) -> Iterator[Report]:
        for _, unit in done:
            yield Report(self.name, "word", self.form, unit.text, unit.corrections, [_placed(unit)])

    def content(self, report: Report, is_first: bool) -> bytes:
        return self.task.file.with_tracked_changes(report.corrections)


def _placed(unit: Unit, first_line: int = 1) -> Unit:
    ranges = [(c.start_char, c.end_char) for c in unit.corrections]
    return replace(unit, places=find_places(unit.text, ranges, first_line) if ranges else ())
