"""Markdown's blocks: CommonMark and GitHub's tables by markdown-it-py, and common extensions.

Its tokens have no offsets, so each rule that finds prose is wrapped to note where the lines start.
"""

import re
from bisect import bisect_left
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock

from ..protected import Range
from . import plain
from .layout import PROSE, Layout
from .markdown_inline import Inline

_FRONT_MATTER = re.compile(r"\n?(---|\+\+\+)[ \t]*+\n")
_FRONT_MATTER_ENDS = {
    "---": re.compile(r"^(?:---|\.\.\.)[ \t]*+$", re.MULTILINE),
    "+++": re.compile(r"^\+\+\+[ \t]*+$", re.MULTILINE),
}
_FIRST_KEY = re.compile(r"(?:[ \t]*+(?:#.*+)?\n)*+(?:[^\s:=]++(?: [^\s:=]++){0,2}+ *+[:=]|\[\w|- )")
_FENCE = re.compile(r"`{3,}+|~{3,}+")
_FENCE_END = re.compile(r"^[ \t>]*+(`{3,}+|~{3,}+)[ \t]*+$", re.MULTILINE)
_RAW_HTML = re.compile(r"<(?:(script|pre|style|textarea)(?=[\s>]|$)|!--|\?|!)", re.IGNORECASE)
# Each opens a block of maths or code, which the second pattern closes.
_DISPLAYS = [
    (re.compile(opener), re.compile(closer))
    for opener, closer in [
        (r"\$\$(?!.*\$\$)", r"\$\$"),
        (r"\\\[\s*+$", r"\\\]"),
        (r"\\begin\{\w+\*?\}", r"(?m)^\\end\{\w+\*?\}"),
        (r"\{%-?\s*+(?:highlight|codeblock)\b", r"\{%-?\s*+end(?:highlight|codeblock)\b"),
        (r"\{\{[<%]\s*+highlight\b", r"\{\{[<%]\s*+/highlight\b"),
    ]
]
_DIRECTIVE = re.compile(
    r"""(?::{3,}+.*|\[!\w+\][-+]?\s*+|\{:[^{}]*+\}\s*+|\[\[?_?TOC_?\]\]?\s*+|\*\[[^\]]++\]:.*
    |import\s.*["'];?\s*+|export\s(?:const|default|function)\s.*[={;].*)$""",
    re.VERBOSE,
)
_ADMONITION = re.compile(r"""(?:!!!|\?\?\?\+?)\s++[\w -]++(?:".*")?\s*+$|===\s++".*"\s*+$""")
_NOTE = re.compile(r"\[\^[^\s\[\]]++\]:\s*+|:\s++(?=\S)")
_HEADING_MARK = re.compile(r"#{1,6}\s*+(?:\d[\d.]*+\s)?")
_HEADING_END = re.compile(r"(?<=\s)(?:#++|\{[#:.][^{}]*+\})\s*+$")
_TASK = re.compile(r"\[[ xX]\]\s")
_BAR = re.compile(r"(?<!\\)\|")
_DEEPEST = 60
"""Deeper containers are read as paragraphs; markdown-it would drop the rest of the text."""
_LAZY_RETURNS = 3
_LONGEST_FENCE = 200
_INTERRUPTS = ["paragraph", "reference", "blockquote"]

SIGNS = r"""\0|^\#{1,6}[ ]\S|\]\([^\s()]++[ )]|^\[[^\[\]\n]++\]:[ ]\S++[ ]*+$
    |^\|?[ :]*+-{3,}+[ :]*+\|"""


@dataclass
class _Findings:
    layout: Layout
    texts: list[tuple[str, list[Range]]] = field(default_factory=list)
    """Each block of prose: its kind, or "row" or "html", and its lines."""
    code_end: int = -1
    """The line that follows the last indented code."""
    last_closers: dict[str, int] | None = None
    """For each fence, the last line that could close it."""


