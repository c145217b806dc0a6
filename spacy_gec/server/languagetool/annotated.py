"""A client's text with its markup, and where in it each correction can be shown."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from os.path import commonprefix
from typing import NamedTuple

from ...pipeline.annotations.corrections import Correction

_REACH = 60
"""How far an insertion looks for a word to cover."""
_NEXT_WORD = re.compile(r"""\s*\S+?(?=[.,;:!?"”)\]]*(?:\s|\Z))|\s+""")
_LAST_WORD = re.compile(r"""(?<!\S)["“(\[]*(\S+\s*)\Z|(?<!\s)(\s+)\Z""")


class Part(NamedTuple):
    source: str
    read_as: str | None = None
    """What markup stands for. Text has None."""


class Placed(NamedTuple):
    """A range of the text that is not empty and holds no markup, and what to put there."""

    start: int
    end: int
    replacement: str
    correction: Correction


class _Stretch(NamedTuple):
    """Text between two pieces of markup."""

    start: int
    end: int
    shift: int
    """From the text's offsets to the source's."""


class Annotated:
    """`source` is what the client has, and `text` what is corrected."""

    def __init__(self, parts: Iterable[Part]) -> None:
        sources, texts = [], []
        self._stretches: list[_Stretch] = []
        at = shift = 0
        for is_text, run in groupby(filter(any, parts), lambda part: part.read_as is None):
            group = list(run)
            source = "".join(part.source for part in group)
            text = source if is_text else "".join(part.read_as or "" for part in group)
            if is_text:
                self._stretches.append(_Stretch(at, at + len(text), shift))
            sources.append(source)
            texts.append(text)
            at, shift = at + len(text), shift + len(source) - len(text)
        self.source, self.text = "".join(sources), "".join(texts)

    def in_source(self, start: int, end: int) -> tuple[int, int]:
        """An end that lies in markup moves back to the text before it."""

        def moved(position: int, inside: int) -> int:
            stretch = self._stretch_from(inside)
            return min(position, stretch.end) + stretch.shift

        return moved(start, start), moved(end, end - 1)

    def place(self, corrections: Sequence[Correction]) -> list[Placed]:
        """Return ranges that are ordered and apart. A correction that needs markup has none."""
        edits = [Placed(c.start_char, c.end_char, c.replacement, c) for c in corrections]
        placed: list[Placed] = []
        for i, edit in enumerate(edits):
            low = placed[-1].end if placed else 0
            high = edits[i + 1].start if i + 1 < len(edits) else len(self.text)
            if found := self._showable(*self._forms(edit, low, high)):
                placed.append(found)
            elif placed and (found := self._showable(_joined(placed[-1], edit))):
                placed[-1] = found
            elif i + 1 < len(edits) and (found := self._showable(_joined(edit, edits[i + 1]))):
                edits[i + 1] = found
        return placed

    def _stretch_from(self, position: int) -> _Stretch:
        i = bisect_right(self._stretches, position, key=lambda stretch: stretch.start)
        return self._stretches[i - 1] if i else _Stretch(0, 0, 0)

    def _showable(self, *edits: Placed | None) -> Placed | None:
        fitting = (e for e in edits if e and e.start < e.end <= self._stretch_from(e.start).end)
        return next(fitting, None)

    def _forms(self, edit: Placed, low: int, high: int) -> Iterator[Placed]:
        """Yield edits between `low` and `high` that give the same text, the most natural first."""
        yield edit
        edit = self._trimmed(edit)
        yield edit
        if edit.start == edit.end:
            yield from self._widened(edit, low, high)
        elif not edit.replacement:
            yield from self._slid(edit, low, high)

    def _trimmed(self, edit: Placed) -> Placed:
        old, new = self.text[edit.start : edit.end], edit.replacement
        head = len(commonprefix([old, new]))
        tail = len(commonprefix([old[head:][::-1], new[head:][::-1]]))
        new = new[head : len(new) - tail]
        return edit._replace(start=edit.start + head, end=edit.end - tail, replacement=new)

    def _widened(self, edit: Placed, low: int, high: int) -> list[Placed]:
        """Clients cannot show an empty range, so an insertion covers the word it is written on."""
        at, new = edit.start, edit.replacement
        first = max(low, at - _REACH, self._stretch_from(at - 1).start)
        last = min(high, at + _REACH, self._stretch_from(at).end)
        sides = []
        if word := _NEXT_WORD.match(self.text[at:last]):
            sides.append((word[0], edit._replace(end=at + word.end(), replacement=new + word[0])))
        if word := _LAST_WORD.search(self.text[first:at]):
            old = word[1] or word[2]
            side = old, edit._replace(start=at - len(old), replacement=old + new)
            sides.insert(len(sides) if old[-1].isspace() else 0, side)
        return [wide for _, wide in sorted(sides, key=lambda side: side[0].isspace())]

    def _slid(self, edit: Placed, low: int, high: int) -> Iterator[Placed]:
        """A deletion may take the space on its other side, or the other of two equal words."""
        text, size = self.text, edit.end - edit.start
        start = edit.start
        while start > low and text[start - 1] == text[start + size - 1]:
            start -= 1
            yield edit._replace(start=start, end=start + size)
        start = edit.start
        while start + size < high and text[start] == text[start + size]:
            start += 1
            yield edit._replace(start=start, end=start + size)


def _joined(left: Placed, right: Placed) -> Placed | None:
    """An insertion with no free neighbour goes into the correction that it touches."""
    if left.end != right.start or (left.start < left.end and right.start < right.end):
        return None
    named = left if left.start < left.end else right
    return Placed(left.start, right.end, left.replacement + right.replacement, named.correction)
