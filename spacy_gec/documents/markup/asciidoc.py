"""AsciiDoc, as Asciidoctor reads it."""

import re
from bisect import bisect_right
from collections import defaultdict
from itertools import takewhile

from . import asciidoc_inline
from .layout import Layout, Title, names
from .plain import looks_like_code, skip

_NAMES = names("asciidoc")
_DELIMITER = re.compile(
    r"-{4,}+|\.{4,}+|\+{4,}+|/{4,}+|={4,}+|\*{4,}+|_{4,}+|--|[|,:!]={3,}+|```.*"
)
_CODE_DELIMITERS = "-.+/`,:"
_ATTRIBUTE_LIST = re.compile(r"\[(?:\[.*\]|(?P<style>[\w-]*+).*)\]")
_ATTRIBUTE = re.compile(r":!?\w[\w-]*+!?:(?:\s|$)")
_NOT_PROSE = re.compile(r"//.*|\w[\w-]*+::(?:[^\s\[][^\[]*+)?\[.*\]|\+|'{3,}+|<{3,}+|---|\*\*\*")
_HEADING = re.compile(r"(?:={1,6}|#{1,6})\s++|\.(?=[^\s.])")
_UNDERLINE = re.compile(r"([-=~^+])\1++")
_ITEM = re.compile(
    r"\s*+(?:(?:-|\*{1,5}|\.{1,5}|•|\d{1,3}\.|[A-Za-z]\.|[ivxIVX]{1,5}\)|<(?:\d++|\.)>)\s++"
    r"(?:\[[ x*]\]\s)?)"
)
_TERM_END = re.compile(r"(?<=[^\s:;])(?::{2,4}|;;)(?:\s++|$)")
_LABEL = re.compile(r"\s*+(?:(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):\s++|>\s)?")
_CELL = re.compile(r"(?:(?<!\S)(?:[\d.]{1,7}[*+])?[<^>.]{0,3}(?P<style>[adehlmsv])?)?(?<!\\)\|")

SIGNS = r"""^\[(?:source|listing|literal|quote|verse|stem|cols=|NOTE|TIP|WARNING
        |IMPORTANT|CAUTION|,\w)[^\[\]\n]*+\][ ]*+\n(?=\S)
    |^={1,5}[ ]\w.*+(?<![= ])[ ]?$|^\|={3,}+[ ]*+$|^(?:image|include|ifn?def)::[^\s\[]*+\[
    |\b(?:link|xref|footnote|kbd|stem):[^\s\[:]*+(?::[^\s\[:]*+)?\[
    |\bhttps?://[^\s\[\]():]++\[[A-Za-z]|^\[\[[\w-]++\]\][ ]*+\n=
    |^:(?:toc|icons|doctype|imagesdir|sectnums|source-highlighter):
    |(?<=\n\n)(?:-{4}|\.{4})[ ]?\n(?:.++\n){1,50}?(?:-{4}|\.{4})[ ]?$|^//[ ]*+gec:"""


def read(layout: Layout) -> None:
    _Reader(layout).read()


