"""LaTeX: commands, maths, listings and comments stay, and the prose in and among them is read."""

import re
from bisect import bisect_left
from collections import defaultdict

from ..protected import PROSE, Range
from .layout import HIDDEN, Layout, names
from .plain import skip

_NAMES = names("latex")
_STYLES_AFTER = {e.split(":")[0]: int(e.split(":")[1]) for e in _NAMES["styles_after"]}
_WITH_PROSE = _NAMES["styles"] | _NAMES["headings"] | _NAMES["items"] | _NAMES["notes"]
_MOST_ARGUMENTS = 9
_JOINING = frozenset([*PROSE["layout"]["joining_words"].split(), "see", "cf."]) - {",", ";"}

# What TeX reads character by character, and the brackets outside it.
_LEXEME = re.compile(
    r"""(?P<verb>\\(?:verb\*?|Verb|lstinline(?:\[[^\[\]\n]*+\])?|mintinline\{\w++\})(?![A-Za-z])
        (?:\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}|(?P<bar>[^\s{]).{0,500}?(?P=bar))
        |\\(?:url|path|nolinkurl)\{[^{}\n]*+\})
    |\\href(?=\{)(?P<target>\{[^{}\n]*+\})
    |\\begin\s*+\{(?P<environment>[\w*]++)\}|(?P<skipped>\\iffalse\b)
    |\\[\s\S]|(?P<comment>%.*+\n?+)|[{}\[\]]""",
    re.VERBOSE,
)
_TOKEN = re.compile(
    r"""\\(?P<command>[A-Za-z@]++)\*?|(?P<maths>\$\$?|\\[(\[])|\\(?P<symbol>[\s\S])
    |(?P<blank>\n(?:[^\S\n]*+\n)++)|(?P<quote>``|''|`)|(?P<dash>-{2,3})|[{}~&]""",
    re.VERBOSE,
)
_END = re.compile(r"\\end\s*+\{([\w*]++)\}")
_OWN_VERBATIM = re.compile(r"\\(?:lstnewenvironment|DefineVerbatimEnvironment)\s*+\{(\w++)\}")
_FI = re.compile(r"\\(?:fi|else)\b")
_MATHS_ENDS = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_IN_MATHS = re.compile(r"\\[\s\S]|\$\$?|[{}]|\n[^\S\n]*+\n")
_DOCUMENT = re.compile(r"\\begin\s*+\{document\}")
_DEFINED_NAME = re.compile(r"\s*+\\[A-Za-z@]++(?:\s*+=?\s*+\\[A-Za-z@]++|[#\d]*+)")
_GAP = re.compile(r"[^\S\n]*+(?:%.*+)?+\n?+[^\S\n]*+")
_SPACES = re.compile(r"[^\S\n]*+")
_LINE_END = re.compile(r"[^\S\n]*+(?:[%\n]|\Z)")
_DIMENSION = re.compile(r"\s?=?\s?-?[\d.]++\s?(?:pt|em|ex|cm|mm|in|bp|sp)\b")
_SEVERAL_WORDS = re.compile(r"[^{}=]{0,60}?[A-Za-z]\S*+\s++[A-Za-z]++,?\s++[A-Za-z]")
_QUOTES = {"``": "“", "''": "”", "`": "‘"}


def read(layout: Layout) -> None:
    _Reader(layout).read()


