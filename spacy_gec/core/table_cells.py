"""Finds one column in a stream of CSV or TSV, which it splits as `tables.read_rows` does."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, dropwhile, islice
from statistics import mode
from typing import Any, NamedTuple

from .table_records import BareCell, PlainCell, QuotedCell, Record
from .tables import Row, read_rows
from .text_files import split_lines

TITLE_ROWS = 10
"""How far down a header may stand."""
LONGEST_ROW = 10_000_000
_SAMPLE_CHARACTERS = 200_000
_HINT = "sep="
_NAMES_SHOWN = 40
# A line that does not end inside a quoted cell. A mark opens one only at a cell's start.
_CLOSED = re.compile(r'(?:[^"]++|(?<=[^,;\t|])"|"(?:[^"]++|"")*+")*+')


class _Dialect(NamedTuple):
    delimiter: str
    quotes: bool = True


class _RawRow(NamedTuple):
    line: int
    raw: str
    cells: list[str]
    """None at all if the row is empty."""


@dataclass(frozen=True)
class Column:
    name: str
    """The file's, for messages."""
    dialect: _Dialect
    index: int
    header: Row | None
    width: int

    def records(self, lines: Iterable[str]) -> Iterator[Record]:
        first_line = self.header.line + 1 if self.header else 1
        for row in _split(lines, self.dialect, self.name):
            # Tables that were joined end to end repeat their header.
            is_header = self.header and _headings(row.cells) == _headings(self.header.cells)
            if row.line < first_line or is_header or not row.cells:
                yield Record(row.line, row.raw)
            else:
                yield self._record(row)

    def _record(self, row: _RawRow) -> Record:
        line, raw, cells = row
        if any(map(str.strip, cells[self.width :])):
            raise ValueError(
                f"{self.name}, line {line}: expected {self.width} cells but found {len(cells)}. "
                "Quote a cell that holds the separator, and give each column a heading."
            )
        if len(cells) <= self.index:
            return Record(line, raw, True, trouble="the row ends before that column")
        value, start = cells[self.index], 0
        if value.startswith("="):
            return Record(line, raw, True, trouble="the cell is a formula")
        for cell in cells[: self.index]:
            is_quoted = self.dialect.quotes and raw.startswith('"', start)
            start += len(cell) + (cell.count('"') + 2 if is_quoted else 0) + 1
        if not self.dialect.quotes:
            return PlainCell(line, raw, True, value, start)
        if raw.startswith('"', start):
            return QuotedCell(line, raw, True, value, start + 1)
        return BareCell(line, raw, True, value, start, delimiter=self.dialect.delimiter)


def allow_long_cells() -> None:
    """The csv module has one limit for the process, and reports it as a fault of quoting."""
    csv.field_size_limit(2**31 - 1)


def find_column(lines: Iterable[str], name: str, field: str) -> Column:
    """`field` is a heading, or else a number from 1 for a table that has no header."""
    allow_long_cells()
    sample = _sample(iter(lines))
    rows = read_rows(sample, name)
    # Without its extension, CSV with short rows or a tab in a cell is not taken for CSV.
    if not _find_heading(rows, field, name) and ".csv" not in name.lower():
        with suppress(ValueError):
            as_csv = read_rows(sample, ".csv")
            if _find_heading(as_csv, field, name):
                rows = as_csv
    if found := _find_heading(rows, field, name):
        header, index = found
        if len(header.cells) == 1:
            return Column(name, _single_column(sample, name), 0, header, 1)
        return Column(name, _dialect(sample, rows, name), index, header, len(header.cells))
    if field.isdecimal() and rows and 1 <= int(field) <= (width := _width(rows)):
        return Column(name, _dialect(sample, rows, name), int(field) - 1, None, width)
    raise ValueError(f"{name} has no column {field!r}. {_listed(rows)}")


def list_columns(lines: Iterable[str], name: str) -> str:
    allow_long_cells()
    return _listed(read_rows(_sample(iter(lines)), name))


def quoted_names(names: Sequence[str]) -> str:
    shown = ", ".join(f"{name!r:.60}" for name in names[:_NAMES_SHOWN])
    return shown + (f" and {len(names) - _NAMES_SHOWN} more" if names[_NAMES_SHOWN:] else "")


def _listed(rows: Sequence[Row]) -> str:
    if not rows:
        return "It is empty."
    width = _width(rows)
    top = [row for row in rows[:TITLE_ROWS] if len(row.cells) <= width]
    header = max(top, key=lambda row: len(_filled(row)))
    return f"Its columns are {quoted_names(_filled(header))}."


