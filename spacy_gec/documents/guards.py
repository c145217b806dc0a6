"""Leaves out the changes that would alter a document's structure, though they touch only prose."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from .change import Change, splice
from .markup.layout import LINE_END, LONGEST_CONDITION, Layout

# What starts a list, a heading, a quotation or the like at the start of a line.
_OPENER = re.compile(
    r"[ \t]*+(?:[>|]|(?:[-+*#=.:]++|\(?(?:\d{1,9}|[A-Za-z#])[.)])(?=[ \t]++\S)"
    r"|[-=+*_.:]++(?=[ \t]*+$)|\.(?=\w))"
)
_LONE_MARK = re.compile(r"(?<!\S)[|*_`+#~^$](?!\S)")
_MARGIN = 40
"""How far into a line its containers' marks may reach."""


def allowed(text: str, layout: Layout, changes: Sequence[Change]) -> list[Change]:
    """Each change is judged together with the earlier ones that pass."""
    passed: list[Change] = []
    for change in changes:
        together = [*passed, change]
        is_harmful = layout.lines_matter and (
            _wakes_mark(text, change) or _opens_block(text, layout, together)
        )
        if not is_harmful and _meets_conditions(text, layout, together):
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


def _wakes_mark(text: str, change: Change) -> bool:
    """A mark between spaces is a mere sign, as in "a * b". Against a word it may be markup."""
    start, end = change.start_char, change.end_char
    new = text[max(start - 1, 0) : start] + change.replacement + text[end : end + 1]
    return bool(
        (start and _LONE_MARK.match(text, start - 1) and new[1:2].strip())
        or (_LONE_MARK.match(text, end) and new[-2:-1].strip())
    )


def _opens_block(text: str, layout: Layout, changes: Sequence[Change]) -> bool:
    """Tell whether the last change turns prose into a mark, as "the - " into "- " would."""
    last = changes[-1]
    reach = max(last.start_char - _MARGIN, 0)
    line = layout.text.rfind("\n", reach, last.start_char) + 1 or reach
    # A block may also start in a line, as in a cell.
    after = bisect_right(layout.blocks, last.start_char, key=lambda block: block.start)
    block = layout.blocks[after - 1].start if after else 0
    line = max(line, block)
    near = [change for change in changes if change.end_char >= line]
    start, end = min(line, near[0].start_char), last.end_char + _MARGIN
    is_mid_line = start > block and layout.text[start - 1] != "\n"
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
