"""A row of a table as it stands in the file, and how to change one value and nothing else."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass

Rewrite = tuple[int, int, str]
"""A range of characters, and what takes its place."""

_JSON_CHARACTER = re.compile(
    r"\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\?.", re.DOTALL
)
_QUOTED_CHARACTER = re.compile(r'""|.', re.DOTALL)
# What a spreadsheet takes for the start of a formula, in its wide forms too.
_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")


@dataclass(frozen=True)
class Record:
    """Lines of the file. This class is for those with no value to correct, such as the header."""

    line: int
    raw: str
    """With its line end. The records of a file add up to its text."""
    is_data: bool = False
    value: str = ""
    start: int = 0
    """Where in `raw` the value begins, inside any quotation marks."""
    trouble: str = ""
    """Why a row of data is left as it is."""

    def offsets(self) -> Sequence[int]:
        """Return the place in `raw` of each character of the value, and of its end."""
        return range(self.start, self.start + len(self.value) + 1)

    def can_hold(self, value: str) -> bool:
        return True

    def rewrites(self, changes: Sequence[Rewrite]) -> list[Rewrite]:
        """Turn each change to the value, in order, into a change to `raw`."""
        offsets = self.offsets() if changes else ()
        return [(offsets[start], offsets[end], self._escape(new)) for start, end, new in changes]

    def _escape(self, text: str) -> str:
        return text

    def _offsets_of(self, character: re.Pattern[str]) -> list[int]:
        found = zip(self.value, character.finditer(self.raw, self.start))
        return [self.start, *(match.end() for _, match in found)]


@dataclass(frozen=True)
class JsonRecord(Record):
    def offsets(self) -> Sequence[int]:
        return self._offsets_of(_JSON_CHARACTER)

    def _escape(self, text: str) -> str:
        return json.dumps(text, ensure_ascii=self.raw.isascii())[1:-1]


@dataclass(frozen=True)
class PlainCell(Record):
    """A cell of a file with tabs and no quoting."""

    def can_hold(self, value: str) -> bool:
        opens_quote = value.startswith('"') and not self.value.startswith('"')
        return not (opens_quote or re.search(r"[\t\r\n]", value) or _new_formula(self.value, value))


@dataclass(frozen=True)
class QuotedCell(Record):
    def offsets(self) -> Sequence[int]:
        return self._offsets_of(_QUOTED_CHARACTER)

    def can_hold(self, value: str) -> bool:
        return not _new_formula(self.value, value)

    def _escape(self, text: str) -> str:
        return text.replace('"', '""')


@dataclass(frozen=True)
class BareCell(Record):
    """A cell without quotation marks, which gets them if a correction calls for that."""

    delimiter: str = ","

    def can_hold(self, value: str) -> bool:
        return not _new_formula(self.value, value)

    def rewrites(self, changes: Sequence[Rewrite]) -> list[Rewrite]:
        if not changes:
            return []
        # Each change takes in the text before it, and the last one the rest too.
        starts = [0, *(end for _, end, _ in changes)]
        pieces = [self.value[at:start] + new for at, (start, _, new) in zip(starts, changes)]
        pieces[-1] += self.value[starts[-1] :]
        added = "".join(new for _, _, new in changes)
        if set(added).isdisjoint(f'{self.delimiter}"\r\n') and "".join(pieces)[:1] != '"':
            return super().rewrites(changes)
        pieces = [piece.replace('"', '""') for piece in pieces]
        pieces[0] = '"' + pieces[0]
        pieces[-1] += '"'
        return super().rewrites(list(zip(starts, [*starts[1:-1], len(self.value)], pieces)))


def _new_formula(old: str, new: str) -> bool:
    before, after = _FORMULA_START.match(old), _FORMULA_START.match(new)
    return after is not None and (before is None or before[0] != after[0])
