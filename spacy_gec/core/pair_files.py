"""Reads sentences with their corrections, from one table or from files with matching lines."""

import re
import warnings
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from .table_cells import TITLE_ROWS, allow_long_cells
from .tables import Row, read_rows
from .text_files import split_lines

_SOURCE_WORDS = frozenset(
    "source src original orig input incorrect wrong before error errors erroneous uncorrected "
    "ungrammatical bad draft raw learner student old".split()
)
_TARGET_WORDS = frozenset(
    "target tgt trg corrected correction corrections correct cor output after fixed fix edited "
    "revised revision reference ref gold good right grammatical teacher editor new".split()
)
_PLAIN_WORDS = frozenset("text sentence sentences sent version s en english".split())
_HEADING_WORDS = _SOURCE_WORDS | _TARGET_WORDS | _PLAIN_WORDS
_LONGEST_HEADING = 4
_LONGEST_CELL = 131_072
_WORD = re.compile(r"[^\W\d_]+")


class Pair(NamedTuple):
    place: str
    """The file and line, for messages."""
    source: str
    targets: tuple[str, ...]
    """One for each annotator."""


def pairs_from_table(text: str, name: str, columns: Sequence[str] = ()) -> list[Pair]:
    """`columns` gives the source's and then each correction's, by heading or by number from 1."""
    allow_long_cells()
    rows = read_rows(text, name)
    chosen, first = _named_columns(rows, columns, name) if columns else _find_columns(rows)
    header = rows[first - 1].cells if first else None
    width = len(header) if header else None if columns else max(chosen) + 1
    pairs = []
    for line, cells in rows[first:]:
        place = f"{name}, line {line}"
        if cells == header:  # Tables that were joined end to end
            continue
        if len(cells) <= max(chosen) or (width and any(map(str.strip, cells[width:]))):
            raise ValueError(f"{place}: {_wrong_width(len(cells), width or max(chosen) + 1)}")
        source, target, *others = (cells[column].strip() for column in chosen)
        if (longest := max(map(len, (source, target, *others)))) > _LONGEST_CELL:
            raise ValueError(
                f"{place}: a cell is too long. It has {longest:,} characters, and the limit is "
                f"{_LONGEST_CELL:,}. Give each sentence or paragraph a row of its own."
            )
        if source or target or any(others):
            pairs.append(Pair(place, source, (target, *filter(None, others))))
    if not header and _starts_with_headings(pairs):
        warnings.warn(
            f"{pairs[0].place}: this row was read as a pair. If it is a header, call its columns "
            "'source' and 'target'.",
            stacklevel=2,
        )
    return _checked(pairs, name)


def pairs_from_lines(files: Sequence[tuple[str, str]]) -> list[Pair]:
    """Take the (text, name) of the source, and then of each corrected version."""
    name = files[0][1]
    sources, *versions = (
        [line.lstrip("\ufeff").strip() for line in split_lines(text)] for text, _ in files
    )
    while sources and not sources[-1]:
        sources.pop()
    for lines, (_, other) in zip(versions, files[1:]):
        while len(lines) > len(sources) and not lines[-1]:
            lines.pop()
        slip = _first_slip(sources, lines)
        if len(lines) != len(sources):
            raise ValueError(
                f"{other}, line {slip or min(len(lines), len(sources)) + 1}: the files stop "
                f"pairing up here. {name} has {len(sources)} lines and {other} has {len(lines)}; "
                "each sentence needs its correction on the same line."
            )
        if slip:
            message = f"{other}, line {slip}: this looks like the correction of another line."
            warnings.warn(message, stacklevel=2)
    rows = enumerate(zip(sources, *versions), 1)
    return _checked(
        [Pair(f"{name}, line {number}", row[0], row[1:]) for number, row in rows if any(row)], name
    )


def _checked(pairs: list[Pair], name: str) -> list[Pair]:
    if not pairs:
        raise ValueError(f"{name} has no sentences.")
    for pair in pairs:
        if not pair.source:
            raise ValueError(f"{pair.place}: there is a correction, but no sentence to go with it.")
    return pairs


