"""LaTeX: commands, maths, listings and comments stay, and the prose in and among them is read."""

import re

from ..protected import PROSE
from .latex_source import GAP, MOST_ARGUMENTS, Source
from .layout import Layout, names
from .plain import skip

_NAMES = names("latex")
_STYLES_AFTER = {e.split(":")[0]: int(e.split(":")[1]) for e in _NAMES["styles_after"]}
_KINDS = {name: kind for kind in ("heading", "item", "paragraph") for name in _NAMES[f"{kind}s"]}
_WITH_PROSE = _NAMES["styles"] | _NAMES["notes"] | _KINDS.keys()
_DISPLAYS = _NAMES["displays"] | _NAMES["inner_displays"]
_JOINING = frozenset([*PROSE["layout"]["joining_words"].split(), "see", "cf."]) - {",", ";"}

_TOKEN = re.compile(
    r"""\\(?P<command>[A-Za-z@]++)\*?|(?P<maths>\$\$?|\\[(\[])|\\(?P<symbol>[\s\S])
    |(?P<blank>\n(?:[^\S\n]*+\n)++)|(?P<quote>``|''|`)|(?P<dash>-{2,3})|[{}~&]""",
    re.VERBOSE,
)
_DOCUMENT = re.compile(r"\\begin\s*+\{document\}")
_FRONT_TEXT = re.compile(
    r"""\\(?:[gex]?def|let|[a-z]*command\*?)\s*+\\[A-Za-z]++
    |\\(?P<command>title|subtitle|abstract)(?![A-Za-z@])\*?\s*+|(?P<environment>\\begin\{abstract\})""",
    re.VERBOSE,
)
_ABSTRACT_END = re.compile(r"\\end\{abstract\}")
_DEFINED_NAME = re.compile(r"\s*+\\[A-Za-z@]++(?:\s*+=?\s*+\\[A-Za-z@]++|[#\d]*+)")
_SPACES = re.compile(r"[^\S\n]*+")
_LINE_END = re.compile(r"[^\S\n]*+(?:[%\n]|\Z)")
_DIMENSION = re.compile(r"\s?=?\s?-?[\d.]++\s?(?:pt|em|ex|cm|mm|in|bp|sp)\b")
_SEVERAL_WORDS = re.compile(r"[^{}=]{0,60}?[A-Za-z]\S*+\s++[A-Za-z]++,?\s++[A-Za-z]")
_QUOTES = {"``": "“", "''": "”", "`": "‘"}

SIGNS = r"""\\(?:begin|end|(?:sub)*section\*?|chapter|paragraph|emph|text(?:bf|it|tt|sc)
        |cite[pt]?|(?:eq|auto|c)?ref|label|footnote|caption|usepackage|newcommand|url)[{\[]
    |^[ \t]*+\\item\b|\\verb[|+!]|%[ ]*+gec:"""
OPENING = re.compile(r"(?:\s++|%.*+)*+\\documentclass\b")


def read(layout: Layout) -> None:
    _Reader(layout).read()


