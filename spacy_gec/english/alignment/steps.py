"""A Damerau-Levenshtein alignment in which related words are cheap to exchange.

The costs are those of Felice, Bryant and Briscoe (2016).
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from .tokens import CONTENT_CLASSES, Token, likeness

Operation = Literal["keep", "replace", "insert", "delete", "reorder"]

# Just under a half, so that any replacement is cheaper than a deletion and an insertion.
_OTHER_LEMMA = 0.499
_OTHER_CONTENT_CLASS = 0.25
_OTHER_CLASS = 0.5
_LONGEST_REORDERING = 30


class Step(NamedTuple):
    """`source[start:end]` becomes `target[target_start:target_end]`."""

    operation: Operation
    start: int
    end: int
    target_start: int
    target_end: int


Cell = tuple[float, Operation, int, int]
"""The least cost so far, the last operation, and the words that it takes from each side."""


def cheapest_steps(source: Sequence[Token], target: Sequence[Token]) -> list[Step]:
    """Return the steps from the first change to the last, with perhaps a few kept words."""
    first, last = _unchanged_ends([t.text for t in source], [t.text for t in target])
    source, target = source[first : len(source) - last], target[first : len(target) - last]
    table = _fill(source, target)
    steps = []
    i, j = len(source), len(target)
    while i or j:
        _, operation, taken, given = table[i][j]
        steps.append(Step(operation, first + i - taken, first + i, first + j - given, first + j))
        i, j = i - taken, j - given
    return steps[::-1]


def _unchanged_ends(source: list[str], target: list[str]) -> tuple[int, int]:
    shorter = min(len(source), len(target))
    last = next((n for n in range(shorter) if source[-1 - n] != target[-1 - n]), shorter)
    first = next((n for n in range(shorter - last) if source[n] != target[n]), shorter - last)
    # Ties are settled from the right, so a word that comes again may pair with the later one.
    later = {*source[first : len(source) - last], *target[first : len(target) - last]}
    while first and source[first - 1] in later:
        first -= 1
    return first, last


def _fill(source: Sequence[Token], target: Sequence[Token]) -> list[list[Cell]]:
    table: list[list[Cell]] = [[(j, "insert", 0, 1) for j in range(len(target) + 1)]]
    in_source, in_target = {t.lower for t in source}, {t.lower for t in target}
    for i, old in enumerate(source):
        above = table[i]
        row: list[Cell] = [(i + 1, "delete", 1, 0)]
        for j, new in enumerate(target):
            if old.text == new.text:
                row.append((above[j][0], "keep", 1, 1))
                continue
            # Of equal costs, the one tried last wins.
            best: Cell = (above[j + 1][0] + 1, "delete", 1, 0)
            if (cost := row[j][0] + 1) <= best[0]:
                best = (cost, "insert", 0, 1)
            if (cost := above[j][0] + _replacement_cost(old, new)) <= best[0]:
                best = (cost, "replace", 1, 1)
            if old.lower in in_target and new.lower in in_source:
                size = _reordered(source, target, i, j, table)
                if size and (cost := table[i + 1 - size][j + 1 - size][0] + size - 1) <= best[0]:
                    best = (cost, "reorder", size, size)
            row.append(best)
        table.append(row)
    return table


def _replacement_cost(old: Token, new: Token) -> float:
    if old.lower == new.lower:
        return 0.0
    cost = 1 - likeness(old.text, new.text)
    if not old.shares_lemma(new):
        cost += _OTHER_LEMMA
    if old.word_class != new.word_class:
        both_content = old.word_class in CONTENT_CLASSES and new.word_class in CONTENT_CLASSES
        cost += _OTHER_CONTENT_CLASS if both_content else _OTHER_CLASS
    return cost


def _reordered(
    source: Sequence[Token], target: Sequence[Token], i: int, j: int, table: list[list[Cell]]
) -> int:
    """Return how many words, ending at `i` and `j`, are the same in another order; or 0."""
    old, new = [source[i].lower], [target[j].lower]
    for back in range(1, min(i + 1, j + 1, _LONGEST_REORDERING)):
        if table[i - back + 1][j - back + 1][0] == table[i - back][j - back][0]:
            break  # A reordering does not reach over a word that stays in place.
        old.append(source[i - back].lower)
        new.append(target[j - back].lower)
        if old[0] in new and sorted(old) == sorted(new):
            return back + 1
    return 0
