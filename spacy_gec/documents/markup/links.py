"""Keeps the titles and terms that something in the document refers to by their words.

Every renderer makes its own anchor of a title, but all keep its letters, so only those count.
"""

import html
import re
import unicodedata
from collections.abc import Iterable
from functools import partial
from urllib.parse import unquote

from .layout import PROSE, STAND_IN, Layout

_FRAGMENT = re.compile(r"""(?:(?<=[^\s#{\[])|(?<=:[ ]))#([^\s#"'`<>()\[\]{}|]{1,300}+)""")
_OWN_ID = re.compile(
    r"""\b(?:id|name)=["']?([^\s"'<>]++)|[{\[]:?[ \t]*+\w*+#([\w:-]++)|\[\[([\w:.-]++)[,\]]"""
    r"""|\banchor:([\w:.-]++)\[|^[ \t]*+\.\. _([^\n:]++):[ \t]*+$""",
    re.MULTILINE,
)
_NOT_SHOWN = re.compile(r"<[^<>]*+>|:[\w:]{1,30}:(?=`)|\{[\w:-]++\}(?=`)|\b\w++:(?=\[)")
_FIELD = re.compile(r"\{.*\}|\|.*\|")
_FEWEST_LETTERS = 6
"""How much of a title must be known, where a field fills in the rest."""
_MOST_COMPARISONS = 1_000_000


def letters(name: str) -> str:
    return "".join(filter(str.isalpha, unicodedata.normalize("NFKD", name).casefold()))


def note_references(layout: Layout, names: Iterable[str] = ()) -> None:
    """Note these names, and the anchors that links end in, unless an explicit id answers them."""
    fragments = (unquote(fragment) for fragment in _FRAGMENT.findall(layout.text))
    if wanted := {*names, *fragments}:
        own = {"".join(found) for found in _OWN_ID.findall(layout.text)}
        layout.referenced |= set(map(letters, wanted - own)) - {""}


def keep_linked_names(layout: Layout) -> None:
    """No other name may be corrected into one that is in use, either."""
    taken, free = set(layout.unique_names), []
    is_small = len(layout.names) * len(layout.referenced) < _MOST_COMPARISONS
    for start, end in layout.names if layout.referenced or taken else ():
        written = layout.text[start:end]
        if not layout.referenced.isdisjoint(_spellings(layout, start, end)) or (
            is_small and _may_expand_to(written, layout.referenced)
        ):
            layout.keep(start, end)
            taken.add(letters(written))
        else:
            free.append((start, end, letters(written)))
    for start, end, name in free if taken else ():
        layout.require(start, end, partial(_is_free, taken, name))


def _is_free(taken: set[str], old: str, new: str) -> bool:
    return letters(new) == old or letters(new) not in taken


def _spellings(layout: Layout, start: int, end: int) -> set[str]:
    """Renderers differ in what they make of a title's markup."""
    written, roles = layout.text[start:end], layout.roles[start:end]
    shown = "".join(c for c, role in zip(written, roles) if role in (PROSE, STAND_IN))
    prose = "".join(c for c, role in zip(written, roles) if role == PROSE)
    found = (written, shown, _NOT_SHOWN.sub("", shown), prose)
    return {letters(form) for text in found for form in (text, html.unescape(text))}


def _may_expand_to(title: str, referenced: set[str]) -> bool:
    field = _FIELD.search(title[:300])
    if not field:
        return False
    before, after = letters(title[: field.start()]), letters(title[field.end() :])
    return len(before + after) >= _FEWEST_LETTERS and any(
        name.startswith(before) and name.endswith(after) for name in referenced
    )
