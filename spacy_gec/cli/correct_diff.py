"""`correct --format diff`: a patch for programs, or changed lines for a reader."""

import os
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from ..core.text_files import split_lines
from .correct_reports import Report
from .terminal import printable

_BOLD, _DIM, _RED, _GREEN, _REVERSE, _NOT_REVERSE, _RESET = (
    f"\x1b[{code}m" for code in (1, 2, 31, 32, 7, 27, 0)
)
_CONTEXT_LINES = 3
# To `patch` and git, only a line feed ends a line.
_LINE = re.compile(rb"[^\n]*\n|[^\n]+")
_NEEDS_ESCAPE = re.compile(rb'[\x00-\x1f\x7f"\\]')


class _Block(NamedTuple):
    """The lines from `first` up to `end`, and the indices of the corrections that touch them."""

    first: int
    end: int
    corrections: list[int]


def unified_diff(report: Report) -> Iterator[bytes]:
    """Yield a patch of the file's own bytes, with the reasons in each hunk's heading."""
    corrections, text, form = report.corrections, report.text, report.form
    if not corrections:
        return
    data = form.encode(text)
    cuts = [0, *(offset for c in corrections for offset in (c.start_char, c.end_char))]
    sizes = (len(text[start:end].encode(form.encoding)) for start, end in pairwise(cuts))
    offsets = list(accumulate(sizes, initial=len(form.encode(""))))
    places = list(zip(offsets[1::2], offsets[2::2]))
    lines = _LINE.findall(data)
    starts = [0, *accumulate(map(len, lines))]

    def corrected(block: _Block) -> list[bytes]:
        pieces, at = [], starts[block.first]
        for i in block.corrections:
            pieces += [data[at : places[i][0]], corrections[i].replacement.encode(form.encoding)]
            at = places[i][1]
        return _LINE.findall(b"".join(pieces) + data[at : starts[block.end]])

    name = _patch_name(report.name)
    yield b"--- %b\n+++ %b\n" % (name, name)
    growth = 0
    for hunk in _hunks(_blocks(starts, places)):
        first = at = max(hunk[0].first - _CONTEXT_LINES, 0)
        end = min(hunk[-1].end + _CONTEXT_LINES, len(lines))
        body = []
        for block in hunk:
            body += _signed(b" ", lines[at : block.first])
            body += _signed(b"-", lines[block.first : block.end]) + _signed(b"+", corrected(block))
            at = block.end
        body += _signed(b" ", lines[at:end])
        size = sum(not line.startswith(b"-") for line in body)
        reasons = " ".join(corrections[i].message for block in hunk for i in block.corrections)
        heading = f"@@ -{first + 1},{end - first} +{first + bool(size) + growth},{size} @@ "
        heading += " ".join(printable(reasons).split()) + "\n"
        yield heading.encode("cp1252" if form.encoding == "cp1252" else "utf-8", "replace")
        yield from body
        growth += size - (end - first)


def readable_diff(report: Report, colour: bool) -> Iterator[str]:
    """Yield each changed line before and after, with the reasons under it."""

    def paint(text: str, start: str, end: str = _RESET) -> str:
        return start + text + end if colour and text else text

    text = report.text
    starts = [0, *accumulate(map(len, split_lines(text, keep_ends=True)))]
    for block in _blocks(starts, [(c.start_char, c.end_char) for c in report.corrections]):
        corrections = [report.corrections[i] for i in block.corrections]
        yield paint(printable(f"{report.name}:{block.first + 1}"), _BOLD) + "\n"
        for sign, shade in (("-", _RED), ("+", _GREEN)):
            marked, at = [], starts[block.first]
            for c in corrections:
                changed = printable(c.original if sign == "-" else c.replacement)
                marked += [
                    printable(text[at : c.start_char]),
                    paint(changed, _REVERSE, _NOT_REVERSE),
                ]
                at = c.end_char
            for line in split_lines("".join(marked) + printable(text[at : starts[block.end]])):
                yield paint(f"{sign} {line}", shade) + "\n"
        for c in corrections:
            yield f"    {printable(c.message)} {paint(f'{c.type}, {c.confidence:.0%}', _DIM)}\n"
        yield "\n"


def _blocks(starts: Sequence[int], places: Sequence[tuple[int, int]]) -> list[_Block]:
    blocks: list[_Block] = []
    for i, place in enumerate(places):
        first, last = (min(bisect_right(starts, offset), len(starts) - 1) - 1 for offset in place)
        group: list[int] = []
        if blocks and first < blocks[-1].end:
            first, _, group = blocks.pop()
        group.append(i)
        blocks.append(_Block(first, last + 1, group))
    return blocks


def _hunks(blocks: Sequence[_Block]) -> list[list[_Block]]:
    """Group the blocks whose context would touch."""
    hunks: list[list[_Block]] = []
    for block in blocks:
        if not hunks or block.first - hunks[-1][-1].end > 2 * _CONTEXT_LINES:
            hunks.append([])
        hunks[-1].append(block)
    return hunks


def _signed(sign: bytes, lines: Sequence[bytes]) -> list[bytes]:
    return [
        sign + line + (b"" if line.endswith(b"\n") else b"\n\\ No newline at end of file\n")
        for line in lines
    ]


def _patch_name(name: str) -> bytes:
    """Neither tool takes an absolute path or `..`, nor git `./`, so avoid them where we can."""
    path, here = Path(name), Path.cwd()
    if path.is_absolute() or ".." in path.parts:
        whole = path.parent.resolve() / path.name
        path = whole.relative_to(here) if whole.is_relative_to(here) else path
    written = os.fsencode(path.as_posix())
    if _NEEDS_ESCAPE.search(written) or written != written.strip():
        return b'"%b"' % _NEEDS_ESCAPE.sub(lambda found: b"\\%03o" % found[0][0], written)
    # The tab shows where a name with spaces ends.
    return written + b"\t" * (b" " in written)
