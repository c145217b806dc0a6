"""Reads the files in `data/` that hold several tables."""

from pathlib import Path

_DATA = Path(__file__).parent / "data"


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
