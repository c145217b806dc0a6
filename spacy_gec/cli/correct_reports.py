"""What `correct` has found, in the form that every output format reads."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from ..core.text_files import TextForm
from ..documents.change import splice
from ..metrics import GoldSentence
from ..pipeline.annotations.corrections import Correction, as_change

_LINE_END = re.compile(r"\r\n?|\n")


class Place(NamedTuple):
    """In the file, in characters, from 1. The end is just past the text."""

    line: int
    column: int
    end_line: int
    end_column: int


@dataclass(frozen=True)
class Unit:
    """One Doc's text and corrections: a file, a tokenised line or a row's cell."""

    text: str
    corrections: Sequence[Correction] = ()
    sentences: Sequence[GoldSentence] = ()
    places: Sequence[Place] = ()
    """One for each correction."""
    position: dict[str, int] = field(default_factory=dict)
    """Its `row` and `line`, if the file has other units."""

    @property
    def corrected_text(self) -> str:
        return splice(self.text, map(as_change, self.corrections))


@dataclass(frozen=True)
class Report:
    """A file, or a row of a table."""

    name: str
    kind: Literal["prose", "tokenized", "table", "word"]
    form: TextForm
    text: str
    corrections: Sequence[Correction]
    """As changes to `text`: in a table, with the quoting that it needs."""
    units: Sequence[Unit]

    @property
    def corrected_text(self) -> str:
        return splice(self.text, map(as_change, self.corrections))


def joined(parts: Sequence[Report]) -> Report:
    """Return the report of a file from those of its lines or rows."""
    corrections, at = [], 0
    for part in parts:
        for c in part.corrections:
            corrections.append(replace(c, start_char=c.start_char + at, end_char=c.end_char + at))
        at += len(part.text)
    text, units = "".join(part.text for part in parts), [u for part in parts for u in part.units]
    return replace(parts[0], text=text, corrections=corrections, units=units)


def find_places(text: str, ranges: Iterable[tuple[int, int]], first_line: int = 1) -> list[Place]:
    starts = [0, *(line_end.end() for line_end in _LINE_END.finditer(text))]

    def point(offset: int) -> tuple[int, int]:
        index = bisect_right(starts, offset) - 1
        return first_line + index, offset - starts[index] + 1

    return [Place(*point(start), *point(end)) for start, end in ranges]
