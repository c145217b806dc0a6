"""Keeps results on a Doc as plain data that survives every way of copying or saving it.

A section is a list of rows, each starting with a character range. It is kept as JSON twice, since
a default DocBin drops `user_data` and `Doc.from_docs` drops a span group's `attrs`. In `user_data`
its key has the shape of a token extension's, whose offset `Doc.from_docs` moves.

A row in a span's id needs no second copy: it outlives both.
"""

import json
import struct
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import srsly
from spacy.tokens import Doc, Span, SpanGroup

from ..config.settings import DEFAULT_KEY

FORMAT_VERSION = 2
"""Version 1 has no rules at the ends of its rows."""
_PREFIX = "spacy_gec/"

_PACKED_SPAN = struct.Struct(">Q16xllll")

Row = list[Any]


class Place(NamedTuple):
    """What a span group holds of a span."""

    id: int
    start: int
    end: int
    start_char: int
    end_char: int


def claim(doc: Doc, key: str) -> SpanGroup:
    """Return the group to write to, unless it is someone else's."""
    if key not in doc.spans:
        doc.spans[key] = []
    elif len(doc.spans[key]) and not _is_ours(doc, key):
        raise ValueError(
            f"doc.spans[{key!r}] holds spans that spacy-gec did not make. "
            "Give the component another `spans_key`."
        )
    return doc.spans[key]


def write(doc: Doc, key: str, section: str, rows: Iterable[Sequence[Any]]) -> None:
    group = claim(doc, key)
    for offset, _ in _user_data_parts(doc, key, section):
        del doc.user_data[_user_data_key(key, section, offset)]
    data = _encode(list(rows))
    group.attrs[_PREFIX + section] = doc.user_data[_user_data_key(key, section, 0)] = data


def read(doc: Doc, key: str, section: str) -> list[Row]:
    if key not in doc.spans:
        return []
    whole = doc.spans[key].attrs.get(_PREFIX + section)
    parts = _user_data_parts(doc, key, section) if whole is None else [(0, whole)]
    return [row for offset, data in parts for row in moved(_decode(data), offset)]


def moved(rows: Iterable[Sequence[Any]], by: int) -> list[Row]:
    return [[start + by, end + by, *rest] for start, end, *rest in rows]


def as_span(doc: Doc, start: int, end: int, label: str, row: Sequence[Any]) -> Span:
    span_id = _PREFIX + _encode(moved([row], -doc[start].idx))
    return Span(doc, start, end, label=label, span_id=span_id)


def read_spans(group: SpanGroup) -> list[Row]:
    strings: Any = group.doc.vocab.strings
    return [
        row
        for span in places(group)
        if span.id in strings and (span_id := strings[span.id]).startswith(_PREFIX)
        for row in moved(_decode(span_id.removeprefix(_PREFIX)), span.start_char)
    ]


def places(group: SpanGroup) -> list[Place]:
    try:
        return [Place(s.id, s.start, s.end, s.start_char, s.end_char) for s in group]
    except IndexError:
        # Merging tokens leaves spans past the Doc's end, which only the saved form still shows.
        packed = srsly.msgpack_loads(group.to_bytes())["spans"]
        return [Place(*_PACKED_SPAN.unpack(span)) for span in packed]


def _is_ours(doc: Doc, key: str) -> bool:
    group = doc.spans[key]
    if any(str(name).startswith(_PREFIX) for name in group.attrs):
        return True
    prefix = f"{_PREFIX}{key}/"
    names = (entry[1] for entry in doc.user_data if isinstance(entry, tuple) and len(entry) == 4)
    return any(str(name).startswith(prefix) for name in names) or bool(read_spans(group))


def main_key(doc: Doc) -> str:
    """Return the key that the extensions read: the default one, or else the first in use."""
    keys = sorted(doc.spans, key=lambda key: key != DEFAULT_KEY)
    return next((key for key in keys if _is_ours(doc, key)), DEFAULT_KEY)


def _user_data_key(key: str, section: str, offset: int) -> Any:
    return ("._.", f"{_PREFIX}{key}/{section}", offset, None)


def _user_data_parts(doc: Doc, key: str, section: str) -> list[tuple[int, str]]:
    """Return a part, with its offset, for each Doc that was joined into this one."""
    head = _user_data_key(key, section, 0)[:2]
    entries: Iterable[tuple[Any, Any]] = doc.user_data.items()
    return sorted((at[2], data) for at, data in entries if isinstance(at, tuple) and at[:2] == head)


def _encode(rows: list[Any]) -> str:
    return json.dumps([FORMAT_VERSION, rows], separators=(",", ":"))


def _decode(data: str) -> list[Row]:
    version, rows = json.loads(data)
    if version not in range(1, FORMAT_VERSION + 1):
        raise ValueError(
            f"This Doc's corrections have format version {version}, and this spacy-gec reads "
            f"up to version {FORMAT_VERSION}. Upgrade spacy-gec, or correct the text again."
        )
    return rows
