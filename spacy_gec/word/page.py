"""A file's text twice: plain for people, and as HTML for the component.

The HTML reader already knows what a heading, a cell, a link and a piece of code mean for a
sentence, so a Word file is corrected exactly as the same document is in the other formats.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter

from ..documents.markup.layout import Layout
from ..documents.markup.plain import divide
from .paragraphs import Group, Paragraph, Piece, Role

NO_BREAK_HYPHEN = "\u2011"

_TAGS = {"paragraph": "p", "heading": "h1", "item": "li"}
_CODE = (Role.CODE, Role.MONOSPACED)
_ESCAPES = {"&": "&amp;", "<": "&lt;"}
_ESCAPED = re.compile("([&<])")
_SIGNS = {Role.RAISED: "<sup></sup>", Role.BREAK: "<br>", Role.PICTURE: "<img>"}
_CODE_SHOWN = 30
_LONGEST_BULLET = 20


class Page:
    def __init__(self, paragraphs: Sequence[Paragraph]) -> None:
        self.kept: list[tuple[int, int]] = []
        """The ranges of the HTML that are read but may not change."""
        self._paragraphs: list[tuple[int, Paragraph]] = []
        self._copied: list[tuple[int, int, int]] = []
        """For each stretch of the HTML: its start, its start in the text, and their common size."""
        self._parts: list[str] = []
        self._html_size = self._text_size = 0
        for paragraph in paragraphs:
            if paragraph.text.strip():
                self._paragraphs.append((self._text_size, paragraph))
                self._write_paragraph(paragraph)
                self._write("\n", len("\n\n"))
            elif any(piece.role is Role.PICTURE for piece in paragraph.pieces):
                self._write(_SIGNS[Role.PICTURE])
        self.html = "".join(self._parts)
        self.text = "\n".join(f"{paragraph.text}\n" for _, paragraph in self._paragraphs)

    def text_position(self, html_position: int) -> int:
        i = bisect_right(self._copied, html_position, key=itemgetter(0)) - 1
        html_start, text_start, size = self._copied[i]
        return text_start + min(html_position - html_start, size)

    def paragraph_at(self, text_position: int) -> tuple[int, Paragraph] | None:
        """Return a paragraph's start in the text, and the paragraph."""
        i = bisect_right(self._paragraphs, text_position, key=itemgetter(0))
        return self._paragraphs[i - 1] if i else None

    def _write_paragraph(self, paragraph: Paragraph) -> None:
        text = paragraph.text
        if all(piece.role in _CODE for piece in paragraph.pieces if piece.text.strip()):
            self._write("<pre></pre>", len(text))
            return
        # A typed bullet is left out, and so are the tabs and breaks at either end.
        start, end = (
            max(bullet := _bullet(text), len(text) - len(text.lstrip())),
            len(text.rstrip()),
        )
        tag = _TAGS["item" if bullet and paragraph.kind == "paragraph" else paragraph.kind]
        # The line ends keep the tokenizer from joining a tag to a word.
        self._write(f"<{tag}>\n", start)
        inside = [
            (piece, piece.text[max(start - at, 0) : max(end - at, 0)])
            for piece, at in zip(paragraph.pieces, paragraph.starts)
        ]
        inside = [(piece, shown) for piece, shown in inside if shown or not piece.text]
        for link, linked in groupby(inside, lambda item: _link(item[0])):
            self._write("<a>" if link else "")
            for role, items in groupby(linked, lambda item: item[0].role):
                self._write_stretch(role, "".join(shown for _, shown in items))
            self._write("</a>" if link else "")
        self._write(f"\n</{tag}>", len(text) - end)

    def _write_stretch(self, role: Role, text: str) -> None:
        if role in (Role.BREAK, Role.PICTURE):
            self._write(_SIGNS[role], len(text))
        elif role is Role.RAISED or (role in _CODE and text.strip()):
            # Formatting often takes in the spaces beside its words.
            core = text.strip()
            before, after = text.split(core, 1) if core else (text, "")
            code = _ESCAPED.sub("_", core[:_CODE_SHOWN])
            self._copy(before)
            self._write(_SIGNS.get(role, f"<code>{code}</code>"), len(core))
            self._copy(after)
        else:
            start = self._html_size
            self._copy(text)
            if role is not Role.PROSE and text.strip():
                self.kept.append((start, self._html_size))

    def _copy(self, text: str) -> None:
        for part in _ESCAPED.split(text.replace(NO_BREAK_HYPHEN, "-")):
            self._write(_ESCAPES.get(part, part), len(part), is_copy=part not in _ESCAPES)

    def _write(self, html: str, text_size: int = 0, is_copy: bool = False) -> None:
        if html:
            self._copied.append((self._html_size, self._text_size, text_size if is_copy else 0))
            self._parts.append(html)
            self._html_size += len(html)
            self._text_size += text_size


def _link(piece: Piece) -> Group | None:
    return piece.group if piece.group and piece.group.is_link else None


def _bullet(text: str) -> int:
    """Return where the words start after a typed bullet or number, or else 0."""
    layout = Layout(text.rstrip()[:_LONGEST_BULLET])
    block = next(divide(layout, layout.lines()[:1]), None)
    return block.start if block and block.kind == "item" else 0
