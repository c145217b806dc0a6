"""Keeps tables and underlined titles valid where a format counts their characters."""

import warnings
from bisect import bisect_right
from itertools import groupby

from ..english.messages import explain
from .change import Change, splice
from .markup.layout import Layout, Title
from .protected import Range

_CONTEXT = 40


def fit_widths(text: str, layout: Layout, changes: list[Change]) -> list[Change]:
    """Widen changes to take in the padding or the rules that must follow them."""
    if not (layout.cells or layout.titles):
        return changes
    fitted: list[Change] = []
    for place, group in groupby(changes, lambda change: _place(layout, change.start_char)):
        inside = list(group)
        growth = sum(len(c.replacement) - (c.end_char - c.start_char) for c in inside)
        if place and growth and isinstance(place, Title):
            inside = _fit_title(text, place, inside, growth)
        elif place and growth:
            inside = _fit_cell(text, place[:2], inside, growth)
        fitted += inside
    return fitted


def _place(layout: Layout, position: int) -> Range | Title | None:
    for places in (layout.cells, layout.titles):
        i = bisect_right(places, position, key=lambda place: place[0])
        if i and position <= places[i - 1][1]:
            return places[i - 1]
    return None


def _fit_cell(text: str, cell: Range, changes: list[Change], growth: int) -> list[Change]:
    """A correction for which the cell has no room would break the table, and is left out."""
    end = max(cell[0] + len(text[cell[0] : cell[1]].rstrip()), changes[-1].end_char)
    if end + growth > cell[1]:
        line = text.count("\n", 0, cell[0]) + 1
        wanted = splice(text, changes, cell[0], end).strip()
        warnings.warn(
            f"spacy-gec left a table cell in line {line} as it is, since it has no room for "
            f"{wanted!r}. Widen the column.",
            stacklevel=2,
        )
        return []
    last = changes[-1]
    after = text[last.end_char : end] + " " * -growth
    return [*changes[:-1], _widen(text, last, last.start_char, end + max(growth, 0), "", after)]


def _fit_title(text: str, title: Title, changes: list[Change], growth: int) -> list[Change]:
    for start, end in title.rules:
        missing = min(title.end - title.start + growth - (end - start), growth)
        if missing <= 0:
            continue
        marks, first, last = text[end - 1] * missing, changes[0], changes[-1]
        if end < title.start:
            before = marks + text[end : first.start_char]
            changes[0] = _widen(text, first, end, first.end_char, before, "")
        else:
            after = text[last.end_char : end] + marks
            changes[-1] = _widen(text, last, last.start_char, end, "", after)
    return changes


def _widen(text: str, change: Change, start: int, end: int, before: str, after: str) -> Change:
    """The message still speaks of the words alone."""
    old = text[change.start_char : change.end_char]
    around = text[max(change.start_char - _CONTEXT, 0) : change.start_char]
    following = text[change.end_char : change.end_char + _CONTEXT]
    message = explain(change.type, old, change.replacement, around, following, change.reason)
    return change._replace(
        start_char=start,
        end_char=end,
        replacement=before + change.replacement + after,
        reason=message.replace("{", "{{").replace("}", "}}"),
    )
