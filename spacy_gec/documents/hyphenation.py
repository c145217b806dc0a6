"""Words that a hyphen and a line end divide: "satis-" and "fied" are read as "satisfied"."""

import re
from collections.abc import Iterator
from os.path import commonprefix

from .markup.layout import HIDDEN, PROSE, Layout

_BREAK = re.compile(r"[-\u2010\xad][ \t]*+\n[ \t>]*+")
_FIRST_HALF = re.compile(r"(?<!\w)[^\W\d_]++\Z")
_SECOND_HALF = re.compile(r"(?:(?!\Bn['’]t\b)[^\W\d_])++(?![\d_])")
_WRITTEN = re.compile(r"(\w+)(\W+)(\w+)")
_LONGEST_HALF = 50


def divided_words(layout: Layout) -> Iterator[tuple[int, int, str, str]]:
    """Yield the range and the two halves of each such word."""
    text, roles = layout.text, layout.roles
    block_starts = {block.start for block in layout.blocks}
    for gap in _BREAK.finditer(text):
        first = _FIRST_HALF.search(text, max(gap.start() - _LONGEST_HALF, 0), gap.start())
        second = _SECOND_HALF.match(text, gap.end())
        if not (first and second) or not block_starts.isdisjoint(range(gap.start(), gap.end() + 1)):
            continue
        is_prose = {*roles[first.start() : gap.start() + 1], *roles[gap.end() : second.end()]}
        if is_prose == {PROSE} and {*roles[gap.start() : gap.end()]} <= {PROSE, HIDDEN}:
            yield first.start(), second.end(), first[0], second[0]


def divide_like(written: str, new: str) -> str | None:
    """Return a new word with the old one's break, where they have a half in common."""
    parts = _WRITTEN.fullmatch(written)
    if not parts or not new.isalpha():
        return None
    first, gap, second = parts.groups()
    at = len(first)
    if not new.lower().startswith(first.lower()):
        shared_end = len(commonprefix([second.lower()[::-1], new.lower()[::-1]]))
        at = len(new) - len(second) if shared_end == len(second) else at
    return new[:at] + gap + new[at:] if 0 < at < len(new) else None
