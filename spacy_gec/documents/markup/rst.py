"""reStructuredText, with Sphinx's directives and roles."""

import re
from collections.abc import Collection, Iterable
from string import punctuation
from typing import NamedTuple

from . import rst_inline, rst_tables
from .columns import width
from .excerpts import read_excerpt
from .layout import Cell, Layout, Title, names
from .plain import looks_like_code, skip

_NAMES = names("rst")
_INDENT = re.compile(r"[ \t]*+")
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1++")
_MARKER = re.compile(
    r"(?:[-+*•‣⁃|]|\(?(?:\d{1,3}|[a-z#]|[ivx]{2,5})\)|(?:\d{1,3}|[A-Za-z#]|[ivx]{2,5})\.)(?:\s++|$)"
)
_FIELD = re.compile(r":(?P<name>[^\s:`](?:[^:`\\]|\\.|:(?=[^\s`]))*+):(?:\s++|$)")
_OPTION = re.compile(r"(?:--?|/)\w[\w-]*+(?:[ =]?[^\s,]++)?+(?:, [^\s,]++(?: [^\s,]++)?+)*+\s{2,}+")
_EXPLICIT = re.compile(r"(?:\.\.|__)(?:\s++|$)")
_DIRECTIVE = re.compile(r"(?P<name>\w++(?:[-.+:]\w++)*+) ?::(?:\s++|$)")
_DIRECTIVE_OR_TARGET = re.compile(r"\.\. ++(?:[_|\[]|[\w.+:-]++(?<=::))")
_FOOTNOTE = re.compile(r"\[[^\s\[\]]++\](?:\s++|$)")
_VERSION = re.compile(r"\S*+\s*+")
_GRID_BORDER = re.compile(r"\+(?:[-=]++\+)++")
_SIMPLE_BORDER = re.compile(r"=++(?: ++=++)++")
_ATTRIBUTION = re.compile(r"(?:---?|—)\s*+(?=\w)")
_CLASSIFIER = re.compile(" : ")
_SHORT_RULE = 4
"""A shorter line of marks underlines only a title that it covers."""

SIGNS = r"""^[ \t]*+\.\.[ ](?:[\w:-]++(?<=::)|_[^\n:]++:|\[[\w\#*]++\][ ]|\|\w)
    |:[a-z]++:`[^`\n]++`|[\w>]`__?(?!\w)|[\w ]::[ ]*+\n[ ]*+\n[ \t]++\S
    |(?<!`)``[^`'\n]++``(?!`)|^\+(?:={3,}+\+)++|^:(?:param[ ]\w++|returns?|rtype):
    |^\.\.[ ]++gec:"""


class _Line(NamedTuple):
    margin: int
    start: int
    end: int
    indent: int
    """-1 for a blank line."""


def read(layout: Layout) -> None:
    _Reader(layout, rst_inline.parameter_names(layout.text)).read()


