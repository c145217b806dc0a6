"""A tagger's verdict on a sentence, and how much of it still holds after an edit."""

import math

import numpy as np
from numpy.typing import NDArray

from ...core.edit import Edit
from ...tagger.labels import GAP_LABELS, OTHER, Step, Words

Logs = NDArray[np.float16]
"""A row for each site and a column for each label."""

_OTHER = GAP_LABELS.index(OTHER)
_RULED_OUT = -20.0


class Tagging:
    """A sentence's log probabilities by site, where gap i is site 2i and word i is site 2i + 1."""

    def __init__(self, words: Words, of_words: Logs, of_gaps: Logs) -> None:
        self.words, self._logs = words, (of_gaps, of_words)
        keep = np.empty(2 * len(words) + 1)
        keep[::2], keep[1::2] = of_gaps[:, 0], of_words[:, 0]
        self.errors: list[float] = (-np.expm1(keep)).tolist()
        """The probability that each site needs any change."""
        self.steps: dict[tuple[int, float], list[tuple[Step, float]]] = {}
        """What `likely_steps` has found, since several parts of a decoder ask."""

    def at(self, site: int) -> Logs:
        return self._logs[site % 2][site // 2]

    def unnamed(self, site: int) -> float:
        """Return the probability of a change for which there is no label."""
        return math.exp(self.at(site)[_OTHER])

    def after(self, edit: Edit) -> "Tagging":
        """Take the new words, and the gaps between them, to be right; the rest stays as it was."""
        start, end, count = edit.start, edit.end, len(edit.words)
        gaps, words = self._logs
        if start == end:
            gap_parts = [gaps[:start], _right(gaps, count + 1), gaps[end + 1 :]]
        elif count:
            gap_parts = [gaps[: start + 1], _right(gaps, count - 1), gaps[end:]]
        else:
            # Two gaps become one, which keeps the greater doubt.
            doubted = start if gaps[start, 0] < gaps[end, 0] else end
            gap_parts = [gaps[:start], gaps[doubted : doubted + 1], gaps[end + 1 :]]
        return Tagging(
            self.words[:start] + edit.words + self.words[end:],
            np.concatenate([words[:start], _right(words, count), words[end:]]),
            np.concatenate(gap_parts),
        )

    def revised(self, places: range, part: "Tagging", offset: int) -> "Tagging":
        """Take these words, and the gaps around them, from a tagging that starts at `offset`."""
        gaps, words = (logs.copy() for logs in self._logs)
        start, stop = places.start, places.stop
        gaps[start : stop + 1] = part._logs[0][start - offset : stop + 1 - offset]
        words[start:stop] = part._logs[1][start - offset : stop - offset]
        return Tagging(self.words, words, gaps)


def site_of(step: Step) -> int:
    return 2 * step.start + (step.end > step.start)


def _right(like: Logs, count: int) -> Logs:
    rows = np.full((count, like.shape[1]), _RULED_OUT, like.dtype)
    rows[:, 0] = 0
    return rows
