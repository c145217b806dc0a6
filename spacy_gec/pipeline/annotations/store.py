"""Keeps results on a Doc as plain data that survives every way of copying or saving it.

A section is a list of rows, each starting with a character range. It is kept as JSON twice, since
a default DocBin drops `user_data` and `Doc.from_docs` drops a span group's `attrs`. In `user_data`
its key has the shape of a token extension's, whose offset `Doc.from_docs` moves.
"""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from spacy.tokens import Doc, Span

from ..config.settings import DEFAULT_KEY

FORMAT_VERSION = 1
_PREFIX = "spacy_gec/"

Row = list[Any]
Parts = tuple[tuple[int, str], ...]


def write(doc: Doc, key: str, section: str, rows: Iterable[Sequence[Any]]) -> None:
    if key not in doc.spans:
        doc.spans[key] = []
    elif len(doc.spans[key]) and not is_ours(doc, key):
        raise ValueError(
            f"doc.spans[{key!r}] holds spans that spacy-gec did not make. "
            "Give the component another `spans_key`."
        )
    for offset, _ in _user_data_parts(doc, key, section):
        del doc.user_data[_user_data_key(key, section, offset)]
    data = _encode(list(rows))
    doc.spans[key].attrs[_PREFIX + section] = data
    doc.user_data[_user_data_key(key, section, 0)] = data


def parts(doc: Doc, key: str, section: str) -> Parts:
    """Return a section as it is stored: one part for each Doc that was joined into this one."""
    if key not in doc.spans:
        return ()
    data = doc.spans[key].attrs.get(_PREFIX + section)
    return _user_data_parts(doc, key, section) if data is None else ((0, data),)


def read(doc: Doc, key: str, section: str) -> list[Row]:
    return [
        [start + offset, end + offset, *rest]
        for offset, data in parts(doc, key, section)
        for start, end, *rest in _decode(data)
    ]


def span_id(row: Sequence[Any], anchor_start: int) -> str:
    """Return a row as a span's id: all that outlives both a DocBin and `Doc.from_docs`."""
    return _PREFIX + _encode([[row[0] - anchor_start, row[1] - anchor_start, *row[2:]]])


def read_spans(spans: Iterable[Span]) -> list[Row]:
    return [
        [start + span.start_char, end + span.start_char, *rest]
        for span in spans
        if _has_row(span)
        for start, end, *rest in _decode(span.id_.removeprefix(_PREFIX))
    ]


def is_ours(doc: Doc, key: str) -> bool:
    group = doc.spans[key]
    if any(str(name).startswith(_PREFIX) for name in group.attrs):
        return True
    prefix = f"{_PREFIX}{key}/"
    names = (entry[1] for entry in doc.user_data if isinstance(entry, tuple) and len(entry) == 4)
    return any(str(name).startswith(prefix) for name in names) or any(map(_has_row, group))


def main_key(doc: Doc) -> str:
    """Return the key that the extensions read: the default one, or else the first in use."""
    keys = sorted(doc.spans, key=lambda key: key != DEFAULT_KEY)
    return next((key for key in keys if is_ours(doc, key)), DEFAULT_KEY)


def _has_row(span: Span) -> bool:
    strings: Any = span.doc.vocab.strings
    return span.id in strings and span.id_.startswith(_PREFIX)


def _user_data_key(key: str, section: str, offset: int) -> Any:
    return ("._.", f"{_PREFIX}{key}/{section}", offset, None)


def _user_data_parts(doc: Doc, key: str, section: str) -> Parts:
    head = _user_data_key(key, section, 0)[:2]
    entries: Iterable[tuple[Any, Any]] = doc.user_data.items()
    return tuple(
        sorted((at[2], data) for at, data in entries if isinstance(at, tuple) and at[:2] == head)
    )


def _encode(rows: list[Any]) -> str:
    return json.dumps([FORMAT_VERSION, rows], separators=(",", ":"))


def _decode(data: str) -> list[Row]:
    version, rows = json.loads(data)
    if version != FORMAT_VERSION:
        raise ValueError(
            f"This Doc's corrections have format version {version}, and this spacy-gec reads "
            f"version {FORMAT_VERSION}. Upgrade spacy-gec, or correct the text again."
        )
    return rows
