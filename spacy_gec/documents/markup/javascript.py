"""Finds where MDX's JavaScript ends: an expression in braces, a JSX tag, an import or an export."""

import re

from .layout import Layout

# JSX's text may hold an apostrophe or an address, so neither opens a string or a comment.
_LEXEME = re.compile(
    r"""(?<!\w)'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+"|(?<![:\\])//(?:(?!\}[ \t]*+$).)*+
    |(?<=[(=,])[ ]?/(?![*/>])(?:[^/\\\n]|\\.){1,100}+/
    |/\*|[`{}()\[\]]|\n[ \t]*+(?=\n)""",
    re.VERBOSE | re.MULTILINE,
)
_IN_TEMPLATE = re.compile(r"\\[\s\S]|`|\$\{")
_COMMENT_END = re.compile(r"\*/")
_GOES_ON = re.compile(r"(?:[=,+?:&|]|=>)[ \t]*+\Z")
_TAG_NAME = re.compile(r"</?(?:[A-Za-z_$][\w$:.-]*+|(?=>))")
_ATTRIBUTES = re.compile(r"""(?:[\s\w$:.=/-]++|"[^"]*+"|'[^']*+')*+""")
_MOST_FAILURES = 20
"""Each search for an end that is missing reads the rest of the text."""


class Script:
    """Each method returns the end of what starts at a position, or None if it has none."""

    def __init__(self, layout: Layout) -> None:
        self._layout, self._text = layout, layout.text
        self._unclosed: set[int] = set()

    def expression_end(self, start: int) -> int | None:
        return self._end(start, "{}")

    def statement_end(self, start: int) -> int | None:
        """Statements run to a blank line at which they are complete."""
        return self._end(start, "{}()[]")

    def tag_end(self, start: int) -> int | None:
        text, name = self._text, _TAG_NAME.match(self._text, start)
        position = name and name.end()
        while position and (attributes := _ATTRIBUTES.match(text, position)):
            position = attributes.end()
            if not text.startswith("{", position):
                return position + 1 if text.startswith(">", position) else None
            position = self.expression_end(position)
        return None

    def _end(self, start: int, brackets: str) -> int | None:
        if len(self._unclosed) >= _MOST_FAILURES:
            return None
        text, position, opened = self._text, start, list[str]()
        is_statement = text[start] != "{"
        while found := (_IN_TEMPLATE if opened[-1:] == ["`"] else _LEXEME).search(text, position):
            mark, position = found[0], found.end()
            if mark == "`" and opened[-1:] == ["`"]:
                opened.pop()
            elif mark in ("`", "${", *brackets[::2]):
                opened.append(mark)
            elif mark in tuple(brackets[1::2]):
                del opened[-1:]
                if not opened and not is_statement:
                    return position
            elif mark == "/*" and (closer := self._layout.next_match(_COMMENT_END, position)):
                position = closer.end()
            elif mark[0] == "\n" and not (opened or _goes_on(text, found.start())):
                return found.start()
        if is_statement and not opened:
            return len(text)
        self._unclosed.add(start)
        return None


def _goes_on(text: str, line_end: int) -> bool:
    return bool(_GOES_ON.search(text, max(line_end - 20, 0), line_end))
