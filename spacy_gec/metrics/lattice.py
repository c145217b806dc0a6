"""The edit lattice of Dahlmeier and Ng (2012), section 2.1: all cheapest Levenshtein paths.

A row of the Levenshtein matrix is held as integers with one bit for each column, so a row costs a
few operations however long the hypothesis is.
"""

from collections.abc import Iterator
from typing import NamedTuple

from .m2_files import Words

LONGEST_LINE = 10_000
"""Tokens in a changed sentence or its hypothesis."""
LONGEST_REWRITE = 500
"""The lattice may be as large as that of two lines this long with no word in common."""

Row = tuple[int, int, int]
"""The columns that a diagonal step, a deletion and an insertion arrive at."""


class LineTooLongError(ValueError):
    """MaxMatch would take too long, as its time grows with the square of a changed stretch."""

    def __str__(self) -> str:
        return f"{self.args[0]}. Give each sentence a line of its own."

    def at(self, place: str) -> "LineTooLongError":
        return LineTooLongError(f"{place}{self.args[0]}")


class Step(NamedTuple):
    """An edge that keeps, replaces, deletes or inserts one word."""

    back: int
    """Its target minus its origin, so that one value serves a whole run of insertions."""
    unchanged: bool
    listings: int
    """In how many of the two sets of paths it lies."""


class Lattice:
    """The paths that are cheapest when a substitution costs 1, and those when it costs 2.

    It covers only `source[offset:]` up to a little past the last change. The vertex after `row`
    of those source words and `column` hypothesis words is the number `row * width + column`.
    """

    def __init__(self, source: Words, hypothesis: Words, max_unchanged_words: int) -> None:
        if (longest := max(len(source), len(hypothesis))) > LONGEST_LINE:
            raise LineTooLongError(
                f"a changed line may have {LONGEST_LINE:,} tokens, and this has {longest:,}"
            )
        self.max_unchanged_words = max_unchanged_words
        prefix = common_prefix(source, hypothesis)
        suffix = common_prefix(source[prefix:][::-1], hypothesis[prefix:][::-1])
        # If all paths agree on this many words at a cut, no path or edit reaches beyond it.
        margin = max(max_unchanged_words, 1)
        before, after = max(prefix - margin, 0), max(suffix - margin, 0)
        while True:
            self.offset = before
            self.source = source[before : len(source) - after]
            self.hypothesis = hypothesis[before : len(hypothesis) - after]
            self.width = len(self.hypothesis) + 1
            self.steps_into = self._find_steps()
            last = len(self.source) * self.width + self.width - 1
            if before and not self._starts_straight(margin):
                before = 0
            elif after and not self._ends_straight(last, margin):
                after = 0
            else:
                break

    def has_edge(self, origin: int, target: int) -> bool:
        """Tell whether one step, or a chain of steps joined into one edit, links two vertices."""
        if origin not in self.steps_into or target not in self.steps_into:
            return False
        if any(step.back == target - origin for step in self.steps_into[target]):
            return True
        first_row, first_column = divmod(origin, self.width)
        last_row, last_column = divmod(target, self.width)
        # For each vertex, the length of the first shortest chain and its unchanged words.
        chains = {origin: (0, 0)}
        for row in range(first_row, last_row + 1):
            for vertex in range(
                row * self.width + first_column, row * self.width + last_column + 1
            ):
                for back, unchanged, _ in self.steps_into.get(vertex, ()):
                    if (previous := vertex - back) in chains:
                        length, kept = chains[previous][0] + 1, chains[previous][1] + unchanged
                        shorter = vertex not in chains or length < chains[vertex][0]
                        if shorter and kept <= self.max_unchanged_words:
                            chains[vertex] = (length, kept)
        return target in chains and chains[target][0] > chains[target][1]

    def _starts_straight(self, margin: int) -> bool:
        diagonal = self.width + 1
        return not any(
            vertex + 1 in self.steps_into or vertex + self.width in self.steps_into
            for vertex in range(0, margin * diagonal, diagonal)
        )

    def _ends_straight(self, last: int, margin: int) -> bool:
        diagonal = self.width + 1
        return all(
            len(self.steps_into[vertex]) == 1 and self.steps_into[vertex][0].unchanged
            for vertex in range(last, last - margin * diagonal, -diagonal)
        )

    def _find_steps(self) -> dict[int, list[Step]]:
        """Return the steps into each vertex; both are in ascending order."""
        width = self.width
        columns_of: dict[str, int] = {}
        for column, word in enumerate(self.hypothesis):
            columns_of[word] = columns_of.get(word, 0) | 1 << column
        matches = [columns_of.get(word, 0) for word in self.source]
        everything = (1 << width - 1) - 1
        one = _on_cheapest_paths(list(_rows_at_cost_one(matches, everything)), width)
        two = _on_cheapest_paths(list(_rows_at_cost_two(matches, everything)), width)
        reached = (a[0] | a[1] | a[2] | b[0] | b[1] | b[2] for a, b in zip(one, two))
        if sum(columns.bit_count() for columns in reached) > (LONGEST_REWRITE + 1) ** 2:
            raise LineTooLongError(
                f"this line is too long for so many changes ({len(self.source):,} tokens become "
                f"{len(self.hypothesis):,}); up to {LONGEST_REWRITE} may change in any way"
            )
        steps_into: dict[int, list[Step]] = {0: []}
        for row, match in enumerate([0, *matches]):
            diagonal1, down1, across1 = one[row]
            diagonal2, down2, across2 = two[row]
            diagonal, down, across = diagonal1 | diagonal2, down1 | down2, across1 | across2
            columns = diagonal | down | across
            while columns:
                bit = columns & -columns
                columns ^= bit
                vertex = row * width + bit.bit_length() - 1
                steps = steps_into[vertex] = []
                if diagonal & bit:
                    listings = 2 if diagonal1 & diagonal2 & bit else 1
                    steps.append(Step(width + 1, bool(match << 1 & bit), listings))
                if down & bit:
                    steps.append(Step(width, False, 2 if down1 & down2 & bit else 1))
                if across & bit:
                    twice = across1 & across2
                    steps.append(Step(1, False, 2 if twice & bit else 1))
                    alike = (twice if twice & bit else across ^ twice) & ~(diagonal | down)
                    if alike & bit:
                        run = alike & ~(alike + bit)
                        columns &= ~run
                        for later in range(vertex + 1, vertex + run.bit_count()):
                            steps_into[later] = steps
        return steps_into


