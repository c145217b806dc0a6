"""HTML, by the tokenizer's states in the HTML standard.

Python's `html.parser` gives no offsets for a token's end, reads comments and scripts differently
from one patch release to the next, and in older ones takes quadratic time on tags left open.
"""

import re
from functools import cache

from .layout import Layout, code_word, names

_ELEMENTS = names("html")
_DIVIDING = _ELEMENTS["headings"] | _ELEMENTS["items"] | _ELEMENTS["blocks"]
_CODE_BLOCKS = _ELEMENTS["raw_text"] | _ELEMENTS["code_blocks"]
_WHOLE = _CODE_BLOCKS | _ELEMENTS["inline_code"] | _ELEMENTS["annotations"]

# Tag name, attribute name, and the three states for a value. Only the text's end can fail it.
_TAG = re.compile(
    r"""<(?P<end>/?)(?P<name>[A-Za-z][^\s/>]*+)
    (?:[\s/]++|[^\s/>][^\s/>=]*+(?:\s*+=\s*+(?:"[^"]*+"|'[^']*+'|[^\s>]*+))?+)*+>""",
    re.VERBOSE,
)
# Among other markup, "<" is often just a sign, so a tag must be well formed. Braces are JSX's.
_WELL_FORMED_TAG = re.compile(
    r"""<(?P<end>/?)(?P<name>[A-Za-z][\w:.-]*+)
    (?:\s++[A-Za-z_:@\#][\w:.@-]*+
        (?:\s*+=\s*+(?:"[^"]*+"|'[^']*+'|\{(?:[^{}<]|\{[^{}<]*+\})*+\}|[^\s"'<>`]++))?+
    )*+\s*+/?>""",
    re.VERBOSE,
)
_TAG_START = re.compile(r"</?[A-Za-z]")
_OPENER = re.compile(r"<[A-Za-z/!?%]|\{[{%#]|\\[(\[]|\$\$")
_BRACKETED = re.compile(
    r"<!--|<!\[CDATA\[|<\?(?:php|=)|<%|<[!?](?=[A-Za-z\[])|\{[{%#]|\\[(\[]|\$\$"
)
_CLOSERS = {
    "<!--": r"--!?>",
    "<![CDATA[": r"\]\]>",
    "<?php": r"\?>",
    "<?=": r"\?>",
    "<%": "%>",
    "<!": ">",
    "<?": ">",
    "{{": r"\}\}\}?",
    "{%": r"%\}",
    "{#": r"#\}",
    "\\(": r"\\\)",
    "\\[": r"\\\]",
    "$$": r"\$\$",
}
_PRINT_A_WORD = ("<?=", "{{", "\\(")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
_END_TAG_NAME = re.compile(r"</([A-Za-z][\w:.-]*+)")
_PARAGRAPH_END_TAG = re.compile(r"</(?:p|li|td|div|h\d)>", re.IGNORECASE)
_SPACES = re.compile(r"\s*+")
_pattern = cache(re.compile)

SIGNS = r"</(?:p|div|li|td|h[1-6]|body|section|article)>"
OPENING = re.compile(r"\s*+(?:<\?xml[^<>]*+>\s*+)?<(?:!doctype\s++html|html[\s>])", re.IGNORECASE)


def read(layout: Layout) -> None:
    layout.add_block(0, len(layout.text))
    tags = Tags(layout, embedded=False)
    position = 0
    while opener := _OPENER.search(layout.text, position):
        position = tags.read(opener.start(), len(layout.text)) or opener.start() + 1


