"""Finds the cells of an AsciiDoc table, and the style that each has of its own or by its column."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

_COLUMNS = re.compile(r"""\bcols\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^,\]]*+))""")
_COLUMN = re.compile(r"(?:(\d{1,3})\*)?[<^>.]*+(?:\d++%?|~)?([a-z])?")
_SEPARATOR = re.compile(r"""\bseparator\s*+=\s*+["']?([^\s"',\]]++)""")
_DATA = re.compile(r"""\bformat\s*+=\s*+["']?[cdt]sv""")
_HEADER = re.compile(r"(?<!no)header\b")
_LONE_LINE = re.compile(r"[^\n]++\n[ \t]*+\n\s*+\S*?[|!]")
_MOST_COLUMNS = 1000


class Cell(NamedTuple):
    start: int
    end: int
    styles: str
    """Its own style's letter, or those of the columns that it may be counted in."""


def holds_data(attributes: str) -> bool:
    return bool(_DATA.search(attributes))


def cells(text: str, start: int, end: int, mark: str, attributes: str) -> Iterator[Cell]:
    """Yield the cells in a table's body. `mark` is the first character of its delimiter."""
    separator = _SEPARATOR.search(attributes)
    found = _bar(separator[1] if separator else mark).finditer(text, start, end)
    bars = [bar for bar in found if not bar["comment"]]
    columns = _column_styles(attributes) or [""]
    in_header = bool(_HEADER.search(attributes)) or (
        "noheader" not in attributes and bool(_LONE_LINE.match(text, start, end))
    )
    yield Cell(start, bars[0].start() if bars else end, columns[0])
    row = count = filled = 0
    reaching = Counter[int]()
    """For each row, how many columns the cells above it take."""
    for bar, stop in zip(bars, [*(bar.start() for bar in bars[1:]), end]):
        times, rows = int(bar["columns"] or 1), int(bar["rows"] or 1)
        repeats, span = (times, 1) if bar["operator"] == "*" else (1, times)
        styles = ""
        for _ in range(repeats):
            # Asciidoctor takes a cell's column from its count in the row, whatever the spans.
            for column in () if in_header else {count, filled + reaching[row]}:
                styles += columns[column % len(columns)]
            reaching.update({row + below: span for below in range(1, rows)})
            count, filled = count + 1, filled + span
            if filled + reaching[row] >= len(columns):
                row, count, filled, in_header = row + 1, 0, 0, False
        yield Cell(bar.end(), stop, bar["style"] or styles)


@lru_cache(8)
def _bar(separator: str) -> re.Pattern[str]:
    return re.compile(
        r"(?P<comment>^//(?!/).*+)|(?:(?<!\S)"
        r"(?:(?P<columns>\d{1,2})?(?:\.(?P<rows>\d{1,2}))?(?<=\d)(?P<operator>[*+]))?"
        rf"[<^>.]{{0,3}}(?P<style>[adehlmsv])?)?(?<!\\){re.escape(separator)}",
        re.MULTILINE,
    )


def _column_styles(attributes: str) -> list[str]:
    found = _COLUMNS.search(attributes)
    styles: list[str] = []
    for written in re.split("[,;]", "".join(found.groups("")).replace(" ", "")) if found else ():
        if len(styles) < _MOST_COLUMNS and (column := _COLUMN.fullmatch(written)):
            styles += [column[2] or ""] * int(column[1] or 1)
    return styles
