"""One change to a tokenised sentence."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Edit(NamedTuple):
    """Replace the tokens from `start` up to `end` with `words`.

    A named tuple, because proposers make several for every token and a frozen dataclass takes
    three times as long to build.
    """

    start: int
    end: int
    words: tuple[str, ...]
    type: str
    """ERRANT's name without the operation, such as "DET"."""
    tags: tuple[str, ...] = ()
    """Penn tags of `words`. Without them a word inherits the tag of the one it replaces."""
    head: int = -1
    """The token that inserted words depend on, where the proposer knows it."""
    proposer: str = ""
    """Which family of candidates this came from; a feature for the edit scorer."""
    log_odds: float = 0.0
    """Set by a proposer that works from a list: it stands in for a scorer's. Zero is unset."""

    @property
    def growth(self) -> int:
        return len(self.words) - (self.end - self.start)

    def overlaps(self, other: "Edit") -> bool:
        """Tell whether the two cannot both be applied to one sentence."""
        if self.start == self.end == other.start == other.end:
            return True
        return self.start < other.end and other.start < self.end

    def moved(self, by: int) -> "Edit":
        head = self.head + by if self.head >= 0 else -1
        return self._replace(start=self.start + by, end=self.end + by, head=head)


def apply_edits(words: Sequence[str], edits: Iterable[Edit]) -> tuple[str, ...]:
    """Return the words after edits that are ordered and apart."""
    result: list[str] = []
    position = 0
    for edit in edits:
        result += words[position : edit.start]
        result += edit.words
        position = edit.end
    return (*result, *words[position:])
