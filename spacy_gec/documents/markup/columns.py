"""How many columns a text takes, as docutils counts them."""

import unicodedata

_TAB = 8


def width(text: str) -> int:
    return len(text) if text.isascii() else sum(map(_character_width, text))


def _character_width(character: str) -> int:
    is_wide = unicodedata.east_asian_width(character) in "WF"
    return 1 + is_wide - bool(unicodedata.combining(character))


def offsets(line: str) -> list[int]:
    """Return the offset of the character in each column, and then the line's length."""
    if line.isascii() and "\t" not in line:
        return list(range(len(line) + 1))
    found: list[int] = []
    for i, character in enumerate(line):
        size = _TAB - len(found) % _TAB if character == "\t" else _character_width(character)
        found += [i] * size
    return [*found, len(line)]
