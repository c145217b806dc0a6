"""Finds the value of one key in each line of JSON Lines."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from .table_cells import quoted_names
from .table_records import JsonRecord, Record

# Numbers are only passed over, and `int` refuses a very long one.
_DECODER = json.JSONDecoder(parse_int=float, strict=False)
_BETWEEN = re.compile(r"[ \t\r\n,:]*+")
_LINES_LISTED = 100


def key_records(lines: Iterable[str], name: str, key: str) -> Iterator[Record]:
    for number, line in enumerate(lines, 1):
        if (row := _parse(line, name, number)) is None:
            yield Record(number, line)
        elif isinstance(value := row.get(key), str):
            yield JsonRecord(number, line, True, value, _value_start(line, key) + 1)
        else:
            trouble = "its value is not a string" if key in row else "it lacks that key"
            yield Record(number, line, True, trouble=trouble)


def list_keys(lines: Iterable[str], name: str) -> str:
    rows = (_parse(line, name, n) for n, line in enumerate(islice(lines, _LINES_LISTED), 1))
    keys = list(dict.fromkeys(key for row in rows for key in row or ()))
    return f"Its keys are {quoted_names(keys)}." if keys else "It is empty."


def _parse(line: str, name: str, number: int) -> dict[str, Any] | None:
    # Files that were joined end to end have byte-order marks inside.
    if not (text := line.lstrip("\ufeff").strip()):
        return None
    try:
        row = _DECODER.decode(text)
    except json.JSONDecodeError as error:
        reason = f"this is not valid JSON ({error.msg}: column {error.colno})"
    except RecursionError:
        reason = "this is nested too deeply"
    else:
        if isinstance(row, dict):
            return row
        reason = "this is not an object"
    raise ValueError(f"{name}, line {number}: {reason}. JSON Lines has one object on each line.")


def _value_start(line: str, key: str) -> int:
    """Of a key that is written twice, the last counts, as in `json.loads`."""

    def following(position: int) -> int:
        between = _BETWEEN.match(line, position)
        return between.end() if between else position

    found, position = 0, following(line.index("{") + 1)
    while line[position] != "}":
        written, position = _DECODER.raw_decode(line, position)
        start = following(position)
        if written == key:
            found = start
        position = following(_DECODER.raw_decode(line, start)[1])
    return found
