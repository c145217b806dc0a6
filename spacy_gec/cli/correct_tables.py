"""`correct --field`: one column of CSV or TSV, or one key of JSON Lines, row by row.

A table is read twice: once to check it, so that a bad one gives no output, and once to correct it.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import IO

from ..core.json_lines import key_records, list_keys
from ..core.table_cells import LONGEST_ROW, find_column, list_columns
from ..core.table_records import Record
from ..core.text_files import stream_form, stream_lines
from ..documents.words import LIMITS
from .correct_reports import Report, Unit, find_places
from .correct_sources import Piece, Source
from .correct_tasks import TextTask
from .terminal import complain, counted

_TABLE_NAME = re.compile(r"\.(?:(csv|tsv|tab)|(jsonl|ndjson|jsonlines))(?:\.gz|\.xz)?$", re.I)
_JSON_START = re.compile(r'\s*(?:\{\s*(?:["}]|$)|\[\s*(?:\{|$))')


def is_table(name: str) -> bool:
    return bool(_TABLE_NAME.search(name))


@dataclass(eq=False)
class TableSource(Source):
    records: Callable[[], Iterator[Record]]
    markup: str

    def pieces(self) -> Iterator[Piece]:
        for record in self.records():
            yield Piece(TextTask(record.value, self.markup), len(record.raw), record.line, record)

    def reports(self, done: Iterator[tuple[Piece, Unit]]) -> Iterator[Report]:
        row = 0
        for piece, unit in done:
            record: Record = piece.context
            row += record.is_data
            unit = _fitted(unit, record, self.name)
            changes = [(c.start_char, c.end_char, c.replacement) for c in unit.corrections]
            written = [
                replace(
                    c,
                    start_char=start,
                    end_char=end,
                    original=record.raw[start:end],
                    replacement=new,
                )
                for c, (start, end, new) in zip(unit.corrections, record.rewrites(changes))
            ]
            offsets = record.offsets() if changes else ()
            ranges = [(offsets[start], offsets[end]) for start, end, _ in changes]
            places = find_places(record.raw, ranges, record.line)
            unit = replace(unit, places=places, position={"row": row, "line": record.line})
            units = [unit] if record.is_data else []
            yield Report(self.name, "table", self.form, record.raw, written, units)


def open_table(
    file: IO[bytes], name: str, start: bytes, field: str | None, markup: str
) -> TableSource:
    """`file` is unpacked and can seek. ValueError if it is bad, or has no such field."""
    form = stream_form(file, name)
    lines = partial(stream_lines, file, form, name, LONGEST_ROW)
    is_json = _is_json(name, lines())
    if field is None:
        kind, part = ("JSON Lines", "key") if is_json else ("a table", "column")
        raise ValueError(
            f"{name} is {kind}, not prose. Name the {part} to correct with --field. "
            + _listing(lines(), name, is_json)
        )
    read: Callable[[Iterable[str]], Iterator[Record]]
    if is_json:
        read = partial(key_records, name=name, key=field)
    else:
        read = find_column(lines(), name, field).records
    size, rows, troubles, first_lines = 0, 0, Counter[str](), dict[str, int]()
    for record in read(lines()):
        _check_length(record, name)
        size, rows = size + len(record.raw), rows + record.is_data
        if record.trouble:
            troubles[record.trouble] += 1
            first_lines.setdefault(record.trouble, record.line)
    if not size or (is_json and rows and troubles.total() == rows):
        raise ValueError(f"{name} has no text under the key {field!r}. {list_keys(lines(), name)}")
    for trouble, count in troubles.items():
        others = f" and {counted(count - 1, 'more row')}" if count > 1 else ""
        place = f"{name}, line {first_lines[trouble]}{others}"
        complain("correct", f"warning: {place}: {field!r} was passed over, as {trouble}.")
    return TableSource(name, form, size, start, lambda: read(lines()), markup)


def _is_json(name: str, lines: Iterable[str]) -> bool:
    if named := _TABLE_NAME.search(name):
        return bool(named[2])
    return bool(_JSON_START.match(next((line for line in lines if line.strip()), "")))


def _listing(lines: Iterable[str], name: str, is_json: bool) -> str:
    try:
        return list_keys(lines, name) if is_json else list_columns(lines, name)
    except ValueError as error:
        return f"It is damaged too: {error}"


def _check_length(record: Record, name: str) -> None:
    if len(record.value) > (limit := LIMITS["document_characters"]):
        raise ValueError(
            f"{name}, line {record.line}: the text is too long. It has {len(record.value):,} "
            f"characters, and spacy-gec takes at most {limit:,} in one document."
        )


def _fitted(unit: Unit, record: Record, name: str) -> Unit:
    """Leave out the corrections that would make a formula of the cell, or break its row."""
    if record.can_hold(unit.corrected_text):
        return unit
    kept = replace(unit, corrections=[])
    for correction in unit.corrections:
        tried = replace(kept, corrections=[*kept.corrections, correction])
        if record.can_hold(tried.corrected_text):
            kept = tried
    complain(
        "correct",
        f"warning: {name}, line {record.line}: a correction was left out, as it would make a "
        "formula of the cell or change how the row is read.",
    )
    return kept
