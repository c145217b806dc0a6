"""Plain text: blank lines, bullets and rules divide it, and every word is read."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from ..protected import Range
from .layout import Block, Layout

_MARGIN = re.compile(r"(?:[ \t]{0,8}>)*+\s*+")
_HEADING = re.compile(r"#{1,6}\s+(?:\d[\d.]*\s)?")
_ITEM = re.compile(
    r"(?:[-+*•◦▪‣–]|\d{1,3}(?:\.\d{1,3})*+[.)-]|\(?(?:[a-z]|[ivx]{2,4}|\d{1,2})\))"
    r"\s+(?:\[[ xX]\]\s)?"
)
_LONG_NUMBER = re.compile(r"\d{2,}\.\s")
_RULE = re.compile(r"[-=*_~|:+`][-=*_~|:+`\s]{2,}+")
_CODE_SIGNS = re.compile(
    r"[={}]|\w\(|;$|^(?:[$#%]|//|>>>|\w+:$|(?:- )?[a-z][\w-]*+:\s)|\s--?[a-z]|\s[<>|&]{1,2}\s|\w_\w"
    r"|^(?:SELECT|INSERT|UPDATE|DELETE|CREATE|FROM|WHERE)\s.*[a-z]"
)
_STOP = re.compile(r"""[^\s.][.?!]["'”’)*_]*$""")
_FENCE = re.compile(r"^[ \t>]*+(`{3,}+(?!.*`)|~{3,}+(?!.*~)).*", re.MULTILINE)
_LINE = re.compile(r"^", re.MULTILINE)
_LONGEST_FENCE = 20
_LONG_LINE = 15
"""Code seldom has this many words in a line without a sign of what it is."""


def read(layout: Layout) -> None:
    for block in divide(layout, layout.lines()):
        layout.add_block(*block[:3])


def read_around_fences(layout: Layout) -> None:
    """Read a text file, whose writer may have fenced code as in Markdown."""
    text, lines = layout.text, layout.lines()
    position, code = 0, set[int]()
    while opener := _FENCE.search(text, position):
        position = opener.end()
        below = text[position + 1 : position + 200].partition("\n")[0]
        closer = layout.next_match(_fence_end(opener[1][:_LONGEST_FENCE]), position)
        if closer and not is_divider(opener[0], below):
            layout.interrupt(opener.start(), position := closer.end())
            code.update(line.start() for line in _LINE.finditer(text, opener.start(), position))
    for block in divide(layout, [(a, a if a in code else b) for a, b in lines]):
        layout.add_block(*block[:3])


@cache
def _fence_end(mark: str) -> re.Pattern[str]:
    return re.compile(rf"^[ \t>]*+{mark}{mark[0]}*+[ \t]*+$", re.MULTILINE)


def is_divider(row: str, below: str) -> bool:
    """A bare row of tildes that touches no code divides an essay or underlines its title."""
    row, below = row.strip(), below.strip()
    return not row.strip("~") and (not below or (len(row) > 4 and not looks_like_code([below])))


def divide(layout: Layout, lines: Iterable[Range], kind: str = "paragraph") -> Iterator[Block]:
    """Yield the blocks that a typist's habits show in lines. `kind` is for the first of them."""
    text = layout.text
    block: Block | None = None
    is_one_line = False
    for line_start, end in lines:
        start = skip(_MARGIN, text, line_start, end)
        layout.hide(line_start, start)
        if start == end or _RULE.fullmatch(text, start, end):
            if block:
                yield block._replace(kind="heading") if start < end and is_one_line else block
            block = None
            continue
        own, start = _opening(text, start, end, bool(block and block.kind == "paragraph"))
        if block and not own and block.kind != "heading":
            block, is_one_line = block._replace(end=end), False
            continue
        if block:
            yield block
        block, is_one_line, kind = Block(start, end, own or kind), True, "paragraph"
    if block:
        yield block


def skip(pattern: re.Pattern[str], text: str, start: int, end: int) -> int:
    """Return the position after the pattern, or `start` if it is not there."""
    found = pattern.match(text, start, end)
    return found.end() if found else start


def looks_like_code(lines: Iterable[str], after_code: bool = False) -> bool:
    """Judge indented lines where the indent is not enough: essays indent their paragraphs too."""
    stripped = [line.strip() for line in lines if line.strip()]
    if not stripped:
        return False
    signs = sum(bool(_CODE_SIGNS.search(line)) for line in stripped)
    if _STOP.search(stripped[-1][-10:]):
        return 2 * signs > len(stripped) and not stripped[0][0].isalpha()
    if not signs and (_ITEM.match(stripped[0]) or len(stripped[0].split()) >= _LONG_LINE):
        return False
    if stripped[0][0].isupper() and 2 * signs < len(stripped):
        return after_code and not stripped[-1].endswith(":")
    return after_code or signs > 0 or stripped[0][0].islower()


def _opening(text: str, start: int, end: int, in_paragraph: bool) -> tuple[str, int]:
    """Return the kind of block that a line starts, if any, and where its words start."""
    if mark := _HEADING.match(text, start, end):
        return "heading", mark.end()
    mark = _ITEM.match(text, start, end)
    # Wrapping can bring the number that ends a sentence to the start of a line.
    if mark and not (in_paragraph and _LONG_NUMBER.match(text, start, end)):
        return "item", mark.end()
    return "item" if text[start] == "|" else "", start
