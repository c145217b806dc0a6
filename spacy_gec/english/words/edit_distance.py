"""How far one spelling is from another."""

import math
import unicodedata
from string import ascii_lowercase

from ..data_files import fields, read_sections

_DATA = read_sections("spelling.txt")
_COSTS = {name: float(cost) for name, cost in _DATA["costs"]}
_VOWELS = "aeiouy"
_LONGEST_GROUP = max(2, *map(len, fields(_DATA["sound-alikes"])))

Groups = dict[str, dict[str, list[tuple[str, str]]]]


def _confusions() -> tuple[dict[str, dict[str, float]], Groups]:
    """Return the cheap swaps of one letter, and the longer ones by each side's last letter."""
    letters = {vowel: dict.fromkeys(_VOWELS, _COSTS["vowel_for_vowel"]) for vowel in _VOWELS}
    groups: Groups = {}
    for first, second in _DATA["sound-alikes"]:
        for one, other in ((first, second), (second, first)):
            if len(one) == len(other) == 1:
                letters.setdefault(one, {})[other] = _COSTS["sound_alike"]
            else:
                groups.setdefault(one[-1], {}).setdefault(other[-1], []).append((one, other))
    return letters, groups


_LETTER_SWAPS, _GROUP_SWAPS = _confusions()
_GAP_COSTS = {
    **dict.fromkeys(_VOWELS, _COSTS["vowel_gap"]),
    **dict.fromkeys(fields(_DATA["often silent"]), _COSTS["silent_gap"]),
    **dict.fromkeys("'- ", _COSTS["mark_gap"]),
}


def _gap_costs(word: str) -> list[float]:
    """The cost of each letter's absence from the other spelling."""
    doubling = _COSTS["doubling"]
    return [
        doubling if letter == before else _GAP_COSTS.get(letter, 1.0)
        for before, letter in zip("\0" + word, word)
    ]


def edit_cost(written: str, intended: str) -> float:
    """Return a Damerau distance in which learners' usual slips cost less than 1.

    Case and accents are free.
    """
    return capped_cost(unaccented(written).lower(), unaccented(intended).lower(), math.inf)


def capped_cost(written: str, intended: str, ceiling: float) -> float:
    """Return the cost, or infinity as soon as it is sure to pass the ceiling."""
    if written == intended:
        return 0.0
    start = _COSTS["first_letter"] if written[:1] != intended[:1] else 0.0
    transposition = _COSTS["transposition"]
    insertions = _gap_costs(intended)
    rows = [[start]]
    for insertion in insertions:
        rows[0].append(rows[0][-1] + insertion)
    # A step can span several rows, so one row above the ceiling proves nothing.
    last_row_in_reach = 0
    for i, (letter, deletion) in enumerate(zip(written, _gap_costs(written)), 1):
        above, groups = rows[-1], _GROUP_SWAPS.get(letter, {})
        swap_cost = {**_LETTER_SWAPS.get(letter, {}), letter: 0.0}.get
        before = written[i - 2] if i > 1 else ""
        cost = above[0] + deletion
        row = [cost]
        for j, wanted in enumerate(intended):
            cost += insertions[j]
            if (other := above[j + 1] + deletion) < cost:
                cost = other
            if (other := above[j] + swap_cost(wanted, 1.0)) < cost:
                cost = other
            if wanted == before and j and intended[j - 1] == letter:
                cost = min(cost, rows[-2][j - 1] + transposition)
            if wanted in groups:
                for old, new in groups[wanted]:
                    if written.endswith(old, 0, i) and intended.endswith(new, 0, j + 1):
                        cost = min(cost, rows[-len(old)][j + 1 - len(new)] + _COSTS["sound_alike"])
            row.append(cost)
        rows.append(row)
        if min(row) <= ceiling:
            last_row_in_reach = i
        elif i - last_row_in_reach >= _LONGEST_GROUP:
            return math.inf
    return round(rows[-1][-1], 2)


def unaccented(word: str) -> str:
    """Return the word without accents, and with ligatures and wide letters made plain."""
    if word.isascii():
        return word
    return "".join(c for c in unicodedata.normalize("NFKD", word) if not unicodedata.combining(c))


def single_edits(word: str) -> set[str]:
    """Return every other string that one deletion, swap, replacement or insertion makes."""
    cuts = [(word[:cut], word[cut:]) for cut in range(len(word) + 1)]
    edits = {head + tail[1:] for head, tail in cuts}
    edits.update([head + tail[1::-1] + tail[2:] for head, tail in cuts])
    cuts += [(head, tail[1:]) for head, tail in cuts]
    edits.update([f"{head}{letter}{tail}" for head, tail in cuts for letter in ascii_lowercase])
    edits.discard(word)
    return edits
