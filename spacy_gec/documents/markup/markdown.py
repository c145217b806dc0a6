"""Markdown's blocks: CommonMark and GitHub's tables by markdown-it-py, and common extensions.

Its tokens have no offsets, so each rule that finds prose is wrapped to note where the lines start.
"""

import re
from functools import cache
from itertools import pairwise
from typing import Any

from markdown_it import MarkdownIt, rules_block
from markdown_it.common.utils import normalizeReference
from markdown_it.rules_block import StateBlock

from ..protected import Range
from . import markdown_extensions as extensions
from . import plain
from .front_matter import front_matter_end
from .javascript import Script
from .layout import PROSE, Layout
from .links import note_references
from .markdown_findings import (
    DEEPEST,
    Findings,
    leave_out,
    line_after,
    line_range,
    note_text,
    paragraph,
)
from .markdown_inline import Inline

_FENCE = re.compile(r"`{3,}+|~{3,}+")
_FENCE_END = re.compile(r"^[ \t>]*+(`{3,}+|~{3,}+)[ \t]*+$", re.MULTILINE)
_RAW_HTML = re.compile(r"<(?:(script|pre|style|textarea)(?=[\s>]|$)|!--|\?|!)", re.IGNORECASE)
_HEADING_MARK = re.compile(r"#{1,6}\s*+(?:\d[\d.]*+\s)?")
_HEADING_END = re.compile(r"(?<=\s)(?:#++|\{[#:.][^{}]*+\})\s*+$")
_UNUSED_DEFINITION = re.compile(r"""\[[^\[\]]++\]:\s*+(?:#|<>)\s++["'(]""")
_WIKI_LINK = re.compile(r"\[\[[^\[\]#\n]*+#([^\[\]|\n]++)")
_BAR = re.compile(r"(?<!\\)\|")
_LAZY_RETURNS = 3
_LONGEST_FENCE = 200
_INTERRUPTS = ["paragraph", "reference", "blockquote"]

SIGNS = r"""\0|^\#{1,6}[ ]\S|\]\([^\s()]++[ )]|^\[[^\[\]\n]++\]:[ ]\S++[ ]*+$
    |^\|?[ :]*+-{3,}+[ :]*+\|"""
MDX_SIGNS = rf"""{SIGNS}|\{{/\*|^import[ ][^\n]*[ ]from[ ]["'][^\s"']++["'];?$
    |^\}}[ ]from[ ]["']|^export[ ]const[ ]\w++[ ]="""


def read(layout: Layout, is_mdx: bool = False) -> None:
    text, found = layout.text, Findings(layout, Script(layout), is_mdx)
    layout.lines_matter = True
    body = front_matter_end(text)
    env: dict[str, Any] = {"findings": found}
    # Whoever indents code in a text of unknown format means it as code.
    parser = _parser(is_mdx, has_indented_code=layout.guessed or not is_mdx)
    parser.block.parse("\n" * body + text[body:], parser, env, [])
    _blank_margins(found)
    inline = Inline(layout, set(env.get("references", ())), found.script if is_mdx else None)
    for kind, lines in found.texts:
        _read_text(layout, inline, kind, lines)
    headings = {normalizeReference(text[start:end]) for start, end in layout.names}
    linked = _WIKI_LINK.findall(text)
    for start, end in inline.labels_in_use:
        if normalizeReference(text[start:end]) in headings:
            layout.keep(start - 1, end + 1)
            linked.append(text[start:end])
    note_references(layout, linked)


def read_mdx(layout: Layout) -> None:
    read(layout, is_mdx=True)


def _blank_margins(found: Findings) -> None:
    """A link or a tag may run over several lines of a quotation, whose marks are no part of it."""
    layout, characters = found.layout, list(found.layout.text)
    for _, lines in found.texts:
        for (_, end), (start, _) in pairwise(lines):
            layout.hide(end + 1, start)
            characters[end + 1 : start] = " " * (start - end - 1)
    layout.text = "".join(characters)


def _read_text(layout: Layout, inline: Inline, kind: str, lines: list[Range]) -> None:
    text, whole = layout.text, (lines[0][0], lines[-1][1])
    blocks = [(*whole, "paragraph" if kind == "html" else kind)]
    if kind in ("paragraph", "item"):
        blocks = [block[:3] for block in plain.divide(layout, lines, kind)]
    # Code and links run on past what only a typist takes for a bullet.
    for start, end, *_ in blocks if layout.guessed else [whole]:
        inline.read(start, end)
    for start, end, block_kind in blocks:
        is_row = block_kind == "row" or text.startswith("|", start)
        layout.add_block(start, end, "item" if is_row else block_kind)
        for bar in _BAR.finditer(text, start, end) if is_row else ():
            if layout.roles[bar.start()] == PROSE:
                layout.hide(*bar.span())
                layout.cut(bar.start())


