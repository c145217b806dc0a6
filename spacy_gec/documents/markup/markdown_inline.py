"""Markdown inside a block: code, maths, links, emphasis and HTML."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection
from functools import reduce

from markdown_it.common.utils import normalizeReference

from ..protected import Range
from .html import Tags
from .javascript import Script
from .layout import Layout

_TOKEN = re.compile(
    r"""(?P<maths>\\\((?=.{1,200}?\\\))|\$\$)
    |(?P<escape>\\[!-/:-@\[-`{-~]|\\(?=[ ]?\n))
    |(?P<ticks>`++)
    |(?P<word><[A-Za-z][\w+.-]{1,31}+[:@][^\s<>]*+>|!?\[\[[^\[\]\n]{1,200}+\]\](?![(\[])
        |(?<![\w$])\$(?![\s$])(?:(?!\d)[^$\n]{1,200}+|\d[^$\n\\^_=]{0,20}+[\\^_=][^$\n]{0,200}+)
        (?<!\s)\$(?!\d)|\{[a-z:-]{2,20}+\}`[^`\n]{1,200}+`)
    |(?P<special>\b__[a-z]{2,30}+__\b)
    |(?P<note>\[\^[^\s\[\]]{1,100}+\](?!\()|\[-?@[^\[\]\n]{1,200}+\](?![(\[])
        |(?<=[\])`*_])\{[:.\#][^{}\n]{0,200}+\})
    |(?P<tag><|\{[{%\#]|\{/\*)|(?P<brace>\{)
    |(?P<address>\b(?:https?|ftp)://[^\s<>\[\]`*|]++)
    |(?P<open>!?\[)|(?P<close>\])
    |(?P<emphasis>\*++|_++|~~++)""",
    re.VERBOSE,
)
_SIGN = re.compile(r"[\\`<\[$*_~{]")
_TICKS = re.compile(r"`+")
_DEEPEST_BRACKETS = 32
_IN_BRACKETS = r"(?:\\.|[^\s()\\]%s)*+"
_NESTED = reduce(lambda inner, _: _IN_BRACKETS % rf"|\({inner}\)", range(_DEEPEST_BRACKETS), "")
_DESTINATION = re.compile(
    r"""\(\s*+(?:<(?:\\.|[^<>\n])*+>|(?:\{\{[^{}\n]*+\}\}|\{%[^{}\n]*+\}|\\.|[^\s()\\]|\(NESTED\))*+)
    (?:\s++(?:"(?:\\.|[^"\\])*+"|'(?:\\.|[^'\\])*+'|\((?:\\.|[^()\\])*+\)))?+\s*+\)
    |\([^()\n]*+\)""".replace("NESTED", _NESTED),
    re.VERBOSE,
)
_LABEL = re.compile(r"\[((?:\\.|[^\[\]]){0,999}+)\]")
_COMMENT = re.compile(r"\{\s*+(?:/\*.*\*/|//[^\n]*+)\s*+\}", re.DOTALL)
_LONGEST_LABEL = 999
_NAME = re.compile(r"\w*+")
_TEX_QUOTE_END = re.compile("''")


class Inline:
    def __init__(self, layout: Layout, labels: Collection[str], script: Script | None) -> None:
        """`script` is given for MDX, where braces hold JavaScript and tags are JSX."""
        self._layout, self._text, self._labels = layout, layout.text, labels
        self._script, self._tags = script, Tags(layout, embedded=True, script=script)
        self.labels_in_use: list[Range] = []
        """Labels that have no definition."""
        self._position = self._end = 0
        self._ticks: dict[int, list[int]] = {}
        self._brackets: list[re.Match[str]] = []
        self._emphases: dict[str, list[tuple[re.Match[str], int]]] = {}

    def read(self, start: int, end: int) -> None:
        """Read the blocks in order, since a comment may run on into the next."""
        text, self._end = self._text, end
        if not _SIGN.search(text, start, end):
            return
        self._position = max(start, self._position)
        self._ticks, self._brackets, self._emphases = defaultdict(list), [], defaultdict(list)
        for run in _TICKS.finditer(text, start, end):
            self._ticks[len(run[0])].append(run.start())
        while self._position < end and (token := _TOKEN.search(text, self._position, end)):
            self._position = self._read_token(token) or token.end()
        # What opens no emphasis belongs to a name, as in "*args".
        for openers in self._emphases.values():
            for opener, _ in openers:
                name = _NAME.match(text, opener.end(), min(opener.end() + 100, end))
                self._layout.keep(opener.start(), (name or opener).end())

    def _read_token(self, token: re.Match[str]) -> int | None:
        """Return where to go on, if not straight after the token."""
        layout, (start, end) = self._layout, token.span()
        match token.lastgroup:
            case "escape":
                # Elsewhere it is more likely part of a Windows path.
                if not self._text[start - 1 : start].isalnum() or not token[0][1:].strip():
                    layout.mark(start, start + 1)
                layout.keep(start, end)
            case "ticks":
                return self._code(token)
            case "word":
                layout.stand_in(start, end)
            case "special":  # More often Python's "__init__" than a word in bold.
                layout.keep(start, end)
            case "note":
                layout.mark(start, end)
            case "tag" | "brace" if self._script and token[0][0] == "{":
                return self._expression(self._script, start)
            case "tag" | "maths":
                return self._tags.read(start, self._end)
            case "address":
                return start + len(token[0].rstrip("_~.,;:!?)"))
            case "open":
                self._brackets.append(token)
            case "close" if self._brackets:
                return self._link(self._brackets.pop(), start)
            case "emphasis":
                self._emphasis(token)
        return None

    def _expression(self, script: Script, start: int) -> int | None:
        end = script.expression_end(start)
        if end and _COMMENT.fullmatch(self._text, start, end):
            self._layout.hide(start, end)
            self._layout.comment(start, end)
        elif end:
            self._layout.stand_in(start, end)
        return end

    def _code(self, ticks: re.Match[str]) -> int | None:
        layout, (start, inside) = self._layout, ticks.span()
        runs = self._ticks[len(ticks[0])]
        later = bisect_right(runs, start)
        if later == len(runs):
            return None
        if layout.guessed:
            # Typists use it as an apostrophe, and two as the quotation mark that '' closes.
            quote = layout.next_match(_TEX_QUOTE_END, inside) if len(ticks[0]) == 2 else None
            if self._text[start - 1 : start].isalnum() or (quote and quote.start() < runs[later]):
                return None
        end = runs[later] + len(ticks[0])
        layout.stand_in(start, end)
        return end

    def _link(self, opener: re.Match[str], close: int) -> int | None:
        layout, text, end = self._layout, self._text, close + 1
        label = _LABEL.match(text, end, self._end)
        if target := _DESTINATION.match(text, end, self._end):
            end = target.end()
        elif label and label[1].strip():
            end = label.end()
            self._note_heading(*label.span(1))
        elif label or self._is_defined(opener.end(), close):
            # The text is the label, and would lose its definition if it changed.
            layout.keep(max(opener.end() - 1, close - _LONGEST_LABEL), close + 1)
            end = label.end() if label else end
            self._note_heading(opener.end(), close)
        else:
            self._note_heading(opener.end(), close)
            if self._labels:
                layout.require(opener.end(), close, self._is_no_label)
            return None
        if opener[0] == "![":
            layout.hide(*opener.span())
            layout.hide(close, end)
            layout.aside(opener.end(), close, "item")
        else:
            layout.mark(*opener.span())
            layout.mark(close, end)
        return end

    def _is_defined(self, start: int, end: int) -> bool:
        is_possible = bool(self._labels) and end - start <= _LONGEST_LABEL
        return is_possible and not self._is_no_label(self._text[start:end])

    def _is_no_label(self, text: str) -> bool:
        return normalizeReference(text) not in self._labels

    def _note_heading(self, start: int, end: int) -> None:
        """To Pandoc, a label with no definition may be the words of a heading."""
        if end - start <= _LONGEST_LABEL and not self._is_defined(start, end):
            self.labels_in_use.append((start, end))

    def _emphasis(self, run: re.Match[str]) -> None:
        text, (start, end) = self._text, run.span()
        before, after = text[start - 1 : start] or " ", text[end : end + 1] or " "
        if before.isalnum() and after.isalnum() and (run[0][0] == "_" or len(run[0]) == 1):
            return  # A name or a product: "max_size", "a*b".
        openers = self._emphases[run[0][0]]
        if openers and not before.isspace() and (before.isalnum() or not after.isalnum()):
            self._layout.mark(start, end)
            # One run may close several, and several may close one: "***very** good*".
            unmatched = len(run[0])
            while openers and unmatched:
                opener, left = openers.pop()
                self._layout.mark(*opener.span())
                if left > unmatched:
                    openers.append((opener, left - unmatched))
                unmatched = max(unmatched - left, 0)
        elif not after.isspace():
            openers.append((run, len(run[0])))
