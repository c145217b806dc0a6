"""Jupyter notebooks. The Markdown cells are unescaped, and read as one text."""

import json
import re
from collections.abc import Iterator

from ..protected import Range
from . import markdown
from .decoded import Decoded
from .excerpts import read_excerpt
from .layout import Layout

_OPENING = re.compile(r'\s*+\{\s*+"(?:cells|metadata|nbformat|nbformat_minor|worksheets)"')
_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|[{}\[\]:]')
_CELL_PATHS = (["", "cells", "["], ["", "worksheets", "[", "cells", "["])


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


def read(layout: Layout) -> None:
    if reason := fault(layout.original):
        raise ValueError(f"The text is not a Jupyter notebook: {reason}.")
    decoded = Decoded(layout.original, _markdown_cells(layout.original))
    cells = Layout(decoded.text)
    for cell in decoded.parts:
        read_excerpt(cells, [cell], markdown.read)
    layout.decoded = decoded, cells


def _markdown_cells(text: str) -> Iterator[list[Range]]:
    """Yield the insides of each cell's strings. Python's `json` gives no offsets."""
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