def common_prefix(first: Words, second: Words) -> int:
    for length, (one, other) in enumerate(zip(first, second)):
        if one != other:
            return length
    return min(len(first), len(second))


def _rows_at_cost_one(matches: list[int], everything: int) -> Iterator[Row]:
    """Yield the steps that reach each cell at its least cost, by Myers's bit-vector method."""
    rises, falls = everything, 0
    yield 0, 0, rises << 1
    for match in matches:
        level = ((((match & rises) + rises) ^ rises) | match | falls) & everything
        rises_down = (falls | everything & ~(level | rises)) << 1 | 1
        falls_down = (rises & level) << 1
        rises = (falls_down | ~(level | rises_down)) & everything
        falls = rises_down & level
        yield (match | everything ^ level) << 1, rises_down, rises << 1


def _rows_at_cost_two(matches: list[int], everything: int) -> Iterator[Row]:
    """The same when a substitution costs 2: each cell follows the longest common subsequence."""
    flat = everything
    yield 0, 0, flat << 1
    for match in matches:
        gained = flat & match
        total = flat + gained
        # The sum carries into just the columns whose subsequence this row lengthens.
        down = (everything << 1 | 1) & ~(total ^ flat ^ gained)
        diagonal = match << 1 | down & flat << 1
        flat = (total | flat ^ gained) & everything
        yield diagonal, down, flat << 1


def _on_cheapest_paths(rows: list[Row], width: int) -> list[Row]:
    """Keep the steps from which the last cell can be reached."""
    kept = []
    reached = 1 << width - 1
    for diagonal, down, across in reversed(rows):
        runs, stride = across, 1
        while reached & runs:
            reached |= (reached & runs) >> stride
            runs &= runs << stride
            stride *= 2
        diagonal, down = diagonal & reached, down & reached
        kept.append((diagonal, down, across & reached))
        reached = diagonal >> 1 | down
    return kept[::-1]