class _Reader:
    def __init__(self, layout: Layout) -> None:
        self._layout, self._text = layout, layout.text
        self._source = Source(layout)
        self._environments: list[str] = []

    def read(self) -> None:
        layout, text = self._layout, self._text
        layout.add_block(0, len(text))
        self._read_range(self._read_preamble(), len(text))

    def _read_preamble(self) -> int:
        """Of all before the document, read only the title and the abstract. Return its start."""
        layout, text = self._layout, self._text
        starts = (m.start() for m in _DOCUMENT.finditer(text) if not layout.roles[m.start()])
        body = next(starts, 0)
        if layout.guessed and "\\documentclass" not in text[:body]:
            return 0
        position = 0
        for found in _FRONT_TEXT.finditer(text, 0, body):
            start, end = found.span()
            if not found.lastgroup or start < position or layout.roles[start]:
                continue
            if found["command"]:
                end = self._source.after(end, spaced=True)
            elif closer := layout.next_match(_ABSTRACT_END, end):
                end = closer.end()
            if found.end() < end <= body:
                layout.hide(position, start)
                self._read_range(start, position := end)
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
                position = self._source.maths(token)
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

    def _command(self, name: str, start: int, end: int) -> int:
        """Return where to go on reading."""
        layout, text = self._layout, self._text
        if name in ("begin", "end"):
            return self._environment(name == "begin", start, end)
        if name in self._source.definitions.openers and (close := self._source.display_end(end)):
            layout.interrupt(start, close)
            return close
        if name in _STYLES_AFTER or name in _WITH_PROSE:
            return self._prose_command(name, start, end)
        if name in ("item", "bibitem"):
            end = self._source.partners.get(end, end - 1) + 1 if text.startswith("[", end) else end
            layout.hide(start, end)
            layout.cut(start, "item")
        elif name in ("tt", "ttfamily") and start - 1 in self._source.partners:
            layout.stand_in(start - 1, end := self._source.partners[start - 1] + 1)
        elif name in _NAMES["switches"] or name in _NAMES["accents"]:
            layout.mark(start, end := skip(_SPACES, text, end, len(text)))
        elif name in _NAMES["letters"]:
            layout.mark(start, start + 1)
            layout.keep(start, end)
        elif name in ("ldots", "dots", "textellipsis"):
            layout.stand_in(start, end, "...")
        elif name in _NAMES["silent"]:
            layout.mark(start, end := self._source.after(end))
        elif name in _NAMES["definitions"] or name in _NAMES["breaks"]:
            if is_definition := name in _NAMES["definitions"]:
                end = skip(_DEFINED_NAME, text, end, len(text))
            layout.hide(start, end := self._source.after(end, spaced=is_definition))
            layout.cut(start, self._kind())
        elif name in _NAMES["citations"] and not self._needs_a_noun(start):
            layout.mark(start, end := self._source.after(end))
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
        for _ in range(MOST_ARGUMENTS):
            end = skip(GAP, text, end, len(text))
            if end not in self._source.partners or (
                text[end] == "{" and (skipped := skipped - 1) < 0
            ):
                break
            end = self._source.partners[end] + 1
        if end not in self._source.partners:
            layout.hide(start, end)
            return end
        close = self._source.partners[end]
        if name in _STYLES_AFTER or name in _NAMES["styles"]:
            layout.mark(start, end + 1)
            return end + 1
        layout.hide(start, end + 1)
        layout.hide(close, close + 1)
        if name in _NAMES["notes"]:
            layout.aside(end + 1, close, "item")
        else:
            layout.cut(start, _KINDS[name])
            layout.cut(close, self._kind())
        return end + 1

    def _other_command(self, name: str, start: int, end: int) -> int:
        """A command that is not known stands for a word, unless an argument looks like prose."""
        layout, text = self._layout, self._text
        arguments = self._source.arguments(end)
        is_code = name in _NAMES["code"] or name in self._source.definitions.code
        if not is_code and name not in _NAMES["citations"]:
            prose = [(i, j) for i, j in arguments if text[i] == "{" and self._is_prose(i, j)]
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

    def _is_prose(self, start: int, end: int) -> bool:
        return bool(_SEVERAL_WORDS.match(self._text, start + 1, min(end, start + 200)))

    def _environment(self, begins: bool, start: int, end: int) -> int:
        layout, text = self._layout, self._text
        end = skip(_SPACES, text, end, len(text))
        if end not in self._source.partners:
            layout.stand_in(start, end)
            return end
        written, end = text[end + 1 : self._source.partners[end]], self._source.partners[end] + 1
        name = written.rstrip("*")
        if begins and (name in _DISPLAYS or written in self._source.definitions.displays):
            return self._source.display(written, start, end)
        if not begins:
            end = len(text) if name == "document" and not layout.guessed else end
            del self._environments[-1:]
        else:
            self._environments.append(name)
            if (
                name == "frame"
                and (title := self._source.arguments(end))
                and text[title[-1][0]] == "{"
            ):
                return self._prose_command("frametitle", start, title[-1][0])
            for first, last in self._source.arguments(end):
                # A group of prose may follow an environment that takes no argument.
                if (
                    text[first] == "{"
                    and name not in _NAMES["tables"]
                    and self._is_prose(first, last)
                ):
                    break
                end = last
        if name in _NAMES["lists"] or name.startswith("quot"):
            layout.interrupt(start, end)
        layout.hide(start, end)
        layout.cut(start, self._kind())
        return end

    def _symbol(self, symbol: str, start: int, end: int) -> int:
        layout, text = self._layout, self._text
        if symbol == "\\":
            end += text.startswith("*", end)
            end = self._source.partners.get(end, end - 1) + 1 if text.startswith("[", end) else end
            layout.interrupt(start, end)
        elif symbol in "%&$#_{}":
            layout.mark(start, start + 1)
            layout.keep(start, end)
        elif symbol in "'\"`^~=.-/@":
            layout.mark(start, end)
        else:
            layout.hide(start, end)
        return end
