"""Keeps tables and underlined titles valid where a format counts their characters."""

import warnings
from itertools import groupby

from ..english.messages import explain
from .change import Change, splice
from .markup.columns import width
from .markup.layout import Cell, Layout, Title

_CONTEXT = 40


def fit_widths(text: str, layout: Layout, changes: list[Change]) -> list[Change]:
    """Widen changes to take in the padding or the rules that must follow them."""
    if not (layout.cells or layout.titles):
        return changes
    fitted: list[Change] = []
    for place, group in groupby(changes, lambda change: layout.counted_at(change.start_char)):
        inside = list(group)
        size = len if isinstance(place, Title) and place.is_exact else width
        growth = sum(size(c.replacement) - size(text[c.start_char : c.end_char]) for c in inside)
        if growth and isinstance(place, Title):
            inside = _fit_title(text, place, inside, growth)
        elif growth and isinstance(place, Cell):
            inside = _fit_cell(text, place, inside, growth)
        fitted += inside
    return fitted


def _fit_cell(text: str, cell: Cell, changes: list[Change], growth: int) -> list[Change]:
    """A correction for which the cell has no room would break the table, and is left out."""
    end = max(cell.start + len(text[cell.start : cell.end].rstrip()), changes[-1].end_char)
    if cell.is_rigid or (cell.spare is not None and growth > cell.spare):
        line = text.count("\n", 0, cell.start) + 1
        wanted = splice(text, changes, cell.start, end).strip()
        remedy = "Align the table with spaces, not tabs" if cell.is_rigid else "Widen the column"
        warnings.warn(
            f"spacy-gec left a table cell in line {line} as it is, since it has no room for "
            f"{wanted!r}. {remedy}.",
            stacklevel=2,
        )
        return []
    if not cell.is_padded:
        return changes
    last = changes[-1]
    after = text[last.end_char : end] + " " * -growth
    return [*changes[:-1], _widen(text, last, last.start_char, end + max(growth, 0), "", after)]


def _fit_title(text: str, title: Title, changes: list[Change], growth: int) -> list[Change]:
    needed = width(text[title.start : title.end].expandtabs()) + growth
    for start, end in title.rules:
        missing = growth if title.is_exact else max(min(needed - (end - start), growth), 0)
        if not missing:
            continue
        marks, first, last = text[end - 1] * missing, changes[0], changes[-1]
        if end < title.start:
            before = marks + text[end : first.start_char]
            changes[0] = _widen(text, first, end, first.end_char, before, "")
        else:
            after = text[last.end_char : end + min(missing, 0)] + marks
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
