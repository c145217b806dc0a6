"""What Markdown's block rules note as they go, since markdown-it's tokens have no offsets."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field

from markdown_it import rules_block
from markdown_it.rules_block import StateBlock

from ..protected import Range
from . import plain
from .javascript import Script
from .layout import Layout

NOTE = re.compile(r"\[\^[^\s\[\]]++\]:\s*+|:\s++(?=\S)")
_TASK = re.compile(r"\[[ xX]\]\s")
DEEPEST = 60
"""Deeper containers are read as paragraphs; markdown-it would drop the rest of the text."""


@dataclass
class Findings:
    layout: Layout
    script: Script
    is_mdx: bool
    texts: list[tuple[str, list[Range]]] = field(default_factory=list)
    """Each block of prose: its kind, or "row" or "html", and its lines."""
    code_end: int = -1
    """The line that follows the last indented code."""
    last_closers: dict[str, int] | None = None
    """For each fence, the last line that could close it."""


def line_range(state: StateBlock, line: int) -> Range:
    """Return a line without its indent, or the marks of the quotes and lists that hold it."""
    return min(state.bMarks[line] + state.tShift[line], state.eMarks[line]), state.eMarks[line]


def note_text(state: StateBlock, kind: str, first: int, last: int) -> None:
    state.env["findings"].texts.append((kind, [line_range(state, i) for i in range(first, last)]))


def leave_out(state: StateBlock, first: int) -> None:
    state.env["findings"].layout.interrupt(
        line_range(state, first)[0], state.eMarks[state.line - 1]
    )


def line_after(state: StateBlock, first: int, last: int, position: int) -> int:
    return min(bisect_left(state.eMarks, position, first, last) + 1, last)


def paragraph(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    is_item = bool(state.tokens) and state.tokens[-1].type == "list_item_open"
    rules_block.paragraph(state, first, last, silent)
    note_text(state, "item" if is_item else "paragraph", first, state.line)
    lines = state.env["findings"].texts[-1][1]
    lines[0] = plain.skip(_TASK if is_item else NOTE, state.src, *lines[0]), lines[0][1]
    return True
