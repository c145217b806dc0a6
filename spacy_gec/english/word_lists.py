"""Reads the word lists in `data/`: lines of `name: word word ...`, and comments after `#`."""

from functools import cache
from pathlib import Path


@cache
def word_lists(name: str) -> dict[str, list[str]]:
    text = (Path(__file__).parent / "data" / f"{name}.txt").read_text(encoding="utf-8")
    lists: dict[str, list[str]] = {}
    for line in text.splitlines():
        if line and not line.startswith("#"):
            key, _, words = line.partition(": ")
            lists.setdefault(key, []).extend(words.split())
    return lists