class _Reader:
    """Each method reads what starts at line `i`, and returns the number of the line after it."""

    def __init__(self, layout: Layout) -> None:
        self._layout, self._text = layout, layout.text
        self._starts = [start for start, _ in layout.lines()]
        self._lines = [line.rstrip() for line in layout.text.split("\n")]
        self._delimiters: dict[str, list[int]] = defaultdict(list)
        for i, line in enumerate(self._lines):
            if _DELIMITER.fullmatch(line):
                self._delimiters[line].append(i)
        self._style = ""
        """From the attribute list above the block."""

    def read(self) -> None:
        i = self._front_matter_end()
        while i < len(self._lines):
            i = self._element(i) if self._lines[i] else i + 1

    def _front_matter_end(self) -> int:
        lines = self._lines
        first = int(len(lines) > 1 and not lines[0])
        has_one = lines[first] == "---" and "---" in lines[first + 1 :]
        return lines.index("---", first + 1) + 1 if has_one else 0

    def _end(self, i: int) -> int:
        return self._starts[i] + len(self._lines[i])

    def _line(self, i: int) -> str:
        return self._lines[i] if i < len(self._lines) else ""

    def _element(self, i: int) -> int:
        line, start = self._lines[i], self._starts[i]
        if attributes := _ATTRIBUTE_LIST.fullmatch(line):
            self._style = (attributes["style"] or self._style).lower() or _implied_style(line)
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
            self._style = self._style if line.startswith("//") else ""
            return i + 1
        style, self._style = self._style, ""
        if _DELIMITER.fullmatch(line):
            return self._delimited(i, style)
        if heading:
            self._prose(start + heading.end(), start + len(line.rstrip("= ")), "heading")
            # The document's title may have lines of authors and a revision under it.
            is_header = line.startswith("= ")
            authors = takewhile(_is_byline, self._lines[i + 1 : i + 3] if is_header else ())
            return i + 1 + len(list(authors))
        below = self._line(i + 1)
        if _UNDERLINE.fullmatch(below) and abs(len(below) - len(line)) < 2 and line[0].isalnum():
            self._prose(start, self._end(i), "heading")
            self._layout.titles.append(
                Title(start, self._end(i), ((self._starts[i + 1], self._end(i + 1)),))
            )
            return i + 2
        return self._paragraph(i, style)

    def _delimited(self, i: int, style: str) -> int:
        line = self._lines[i]
        is_code = line[0] in _CODE_DELIMITERS and line != "--"
        if not (is_code or line[0] == "|" or style in _NAMES["code_styles"]):
            return i + 1  # It holds other blocks, and its closing line is passed in the same way.
        closers = self._delimiters["```" if line[0] == "`" else line]
        later = bisect_right(closers, i)
        if later == len(closers):
            if self._layout.guessed or line[0] == "|":
                return i + 1
            self._layout.hide_unclosed(self._starts[i], len(self._text))
            return len(self._lines)
        if line[0] == "|" and style != "csv":
            self._table(i + 1, closers[later])
        else:
            self._layout.interrupt(self._starts[i], self._end(closers[later]))
        return closers[later] + 1

    def _table(self, i: int, last: int) -> None:
        """A cell starts at a bar, and may hold blocks on the lines that follow."""
        text = self._text
        while i < last:
            if not _CELL.search(self._lines[i]):
                i = self._element(i) if self._lines[i] else i + 1
                continue
            after = self._paragraph_end(i, in_table=True)
            start, end = self._starts[i], self._end(after - 1)
            bars = list(_CELL.finditer(text, start, end))
            self._prose(start, bars[0].start(), "item")
            for bar, stop in zip(bars, [*(bar.start() for bar in bars[1:]), end]):
                if bar["style"] not in ("l", "m"):
                    self._prose(bar.end(), stop, "item")
            i = after

    def _paragraph(self, i: int, style: str) -> int:
        text, line, start = self._text, self._lines[i], self._starts[i]
        item, term = _ITEM.match(line), _TERM_END.search(line)
        if term and line.count("`", 0, term.start()) % 2:
            term = None
        is_listed = bool(item or term) and style not in _NAMES["code_styles"]
        after = self._paragraph_end(i, in_list=is_listed)
        end = self._end(after - 1)
        is_literal = line[0].isspace() and not is_listed and style not in _NAMES["prose_styles"]
        if is_literal and self._layout.guessed:
            is_literal = looks_like_code(self._lines[i:after])
        if is_literal or style in _NAMES["code_styles"]:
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

    def _paragraph_end(self, i: int, in_list: bool = False, in_table: bool = False) -> int:
        while line := self._line(i := i + 1):
            is_comment = line.startswith("//") and not line.startswith("////")
            if _DELIMITER.fullmatch(line) or _ATTRIBUTE_LIST.fullmatch(line):
                break
            if _NOT_PROSE.fullmatch(line) and not is_comment:
                break
            if (in_list or in_table) and (_ITEM.match(line) or _TERM_END.search(line)):
                break
            if line[0] == "|" and not in_table:
                break
        return i

    def _prose(self, start: int, end: int, kind: str) -> None:
        self._layout.add_block(start, end, kind)
        asciidoc_inline.read(self._layout, start, end)


def _implied_style(attributes: str) -> str:
    return "source" if attributes.startswith("[,") else "csv" if "format=csv" in attributes else ""


def _is_byline(line: str) -> bool:
    return bool(line) and line[0].isalnum() and not line.endswith((".", "!", "?"))
