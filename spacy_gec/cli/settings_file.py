"""Finds and checks `spacy-gec.toml`, or `[tool.spacy-gec]` in pyproject.toml."""

import re
import tomllib
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from ..documents.markup.formats import MARKUPS
from .inputs import read_input

DECODERS = ("beam", "ilp", "tree", "cascade", "smt")
DIALECTS = ("american", "british")
FORMATS = ("text", "diff", "concise", "github", "jsonl", "m2", "html")
_OWN_FILE, _PROJECT_FILE, _TABLE = "spacy-gec.toml", "pyproject.toml", "spacy-gec"
_MENTION = re.compile(rb"tool\W+spacy[-_]gec")
# A file that came with someone else's repository must not decide what a run writes or opens.
_FLAGS_ONLY = ("in_place", "output", "config", "host", "port")


class _Kind(NamedTuple):
    description: str
    fits: Callable[[Any], bool]


def _one_of(choices: Sequence[str]) -> _Kind:
    return _Kind(f"one of {', '.join(choices)}", lambda value: value in choices)


_TEXT = _Kind("a string", lambda value: isinstance(value, str) and bool(value))
_SWITCH = _Kind("true or false", lambda value: isinstance(value, bool))
_LIST = _Kind(
    'a list of strings, such as ["a", "b"]',
    lambda value: isinstance(value, list) and all(map(_TEXT.fits, value)),
)
_KEYS = {
    "decoder": _one_of(DECODERS),
    "preset": _TEXT,
    "rerank": _SWITCH,
    "model": _TEXT,
    "types": _LIST,
    "min_confidence": _Kind("from 0 to 1", lambda n: type(n) in (int, float) and 0 <= n <= 1),
    "ignore_words": _LIST,
    "word_list": _Kind(
        "a file's path, or a list of them", lambda v: _TEXT.fits(v) or _LIST.fits(v)
    ),
    "ignore_rules": _LIST,
    "dialect": _one_of(DIALECTS),
    "markup": _one_of(MARKUPS),
    "format": _one_of(FORMATS),
    "operations": _SWITCH,
    "tokenized": _SWITCH,
    "check": _SWITCH,
    "ignore_unknown": _SWITCH,
    "field": _TEXT,
    "jobs": _Kind("a whole number, at least 1", lambda n: type(n) is int and n >= 1),
    "exclude": _LIST,
}


def read_settings_file(named: str | None) -> tuple[Path | None, dict[str, Any]]:
    """Return the named file, or the first found upwards from here, with its checked values."""
    if named is not None:
        if (table := _table(Path(named))) is None:
            raise ValueError(f"{named} has no [tool.{_TABLE}] table.")
        return Path(named), _checked(table, Path(named))
    for folder in (Path.cwd(), *Path.cwd().parents):
        for path in (folder / _OWN_FILE, folder / _PROJECT_FILE):
            if _is_file(path) and (table := _table(path)) is not None:
                return path, _checked(table, path)
    return None, {}


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except PermissionError:
        return False


def _table(path: Path) -> dict[str, Any] | None:
    is_project = path.name == _PROJECT_FILE
    try:
        document = tomllib.loads(read_input(str(path)))
    except ValueError as error:
        # A broken pyproject.toml that has nothing for us is another tool's trouble.
        if is_project and not _MENTION.search(path.read_bytes()):
            return None
        raise ValueError(f"{path} is not valid TOML: {error}") from None
    tools = document.get("tool")
    if isinstance(tools, dict) and "spacy_gec" in tools:
        raise ValueError(f"{path}: write [tool.{_TABLE}] with a hyphen, not [tool.spacy_gec].")
    if not (isinstance(tools, dict) and _TABLE in tools):
        return None if is_project else document
    if not isinstance(tools[_TABLE], dict):
        raise ValueError(f"{path}: `tool.{_TABLE}` must be a table.")
    if path.name == _OWN_FILE and (outside := sorted(set(document) - {"tool"})):
        raise ValueError(f"{path}: the key `{outside[0]}` stands outside [tool.{_TABLE}].")
    return tools[_TABLE]


def _checked(table: dict[str, Any], path: Path) -> dict[str, Any]:
    values = {}
    for key, value in table.items():
        if key not in _KEYS:
            raise ValueError(f"{path}: {_unknown(key)}")
        if key in ("dialect", "markup") and isinstance(value, str):
            value = value.lower()
        if not _KEYS[key].fits(value):
            wanted = _KEYS[key].description
            raise ValueError(f"{path}: `{key}` must be {wanted}, but it is {value!r:.80}.")
        values[key] = value
    if "model" in values:
        values["model"] = _beside(path, values["model"])
    if (lists := values.get("word_list")) is not None:
        names = [lists] if isinstance(lists, str) else lists
        values["word_list"] = [_beside(path, name) for name in names]
    return values


def _unknown(key: str) -> str:
    if key in _FLAGS_ONLY:
        return f"`{key}` cannot be kept in a file. Give it as --{key.replace('_', '-')}."
    if near := get_close_matches(key, _KEYS, n=1):
        return f"unknown key `{key}`. Did you mean `{near[0]}`?"
    return f"unknown key `{key}`. The keys are {', '.join(_KEYS)}."


def _beside(settings_file: Path, name: str) -> str:
    return str(settings_file.absolute().parent / Path(name).expanduser())
