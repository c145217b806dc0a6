"""The five output formats of `correct`."""

import json
import os
import re
import sys
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import accumulate

from ..core.text_files import TextForm, split_lines
from ..metrics import format_m2
from ..pipeline.annotations.corrections import Correction
from ..pipeline.rendering import section, whole_page
from .correct_reports import Report

_BOLD, _DIM, _RED, _GREEN, _REVERSE, _NOT_REVERSE, _RESET = (
    f"\x1b[{code}m" for code in (1, 2, 31, 32, 7, 27, 0)
)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


class Printer:
    def __init__(self, output: str) -> None:
        self._output = output
        self._is_terminal = sys.stdout.isatty()
        self._sections: list[str] = []
        self._form: TextForm | None = None

    def format(self, report: Report) -> bytes:
        if self._output == "html":
            source = report.source
            self._sections.append(section(source.text, report.corrections, source.name))
            return b""
        if self._output == "text":
            return self._text(report)
        if self._output == "jsonl":
            return "".join(_json_lines(report)).encode()
        if self._output == "m2":
            return self._encode(format_m2(s for unit in report.units for s in unit.sentences))
        colour = self._is_terminal and not os.environ.get("NO_COLOR")
        return self._encode("".join(_diff(report, self._is_terminal, colour)))

    def write(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()

    def finish(self) -> None:
        if self._sections:
            self.write(self._encode(whole_page("".join(self._sections))))

    def _text(self, report: Report) -> bytes:
        """One stream can have one encoding and one byte-order mark: those of its first file."""
        if self._is_terminal:
            return self._encode(report.corrected_text)
        form = self._form or report.source.form
        data = form.encode(report.corrected_text)
        self._form = TextForm(form.encoding)
        return data

    def _encode(self, text: str) -> bytes:
        return text.encode(sys.stdout.encoding if self._is_terminal else "utf-8", "replace")


def _json_lines(report: Report) -> Iterator[str]:
    for number, unit in enumerate(report.units, 1):
        record: dict[str, object] = {"file": report.source.name}
        text, corrected = unit.text, unit.corrected_text
        if report.source.tokenized:
            record["line"] = number
            text, corrected = text.rstrip("\r\n"), corrected.rstrip("\r\n")
        corrections = [asdict(correction) for correction in unit.corrections]
        record |= {"text": text, "corrected_text": corrected, "corrections": corrections}
        yield json.dumps(record) + "\n"


def _diff(report: Report, for_reading: bool, colour: bool) -> Iterator[str]:
    """A unified diff with the reasons in each hunk's heading, or under it on a terminal."""
    if not report.corrections:
        return
    name, text = report.source.name, report.source.text
    starts = [0, *accumulate(map(len, split_lines(text, keep_ends=True)))]
    if not for_reading:
        yield f"--- {name}\n+++ {name}\n"
    growth = 0
    for first, last, corrections in _hunks(starts, report.corrections):
        pieces = list(_pieces(text, starts[first], starts[last + 1], corrections))
        if for_reading:
            yield from _readable_hunk(f"{name}:{first + 1}", pieces, corrections, colour)
            continue
        old, new = (split_lines("".join(side), keep_ends=True) for side in zip(*pieces))
        reasons = " ".join(correction.message for correction in corrections)
        yield f"@@ -{first + 1},{len(old)} +{first + 1 + growth},{len(new)} @@ {reasons}\n"
        for sign, lines in (("-", old), ("+", new)):
            for line in lines:
                ending = "" if line.endswith(("\n", "\r")) else "\n\\ No newline at end of file\n"
                yield sign + line + ending
        growth += len(new) - len(old)


def _readable_hunk(
    place: str, pieces: Sequence[tuple[str, str]], corrections: Sequence[Correction], colour: bool
) -> Iterator[str]:
    def paint(text: str, start: str, end: str = _RESET) -> str:
        return start + text + end if colour and text else text

    yield paint(_printable(place), _BOLD) + "\n"
    for side, (sign, shade) in enumerate((("-", _RED), ("+", _GREEN))):
        marked = "".join(
            paint(_printable(piece[side]), _REVERSE, _NOT_REVERSE)
            if i % 2
            else _printable(piece[side])
            for i, piece in enumerate(pieces)
        )
        for line in split_lines(marked):
            yield paint(f"{sign} {line}", shade) + "\n"
    for c in corrections:
        yield f"    {_printable(c.message)} {paint(f'{c.type}, {c.confidence:.0%}', _DIM)}\n"
    yield "\n"


def _hunks(
    starts: Sequence[int], corrections: Sequence[Correction]
) -> list[tuple[int, int, list[Correction]]]:
    """Group the corrections by the first and last line that they touch."""
    hunks: list[tuple[int, int, list[Correction]]] = []
    for correction in corrections:
        first, last = (
            min(bisect_right(starts, offset), len(starts) - 1) - 1
            for offset in (correction.start_char, correction.end_char)
        )
        group: list[Correction] = []
        if hunks and first <= hunks[-1][1]:
            first, _, group = hunks.pop()
        group.append(correction)
        hunks.append((first, last, group))
    return hunks


def _pieces(
    text: str, start: int, end: int, corrections: Sequence[Correction]
) -> Iterator[tuple[str, str]]:
    """Yield (old, new) pairs: unchanged text and corrections by turns."""
    for correction in corrections:
        yield text[start : correction.start_char], text[start : correction.start_char]
        yield correction.original, correction.replacement
        start = correction.end_char
    yield text[start:end], text[start:end]


def _printable(text: str) -> str:
    """A file's escape codes must not drive the terminal."""
    return _CONTROL.sub("\ufffd", text)
