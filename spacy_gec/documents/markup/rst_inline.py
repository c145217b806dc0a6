"""reStructuredText inside a block: literals, roles, references and emphasis."""

import re
from collections.abc import Collection

from .layout import Layout, names
from .links import letters, note_references

_NAMES = names("rst")
_ROLE = r":\w[\w.+:-]{0,60}(?<=\w):"
_NAME = r"[^\W_]++(?:[-._+:][^\W_]++){0,8}+"
_TOKEN = re.compile(
    rf"""(?P<escape>\\[\s\S])|(?P<address>\b(?:https?|ftp)://[^\s<>`]++)
    |(?<![\w*`])(?:
        (?P<opener>``|(?P<role>{_ROLE})?_?`|\*\*|\*(?!\*))(?=\S)
        |(?P<substitution>\|[^\s|][^|\n]{{0,100}}+(?<!\s)\|_{{0,2}}+(?!\w))
        |(?P<note>\[(?:\d++|\#[\w-]*+|\*)\]_)|(?P<citation>\[[\w.-]++\]_)
        |(?P<reference>{_NAME})__?(?!\w)
    )""",
    re.VERBOSE,
)
_CLOSERS = {
    "``": re.compile(r"(?<=\S)``(?!`)"),
    "`": re.compile(rf"(?<=[^\s\\])`(?P<suffix>__?|{_ROLE})?(?!`)"),
    "**": re.compile(r"(?<=[^\s\\])\*\*(?!\w)"),
    "*": re.compile(r"(?<=[^\s\\])\*(?!\w)"),
}
_TARGET = re.compile(r"(?<=\S)\s++<[^<>]++>\Z")
_REFERENCE = re.compile(
    rf"""`(?P<phrase>[^`<>]{{1,200}}+)`_|(?<![\w.+:-])(?P<word>{_NAME})_(?!\w)
    |<(?P<alias>[^`<>]{{1,200}}+)(?<=_)>`_
    |:(?:term|ref|numref|any):`(?:[^`<>]{{0,200}}+<)?+(?P<label>[^`<>]{{1,200}}+)>?`""",
    re.VERBOSE,
)
_DEFINITION = re.compile(
    r"`([^`<>]{1,200}+)<[^`<>]++>`_(?!_)|\.\. _([^\n:]{1,200}+):|\b_`([^`]++)`"
)
_SIGNATURE = re.compile(r"(?<=\w\()[^()]++(?=\))|(?<=:param )[\w ]++")
_WORD = re.compile(r"\w*+")


def note_names(layout: Layout) -> None:
    """Look in the whole text, since targets and substitutions hold references too."""
    names = []
    for found in _REFERENCE.finditer(layout.text):
        names.append(found[found.lastgroup or 0])
        if found["label"]:  # Sphinx's label for a section may start with its document's name.
            names.append(found["label"].partition(":")[2])
    note_references(layout, names)
    layout.unique_names |= {letters("".join(found)) for found in _DEFINITION.findall(layout.text)}


def parameter_names(text: str) -> set[str]:
    """Return the names in signatures, which the prose mentions in italics."""
    return {name for found in _SIGNATURE.findall(text) for name in re.findall(r"\w+", found)}


def read(layout: Layout, position: int, end: int, parameters: Collection[str]) -> None:
    while token := _TOKEN.search(layout.text, position, end):
        start, position = token.span()
        if token["opener"]:
            position = _read_span(layout, token, end, parameters)
        elif token["escape"]:
            layout.mark(start, position if token[0][1].isspace() else start + 1)
            layout.keep(start, position)
        elif token["note"]:
            layout.mark(start, position)
        elif token["reference"]:
            layout.keep(start, position)
            layout.mark(token.end("reference"), position)
        elif not token["address"]:
            layout.stand_in(start, position)


def _read_span(
    layout: Layout, opener: re.Match[str], limit: int, parameters: Collection[str]
) -> int:
    text, (start, inside) = layout.text, opener.span()
    mark = opener[0] if opener[0] in _CLOSERS else "`"
    closer = layout.next_match(_CLOSERS[mark], inside + 1)
    if not closer or closer.end() > limit:
        layout.keep(start, (_WORD.match(text, inside, limit) or opener).end())
        return inside
    close, end = closer.span()
    suffix = closer["suffix"] or "" if mark == "`" else ""
    role = (opener["role"] or suffix).strip(":").rpartition(":")[2]
    is_link = role in ("_", "__")
    target = _TARGET.search(text, inside, close) if mark == "`" else None
    if target and (is_link or role in _NAMES["link_roles"]):
        close = target.start()
        if role == "_":  # The link's words name its target for other references.
            layout.names.append((inside, close))
    elif is_link or opener[0] == "_`" or role == "term":
        # The words are the name of a target.
        layout.keep(start, end)
    elif mark[0] == "`" and role not in _NAMES["text_roles"]:
        layout.stand_in(start, end)
        return end
    elif mark == "*" and close - inside < 100 and text[inside:close] in parameters:
        layout.keep(inside, close)
    layout.mark(start, inside)
    layout.mark(close, end)
    return end
