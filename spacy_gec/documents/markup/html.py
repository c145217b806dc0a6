"""HTML, by the tokenizer's states in the HTML standard.

Python's `html.parser` gives no offsets for a token's end, reads comments and scripts differently
from one patch release to the next, and in older ones takes quadratic time on tags left open.
"""

import re
from functools import cache

from .front_matter import front_matter_end
from .javascript import Script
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
_JSX_TAG = re.compile(r"<(?P<end>/?)(?P<name>[\w$:.-]*+).*", re.DOTALL)
_TAG_START = re.compile(r"</?[A-Za-z]")
_OPENER = re.compile(r"<[A-Za-z/!?%]|\{[{%#]|\\[(\[]|\$\$")
_BRACKETED = re.compile(
    r"<!--|<!\[CDATA\[|<\?(?:php|=)|<%|<[!?](?=[A-Za-z\[])|\{[{%#]|\{/\*|\\[(\[]|\$\$"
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
    "{/*": r"\*/\}",
    "\\(": r"\\\)",
    "\\[": r"\\\]",
    "$$": r"\$\$",
}
# Templates' comments and listings that run from one tag to another, or may hold a closing brace.
_PAIRED = re.compile(
    rf"""\{{%-?\s*+(?P<liquid>{"|".join(sorted(_ELEMENTS["template_blocks"]))})\b[^{{}}]{{0,200}}+\}}
    |\{{\{{[<%]\s*+(?P<hugo>highlight|mermaid|katex|comment)\b
    |\{{\{{(?P<handlebars>!--)|\{{\{{-?\s*+(?P<go>/\*)|<%(?P<jsp>--)""",
    re.VERBOSE,
)
_PAIRED_ENDS = {
    "liquid": r"\{%-?\s*+endNAME\s*+-?%\}",
    "hugo": r"\{\{[<%]\s*+/NAME\s*+[>%]\}\}",
    "handlebars": r"--\}\}",
    "go": r"\*/\s*+-?\}\}",
    "jsp": "--%>",
}
_COMMENTS = ("<!--", "{#", "{/*")
_TAG_OR_COMMENT = re.compile(r"<(?:!--|/?[A-Za-z])")
_PRINT_A_WORD = ("<?=", "{{", "\\(")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
_END_TAG_NAME = re.compile(r"</([A-Za-z][\w:.-]*+)")
_PARAGRAPH_END_TAG = re.compile(r"</(?:p|li|td|div|h\d)>", re.IGNORECASE)
_SPACES = re.compile(r"\s*+")
_pattern = cache(re.compile)

SIGNS = r"</(?:p|div|li|td|h[1-6]|body|section|article)>"
OPENING = re.compile(r"\s*+(?:<\?xml[^<>]*+>\s*+)?<(?:!doctype\s++html|html[\s>])", re.IGNORECASE)


def read(layout: Layout) -> None:
    position = front_matter_end(layout.text)
    layout.add_block(position, len(layout.text))
    tags = Tags(layout, embedded=False)
    while opener := _OPENER.search(layout.text, position):
        position = tags.read(opener.start(), len(layout.text)) or opener.start() + 1


