"""Reads the word lists and tables in `data/`."""

from functools import cache
from pathlib import Path

_DATA = Path(__file__).parent / "data"


@cache
def word_lists(name: str) -> dict[str, list[str]]:
    """Return the lists of a file whose lines are `name: word word ...`, or comments after `#`."""
    text = (_DATA / f"{name}.txt").read_text(encoding="utf-8")
    lists: dict[str, list[str]] = {}
    for line in text.splitlines():
        if line and not line.startswith("#"):
            key, _, words = line.partition(": ")
            lists.setdefault(key, []).extend(words.split())
    return lists


def read_sections(name: str) -> dict[str, list[list[str]]]:
    """Return each `[section]` of a data file as entries, and each entry as its fields.

    A comma or a line end closes an entry, spaces separate its fields, and `#` starts a comment.
    """
    sections: dict[str, list[list[str]]] = {}
    entries: list[list[str]] = []
    for line in (_DATA / name).read_text(encoding="utf-8").splitlines():
        line = line.partition("#")[0].strip()
        if line.startswith("["):
            entries = sections.setdefault(line.strip("[]"), [])
        else:
            entries.extend(entry.split() for entry in line.split(",") if entry.strip())
    return sections


def fields(entries: list[list[str]]) -> tuple[str, ...]:
    """Return a section that is a plain list of words."""
    return tuple(field for entry in entries for field in entry)