@cache
def _parser(is_mdx: bool, has_indented_code: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": 2 * DEEPEST}).enable("table")
    rules = parser.block.ruler
    rules.at("table", _table, {"alt": _INTERRUPTS[:2]})
    rules.at("code", _code)
    rules.at("fence", _fence, {"alt": [*_INTERRUPTS, "list"]})
    rules.at("blockquote", _quote, {"alt": [*_INTERRUPTS, "list"]})
    rules.at("list", _list, {"alt": _INTERRUPTS})
    rules.at("html_block", _html, {"alt": _INTERRUPTS})
    rules.at("heading", _heading, {"alt": _INTERRUPTS})
    rules.at("lheading", _underlined_heading)
    rules.at("paragraph", paragraph)
    rules.at("reference", _reference)
    rules.before("table", "module", extensions.module)
    rules.before("reference", "display", extensions.display, {"alt": _INTERRUPTS})
    rules.before("reference", "container", extensions.container, {"alt": _INTERRUPTS[:2]})
    if is_mdx:
        rules.at("html_block", extensions.jsx, {"alt": _INTERRUPTS})
    return parser if has_indented_code else parser.disable("code")


def _reference(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    found = rules_block.reference(state, first, last, silent)
    # A definition that nothing uses is Markdown's own way to write a comment.
    if found and (comment := _UNUSED_DEFINITION.match(state.src, *line_range(state, first))):
        state.env["findings"].layout.comment(comment.end(), state.eMarks[state.line - 1])
    return found


def _heading(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    found = rules_block.heading(state, first, last, silent)
    if found and not silent:
        start, end = line_range(state, first)
        start = plain.skip(_HEADING_MARK, state.src, start, end)
        tail = _HEADING_END.search(state.src, start, end)
        title = start, tail.start() if tail else end
        state.env["findings"].texts.append(("heading", [title]))
        state.env["findings"].layout.names.append(title)
    return found


def _underlined_heading(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    if found := rules_block.lheading(state, first, last, silent):
        # Several lines above a rule are seldom meant as a heading.
        note_text(
            state, "heading" if state.line == first + 2 else "paragraph", first, state.line - 1
        )
        title = line_range(state, first)[0], state.eMarks[state.line - 2]
        state.env["findings"].layout.names.append(title)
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
        if state.is_code_block(line):
            break
        state.line += 1
    for row in (first, *range(first + 2, state.line)):
        note_text(state, "row", row, row + 1)
    return True


def _code(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    found: Findings = state.env["findings"]
    if not state.is_code_block(first):
        return False
    end = first
    while end < last and not state.isEmpty(end) and state.is_code_block(end):
        end += 1
    if found.layout.guessed:
        lines = [state.src[slice(*line_range(state, i))] for i in range(first, end)]
        if lines[0].startswith("<") or not plain.looks_like_code(lines, found.code_end == first):
            return False
    state.line, found.code_end = end, state.skipEmptyLines(end)
    leave_out(state, first)
    return True


def _fence(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    if not rules_block.fence(state, first, last, True):
        return False
    found: Findings = state.env["findings"]
    start, end = line_range(state, first)
    mark = state.src[start : plain.skip(_FENCE, state.src, start, end)]
    may_close = _may_close(found, mark, end)
    if found.layout.guessed and (_is_divider(state, first) or not (may_close or state.level)):
        return False
    if not silent:
        rules_block.fence(state, first, last, False)
        if may_close or state.level:
            leave_out(state, first)
        else:
            found.layout.hide_unclosed(start, state.eMarks[state.line - 1])
    return True


def _is_divider(state: StateBlock, line: int) -> bool:
    return plain.is_divider(*(state.src[slice(*line_range(state, i))] for i in (line, line + 1)))


def _may_close(found: Findings, mark: str, after: int) -> bool:
    """Tell whether a later line could close a fence, without a search for each fence."""
    if found.last_closers is None:
        found.last_closers = {
            closer[1][:length]: closer.start()
            for closer in _FENCE_END.finditer(found.layout.text)
            for length in range(3, min(len(closer[1]), _LONGEST_FENCE) + 1)
        }
    return found.last_closers.get(mark[:_LONGEST_FENCE], -1) > after


def _quote(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    if state.level >= DEEPEST or not rules_block.blockquote(state, first, last, True):
        return False
    if silent:
        return True
    # The rule looks through all the unmarked lines that may go on from a quoted one. Where they
    # do not, it would look again from each later ">".
    end, returns, was_quoted = first, 0, True
    while end < last and not state.isEmpty(end):
        is_quoted = state.src[line_range(state, end)[0]] == ">"
        returns += is_quoted and not was_quoted
        if returns > _LAZY_RETURNS:
            break
        end, was_quoted = end + 1, is_quoted
    return rules_block.blockquote(state, first, end, False)


def _list(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    return state.level < DEEPEST and rules_block.list_block(state, first, last, silent)


def _html(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    layout: Layout = state.env["findings"].layout
    start, end = line_range(state, first)
    raw = _RAW_HTML.match(state.src, start, end)
    closer = raw and layout.next_match(_raw_html_end(raw[0].lower()), start)
    if raw and not closer and layout.guessed:
        return False
    if raw and closer and not silent:
        # CommonMark misses the end tag "</script >", and would take the rest of the text.
        last = line_after(state, first, last, closer.end())
    found = rules_block.html_block(state, first, last, silent)
    if found and not silent:
        if raw and not closer:
            layout.hide_unclosed(start, state.eMarks[state.line - 1])
        else:
            note_text(state, "html", first, state.line)
    return found


@cache
def _raw_html_end(opener: str) -> re.Pattern[str]:
    closers = {"<!--": "-->", "<?": r"\?>", "<!": ">"}
    return re.compile(closers.get(opener, rf"</{opener[1:]}\s*+>"), re.IGNORECASE)
