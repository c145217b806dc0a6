"""Reads rows of cells: plain text with tabs, or TSV and CSV as spreadsheets save them."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from .text_files import split_lines

_DELIMITERS = "\t;,"
_EXCEL_HINT = re.compile(r"sep=([^\r\n])(?=[\r\n])")
_CSV_NAME = re.compile(r"\.csv(\.gz|\.xz)?$", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]


def read_rows(text: str, name: str) -> list[Row]:
    """Return the rows that are not empty. `name` is the file's, for its extension and messages."""
    if hint := _EXCEL_HINT.match(text):
        return list(_quoted_rows(text[hint.end() :], hint[1], name))
    if not _CSV_NAME.search(name) and "\t" in text:
        return _tab_rows(text, name)
    readings, errors = [], []
    for delimiter in (d for d in _DELIMITERS if d in text):
        try:
            readings.append(list(_quoted_rows(text, delimiter, name)))
        except ValueError as error:
            errors.append(error)
    best = max(readings, key=_regular_rows, default=[])
    if not _CSV_NAME.search(name):
        # Prose has commas and semicolons too, but with a space after them.
        is_table = _regular_rows(best) > len(best) / 2
        is_prose = any(cell[:1] == " " for row in best[:1] for cell in row.cells[1:])
        return best if is_table and not is_prose else _tab_rows(text, name)
    if errors and _regular_rows(best) <= len(best) / 2:
        raise errors[-1]
    return best or _tab_rows(text, name)


def _regular_rows(rows: list[Row]) -> int:
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    return max(widths.values(), default=0)


def _quoted_rows(text: str, delimiter: str, name: str) -> Iterator[Row]:
    reader = csv.reader(split_lines(text, keep_ends=True), delimiter=delimiter, strict=True)
    line = 1
    try:
        for cells in reader:
            if any(map(str.strip, cells)):
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(
            f"{name}, line {line}: a quoted cell does not end as it should ({error}). In CSV, a "
            "cell that holds a quotation mark is put in quotation marks, and its own are doubled."
        ) from None


def _tab_rows(text: str, name: str) -> list[Row]:
    """A quotation mark is the writer's own, unless the whole file is quoted as by a spreadsheet."""
    lines = enumerate(split_lines(text), 1)
    plain = [Row(number, line.split("\t")) for number, line in lines if line.strip()]
    written = [cell for row in plain for cell in row.cells if cell]
    bare = [cell for cell in written if cell[0] != '"' and cell[-1] != '"']
    if len(bare) == len(written):
        return plain
    try:
        quoted = list(_quoted_rows(text, "\t", name))
    except ValueError:
        return plain
    values = [cell for row in quoted for cell in row.cells]
    if any("\t" in cell or "\n" in cell or "\r" in cell for cell in values):
        return plain if _regular_rows(plain) == len(plain) else quoted
    if any('""' in cell[1:-1] for cell in written if cell[0] == '"'):
        return quoted
    if any('"' in cell for cell in values):
        return plain
    # A spreadsheet quotes all text, or else just the cells with a comma, as Excel does.
    all_text = not any(map(str.isalpha, "".join(bare)))
    for_commas = all(("," in cell) == (cell[0] == '"') for cell in written)
    return quoted if all_text or for_commas else plain