def read(layout: Layout) -> None:
    text, found = layout.text, _Findings(layout)
    body = _front_matter_end(layout)
    env: dict[str, Any] = {"findings": found}
    parser = _parser()
    parser.block.parse("\n" * body + text[body:], parser, env, [])
    inline = Inline(layout, labels=set(env.get("references", ())))
    for kind, lines in found.texts:
        for (_, end), (start, _) in zip(lines, lines[1:]):
            layout.hide(end + 1, start)
        blocks = [(lines[0][0], lines[-1][1], "paragraph" if kind == "html" else kind)]
        if kind in ("paragraph", "item"):
            blocks = [block[:3] for block in plain.divide(layout, lines, kind)]
        for start, end, block_kind in blocks:
            is_row = block_kind == "row" or text.startswith("|", start)
            layout.add_block(start, end, "item" if is_row else block_kind)
            inline.read(start, end)
            for bar in _BAR.finditer(text, start, end) if is_row else ():
                if layout.roles[bar.start()] == PROSE:
                    layout.hide(*bar.span())
                    layout.cut(bar.start())


def _front_matter_end(layout: Layout) -> int:
    opener = _FRONT_MATTER.match(layout.text)
    closer = opener and _FRONT_MATTER_ENDS[opener[1]].search(layout.text, opener.end())
    return closer.end() if opener and closer and _FIRST_KEY.match(layout.text, opener.end()) else 0


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": 2 * _DEEPEST}).enable("table")
    rules = parser.block.ruler
    rules.at("table", _table, {"alt": _INTERRUPTS[:2]})
    rules.at("code", _code)
    rules.at("fence", _fence, {"alt": [*_INTERRUPTS, "list"]})
    rules.at("blockquote", _quote, {"alt": [*_INTERRUPTS, "list"]})
    rules.at("list", _list, {"alt": _INTERRUPTS})
    rules.at("html_block", _html, {"alt": _INTERRUPTS})
    rules.at("heading", _heading, {"alt": _INTERRUPTS})
    rules.at("lheading", _underlined_heading)
    rules.at("paragraph", _paragraph)
    rules.before("reference", "display", _display, {"alt": _INTERRUPTS})
    rules.before("reference", "container", _container, {"alt": _INTERRUPTS[:2]})
    return parser


def _line(state: StateBlock, line: int) -> Range:
    """Return a line without its indent, or the marks of the quotes and lists that hold it."""
    return min(state.bMarks[line] + state.tShift[line], state.eMarks[line]), state.eMarks[line]


def _note(state: StateBlock, kind: str, first: int, last: int) -> None:
    state.env["findings"].texts.append((kind, [_line(state, i) for i in range(first, last)]))


def _leave_out(state: StateBlock, first: int) -> None:
    state.env["findings"].layout.interrupt(_line(state, first)[0], state.eMarks[state.line - 1])


