"""A change to a text's characters."""

from collections.abc import Iterable
from typing import NamedTuple


class Change(NamedTuple):
    """A correction as it is stored."""

    start_char: int
    end_char: int
    replacement: str
    type: str
    confidence: float
    reason: str = ""
    """The template of its message, if not the usual one."""

    def overlaps(self, other: "Change") -> bool:
        if self.start_char == self.end_char == other.start_char == other.end_char:
            return True
        return self.start_char < other.end_char and other.start_char < self.end_char


def splice(text: str, changes: Iterable[Change], start: int = 0, end: int | None = None) -> str:
    """Return `text[start:end]` after changes that are ordered and apart."""
    parts: list[str] = []
    for change in changes:
        parts += text[start : change.start_char], change.replacement
        start = change.end_char
    return "".join(parts) + text[start:end]