class _Reader:
    """Each method reads what starts at line `i`, and returns the number of the line after it."""

    def __init__(self, layout: Layout, parameters: Collection[str], in_cell: bool = False) -> None:
        layout.lines_matter = True
        self._layout, self._text = layout, layout.text
        self._lines = [self._measure(*line) for line in layout.lines()]
        self._count = len(self._lines)
        self._lines += [_Line(len(self._text), len(self._text), len(self._text), -1)] * 2
        self._parameters, self._in_cell = parameters, in_cell

    def read(self) -> None:
        i = 0
        while i < self._count:
            i = i + 1 if self._lines[i].indent < 0 else self._title(i) or self._element(i)
        rst_inline.note_names(self._layout)

    def _measure(self, margin: int, end: int) -> _Line:
        start = skip(_INDENT, self._text, margin, end)
        end = start + len(self._text[start:end].rstrip())
        indent = len(self._text[margin:start].expandtabs()) if start < end else -1
        return _Line(margin, start, end, indent)

    def _is(self, pattern: re.Pattern[str], i: int) -> bool:
        return bool(pattern.fullmatch(self._text, self._lines[i].start, self._lines[i].end))

    def _title(self, i: int) -> int | None:
        has_overline = self._is(_ADORNMENT, i)
        title, rule = self._lines[i + has_overline : i + has_overline + 2]
        is_long = rule.end - rule.start >= min(
            _SHORT_RULE, width(self._text[title.start : title.end])
        )
        is_ruled = self._is(_ADORNMENT, i + has_overline + 1) and is_long
        if title.indent < 0 or not is_ruled or rule.indent != self._lines[i].indent:
            is_transition = (
                has_overline and self._lines[i].end - self._lines[i].start >= _SHORT_RULE
            )
            return i + 1 if is_transition else None
        self._prose(title.start, title.end, "heading")
        rules = [self._lines[i], rule] if has_overline else [rule]
        self._layout.titles.append(Title(title.margin, title.end, tuple(r[::2] for r in rules)))
        return i + has_overline + 2

    def _element(self, i: int) -> int:
        text, (_, first, end, indent) = self._text, self._lines[i]
        if self._is(_GRID_BORDER, i):
            return self._grid_table(i)
        if self._is(_SIMPLE_BORDER, i):
            return self._simple_table(i)
        start = first
        while marker := _MARKER.match(text, start, end):
            start = marker.end()
        column = indent + start - first
        if start == end:
            return i + 1
        if indent and (attribution := _ATTRIBUTION.match(text, start, end)):
            start = attribution.end()
        if explicit := _EXPLICIT.match(text, start, end):
            return self._explicit(i, explicit.end(), column)
        if text.startswith(">>>", start):
            return self._leave_out(i, self._run_end(i + 1, column))
        if field := _FIELD.match(text, start, end):
            value = text[field.end() : end]
            name = field["name"].split()[0].lower()
            if name in _NAMES["prose_fields"] or (name != "type" and _is_sentence(value)):
                return self._paragraph(i, field.end(), column, "item", hanging=True)
            after = self._run_end(i + 1, column + 1) if value else i + 1
            has_literal = value and text.endswith("::", 0, self._lines[after - 1].end)
            return self._leave_out(after, self._block_end(after, column)) if has_literal else after
        if option := _OPTION.match(text, start, end):
            return self._paragraph(i, option.end(), column, "item", hanging=True)
        return self._paragraph(i, start, column, "item" if start > first else "paragraph")

    def _paragraph(self, i: int, start: int, column: int, kind: str, hanging: bool = False) -> int:
        """The later lines are at `column`, or if `hanging` at any one place to the right of it."""
        layout, text, lines = self._layout, self._text, self._lines
        if hanging and start >= lines[i].end and self._starts_block(*lines[i + 1][1:3]):
            return i + 1
        if hanging and self._starts_block(start, lines[i].end):
            return self._leave_out(i, self._block_end(i + 1, column))
        if hanging and lines[i + 1].indent > column:
            column = lines[i + 1].indent
        elif hanging:
            column = self._body_column(i, column)
        after = i + 1
        while lines[after].indent == column and not self._is_directive(after):
            if after == i + 1 and hanging and _FIELD.match(text, *lines[after][1:3]):
                break
            after += 1
        end = lines[after - 1].end
        if not text.endswith("::", start, end):
            is_term = after == i + 1 and lines[after].indent > column
            self._prose(start, end, "item" if is_term else kind)
            if is_term and lines[i].indent == column and " " not in text[start:end]:
                layout.keep(start, end)  # One word that is being defined is a name.
            if lines[after].indent > column:
                self._terms(start, i, after)
            return after
        layout.keep(end - 2, end)
        self._prose(start, end - (1 if text[start : end - 2][-1:].strip() else 2), kind)
        first = self._next_filled(after)
        if lines[first].indent == column and text[lines[first].start] in punctuation:
            return self._leave_out(first, self._run_end(first, column))
        return self._leave_out(after, self._block_end(after, column))

    def _starts_block(self, start: int, end: int) -> bool:
        is_doctest = self._text.startswith(">>>", start, end)
        return is_doctest or bool(_DIRECTIVE_OR_TARGET.match(self._text, start, end))

    def _body_column(self, i: int, column: int) -> int:
        """Where a body starts with a literal block, its later lines show its indent."""
        if self._text.endswith("::", 0, self._lines[i].end):
            body = self._lines[i + 1 : self._block_end(i + 1, column)]
            indents = [line.indent for line in body if line.indent >= 0]
            if indents and min(indents) < indents[0]:
                return min(indents)
        return column + 1

    def _terms(self, start: int, first: int, after: int) -> None:
        """A glossary may have several terms above one definition, each with classifiers."""
        for line in self._lines[first:after]:
            marks = [mark.span() for mark in _CLASSIFIER.finditer(self._text, line.start, line.end)]
            self._layout.names.append((max(start, line.start), marks[0][0] if marks else line.end))
            for mark in marks:
                self._layout.keep(*mark)

    def _is_directive(self, i: int) -> bool:
        return bool(_DIRECTIVE_OR_TARGET.match(self._text, *self._lines[i][1:3]))

    def _explicit(self, i: int, start: int, column: int) -> int:
        text, end = self._text, self._lines[i].end
        if note := _FOOTNOTE.match(text, start, end):
            return self._paragraph(i, note.end(), column, "item", hanging=True)
        directive = _DIRECTIVE.match(text, start, end)
        if not directive:  # A target, a substitution or a comment.
            is_empty = start == end and self._lines[i + 1].indent < 0
            after = i + 1 if is_empty else self._block_end(i + 1, column)
            self._layout.comment(start, self._lines[after - 1].end)
            return after
        name, start = directive["name"].lower().rpartition(":")[2], directive.end()
        if name in _NAMES["versioned"]:
            start = skip(_VERSION, text, start, end)
        if name in _NAMES["versioned"] or name in _NAMES["admonitions"] or name in _NAMES["titled"]:
            kind = "heading" if name in _NAMES["titled"] else "item"
            after = self._paragraph(i, start, column, kind, hanging=True) if start < end else i + 1
            return self._run_end(after, column + 1) if self._is_option(after) else after
        # Arguments and options run to a blank line, but without either the body may start at once.
        starts_at_once = start == end and not self._is_option(i + 1)
        body = i + 1 if starts_at_once else self._run_end(i + 1, column + 1)
        if name not in _NAMES["code"]:
            first = self._next_filled(body)
            if name in _NAMES["described"] or not self._is_code(first, column):
                return body
        return self._leave_out(i, self._block_end(i + 1, column))

    def _is_option(self, i: int) -> bool:
        follows_on = self._lines[i - 1].indent >= 0
        return follows_on and bool(_FIELD.match(self._text, *self._lines[i][1:3]))

    def _is_code(self, first: int, column: int) -> bool:
        """Judge the body of a directive that is not known by its first lines."""
        if self._is_directive(first) or _FIELD.match(self._text, *self._lines[first][1:3]):
            return False
        lines = self._lines[first : self._run_end(first, column + 1)]
        return looks_like_code(self._text[line.start : line.end] for line in lines)

    def _grid_table(self, first: int) -> int:
        after, lines = first, self._lines
        while lines[after].indent >= 0 and self._text[lines[after].start] in "+|":
            after += 1
        rows = [line[::2] for line in lines[first:after]]
        return self._cells(first, after, rst_tables.grid_cells(self._text, rows))

    def _simple_table(self, first: int) -> int:
        after, lines = first + 1, self._lines
        while after < self._count and not 0 <= lines[after].indent < lines[first].indent:
            after += 1
            if self._is(_SIMPLE_BORDER, after - 1) and lines[after].indent < 0:
                break
        rows = [line[::2] for line in lines[first:after]]
        return self._cells(first, after, rst_tables.simple_cells(self._text, rows))

    def _cells(self, first: int, after: int, cells: Iterable[list[Cell]]) -> int:
        """A cell may hold any block. A table in it stays, as it has two sets of walls to keep."""
        if self._in_cell:
            return self._leave_out(first, after)
        for lines in cells:
            self._layout.cells += [line for line in lines if line.start < line.end]
            self._layout.interrupt(lines[0].start, lines[0].start)
            read_excerpt(self._layout, [line[:2] for line in lines], self._read_cell, "item")
        return after

    def _read_cell(self, layout: Layout) -> None:
        _Reader(layout, self._parameters, in_cell=True).read()

    def _prose(self, start: int, end: int, kind: str) -> None:
        self._layout.add_block(start, end, kind)
        if kind == "heading":
            self._layout.names.append((start, end))
        rst_inline.read(self._layout, start, end, self._parameters)

    def _leave_out(self, first: int, after: int) -> int:
        if first < after:
            self._layout.interrupt(self._lines[first].start, self._lines[after - 1].end)
        return after

    def _next_filled(self, i: int) -> int:
        while i < self._count and self._lines[i].indent < 0:
            i += 1
        return i

    def _run_end(self, i: int, column: int) -> int:
        """Pass the lines that start at `column` or after it, as far as a blank one."""
        while self._lines[i].indent >= column:
            i += 1
        return i

    def _block_end(self, i: int, column: int) -> int:
        """Pass the lines that are blank or start after `column`."""
        while i < self._count and not 0 <= self._lines[i].indent <= column:
            i += 1
        return i


def _is_sentence(value: str) -> bool:
    return len(value.split()) > 3 and not looks_like_code([value])