def _width(rows: Sequence[Row]) -> int:
    """A title has fewer cells than the table, and a sentence split at its commas has more."""
    split = [row.cells for row in rows if len(row.cells) > 1]
    if not split or (len(rows[0].cells) == 1 and any(cell[:1] == " " for cell in split[0][1:])):
        return 1
    return max(len(split[0]), mode(map(len, split)))


def _filled(row: Row) -> list[str]:
    return [cell.strip() for cell in row.cells if cell.strip()]


def _headings(cells: Sequence[str]) -> list[str]:
    return [cell.lstrip("\ufeff") for cell in cells]


def _find_heading(rows: Sequence[Row], field: str, name: str) -> tuple[Row, int] | None:
    """A title above the table may be the heading's very word, so a fuller row comes first."""
    top = rows[:TITLE_ROWS]
    # A number is a heading in the first full row alone. Further down it is data.
    if field.isdecimal():
        top = [row for row in top if len(_filled(row)) > 1][:1]
    for row in sorted(top, key=lambda row: len(_filled(row)) == 1):
        found = [i for i, cell in enumerate(row.cells) if cell == field] or [
            i for i, cell in enumerate(row.cells) if _loosely(cell) == _loosely(field)
        ]
        if len(found) > 1:
            raise ValueError(
                f"{name}, line {row.line}: {len(found)} columns are headed {field!r}. Rename one."
            )
        if found:
            return row, found[0]
    return None


def _loosely(heading: str) -> str:
    return " ".join(heading.split()).casefold()


def _sample(lines: Iterator[str]) -> str:
    """Return whole rows from the top, and the first that show how the file is quoted."""
    top = _whole_rows(lines)
    if '"' in top:
        return top
    return top + _whole_rows(dropwhile(lambda line: '"' not in line, lines))


def _whole_rows(lines: Iterable[str]) -> str:
    taken, size, is_open = [], 0, False
    for line in lines:
        taken.append(line)
        size += len(line)
        is_open = not _CLOSED.fullmatch('"' + line if is_open else line)
        if size > (LONGEST_ROW if is_open else _SAMPLE_CHARACTERS):
            break
    return "".join(taken)


def _dialect(sample: str, rows: list[Row], name: str) -> _Dialect:
    """Return the dialect that gives the sample these rows."""
    lines = split_lines(sample, keep_ends=True)
    hinted = lines[0][len(_HINT)] if _is_hint(lines[0]) else ""
    # In a file with tabs and no quoting so far, a quotation mark would be the writer's own.
    plain = [] if ".csv" in name.lower() else [_Dialect("\t", quotes=False)]
    for dialect in (*plain, *map(_Dialect, hinted + ",;\t"), _Dialect("\t", quotes=False)):
        if _read(lines, dialect) == rows:
            return dialect
    raise ValueError(f"{name}: its separator cannot be told. Save it as CSV.")


def _single_column(sample: str, name: str) -> _Dialect:
    """With one column no separator shows, so it is the first that splits no row."""
    lines = split_lines(sample, keep_ends=True)
    quoted = [_Dialect(delimiter) for delimiter in (",;\t" if ".csv" in name.lower() else "\t")]
    for dialect in quoted:
        if (rows := _read(lines, dialect)) and all(len(row.cells) == 1 for row in rows):
            return dialect
    return _Dialect("\t", quotes=False)


def _read(lines: Sequence[str], dialect: _Dialect) -> list[Row] | None:
    try:
        return [Row(row.line, row.cells) for row in _split(lines, dialect, "") if row.cells]
    except ValueError:
        return None


def _is_hint(line: str) -> bool:
    """Excel takes the separator from a first line such as `sep=;`."""
    return line.startswith(_HINT) and len(line.rstrip("\r\n")) == len(_HINT) + 1


def _split(lines: Iterable[str], dialect: _Dialect, name: str) -> Iterator[_RawRow]:
    lines, number = iter(lines), 1
    first = list(islice(lines, 1))
    if first and _is_hint(first[0]):
        yield _RawRow(number, first.pop(), [])
        number += 1
    taken: list[str] = []
    size = 0

    def taking() -> Iterator[str]:
        nonlocal size
        for line in chain(first, lines):
            taken.append(line)
            size += len(line)
            if size > LONGEST_ROW:
                raise csv.Error(f"the row has more than {LONGEST_ROW:,} characters")
            yield line

    quoting: Any = csv.QUOTE_MINIMAL if dialect.quotes else csv.QUOTE_NONE
    try:
        for cells in csv.reader(
            taking(), delimiter=dialect.delimiter, quoting=quoting, strict=True
        ):
            yield _RawRow(number, "".join(taken), cells if any(map(str.strip, cells)) else [])
            number, size = number + len(taken), 0
            taken.clear()
    except csv.Error as error:
        raise ValueError(
            f"{name}, line {number}: a quoted cell does not end as it should ({error})."
        ) from None
