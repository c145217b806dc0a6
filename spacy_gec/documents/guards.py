"""Leaves out the changes that would alter a document's structure, though they touch only prose."""

import re
from bisect import bisect_left
from collections.abc import Sequence

from .change import Change, splice
from .markup.layout import LINE_END, LONGEST_CONDITION, Layout

# What starts a list, a heading, a quotation or the like at the start of a line.
_OPENER = re.compile(
    r"[ \t]*+(?:[>|]|(?:[-+*#=.:]++|\(?(?:\d{1,9}|[A-Za-z#])[.)])(?=[ \t]++\S)"
    r"|[-=+*_.:]++(?=[ \t]*+$)|\.(?=\w))"
)
_MARGIN = 40
"""How far into a line its containers' marks may reach."""


def allowed(text: str, layout: Layout, changes: Sequence[Change]) -> list[Change]:
    """Each change is judged together with the earlier ones that pass."""
    passed: list[Change] = []
    for change in changes:
        together = [*passed, change]
        if not (layout.lines_matter and _opens_block(text, layout, together)) and _meets_conditions(
            text, layout, together
        ):
            passed = together
    return passed


def _meets_conditions(text: str, layout: Layout, changes: Sequence[Change]) -> bool:
    last, conditions = changes[-1], layout.conditions
    first, after = (
        bisect_left(conditions, position, key=lambda condition: condition.start)
        for position in (last.start_char - LONGEST_CONDITION, last.end_char + 1)
    )
    for start, end, test in conditions[first:after]:
        inside = [c for c in changes if start <= c.start_char and c.end_char <= end]
        if last in inside and not test(splice(text, inside, start, end)):
            return False
    return True


def _opens_block(text: str, layout: Layout, changes: Sequence[Change]) -> bool:
    """Tell whether the last change turns prose into a mark, as "the - " into "- " would."""
    last = changes[-1]
    reach = max(last.start_char - _MARGIN, 0)
    line = layout.text.rfind("\n", reach, last.start_char) + 1 or reach
    near = [change for change in changes if change.end_char >= line]
    start, end = min(line, near[0].start_char), last.end_char + _MARGIN
    is_mid_line = start > 0 and layout.text[start - 1] != "\n"
    old, new = (
        sum(map(_openers, LINE_END.split(version)[is_mid_line:]))
        for version in (splice(text, near[:-1], start, end), splice(text, near, start, end))
    )
    return new > old


def _openers(line: str) -> int:
    count = position = 0
    while opener := _OPENER.match(line, position):
        count, position = count + 1, opener.end()
    return count