class Tags:
    """Reads tags, comments and template fields, in HTML or `embedded` in another format."""

    def __init__(self, layout: Layout, embedded: bool) -> None:
        layout.has_references = True
        self._layout, self._text, self._embedded = layout, layout.text, embedded
        self._is_doubtful = embedded or layout.guessed
        self._tag = _WELL_FORMED_TAG if embedded else _TAG
        self._ever_closed = {name.lower() for name in _END_TAG_NAME.findall(layout.text)}
        self._item_text = -1

    def read(self, start: int, limit: int) -> int | None:
        """Read what starts here, in a block that ends at `limit`. Return its end, if it is any."""
        text = self._text
        if opener := _BRACKETED.match(text, start):
            return self._bracketed(opener, limit)
        tag = self._tag.match(text, start, limit)
        if not tag and _TAG_START.match(text, start):
            # The tag ran to the end of the text, and so might every later one.
            self._tag = _WELL_FORMED_TAG
        if not tag or (self._layout.guessed and _is_bracketed_prose(tag[0])):
            return None
        name = tag["name"].lower()
        if name in _WHOLE and not tag["end"] and not tag[0].endswith("/>"):
            return self._whole_element(tag, name, limit)
        self._single_tag(tag, name)
        return tag.end()

    def _single_tag(self, tag: re.Match[str], name: str) -> None:
        layout, (start, end) = self._layout, tag.span()
        if name == "br":
            layout.interrupt(start, end)
        elif self._is_only_named(tag, name):
            layout.stand_in(start, end)
        elif name in _DIVIDING:
            is_item = name in _ELEMENTS["items"] or start == self._item_text
            kind = "heading" if name in _ELEMENTS["headings"] else "item" if is_item else ""
            layout.hide(start, end)
            layout.cut(start, "" if tag["end"] else kind)
            if is_item and not tag["end"]:
                self._item_text = _SPACES.match(self._text, end).end()  # type: ignore[union-attr]
        elif name in _ELEMENTS["objects"]:
            layout.interrupt(start, end)
        else:
            layout.mark(start, end)

    def _is_only_named(self, tag: re.Match[str], name: str) -> bool:
        """Tell "the <p> tag" and "git add <file>" from markup."""
        is_bare = len(tag[0]) == len(name) + 2 and name not in self._ever_closed
        return self._is_doubtful and is_bare and self._follows_word(tag.start())

    def _follows_word(self, position: int) -> bool:
        before = self._text[max(position - 2, 0) : position]
        return before[:1].isalpha() and before[1:] == " "

    def _whole_element(self, tag: re.Match[str], name: str, limit: int) -> int:
        layout, start = self._layout, tag.start()
        closer = layout.next_match(_pattern(rf"(?i)</{name}(?=[\s/>])[^<>]*+>"), tag.end())
        is_block = name in _CODE_BLOCKS
        if closer and (self._is_doubtful or not is_block):
            again = layout.next_match(_pattern(rf"(?i)<{name}[\s>]"), tag.end())
            is_stolen = again and again.start() < closer.start()
            if is_block and not self._follows_word(start):
                is_stolen = is_stolen and name not in _ELEMENTS["raw_text"]
            elif self._is_doubtful and self._follows_word(start):
                is_stolen = is_stolen or closer.end() > self._paragraph_end(start, limit)
            closer = None if is_stolen else closer
        if not closer and is_block and not self._is_doubtful:
            layout.hide_unclosed(start, limit)
            return limit
        end = (closer or tag).end()
        if closer and is_block:
            layout.interrupt(start, end)
        elif name in _ELEMENTS["annotations"]:
            # A whole sentence in small print is prose.
            end = (
                end if self._text.count(" ", tag.end(), min(end, tag.end() + 80)) < 3 else tag.end()
            )
            layout.mark(start, end)
        else:
            code = self._text[tag.end() : closer.start()] if closer else tag[0]
            layout.stand_in(start, end, code_word(code))
        return end

    def _bracketed(self, opener: re.Match[str], limit: int) -> int | None:
        layout, start, mark = self._layout, opener.start(), opener[0]
        # "<!-->" is a whole comment.
        inside = start + 2 if mark == "<!--" else opener.end()
        closer = layout.next_match(_pattern(_CLOSERS[mark]), inside)
        is_html = mark[0] == "<" and mark != "<%"
        if closer and (self._is_doubtful or not is_html):
            again = layout.next_match(_pattern(re.escape(mark)), opener.end())
            may_be_long = is_html and not self._follows_word(start)
            if not may_be_long and (
                (again and again.start() < closer.start())
                or closer.end() > self._paragraph_end(start, limit)
            ):
                closer = None
        if closer and not is_html and (tag := layout.next_match(_PARAGRAPH_END_TAG, start)):
            closer = closer if closer.start() < tag.start() else None
        if not closer:
            if mark != "<!--" or self._is_doubtful:
                return None
            layout.hide_unclosed(start, limit)
            return limit
        if mark in _PRINT_A_WORD:
            layout.stand_in(start, closer.end())
        elif mark in ("<!--", "{#"):
            layout.hide(start, closer.end())
        else:
            layout.interrupt(start, closer.end())
        return closer.end()

    def _paragraph_end(self, start: int, limit: int) -> int:
        blank = self._layout.next_match(_BLANK_LINE, start)
        return min(blank.start(), limit) if blank else limit


def _is_bracketed_prose(tag: str) -> bool:
    """Tell "<see the note>" from a tag whose attributes have no values."""
    return "=" not in tag and len(tag.split(None, 3)) > 2 and not tag.endswith("/>")