class _Reader:
    def __init__(self, layout: Layout) -> None:
        self._layout, self._text = layout, layout.text
        self._ends: dict[str, list[Range]] = defaultdict(list)
        for end in _END.finditer(self._text):
            self._ends[end[1]].append(end.span())
        self._partners: dict[int, int] = {}
        """The position of each opening bracket's closing one."""
        self._environments: list[str] = []
        self._unclosed: dict[str, int] = {}
        """For each end of a formula, how far it is known to be missing."""

    def read(self) -> None:
        layout, text = self._layout, self._text
        self._lex()
        layout.add_block(0, len(text))
        self._read_range(self._read_preamble(), len(text))

    def _lex(self) -> None:
        """Hide comments and verbatim text, and pair the brackets outside them."""
        layout, text = self._layout, self._text
        verbatim = _NAMES["verbatim"].union(_OWN_VERBATIM.findall(text))
        opened: list[int] = []
        position = 0
        while lexeme := _LEXEME.search(text, position):
            start, position = lexeme.span()
            name = lexeme["environment"] or ""
            if name:
                self._partners[lexeme.start("environment") - 1] = position - 1
            if lexeme["verb"]:
                layout.stand_in(start, position)
            elif lexeme["target"]:
                self._partners[lexeme.start("target")] = position - 1
            elif lexeme["comment"]:
                if layout.guessed and text[max(start - 2, 0) : start].rstrip()[-1:].isdigit():
                    position = start + 1
                else:
                    layout.hide(start, position)
            elif lexeme["skipped"] and (closer := layout.next_match(_FI, position)):
                layout.hide(start, position := closer.end())
            elif name.rstrip("*") in verbatim or name.lower().endswith(("code", "verbatim")):
                position = self._leave_out(name, start, position)
            elif lexeme[0] in "{[":
                opened.append(start)
            elif lexeme[0] == "]" and opened and text[opened[-1]] == "[":
                self._partners[opened.pop()] = start
            elif lexeme[0] == "}":
                while opened and text[opened[-1]] == "[":
                    opened.pop()
                if opened:
                    self._partners[opened.pop()] = start

    def _read_preamble(self) -> int:
        """Of all before the document, read only the title. Return where the document starts."""
        layout, text = self._layout, self._text
        starts = (m.start() for m in _DOCUMENT.finditer(text) if not layout.roles[m.start()])
        body = next(starts, 0)
        if layout.guessed and "\\documentclass" not in text[:body]:
            return 0
        position = 0
        while (title := text.find("\\title", position, body)) >= 0:
            arguments = [] if layout.roles[title] else self._arguments(title + len("\\title"))
            end = min(arguments[-1][1], body) if arguments else title + 1
            layout.hide(position, title if arguments else end)
            if arguments:
                self._read_range(title, end)
            position = end
        layout.hide(position, body)
        return body

    def _read_range(self, position: int, end: int) -> None:
        layout, text = self._layout, self._text
        while position < end and (token := _TOKEN.search(text, position, end)):
            start, position = token.span()
            if layout.roles[start]:
                # A comment takes its line end with it, but a blank line still ends the paragraph.
                if token["blank"] and not layout.roles[position - 1]:
                    layout.cut(position, self._kind())
                position = position if token["blank"] else start + 1
            elif token["command"]:
                position = self._command(token["command"], start, position)
            elif token["maths"]:
                position = self._maths(token)
            elif token["symbol"]:
                position = self._symbol(token["symbol"], start, position)
            elif token["blank"]:
                layout.cut(start, self._kind())
            elif token["quote"]:
                layout.stand_in(start, position, _QUOTES[token[0]])
            elif token["dash"]:
                layout.stand_in(start, position, "–" if len(token[0]) == 2 else "—")
            elif token[0] in "{}":
                layout.mark(start, position)
            elif token[0] == "~":
                layout.hide(start, position)
            elif self._kind() == "item":
                layout.hide(start, position)
                layout.cut(start, "item")

    def _kind(self) -> str:
        is_table = self._environments and self._environments[-1] in _NAMES["tables"]
        return "item" if is_table else ""

    def _arguments(self, position: int, spaced: bool = False) -> list[Range]:
        """Return the groups that follow, with their brackets. `spaced` allows gaps between."""
        text, found = self._text, list[Range]()
        while len(found) < _MOST_ARGUMENTS:
            gap = _GAP.match(text, position) if spaced else None
            start = gap.end() if gap and text.startswith("{", gap.end()) else position
            if start not in self._partners:
                break
            position = self._partners[start] + 1
            found.append((start, position))
        return found

    def _after(self, position: int, spaced: bool = False) -> int:
        arguments = self._arguments(position, spaced)
        return arguments[-1][1] if arguments else position

    def _command(self, name: str, start: int, end: int) -> int:
        """Return where to go on reading."""
        layout, text = self._layout, self._text
        if name in ("begin", "end"):
            return self._environment(name == "begin", start, end)
        if name in _STYLES_AFTER or name in _WITH_PROSE:
            return self._prose_command(name, start, end)
        if name in ("item", "bibitem"):
            end = self._partners.get(end, end - 1) + 1 if text.startswith("[", end) else end
            layout.hide(start, end)
            layout.cut(start, "item")
        elif name in ("tt", "ttfamily") and start - 1 in self._partners:
            layout.stand_in(start - 1, end := self._partners[start - 1] + 1)
        elif name in _NAMES["switches"] or name in _NAMES["accents"]:
            layout.mark(start, end := skip(_SPACES, text, end, len(text)))
        elif name in _NAMES["letters"]:
            layout.mark(start, start + 1)
            layout.keep(start, end)
        elif name in ("ldots", "dots", "textellipsis"):
            layout.stand_in(start, end, "...")
        elif name in _NAMES["silent"]:
            layout.mark(start, end := self._after(end))
        elif name in _NAMES["definitions"] or name in _NAMES["breaks"]:
            if is_definition := name in _NAMES["definitions"]:
                end = skip(_DEFINED_NAME, text, end, len(text))
            layout.hide(start, end := self._after(end, spaced=is_definition))
            layout.cut(start, self._kind())
        elif name in _NAMES["citations"] and not self._needs_a_noun(start):
            layout.mark(start, end := self._after(end))
        else:
            return self._other_command(name, start, end)
        return end

    def _needs_a_noun(self, position: int) -> bool:
        r"""Tell "as in \cite{a}" from "as we showed \cite{a}"."""
        before = self._text[max(position - 20, 0) : position].replace("~", " ").lower().split()
        return not before or before[-1] in _JOINING or before[-1].endswith(".")

    def _prose_command(self, name: str, start: int, end: int) -> int:
        layout, text = self._layout, self._text
        skipped = _STYLES_AFTER.get(name, 0)
        for _ in range(_MOST_ARGUMENTS):
            end = skip(_GAP, text, end, len(text))
            if end not in self._partners or (text[end] == "{" and (skipped := skipped - 1) < 0):
                break
            end = self._partners[end] + 1
        if end not in self._partners:
            layout.hide(start, end)
            return end
        close = self._partners[end]
        if name in _STYLES_AFTER or name in _NAMES["styles"]:
            layout.mark(start, end + 1)
            return end + 1
        layout.hide(start, end + 1)
        layout.hide(close, close + 1)
        if name in _NAMES["notes"]:
            layout.aside(end + 1, close, "item")
        else:
            layout.cut(start, "heading" if name in _NAMES["headings"] else "item")
            layout.cut(close, self._kind())
        return end + 1

    def _other_command(self, name: str, start: int, end: int) -> int:
        """A command that is not known stands for a word, unless an argument looks like prose."""
        layout, text = self._layout, self._text
        arguments = self._arguments(end)
        if name not in _NAMES["code"] and name not in _NAMES["citations"]:
            groups = [(i, j) for i, j in arguments if text[i] == "{"]
            prose = [
                (i, j) for i, j in groups if _SEVERAL_WORDS.match(text, i + 1, min(j, i + 200))
            ]
            if prose:
                edges = [start, *(e for i, j in prose for e in (i + 1, j - 1)), arguments[-1][1]]
                for first, last in zip(edges[::2], edges[1::2]):
                    layout.interrupt(first, last)
                return edges[1]
        end = arguments[-1][1] if arguments else skip(_DIMENSION, text, end, len(text))
        if text[start - 1 : start] in "\n" and _LINE_END.match(text, end):
            layout.interrupt(start, end)
        else:
            layout.stand_in(start, end)
        return end

    def _environment(self, begins: bool, start: int, end: int) -> int:
        layout, text = self._layout, self._text
        end = skip(_SPACES, text, end, len(text))
        if end not in self._partners:
            layout.stand_in(start, end)
            return end
        written, end = text[end + 1 : self._partners[end]], self._partners[end] + 1
        name = written.rstrip("*")
        if begins and name in _NAMES["displays"]:
            return self._leave_out(written, start, end)
        if not begins:
            end = len(text) if name == "document" and not layout.guessed else end
            del self._environments[-1:]
        else:
            self._environments.append(name)
            if name == "frame" and (title := self._arguments(end)) and text[title[-1][0]] == "{":
                return self._prose_command("frametitle", start, title[-1][0])
            end = self._after(end)
        if name in _NAMES["lists"] or name.startswith("quot"):
            layout.interrupt(start, end)
        layout.hide(start, end)
        layout.cut(start, self._kind())
        return end

    def _leave_out(self, environment: str, start: int, inside: int) -> int:
        ends = self._ends[environment]
        later = bisect_left(ends, (inside, inside))
        if later == len(ends) and not self._layout.guessed:
            self._layout.hide_unclosed(start, len(self._text))
            return len(self._text)
        end = ends[later][1] if later < len(ends) else inside
        self._layout.interrupt(start, end)
        return end

    def _maths(self, opener: re.Match[str]) -> int:
        layout, text, (start, inside) = self._layout, self._text, opener.span()
        end = self._maths_end(opener)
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
            position = self._partners.get(found.start(), found.end() - 1) + 1
        self._unclosed[closer] = found.start() if found else len(text)
        return None

    def _symbol(self, symbol: str, start: int, end: int) -> int:
        layout, text = self._layout, self._text
        if symbol == "\\":
            end += text.startswith("*", end)
            end = self._partners.get(end, end - 1) + 1 if text.startswith("[", end) else end
            layout.interrupt(start, end)
        elif symbol in "%&$#_{}":
            layout.mark(start, start + 1)
            layout.keep(start, end)
        elif symbol in "'\"`^~=.-/@":
            layout.mark(start, end)
        else:
            layout.hide(start, end)
        return end
