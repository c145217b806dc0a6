"""AsciiDoc, as Asciidoctor reads it."""

import re
from bisect import bisect_right
from collections import defaultdict
from functools import partial
from itertools import takewhile

from . import asciidoc_inline, asciidoc_tables
from .excerpts import read_excerpt
from .front_matter import front_matter_end
from .layout import Cell, Layout, Title, names
from .plain import looks_like_code, skip

_NAMES = names("asciidoc")
_DELIMITER = re.compile(
    r"-{4,}+|\.{4,}+|\+{4,}+|/{4,}+|={4,}+|\*{4,}+|_{4,}+|--|[|,:!]={3,}+|```.*"
)
_CODE_DELIMITERS = "-.+/`,:"
_ATTRIBUTE_LIST = re.compile(r"\[(?:\[.*\]|[\"']?(?P<style>[\w-]*+).*)\]")
_ATTRIBUTE = re.compile(r":!?\w[\w-]*+!?:(?:\s|$)")
_NOT_PROSE = re.compile(r"//.*|\w[\w-]*+::(?:[^\s\[][^\[]*+)?\[.*\]|\+|'{3,}+|<{3,}+|---|\*\*\*")
_HEADING = re.compile(r"(?:={1,6}|#{1,6})\s++|\.(?=[^\s.])")
_UNDERLINE = re.compile(r"([-=~^+])\1++")
_ITEM = re.compile(
    r"\s*+(?:(?:-|\*{1,5}|\.{1,5}|•|\d{1,3}\.|[A-Za-z]\.|[ivxIVX]{1,5}\)|<(?:\d++|\.)>)\s++"
    r"(?:\[[ x*]\]\s)?)"
)
_TERM_END = re.compile(r"(?<=[^:;])(?::{2,4}|;;)(?:\s++|$)")
_LABEL = re.compile(r"\s*+(?:(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):\s++|>\s)?")
_SPACES = re.compile(r"\s*+")
_CELL_MARGIN = re.compile(r"[ \t]*+")
_CELL_STYLE = re.compile(r"(?<!\S)[\d.*+<^>]*+[a-z]?(?<=\S)\Z")
# Manual pages set a command's synopsis as verse.
_SYNOPSIS = re.compile(r"""[\s\[]--?\w|\s<\w[\w-]*+>|^['*`][a-z][\w -]*+['*`]""")
_DEEPEST_TABLE = 2

SIGNS = r"""^\[(?:source|listing|literal|quote|verse|stem|cols=|NOTE|TIP|WARNING
        |IMPORTANT|CAUTION|,\w)[^\[\]\n]*+\][ ]*+\n(?=\S)
    |^={1,5}[ ]\w.*+(?<![= ])[ ]?$|^\|={3,}+[ ]*+$|^(?:image|include|ifn?def)::[^\s\[]*+\[
    |\b(?:link|xref|footnote|kbd|stem):[^\s\[:]*+(?::[^\s\[:]*+)?\[
    |\bhttps?://[^\s\[\]():]++\[[A-Za-z]|^\[\[[\w-]++\]\][ ]*+\n=
    |^:(?:toc|icons|doctype|imagesdir|sectnums|source-highlighter):
    |(?<=\n\n)(?:-{4}|\.{4})[ ]?\n(?:.++\n){1,50}?(?:-{4}|\.{4})[ ]?$|^//[ ]*+gec:"""


def read(layout: Layout) -> None:
    body = front_matter_end(layout.text)
    _Reader(layout).read(layout.text.count("\n", 0, body) + bool(body))
    asciidoc_inline.note_names(layout)


def _read_cell(layout: Layout, depth: int, has_blocks: bool) -> None:
    _Reader(layout, depth, has_blocks).read(0)


