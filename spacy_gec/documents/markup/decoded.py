"""The text that strings in a JSON file stand for, with the way back to the file's characters."""

import json
import re
from array import array
from bisect import bisect_left
from collections.abc import Iterable

from ..protected import Range

_RUN = re.compile(r"[^\\]++|\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")
_BETWEEN_PARTS = "\n\n"


class Decoded:
    def __init__(self, raw: str, parts: Iterable[list[Range]]) -> None:
        """Each part is the insides of the strings that make up one text."""
        self._raw, self._is_ascii = raw, raw.isascii() and "\\u" in raw
        self._starts, self._ends = array("l"), array("l")
        self.parts: list[Range] = []
        runs = []
        for strings in parts:
            first = len(self._starts)
            runs += [self._add(run) for string in strings for run in _RUN.finditer(raw, *string)]
            self.parts.append((first, len(self._starts)))
            runs.append(_BETWEEN_PARTS)
            for positions in (self._starts, self._ends):
                positions.extend([strings[-1][1]] * len(_BETWEEN_PARTS))
        self.text = _HALF_CHARACTER.sub("\ufffd", "".join(runs))

    def _add(self, run: re.Match[str]) -> str:
        start, end = run.span()
        if run[0][0] != "\\":
            self._starts.extend(range(start, end))
            self._ends.extend(range(start + 1, end + 1))
            return run[0]
        self._starts.append(start)
        self._ends.append(end)
        return str(json.loads(f'"{run[0]}"'))

    def to_raw(self, start: int, end: int) -> Range:
        if start < end:
            return self._starts[start], self._ends[end - 1]
        # What is put in joins the word before it, if that is on its line.
        follows = start and not self.text[start - 1].isspace()
        position = self._ends[start - 1] if follows else self._starts[start]
        return position, position

    def from_raw(self, start: int, end: int) -> Range:
        """Return the characters that lie in a range of the file, in whole or in part."""
        first = bisect_left(self._ends, start + 1)
        return first, max(bisect_left(self._starts, end), first)

    def encode(self, start: int, end: int, new: str) -> str:
        """Escape what replaces a range. Its line ends stay as written, each ending its string."""
        old_ends = (
            self._raw[self._starts[i] : self._starts[i + 1] if i + 1 < end else self._ends[i]]
            for i in range(start, end)
            if self.text[i] == "\n"
        )
        *lines, last = (json.dumps(s, ensure_ascii=self._is_ascii)[1:-1] for s in new.split("\n"))
        return "".join(line + next(old_ends, "\\n") for line in lines) + last