def _paragraph(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    is_item = bool(state.tokens) and state.tokens[-1].type == "list_item_open"
    rules_block.paragraph(state, first, last, silent)
    _note(state, "item" if is_item else "paragraph", first, state.line)
    lines = state.env["findings"].texts[-1][1]
    lines[0] = plain.skip(_TASK if is_item else _NOTE, state.src, *lines[0]), lines[0][1]
    return True


def _heading(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    found = rules_block.heading(state, first, last, silent)
    if found and not silent:
        start, end = _line(state, first)
        start = plain.skip(_HEADING_MARK, state.src, start, end)
        tail = _HEADING_END.search(state.src, start, end)
        state.env["findings"].texts.append(("heading", [(start, tail.start() if tail else end)]))
    return found


def _underlined_heading(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    if found := rules_block.lheading(state, first, last, silent):
        # Several lines above a rule are seldom meant as a heading.
        _note(state, "heading" if state.line == first + 2 else "paragraph", first, state.line - 1)
    return found


def _table(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    found = rules_block.table(state, first, min(first + 2, last), True)
    if not found or silent:
        return found
    # The rule itself would fill each short row with empty cells, in quadratic time.
    enders, state.line = state.md.block.ruler.getRules("blockquote"), first + 2
    while state.line < last and not state.isEmpty(line := state.line):
        if state.sCount[line] < state.blkIndent or any(e(state, line, last, True) for e in enders):
            break
        state.line += 1
    for row in (first, *range(first + 2, state.line)):
        _note(state, "row", row, row + 1)
    return True


def _code(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    found: _Findings = state.env["findings"]
    if not state.is_code_block(first):
        return False
    end = first
    while end < last and not state.isEmpty(end) and state.is_code_block(end):
        end += 1
    if found.layout.guessed:
        lines = [state.src[slice(*_line(state, i))] for i in range(first, end)]
        if lines[0].startswith("<") or not plain.looks_like_code(lines, found.code_end == first):
            return False
    state.line, found.code_end = end, state.skipEmptyLines(end)
    _leave_out(state, first)
    return True


def _fence(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    if not rules_block.fence(state, first, last, True):
        return False
    found: _Findings = state.env["findings"]
    start, end = _line(state, first)
    mark = state.src[start : plain.skip(_FENCE, state.src, start, end)]
    may_close = _may_close(found, mark, end)
    if found.layout.guessed and (_is_divider(state, first) or not (may_close or state.level)):
        return False
    if not silent:
        rules_block.fence(state, first, last, False)
        if may_close or state.level:
            _leave_out(state, first)
        else:
            found.layout.hide_unclosed(start, state.eMarks[state.line - 1])
    return True


def _is_divider(state: StateBlock, line: int) -> bool:
    return plain.is_divider(*(state.src[slice(*_line(state, i))] for i in (line, line + 1)))


def _may_close(found: _Findings, mark: str, after: int) -> bool:
    """Tell whether a later line could close a fence, without a search for each fence."""
    if found.last_closers is None:
        found.last_closers = {
            closer[1][:length]: closer.start()
            for closer in _FENCE_END.finditer(found.layout.text)
            for length in range(3, min(len(closer[1]), _LONGEST_FENCE) + 1)
        }
    return found.last_closers.get(mark[:_LONGEST_FENCE], -1) > after


def _quote(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    if state.level >= _DEEPEST or not rules_block.blockquote(state, first, last, True):
        return False
    if silent:
        return True
    # The rule looks through all the unmarked lines that may go on from a quoted one. Where they
    # do not, it would look again from each later ">".
    end, returns, was_quoted = first, 0, True
    while end < last and not state.isEmpty(end):
        is_quoted = state.src[_line(state, end)[0]] == ">"
        returns += is_quoted and not was_quoted
        if returns > _LAZY_RETURNS:
            break
        end, was_quoted = end + 1, is_quoted
    return rules_block.blockquote(state, first, end, False)


def _list(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    return state.level < _DEEPEST and rules_block.list_block(state, first, last, silent)


def _html(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    layout: Layout = state.env["findings"].layout
    start, end = _line(state, first)
    raw = _RAW_HTML.match(state.src, start, end)
    closer = raw and layout.next_match(_raw_html_end(raw[0].lower()), start)
    if raw and not closer and layout.guessed:
        return False
    if raw and closer and not silent:
        # CommonMark misses the end tag "</script >", and would take the rest of the text.
        last = _line_after(state, first, last, closer.end())
    found = rules_block.html_block(state, first, last, silent)
    if found and not silent:
        if raw and not closer:
            layout.hide_unclosed(start, state.eMarks[state.line - 1])
        else:
            _note(state, "html", first, state.line)
    return found


@cache
def _raw_html_end(opener: str) -> re.Pattern[str]:
    closers = {"<!--": "-->", "<?": r"\?>", "<!": ">"}
    return re.compile(closers.get(opener, rf"</{opener[1:]}\s*+>"), re.IGNORECASE)


def _line_after(state: StateBlock, first: int, last: int, position: int) -> int:
    return min(bisect_left(state.eMarks, position, first, last) + 1, last)


def _display(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    """Leave out maths, templates' listings, and lines that only direct a site generator."""
    layout: Layout = state.env["findings"].layout
    start, end = _line(state, first)
    reach = end if _DIRECTIVE.match(state.src, start, end) else None
    for opener, closer in _DISPLAYS if state.src[start : start + 1] in "$\\{" else ():
        if opened := opener.match(state.src, start, end):
            closed = layout.next_match(closer, opened.end())
            reach = closed.end() if closed else None
    if reach is not None and not silent:
        state.line = _line_after(state, first, last, reach)
        _leave_out(state, first)
    return reach is not None


def _container(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    """Read footnotes, definitions and MkDocs' admonitions, whose indented body is not code."""
    start, end = _line(state, first)
    is_note = _NOTE.match(state.src, start, end)
    if state.level >= _DEEPEST or not (is_note or _ADMONITION.match(state.src, start, end)):
        return False
    if silent:
        return True
    state.line = first + 1
    if is_note:
        _paragraph(state, first, last, False)
    state.blkIndent, state.level = state.blkIndent + 4, state.level + 1
    state.md.block.tokenize(state, state.line, last)
    state.blkIndent, state.level = state.blkIndent - 4, state.level - 1
    return True