def _wrong_width(found: int, wanted: int) -> str:
    if found == 1:
        return "expected a sentence and its correction, with a tab between them or as CSV."
    return (
        f"expected {wanted} cells but found {found}. Quote a cell that holds the separator. If the "
        "table has other columns, head the two that matter 'source' and 'target'."
    )


def _find_columns(rows: Sequence[Row]) -> tuple[list[int], int]:
    """Return the columns of the source and its corrections, and the first row of data."""
    for index, row in enumerate(rows[:TITLE_ROWS]):
        if chosen := _headed_columns(row.cells):
            return chosen, index + 1
        if len(_filled([row])) > 1 and not row.cells[0].rstrip().endswith(":"):
            break
    filled = _filled(rows)
    return filled if len(filled) == 2 else [0, 1], 0


def _filled(rows: Sequence[Row]) -> list[int]:
    return sorted({i for row in rows for i, cell in enumerate(row.cells) if cell.strip()})


def _headed_columns(cells: Sequence[str]) -> list[int] | None:
    headings = {i: _heading(cell) for i, cell in enumerate(cells) if cell.strip()}
    known = {i: words for i, words in headings.items() if words and words <= _HEADING_WORDS}
    targets = [i for i, words in known.items() if words & _TARGET_WORDS]
    others = [i for i in known if i not in targets]
    sources = [i for i in others if known[i] & _SOURCE_WORDS] or others
    if len(headings) == 2 and all(headings.values()):
        (left, one), (right, other) = headings.items()
        if sources == [right] and targets == [left]:
            return [right, left]
        # One known heading is enough, unless the other cell could be a correction of it.
        is_known = left in sources or right in targets
        is_header = (sources and targets) or (is_known and not _look_alike(one, other))
        return [left, right] if is_header else None
    # Beside "text", a column headed "source" says where the text is from: that takes a choice.
    return [sources[0], *targets] if len(others) == 1 and targets else None


def _starts_with_headings(pairs: Sequence[Pair]) -> bool:
    """Tell whether two short, unrelated cells stand above sentences."""
    if len(pairs) < 2 or any(_heading(pair.source) for pair in pairs[1:3]):
        return False
    one, other = _heading(pairs[0].source), _heading(pairs[0].targets[0])
    return bool(one and other) and not _look_alike(one, other)


def _heading(cell: str) -> frozenset[str]:
    """Return the words of a cell that could be a heading, or else none."""
    words = _WORD.findall(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).lower())
    is_sentence = len(words) > _LONGEST_HEADING or cell.rstrip().endswith((".", "?", "!"))
    return frozenset(() if is_sentence else words)


def _look_alike(one: frozenset[str], other: frozenset[str]) -> bool:
    return SequenceMatcher(None, " ".join(sorted(one)), " ".join(sorted(other))).ratio() > 0.7


def _named_columns(rows: Sequence[Row], columns: Sequence[str], name: str) -> tuple[list[int], int]:
    if all(column.isdecimal() and int(column) for column in columns):
        chosen = [int(column) - 1 for column in columns]
        cells = [rows[0].cells[i] for i in chosen[:2] if rows and i < len(rows[0].cells)]
        return chosen, int(bool(_headed_columns(cells)))
    wanted = [column.strip().casefold() for column in columns]
    for index, row in enumerate(rows[:TITLE_ROWS]):
        headings = [cell.strip().casefold() for cell in row.cells]
        if set(wanted) <= set(headings):
            return [headings.index(column) for column in wanted], index + 1
    raise ValueError(f"{name} has no header row with the columns {', '.join(map(repr, columns))}.")


def _first_slip(sources: Sequence[str], targets: Sequence[str]) -> int | None:
    """Return the first line that shares little with its partner, and much with the next line."""
    for i, (source, target) in enumerate(zip(sources, targets)):
        if _overlap(source, target) < 0.3:
            shifted = [(source, t) for t in targets[i + 1 : i + 2]]
            shifted += [(s, target) for s in sources[i + 1 : i + 2]]
            if any(_overlap(*pair) > 0.6 for pair in shifted):
                return i + 1
    return None


def _overlap(one: str, other: str) -> float:
    first, second = (set(_WORD.findall(text.lower())) for text in (one, other))
    return 2 * len(first & second) / (len(first) + len(second)) if first or second else 1.0
