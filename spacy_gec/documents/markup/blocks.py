"""The blocks of a plain, Markdown or HTML text: stretches that no sentence runs out of."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..protected import PROSE, TAG, Range

_BLOCK_TAGS = frozenset(PROSE["markup"]["block_tags"].split())
_FRAGMENT_TAGS = frozenset(PROSE["markup"]["fragment_tags"].split())

LINE_END = re.compile(r"\r\n|[\n\r\v\f\x85\u2028\u2029]")
_LINE = re.compile(r"([^\n\r\v\f\x85\u2028\u2029]*)(?:" + LINE_END.pattern + r"|\Z)")
_QUOTE_MARKS = re.compile(r"(?:[ \t]{0,8}>)*")
_ITEM_MARK = r"(?:[-+*•◦▪‣–]|\d{1,3}(?:\.\d{1,3})*[.)-]|\(?(?:[a-z]|[ivx]{2,4}|\d{1,2})\))"
_HEADING = re.compile(r"\s*#{1,6}\s+(?:\d[\d.]*\s)?")
_ITEM = re.compile(rf"\s*{_ITEM_MARK}\s+(?:\[[ xX]\]\s)?")
_FENCE = re.compile(rf"\s*(?:{_ITEM_MARK}\s+)?(`{{3,}}+(?!.*`)|~{{3,}}|\$\$(?=\s*$))")
_RULE = re.compile(r"\s*+[-=*_~|:+][-=*_~|:+\s]{2,}+$")
_LINK_DEFINITION = re.compile(r"\s*\[[^\]^]{1,100}\]:\s+\S")
_CODE_SIGNS = re.compile(r"[={}]|\w\(|[;:]$|^(?:[$#]|//|>>>)|\s--?[a-z]")
_FRONT_MATTER = re.compile(r"---\r?\n\w+:.{0,5000}?\n---(?=\r?\n|\Z)", re.DOTALL)
_HIDDEN = re.compile(r"<!--|<[!?][A-Za-z]|<(pre|script|style|textarea)\b(?=[\s>])", re.IGNORECASE)
_DIVIDER = re.compile(TAG + r"|(?<!\\)\|")
_TAG_NAME = re.compile(r"</?(\w+)")


class Block(NamedTuple):
    start: int
    end: int
    kind: str
    """"paragraph", "heading" or "item"."""


@dataclass
class Layout:
    blocks: list[Block] = field(default_factory=list)
    hidden: list[Range] = field(default_factory=list)
    """What is never read: all outside the blocks, and the marks (>) that open quoted lines."""


def read_layout(text: str) -> Layout:
    layout = Layout()
    blocks = _line_blocks(text, layout.hidden)
    layout.blocks = [part for block in blocks for part in _split_at_tags(text, block)]
    edges = [0, *(edge for block in layout.blocks for edge in block[:2]), len(text)]
    layout.hidden += zip(edges[::2], edges[1::2])
    return layout


def _line_blocks(text: str, margins: list[Range]) -> list[Block]:
    blocks: list[Block] = []
    front_matter = _FRONT_MATTER.match(text)
    hidden_until = front_matter.end() if front_matter else 0
    fence = ""
    in_block = in_code = False
    for match in _LINE.finditer(text):
        start, end = match.span(1)
        if end < hidden_until:
            continue
        start = max(start, hidden_until)
        if (margin := _QUOTE_MARKS.match(text, start, end)) and margin[0]:
            margins.append(margin.span())
            start = margin.end()
        line = text[start:end]
        was_in_block, in_block = in_block, False
        if fence:
            fence = "" if line.strip().startswith(fence) else fence
            continue
        if not line.strip():
            continue
        in_code = not was_in_block and _is_indented_code(line, in_code)
        if in_code or _LINK_DEFINITION.match(line):
            continue
        if opening := _FENCE.match(line):
            fence = opening[1]
        elif _RULE.match(line):
            if was_in_block and not LINE_END.search(text, blocks[-1].start, blocks[-1].end):
                blocks[-1] = blocks[-1]._replace(kind="heading")
        else:
            kind, mark_length = _kind(line, was_in_block and blocks[-1].kind == "paragraph")
            for first, last in _visible(text, start + mark_length, end):
                if was_in_block and kind == "paragraph" and first == start:
                    blocks[-1] = blocks[-1]._replace(end=last)
                elif first < last:
                    blocks.append(Block(first, last, kind))
                hidden_until = last
                in_block = first < last and kind != "heading" and not _is_table_row(line)
    return blocks


def _kind(line: str, in_paragraph: bool) -> tuple[str, int]:
    """Return what a line starts, and the length of the mark that says so."""
    if mark := _HEADING.match(line):
        return "heading", mark.end()
    mark = _ITEM.match(line)
    # Wrapping can bring the number that ends a sentence to the start of a line.
    if mark and not (in_paragraph and re.match(r"\d{2,}\.\s", line)):
        return "item", mark.end()
    return "item" if _is_table_row(line) else "paragraph", 0


def _is_table_row(line: str) -> bool:
    return line.lstrip().startswith("|")


def _is_indented_code(line: str, after_code: bool) -> bool:
    """Essays indent their paragraphs too, so the indent alone is not enough."""
    if not line.startswith(("    ", "\t")) or _ITEM.match(line):
        return False
    code = line.strip()
    if code.startswith("<") or code.endswith((".", "?", "!")):
        return False
    return after_code or code[0].islower() or bool(_CODE_SIGNS.search(code))


def _visible(text: str, start: int, end: int) -> Iterator[Range]:
    """Yield a line's parts between comments, scripts and the like, which may run past its end."""
    while opening := _HIDDEN.search(text, start, end):
        if text.count("`", start, opening.start()) % 2:
            break  # Inline code that only names the element.
        yield start, opening.start()
        closer = f"</{opening[1]}>" if opening[1] else "-->" if opening[0] == "<!--" else ">"
        closing = re.compile(closer, re.IGNORECASE).search(text, opening.end())
        start = closing.end() if closing else len(text)
    yield start, max(start, end)


def _split_at_tags(text: str, block: Block) -> Iterator[Block]:
    start, kind = block.start, block.kind
    is_row = _is_table_row(text[block.start : block.end])
    in_code, counted = False, start
    for divider in _DIVIDER.finditer(text, block.start, block.end):
        in_code ^= text.count("`", counted, divider.start()) % 2 == 1
        counted = divider.start()
        tag = _TAG_NAME.match(divider[0])
        name = tag[1].lower() if tag else ""
        if not in_code and (name in _BLOCK_TAGS if tag else is_row):
            yield Block(start, divider.start(), kind)
            start = divider.end()
            opens_fragment = name in _FRAGMENT_TAGS and not divider[0].startswith("</")
            kind = "item" if opens_fragment else block.kind
    yield Block(start, block.end, kind)
