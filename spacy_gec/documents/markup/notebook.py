"""Jupyter notebooks. The Markdown cells are unescaped, and read as one text."""

import json
import re
from bisect import bisect_right
from collections.abc import Iterator

from ..protected import Range
from . import markdown
from .decoded import Decoded
from .excerpts import read_excerpt
from .layout import Layout

_OPENING = re.compile(r'\s*+\{\s*+"(?:cells|metadata|nbformat|nbformat_minor|worksheets)"')
_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|[{}\[\]:]')
_CELL_PATHS = (["", "cells", "["], ["", "worksheets", "[", "cells", "["])
_PICTURE = re.compile(r";base64,[\w+/=]{64}([\w+/=]++)")


def is_notebook(text: str) -> bool:
    return bool(_OPENING.match(text)) and not fault(text)


def fault(text: str) -> str | None:
    """Say why a text is no notebook."""
    try:
        # A Layout's text has line ends in place of the rarer ones, in strings too.
        notebook = json.loads(text.removeprefix("\ufeff"), strict=False)
    except json.JSONDecodeError as error:
        return f"its JSON breaks in line {error.lineno}, column {error.colno}: {error.msg}"
    except (RecursionError, ValueError):
        return "its JSON is nested too deeply or has too long a number"
    sheets = notebook.get("worksheets", [notebook]) if isinstance(notebook, dict) else None
    for sheet in sheets if isinstance(sheets, list) else [None]:
        if not isinstance(sheet, dict) or not isinstance(sheet.get("cells"), list):
            return 'it has no list of "cells"'
        for number, cell in enumerate(sheet["cells"], 1):
            if not isinstance(cell, dict) or not isinstance(cell.get("cell_type"), str):
                return f'its cell {number} has no "cell_type"'
            if cell["cell_type"] == "markdown" and not _is_text(cell.get("source")):
                return f'the "source" of its cell {number} is not text'
    return None


def _is_text(source: object) -> bool:
    return all(isinstance(line, str) for line in (source if isinstance(source, list) else [source]))


class Abridged:
    """A notebook of just the Markdown cells of another, without the data of pasted pictures."""

    def __init__(self, notebook: str) -> None:
        self._starts, self._shifts = list[int](), list[int]()
        parts, length = ['{"cells":['], len('{"cells":[')
        for strings in _markdown_cells(notebook):
            first, last = strings[0][0], strings[-1][1]
            cuts = (i for data in _PICTURE.finditer(notebook, first, last) for i in data.span(1))
            bounds = [first, *cuts, last]
            parts.append("," * bool(self._starts) + '{"cell_type":"markdown","source":["')
            length += len(parts[-1])
            for start, end in zip(bounds[::2], bounds[1::2]):
                self._starts.append(length)
                self._shifts.append(start - length)
                parts.append(notebook[start:end])
                length += end - start
            parts.append('"]}')
            length += len(parts[-1])
        self.text = "".join(parts) + "]}"

    def place(self, position: int) -> int:
        """Return where a position in a cell is in the whole notebook."""
        return position + self._shifts[bisect_right(self._starts, position) - 1]


def read(layout: Layout) -> None:
    decoded = Decoded(layout.original, _markdown_cells(layout.original))
    cells = Layout(decoded.text)
    for cell in decoded.parts:
        read_excerpt(cells, [cell], markdown.read)
    layout.decoded = decoded, cells


def _markdown_cells(text: str) -> Iterator[list[Range]]:
    """Yield the insides of each cell's strings. Python's `json` gives no offsets."""
    if reason := fault(text):
        raise ValueError(f"The text is not a Jupyter notebook: {reason}.")
    path: list[str] = []
    """For each open bracket, the key that it is the value of, or "[" in a list."""
    keys, strings, is_markdown = [""], list[Range](), False
    tokens = list(_TOKEN.finditer(text))
    for token, following in zip(tokens, [*tokens[1:], tokens[0]]):
        mark = text[token.start()]
        if mark in "{[":
            path.append(keys[-1])
            keys.append("[" if mark == "[" else "")
        elif mark in "}]":
            if path in _CELL_PATHS:
                if is_markdown and strings:
                    yield strings
                strings, is_markdown = [], False
            del path[-1], keys[-1]
        elif mark == '"' and text[following.start()] == ":":
            keys[-1] = json.loads(token[0], strict=False)
        elif mark == '"':
            *cell, key = path if keys[-1] == "[" else [*path, keys[-1]]
            if key == "source" and cell in _CELL_PATHS:
                strings.append((token.start() + 1, token.end() - 1))
            elif key == "cell_type" and cell in _CELL_PATHS:
                is_markdown = json.loads(token[0], strict=False) == "markdown"
