"""AsciiDoc inside a block: literals, macros, references and emphasis."""

import re
from itertools import islice

from .layout import PROSE, Layout, names
from .links import note_references

_NAMES = names("asciidoc")
_TOKEN = re.compile(
    r"""(?P<comment>(?<=\n)//.*+)|(?P<escape>\\[^\s\w])|(?P<line_break>(?<=[ ])\+[ ]*+(?=\n|\Z))
    |(?P<invisible>\[\[\[?[\w:.-]++(?:,[^\[\]\n]*+)?\]\]\]?|\(\(\([^()\n]*+\)\)\)
        |(?<!\w)\[[\w.\#%-][\w.\#% -]{0,60}+\](?=[*_\#`]))
    |(?P<reference><<[^\s<>,][^<>,]*+(?:,\s*+(?P<title>[^<>]++))?>>)
    |(?P<quote>["']`|(?<=[^\s(\[])`["'])
    |(?<![\w/.:-])(?P<macro>(?P<name>[a-z][a-z\d]{1,15}+):(?!:)[^\s\[\]]{0,2000}+
        |xref:\w[^\n\[\]]{0,300}+|\{[\w-]++\}[^\s\[\]{]*+)\[
    |(?P<address>\b(?:https?|ftp)://[^\s\[\]<>]++)|(?P<attribute>\{[\w:-]++\}|<[\w-]++>)
    |(?P<opener>(?<![A-Z+])\+\+\+?|\$\$|``|\*\*|__|\#\#|(?<![\w+])[`+*_\#](?=\S))""",
    re.VERBOSE,
)
_CLOSERS = {mark: re.compile(re.escape(mark)) for mark in "+++ ++ $$ `` ** __ ##".split()}
_CLOSERS |= {mark: re.compile(rf"(?<=\S){re.escape(mark)}(?![^\W_])") for mark in "`+*_#"}
_MACRO_END = re.compile(r"(?<!\\)\]")
_BRACKET = re.compile(r"(?<!\\)[\[\]]")
_LINK_OPTIONS = re.compile(r"\^|,\s*+\w++=|^\w++=")
# An underlined document title selects it too. There, backticks in quotation marks hold code.
_OLD_SYNTAX = re.compile(r"\A\s*+\w.*+\n={3,}+[ ]?$|^:compat-mode:", re.MULTILINE)
_REFERENCE = re.compile(r"<<#?([^\s<>,][^<>,]{0,300}+)[,>]|\bxref:#?([^\[\]\n]{1,300}+)\[")


def note_names(layout: Layout) -> None:
    note_references(layout, map("".join, _REFERENCE.findall(layout.text)))


def read(layout: Layout, position: int, end: int) -> None:
    while position < end and (token := _TOKEN.search(layout.text, position, end)):
        is_closer = layout.roles[token.start()] != PROSE
        position = token.start() + 1 if is_closer else _read_token(layout, token, end)


def _read_token(layout: Layout, token: re.Match[str], limit: int) -> int:
    """Return where to go on reading."""
    start, end = token.span()
    if token["macro"]:
        return _read_macro(layout, token, limit)
    if mark := token["opener"]:
        closer = layout.next_match(_CLOSERS[mark], end + 1)
        if not closer or closer.end() > limit:
            layout.keep(start, end + (end < limit))
        elif mark[0] in "`+$":
            layout.stand_in(start, end := closer.end())
        else:
            layout.mark(start, end)
            layout.mark(*closer.span())
    elif token["title"]:
        layout.mark(start, token.start("title"))
        layout.mark(token.end("title"), end)
        return token.start("title")
    elif token["reference"] or token["attribute"]:
        layout.stand_in(start, end)
    elif token["quote"] and token[0][1] == "`" and layout.next_match(_OLD_SYNTAX, 0):
        return start + 1
    elif token["quote"]:
        tick = start + token[0].index("`")
        layout.mark(tick, tick + 1)
        layout.keep(start, end)
    elif token["escape"]:
        layout.mark(start, start + 1)
        layout.keep(start, end)
    elif token["invisible"]:
        layout.mark(start, end)
    elif token["comment"]:
        layout.hide(start, end)
        layout.comment(start, end)
    elif token["line_break"]:
        layout.interrupt(start, end)
    return end


def _read_macro(layout: Layout, macro: re.Match[str], limit: int) -> int:
    text, (start, inside), name = layout.text, macro.span(), macro["name"] or "link"
    closer = layout.next_match(_MACRO_END, inside)
    if not closer or closer.end() > limit:
        return inside
    close, end = closer.span()
    if name in _NAMES["notes"]:
        close = _balanced_end(text, inside, limit) or close
        layout.hide(start, inside)
        layout.hide(close, close + 1)
        layout.aside(inside, close, "item")
        return inside
    if name in _NAMES["links"] and layout.roles[close] == PROSE:
        options = _LINK_OPTIONS.search(text[inside:close])
        close = inside + options.start() if options else close
        if name == "mailto" and "," in text[inside:close]:  # A subject follows.
            close = text.index(",", inside)
        if text.startswith('"', inside) and text[close - 1] == '"' and inside + 1 < close:
            inside, close = inside + 1, close - 1
        elif name == "mailto" or "=" in text[close:end]:
            layout.require(inside, close, lambda new: "," not in new or "," in text[inside:close])
        if inside < close:
            layout.mark(start, inside)
            layout.mark(close, end)
            return inside
    (layout.mark if name in _NAMES["invisible"] else layout.stand_in)(start, end)
    return end


def _balanced_end(text: str, inside: int, limit: int) -> int | None:
    """A footnote may hold links, with brackets of their own."""
    depth = 1
    for bracket in islice(_BRACKET.finditer(text, inside, min(limit, inside + 5000)), 20):
        depth += 1 if bracket[0] == "[" else -1
        if not depth:
            return bracket.start()
    return None
