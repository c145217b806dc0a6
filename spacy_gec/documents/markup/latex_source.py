"""What is found in LaTeX before its commands are read: comments, verbatim text, groups, maths."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator

from ..protected import Range
from .latex_definitions import Definitions
from .layout import HIDDEN, Layout, names

_NAMES = names("latex")
# What TeX reads character by character, and the brackets outside it.
_LEXEME = re.compile(
    r"""(?P<verb>\\(?:verb\*?|Verb|lstinline(?:\[[^\[\]\n]*+\])?|mint(?:inline)?\{\w++\})(?![A-Za-z])
        (?:\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}|(?P<bar>[^\s{]).{0,500}?(?P=bar))
        |\\(?:url|path|nolinkurl)\{[^{}\n]*+\})
    |\\href(?=\{)(?P<target>\{[^{}\n]*+\})
    |\\begin\s*+\{(?P<environment>[\w*]++)\}|(?P<skipped>\\iffalse\b)
    |\\[\s\S]|(?P<comment>%.*+\n?+)|[{}\[\]]""",
    re.VERBOSE,
)
_END = re.compile(r"\\end\s*+\{([\w*]++)\}")
_COMMAND = re.compile(r"\\([A-Za-z@]++)|\\[\s\S]")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
_FI = re.compile(r"\\(?:fi|else)\b")
_MATHS_ENDS = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_IN_MATHS = re.compile(r"\\[\s\S]|\$\$?|[{}]|\n[^\S\n]*+\n")
GAP = re.compile(r"[^\S\n]*+(?:%.*+)?+\n?+[^\S\n]*+")
MOST_ARGUMENTS = 9


class Source:
    def __init__(self, layout: Layout) -> None:
        self._layout, self._text = layout, layout.text
        self._ends: dict[str, list[Range]] = defaultdict(list)
        for end in _END.finditer(self._text):
            self._ends[end[1]].append(end.span())
        self.partners: dict[int, int] = {}
        """The position of each opening bracket's closing one."""
        self._unclosed: dict[str, int] = {}
        """For each end of a formula, how far it is known to be missing."""
        self.definitions = Definitions(self._text)
        self._lex()
        self._display_ends = list(self._find_display_ends())
        """Where a formula may end if one of its two ends is written as a command of its own."""

    def _find_display_ends(self) -> Iterator[Range]:
        for found in _COMMAND.finditer(self._text):
            if self._layout.roles[found.start()]:
                continue
            if end := _END.match(self._text, found.start()):
                if end[1].rstrip("*") in _NAMES["displays"]:
                    yield end.span()
            elif found[1] in self.definitions.closers or found[0] == "\\]":
                yield found.span()

    def display_end(self, inside: int) -> int | None:
        """A formula has no blank line in it."""
        later = bisect_left(self._display_ends, (inside, inside))
        if later == len(self._display_ends):
            return None
        start, end = self._display_ends[later]
        blank = self._layout.next_match(_BLANK_LINE, inside)
        return None if blank and blank.start() < start else end

    def _lex(self) -> None:
        """Hide comments and verbatim text, and pair the brackets outside them."""
        layout, text = self._layout, self._text
        verbatim = _NAMES["verbatim"] | self.definitions.verbatim
        opened: list[int] = []
        position = 0
        while lexeme := _LEXEME.search(text, position):
            start, position = lexeme.span()
            name = lexeme["environment"] or ""
            if name:
                self.partners[lexeme.start("environment") - 1] = position - 1
            if lexeme["verb"]:
                layout.stand_in(start, position)
            elif lexeme["target"]:
                self.partners[lexeme.start("target")] = position - 1
            elif lexeme["comment"]:
                if layout.guessed and text[max(start - 2, 0) : start].rstrip()[-1:].isdigit():
                    position = start + 1
                else:
                    layout.hide(start, position)
                    layout.comment(start, position)
            elif lexeme["skipped"] and (closer := layout.next_match(_FI, position)):
                layout.hide(start, position := closer.end())
            elif name.rstrip("*") in verbatim or name.lower().endswith(("code", "verbatim")):
                position = self.leave_out(name, start, position)
                if name == "comment":
                    layout.comment(lexeme.end(), position)
            elif lexeme[0] in "{[":
                opened.append(start)
            elif lexeme[0] == "]" and opened and text[opened[-1]] == "[":
                self.partners[opened.pop()] = start
            elif lexeme[0] == "}":
                while opened and text[opened[-1]] == "[":
                    opened.pop()
                if opened:
                    self.partners[opened.pop()] = start

    def arguments(self, position: int, spaced: bool = False) -> list[Range]:
        """Return the groups that follow, with their brackets. `spaced` allows gaps between."""
        text, found = self._text, list[Range]()
        while len(found) < MOST_ARGUMENTS:
            gap = GAP.match(text, position) if spaced else None
            start = gap.end() if gap and text.startswith("{", gap.end()) else position
            if start not in self.partners:
                break
            position = self.partners[start] + 1
            found.append((start, position))
        return found

    def after(self, position: int, spaced: bool = False) -> int:
        arguments = self.arguments(position, spaced)
        return arguments[-1][1] if arguments else position

    def display(self, environment: str, start: int, inside: int) -> int:
        """Leave out a formula, which a shorthand may end."""
        end = self.display_end(inside)
        if not end or self._text[end - 1] in "}]" or environment in _NAMES["inner_displays"]:
            return self.leave_out(environment, start, inside)
        self._layout.interrupt(start, end)
        return end

    def leave_out(self, environment: str, start: int, inside: int) -> int:
        ends = self._ends[environment]
        later = bisect_left(ends, (inside, inside))
        if later == len(ends) and not self._layout.guessed:
            self._layout.hide_unclosed(start, len(self._text))
            return len(self._text)
        end = ends[later][1] if later < len(ends) else inside
        self._layout.interrupt(start, end)
        return end

    def maths(self, opener: re.Match[str]) -> int:
        layout, text, (start, inside) = self._layout, self._text, opener.span()
        end = self._maths_end(opener) or (self.display_end(inside) if opener[0] == "\\[" else None)
        if end and layout.guessed and opener[0] == "$":
            # "$5 or $6" is no formula.
            is_price = text[inside].isdigit() and (
                text[end - 2].isspace() or text[end : end + 1].isdigit()
            )
            end = None if is_price else end
        if end is None:
            layout.keep(start, inside)
        elif opener[0] in ("$", "\\("):
            layout.stand_in(start, end)
        else:
            layout.interrupt(start, end)
        return end or inside

    def _maths_end(self, opener: re.Match[str]) -> int | None:
        """A formula ends within its paragraph, and outside the braces that it opens."""
        text, closer, position = self._text, _MATHS_ENDS[opener[0]], opener.end()
        if position < self._unclosed.get(closer, 0):
            return None
        while (found := _IN_MATHS.search(text, position)) and found[0][0] != "\n":
            if found[0].startswith(closer) and self._layout.roles[found.start()] != HIDDEN:
                return found.start() + len(closer)
            position = self.partners.get(found.start(), found.end() - 1) + 1
        self._unclosed[closer] = found.start() if found else len(text)
        return None
