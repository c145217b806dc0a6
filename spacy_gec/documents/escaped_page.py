"""Writes edits back where the prose is escaped in JSON strings, as in a notebook."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..core.outcome import Choice
from .change import Change
from .markup.decoded import Decoded
from .words import Word

if TYPE_CHECKING:
    from .write_back import Page


class EscapedPage:
    """Has the page of the decoded text make each change, and escapes it."""

    def __init__(self, decoded: Decoded, page: "Page") -> None:
        self._decoded, self._page = decoded, page

    def changes(self, words: Sequence[Word], choices: Sequence[Choice]) -> list[Change]:
        changes = self._page.changes(self._decode(words), choices) if choices else []
        return [self._encode(change) for change in changes]

    def change(self, words: Sequence[Word], choice: Choice) -> Change | None:
        change = self._page.change(self._decode(words), choice)
        return change and self._encode(change)

    def _decode(self, words: Sequence[Word]) -> list[Word]:
        return [word.moved(self._decoded.from_raw) for word in words]

    def _encode(self, change: Change) -> Change:
        start, end = self._decoded.to_raw(change.start_char, change.end_char)
        new = self._decoded.encode(change.start_char, change.end_char, change.replacement)
        return change._replace(start_char=start, end_char=end, replacement=new)