class _Reader:
    """Each method reads what starts at line `i`, and returns the number of the line after it."""

    def __init__(self, layout: Layout, depth: int = 0, has_blocks: bool = True) -> None:
        """`depth` counts the tables around the text. Most cells hold text, and no blocks."""
        layout.lines_matter = True
        self._layout, self._text = layout, layout.text
        self._depth, self._has_blocks = depth, has_blocks
        self._starts = [start for start, _ in layout.lines()]
        self._lines = [line.rstrip() for line in layout.text.split("\n")]
        self._delimiters: dict[str, list[int]] = defaultdict(list)
        for i, line in enumerate(self._lines):
            if _DELIMITER.fullmatch(line):
                self._delimiters[line].append(i)
        self._style = ""
        self._attributes = ""
        """The attribute lists above the block, of which the style is the first word."""
        self._open: list[str] = []
        """The delimiters of the blocks around this line."""

    def read(self, i: int) -> None:
        while i < len(self._lines):
            i = self._element(i) if self._lines[i] else i + 1

    def _end(self, i: int) -> int:
        return self._starts[i] + len(self._lines[i])

    def _line(self, i: int) -> str:
        return self._lines[i] if i < len(self._lines) else ""

    def _element(self, i: int) -> int:
        line, start = self._lines[i], self._starts[i]
        if attributes := _ATTRIBUTE_LIST.fullmatch(line):
            self._style = (attributes["style"] or self._style).lower() or _implied_style(line)
            self._attributes += line
            return i + 1
        if _ATTRIBUTE.match(line):
            while self._line(i).endswith(" \\"):
                i += 1
            return i + 1
        heading = _HEADING.match(line)
        if heading and line[0] == ".":  # A block's title stands between its attributes and it.
            self._prose(start + 1, self._end(i), "heading")
            return i + 1
        if _NOT_PROSE.fullmatch(line) and not _DELIMITER.fullmatch(line):
            if line.startswith("//"):
                self._layout.comment(start, self._end(i))
                return i + 1
            if self._style not in _NAMES["code_styles"]:
                self._style = self._attributes = ""
                return i + 1
        style, above, self._style, self._attributes = self._style, self._attributes, "", ""
        if _DELIMITER.fullmatch(line):
            return self._delimited(i, style, above)
        if style in _NAMES["code_styles"] or (style == "verse" and _SYNOPSIS.search(line)):
            return self._listing(i, style)
        if heading:
            self._prose(start + heading.end(), start + len(line.rstrip("= ")), "heading")
            # The document's title may have lines of authors and a revision under it.
            is_header = line.startswith("= ")
            authors = takewhile(_is_byline, self._lines[i + 1 : i + 3] if is_header else ())
            return i + 1 + len(list(authors))
        below = self._line(i + 1)
        # Only a section or a discrete heading has a title; elsewhere the row opens a block.
        may_be_title = style in ("discrete", "float") or not (
            self._open or self._depth or (i and self._lines[i - 1] == "+")
        )
        if may_be_title and _UNDERLINE.fullmatch(below) and not line[0].isspace():
            if _is_title(len(below), line) and not _ITEM.match(line):
                self._prose(start, self._end(i), "heading")
                rule = self._starts[i + 1], self._end(i + 1)
                self._layout.titles.append(Title(start, self._end(i), (rule,), is_exact=True))
                return i + 2
            # The line must not grow or shrink into a title, by all its corrections together.
            self._layout.cells.append(Cell(start, self._end(i), None))
            self._layout.require(start, self._end(i), lambda new: not _is_title(len(below), new))
        return self._paragraph(i, style)

    def _delimited(self, i: int, style: str, attributes: str) -> int:
        line = self._lines[i]
        is_code = line[0] in _CODE_DELIMITERS and line != "--"
        is_table = line[0] in "|!"
        if not (is_code or is_table or style in _NAMES["code_styles"]):
            # It holds other blocks, and its closing line is passed in the same way.
            if self._open[-1:] == [line]:
                self._open.pop()
            else:
                self._open.append(line)
            return i + 1
        closers = self._delimiters["```" if line[0] == "`" else line]
        later = bisect_right(closers, i)
        if later == len(closers):
            if self._layout.guessed or is_table:
                return i + 1
            self._layout.hide_unclosed(self._starts[i], len(self._text))
            return len(self._lines)
        last = closers[later]
        if is_table and self._depth < _DEEPEST_TABLE and not asciidoc_tables.holds_data(attributes):
            self._table(i, last, attributes)
        else:
            self._leave_out(i, last + 1, is_comment=line[0] == "/" or style == "comment")
        return last + 1

    def _table(self, first: int, last: int, attributes: str) -> None:
        text, body = self._text, (self._starts[first + 1], self._starts[last])
        for start, end, styles in asciidoc_tables.cells(
            text, *body, self._lines[first][0], attributes
        ):
            if "l" in styles or "m" in styles:
                continue
            has_blocks = "a" in styles
            start = skip(_CELL_MARGIN if has_blocks else _SPACES, text, start, end)
            if start < end:
                read = partial(_read_cell, depth=self._depth + 1, has_blocks=has_blocks)
                read_excerpt(self._layout, [(start, end)], read, "item")
                # A last word such as "a" would become the style of the next cell.
                self._layout.require(start, end, partial(_ends_alike, text[start:end]))

    def _listing(self, i: int, style: str) -> int:
        """A paragraph with a style of code runs on through anything but a blank line."""
        after = i + 1
        while self._line(after) not in ("", "+", *self._open[-1:]):
            after += 1
        return self._leave_out(i, after, is_comment=style == "comment")

    def _leave_out(self, first: int, after: int, is_comment: bool = False) -> int:
        self._layout.interrupt(self._starts[first], self._end(after - 1))
        if is_comment:
            self._layout.comment(self._starts[first], self._end(after - 1))
        return after

    def _paragraph(self, i: int, style: str) -> int:
        text, line, start = self._text, self._lines[i], self._starts[i]
        item, term = _ITEM.match(line), _TERM_END.search(line)
        if term and line.count("`", 0, term.start()) % 2:
            term = None
        is_listed = bool(item or term)
        is_literal = line[0].isspace() and not is_listed and style not in _NAMES["prose_styles"]
        is_literal = is_literal and self._has_blocks
        after = self._paragraph_end(i, in_list=is_listed, is_literal=is_literal)
        end = self._end(after - 1)
        if is_literal and (not self._layout.guessed or looks_like_code(self._lines[i:after])):
            self._layout.interrupt(start, end)
        elif item:
            self._prose(start + item.end(), end, "item")
        elif term:
            self._prose(start, start + term.start(), "heading")
            self._prose(start + term.end(), end, "item")
            if start + term.end() >= end:  # The text may follow after blank lines, and indented.
                self._style = "normal"
        else:
            self._prose(skip(_LABEL, text, start, end), end, "paragraph")
        return after

    def _paragraph_end(self, i: int, in_list: bool = False, is_literal: bool = False) -> int:
        while line := self._line(i := i + 1):
            is_comment = line.startswith("//") and not line.startswith("////")
            if _DELIMITER.fullmatch(line) or _ATTRIBUTE_LIST.fullmatch(line):
                break
            if is_literal and line != "+":
                continue
            if _NOT_PROSE.fullmatch(line) and not is_comment:
                break
            if in_list and (_ITEM.match(line) or _TERM_END.search(line)):
                break
            if line[0] == "|" and self._layout.guessed:
                break
        return i

    def _prose(self, start: int, end: int, kind: str) -> None:
        self._layout.add_block(start, end, kind)
        if kind == "heading":
            self._layout.names.append((start, end))
        asciidoc_inline.read(self._layout, start, end)


def _implied_style(attributes: str) -> str:
    return "source" if attributes.startswith("[,") else ""


def _is_title(underline: int, line: str) -> bool:
    return abs(underline - len(line)) < 2 and any(map(str.isalnum, line))


def _ends_alike(old: str, new: str) -> bool:
    return bool(_CELL_STYLE.search(old[-20:])) or not _CELL_STYLE.search("x" + new[-20:])


def _is_byline(line: str) -> bool:
    return bool(line) and line[0].isalnum() and not line.endswith((".", "!", "?"))
