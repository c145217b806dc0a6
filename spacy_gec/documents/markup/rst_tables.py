"""Finds the cells of reStructuredText's tables, whose columns are drawn with characters."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..protected import Range
from .columns import offsets, width
from .layout import Cell

_BORDER = re.compile(r"\+[-=+]++(?<=\+)")
_RUN = re.compile(r"[-=]++")
_RULE = re.compile(r"[ \t]*+(?:-[- ]*+|=[= ]*+)")


def grid_cells(text: str, lines: Sequence[Range]) -> Iterator[list[Cell]]:
    """Yield the lines of each cell. A bar is a wall only if one leads down to it from a corner."""
    walls: list[int] = []
    above: dict[Range, list[Cell]] = {}
    for start, end in lines:
        line = text[start:end]
        places = offsets(line)
        drawn = "".join(line[i] for i in places[:-1])
        walls = [column for column in walls if drawn[column : column + 1] in ("|", "+")]
        if len(walls) < 2 or walls[-1] != len(drawn) - 1:  # The top, or a line that is askew.
            walls = [column for column, mark in enumerate(drawn) if mark in "|+"]
        here, corners = {}, set(walls)
        for left, right in pairwise(walls):
            if _BORDER.fullmatch(drawn, left, right + 1):
                corners.update(column for column in range(left, right) if drawn[column] == "+")
            else:
                here[left, right] = above.pop((left, right), [])
                first, last = start + places[left + 1], start + places[right]
                room = right - left - 1 - (text[last - 1] == " ")
                here[left, right].append(_cell(text, first, last, room, "\t" in line))
        yield from above.values()
        walls, above = sorted(corners), here
    yield from above.values()


def simple_cells(text: str, lines: Sequence[Range]) -> Iterator[list[Cell]]:
    """Yield the lines of each cell. The rule under a row may join its columns."""
    columns = _columns(text, lines[0])
    row: list[Range] = []
    for start, end in lines[1:]:
        if _RULE.fullmatch(text, start, end):
            yield from _row_cells(text, row, _columns(text, (start, end)))
            row = []
            continue
        if text[start:end].expandtabs()[slice(*columns[0])].strip():
            yield from _row_cells(text, row, columns)
            row = []
        row.append((start, end))
    yield from _row_cells(text, row, columns)


def _columns(text: str, rule: Range) -> list[Range]:
    return [run.span() for run in _RUN.finditer(text[slice(*rule)].expandtabs())]


def _row_cells(text: str, row: Sequence[Range], columns: list[Range]) -> Iterator[list[Cell]]:
    cells: list[list[Cell]] = [[] for _ in columns] if row else []
    for number, (start, end) in enumerate(row):
        places, has_tabs = offsets(text[start:end]), "\t" in text[start:end]
        filled = bisect_left(columns, (len(places) - 1, 0))
        for i, (left, right) in enumerate(columns[:filled]):
            is_last = i + 1 == filled
            first = start + places[left]
            last = end if is_last else start + places[columns[i + 1][0]]
            # The last column may be of any width.
            room = None if i + 1 == len(columns) else right - left
            if cells[i] and cells[i][-1].start < row[number - 1][0]:
                cells[i].append(Cell(start - 1, start - 1, None))  # It has a blank line.
            cells[i].append(_cell(text, first, last, room, has_tabs, is_padded=not is_last))
    yield from filter(None, cells)


def _cell(
    text: str, start: int, end: int, room: int | None, has_tabs: bool, is_padded: bool = True
) -> Cell:
    spare = None if room is None else max(room - width(text[start:end].rstrip()), 0)
    return Cell(start, end, spare, is_padded, is_rigid=has_tabs and room is not None)
