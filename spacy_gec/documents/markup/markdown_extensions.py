"""Block rules for what CommonMark lacks: maths, admonitions, footnotes and MDX's JavaScript."""

import re

from markdown_it.rules_block import StateBlock

from .layout import Layout
from .markdown_findings import (
    DEEPEST,
    NOTE,
    Findings,
    leave_out,
    line_after,
    line_range,
    note_text,
    paragraph,
)
from .plain import skip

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
_MODULE = re.compile(r"(?:import|export)\s")
# Docusaurus reads ".md" files as MDX, but there a sentence may also start with these words.
_SURE_MODULE = re.compile(
    r"""import\s++(?:(?:\w++,\s*+)?\{|\*\sas\s|(?:\w++\sfrom\s)?["'][^\s"']++["'])
    |export\s++(?:\{|(?:const|let|var)\s++[\w$]++\s*+=|(?:default\s++)?function\s*+\w*+\()""",
    re.VERBOSE,
)
_SPACES = re.compile(r"[ \t]*+")


def display(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    """Leave out maths, templates' listings, and lines that only direct a site generator."""
    layout: Layout = state.env["findings"].layout
    start, end = line_range(state, first)
    reach = end if _DIRECTIVE.match(state.src, start, end) else None
    for opener, closer in _DISPLAYS if state.src[start : start + 1] in "$\\{" else ():
        if opened := opener.match(state.src, start, end):
            closed = layout.next_match(closer, opened.end())
            reach = closed.end() if closed else None
    if reach is not None and not silent:
        state.line = line_after(state, first, last, reach)
        leave_out(state, first)
    return reach is not None


def container(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    """Read footnotes, definitions and MkDocs' admonitions, whose indented body is not code."""
    start, end = line_range(state, first)
    is_note = NOTE.match(state.src, start, end)
    if state.level >= DEEPEST or not (is_note or _ADMONITION.match(state.src, start, end)):
        return False
    if silent:
        return True
    state.line = first + 1
    if is_note:
        paragraph(state, first, last, False)
    state.blkIndent, state.level = state.blkIndent + 4, state.level + 1
    state.md.block.tokenize(state, state.line, last)
    state.blkIndent, state.level = state.blkIndent - 4, state.level - 1
    return True


def module(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    """Leave out imports and exports."""
    found: Findings = state.env["findings"]
    start, end = line_range(state, first)
    opener = _MODULE if found.is_mdx and not found.layout.guessed else _SURE_MODULE
    if state.level or state.sCount[first] or not opener.match(state.src, start, end + 1):
        return False
    if reach := found.script.statement_end(start):
        state.line = line_after(state, first, last, reach)
        leave_out(state, first)
    return bool(reach)


def jsx(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    """Take tags and expressions that fill their lines, or whose lines could pass for Markdown."""
    found: Findings = state.env["findings"]
    text, (position, end) = state.src, line_range(state, first)
    start = position
    while text.startswith(("<", "{"), position):
        is_tag = text[position] == "<"
        reach = (found.script.tag_end if is_tag else found.script.expression_end)(position)
        if not reach:
            break
        position = skip(_SPACES, text, reach, len(text))
    if position == start or position < end:
        return False
    if not silent:
        state.line = line_after(state, first, last, position)
        note_text(state, "html", first, state.line)
    return True
