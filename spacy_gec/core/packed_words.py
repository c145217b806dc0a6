"""A long list of words that stays packed, at about four bytes a word."""

import re
from bisect import bisect_right
from collections.abc import Mapping
from os.path import commonprefix

STORABLE = re.compile(r"[a-z]{1,25}")

_BLOCK = 48
_ENTRY = re.compile(r"([A-Z])([a-z]*)(\d)")


def pack_words(digits: Mapping[str, int]) -> str:
    """Return lines of entries: how much of the word before to keep (A is 0), the rest, a digit."""
    entries, before = [], ""
    for number, word in enumerate(sorted(digits)):
        if not STORABLE.fullmatch(word) or not 0 <= digits[word] <= 9:
            raise ValueError(f"Cannot pack {word!r} with the value {digits[word]}.")
        if number and not number % _BLOCK:
            entries.append("\n")
            before = ""
        kept = len(commonprefix([before, word]))
        entries.append(f"{chr(ord('A') + kept)}{word[kept:]}{digits[word]}")
        before = word
    return "".join(entries)


class PackedWords:
    """Looks up what `pack_words` wrote, unpacking only one line."""

    def __init__(self, packed: str) -> None:
        self._lines = packed.split("\n")

    def get(self, word: str) -> int | None:
        # A colon sorts after the digits and before the letters.
        line = self._lines[bisect_right(self._lines, f"A{word}:") - 1]
        found = ""
        for kept, rest, digit in _ENTRY.findall(line):
            found = found[: ord(kept) - ord("A")] + rest
            if found >= word:
                return int(digit) if found == word else None
        return None