class Tags:
    """Reads tags, comments and template fields, in HTML or `embedded` in another format."""

    def __init__(self, layout: Layout, embedded: bool, script: Script | None = None) -> None:
        layout.has_references = True
        self._layout, self._text, self._embedded = layout, layout.text, embedded
        self._is_doubtful = embedded or layout.guessed
        self._tag = _WELL_FORMED_TAG if embedded else _TAG
        self._ever_closed = {name.lower() for name in _END_TAG_NAME.findall(layout.text)}
        self._item_text = -1
        self._script = script
        """Given where tags are JSX."""
        self._closers: dict[int, re.Match[str] | None] = {}
        """The end tag of each element that has been looked for."""

    def read(self, start: int, limit: int) -> int | None:
        """Read what starts here, in a block that ends at `limit`. Return its end, if it is any."""
        text = self._text
        if (paired := _PAIRED.match(text, start)) and (end := self._paired(paired)):
            return end
        if opener := _BRACKETED.match(text, start):
            return self._bracketed(opener, limit)
        if self._script:
            return self._jsx(self._script, start, limit)
        tag = self._tag.match(text, start, limit)
        if not tag and _TAG_START.match(text, start):
            # The tag ran to the end of the text, and so might every later one.
            self._tag = _WELL_FORMED_TAG
        if not tag or (self._layout.guessed and _is_bracketed_prose(tag[0])):
            return None
        return self._element(tag, limit)

    def _jsx(self, script: Script, start: int, limit: int) -> int | None:
        end = script.tag_end(start)
        tag = end and _JSX_TAG.fullmatch(self._text, start, end)
        if not tag:
            return None
        if tag["name"][:1].isupper() and tag[0].endswith("/>"):
            self._layout.stand_in(*tag.span())
            return end
        return self._element(tag, limit)

    def _element(self, tag: re.Match[str], limit: int) -> int:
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
        is_block = name in _CODE_BLOCKS
        closer = self._end_tag(tag, name)
        if closer and self._is_doubtful and self._follows_word(start):
            # It may only be named here, and closed where it is used.
            again = layout.next_match(_pattern(rf"(?i)<{name}[\s>]"), tag.end())
            is_stolen = name in _ELEMENTS["raw_text"] and again and again.start() < closer.start()
            if is_stolen or closer.end() > self._paragraph_end(start, limit):
                closer = None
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

    def _end_tag(self, tag: re.Match[str], name: str) -> re.Match[str] | None:
        """Find the tag that closes an element, which may hold others of its name."""
        layout, position = self._layout, tag.end()
        closer = layout.next_match(_pattern(rf"(?i)</{name}(?=[\s/>])[^<>]*+>"), position)
        if not closer or name in _ELEMENTS["raw_text"]:
            return closer
        opened = [] if tag.start() in self._closers else [tag.start()]
        while opened and (found := _TAG_OR_COMMENT.search(self._text, position)):
            inner = _WELL_FORMED_TAG.match(self._text, found.start())
            skipped = (
                layout.next_match(_pattern("-->"), found.end()) if found[0] == "<!--" else None
            )
            position = (skipped or inner or found).end()
            if inner and inner["name"].lower() == name:
                if inner["end"]:
                    self._closers[opened.pop()] = inner
                elif not inner[0].endswith("/>"):
                    opened.append(inner.start())
        self._closers.update(dict.fromkeys(opened))
        return self._closers[tag.start()]

    def _paired(self, opener: re.Match[str]) -> int | None:
        kind = opener.lastgroup or ""
        pattern = _pattern(_PAIRED_ENDS[kind].replace("NAME", opener[kind]))
        closer = self._layout.next_match(pattern, opener.end())
        if not closer:
            return None
        if kind in ("liquid", "hugo") and opener[kind] != "comment":
            self._layout.interrupt(opener.start(), closer.end())
        else:
            self._layout.hide(opener.start(), closer.end())
            self._layout.comment(opener.end(), closer.start())
        return closer.end()

    def _bracketed(self, opener: re.Match[str], limit: int) -> int | None:
        layout, start, mark = self._layout, opener.start(), opener[0]
        # "<!-->" is a whole comment.
        inside = start + 2 if mark == "<!--" else opener.end()
        closer = layout.next_match(_pattern(_CLOSERS[mark]), inside)
        is_html = mark[0] == "<" and mark != "<%"
        if closer and (self._is_doubtful or not is_html):
            again = layout.next_match(_pattern(re.escape(mark)), opener.end())
            may_be_long = (is_html or mark == "{/*") and not self._follows_word(start)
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
        if mark in _COMMENTS or self._text.startswith(("{{!", "<%#", "{% #", "{%- #"), start):
            layout.hide(start, closer.end())
            layout.comment(start, closer.end())
        elif mark in _PRINT_A_WORD:
            layout.stand_in(start, closer.end())
        else:
            layout.interrupt(start, closer.end())
        return closer.end()

    def _paragraph_end(self, start: int, limit: int) -> int:
        blank = self._layout.next_match(_BLANK_LINE, start)
        return min(blank.start(), limit) if blank else limit


def _is_bracketed_prose(tag: str) -> bool:
    """Tell "<see the note>" from a tag whose attributes have no values."""
    return "=" not in tag and len(tag.split(None, 3)) > 2 and not tag.endswith("/>")
