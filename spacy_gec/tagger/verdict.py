"""What a tagger says of a sentence, and the whole fixes that its steps add up to."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from ..core.edit import Edit
from .labels import Step
from .scheme import HERE, MOST_MOVED, MOVE, MOVE_BASE

Action = Step | str
"""A step, or one of the labels that move a word."""

_LEAST_PART, _LEAST_TIE = 0.06, 0.15
_FARTHEST = 24
"""In sites, between two steps of one fix."""
_MOST_STEPS = 5
_FARTHEST_EFFECT = 2
"""In sites, of an edit on other doubts. One that words must agree with reaches them all."""
_AGREED_WITH = ("NOUN:NUM", "VERB:SVA", "VERB:TENSE")


class Doubt(NamedTuple):
    """What may be wrong at a site. The probabilities include that of its being wrong at all."""

    actions: Sequence[tuple[Action, float]]
    """The likeliest first."""
    unnamed: float
    tie: float
    """The chance that the right step here is one of several that make a fix."""

    def moved(self, by: int) -> "Doubt":
        return self._replace(actions=[(_moved(action, by), p) for action, p in self.actions])


class Fix(NamedTuple):
    steps: tuple[tuple[int, Action], ...]
    """By site."""
    probability: float
    mean: float
    """Of its steps' own probabilities."""
    tie: float


class Verdict(NamedTuple):
    """Gap i is site 2i, and word i is site 2i + 1."""

    errors: list[float]
    """The probability that each site needs any change."""
    doubts: dict[int, Doubt]

    def after(self, edit: Edit) -> "Verdict":
        """Take the new words to be right, and drop the doubts that the edit may have changed."""
        before, after = self.errors[: 2 * edit.start], self.errors[2 * edit.end + 1 :]
        inside = [0.0] * (2 * len(edit.words) + 1)
        if edit.type == "SPELL":
            # A misspelling may have hidden another error, as in "two leter".
            inside[1::2] = [1.0] * len(edit.words)
        if edit.start < edit.end:
            inside[0] = self.errors[2 * edit.start]
            inside[-1] = max(inside[-1], self.errors[2 * edit.end])
        reach = len(self.errors) if edit.type in _AGREED_WITH else _FARTHEST_EFFECT
        kept = {site: own for site, own in self.doubts.items() if site < 2 * edit.start - reach}
        for site, doubt in self.doubts.items():
            if site > 2 * edit.end + reach:
                kept[site + 2 * edit.growth] = doubt.moved(edit.growth)
        return Verdict(before + inside + after, kept)

    def revised(self, words: range, part: "Verdict", offset: int) -> "Verdict":
        """Take these words, and the gaps around them, from a verdict that starts at `offset`."""
        first, stop, shift = 2 * words.start, 2 * words.stop + 1, 2 * offset
        errors = (
            self.errors[:first] + part.errors[first - shift : stop - shift] + self.errors[stop:]
        )
        doubts = {site: own for site, own in self.doubts.items() if not first <= site < stop}
        for site, doubt in part.doubts.items():
            if first <= site + shift < stop:
                doubts[site + shift] = doubt.moved(offset)
        return Verdict(errors, doubts)

    def fixes(self) -> Iterator[Fix]:
        """Yield each step alone, as far as it is not tied, and then the tied ones together."""
        for site, (actions, _, tie) in self.doubts.items():
            steps = ((action, p) for action, p in actions if isinstance(action, Step))
            yield from (Fix(((site, step),), p * (1 - tie), p, tie) for step, p in steps)
        tied = [
            site
            for site, (actions, _, tie) in sorted(self.doubts.items())
            if actions and actions[0][1] >= _LEAST_PART and tie >= _LEAST_TIE
        ]
        for first in range(len(tied)):
            for stop in range(first + 2, min(first + _MOST_STEPS, len(tied)) + 1):
                if tied[stop - 1] - tied[stop - 2] > _FARTHEST:
                    break
                beside = [*tied[max(0, first - 1) : first], *tied[stop : stop + 1]]
                yield from self._joined(tied[first:stop], beside)
                # A doubt between two steps may have nothing to do with them.
                if stop - first == 3:
                    yield from self._joined(tied[first:stop:2], [tied[first + 1]])

    def _joined(self, sites: Sequence[int], beside: Sequence[int]) -> Iterator[Fix]:
        doubts = [self.doubts[site] for site in sites]
        tie = min(doubt.tie for doubt in doubts)
        # A tied step that touches the fix probably belongs to it.
        near = [self.doubts[s] for s in beside if sites[0] - 2 <= s <= sites[-1] + 2]
        complete = math.prod(1 - doubt.tie * doubt.actions[0][1] for doubt in near)
        ways = (doubt.actions[: 1 + (len(sites) == 2)] for doubt in doubts)
        for chosen in product(*ways):
            actions, chances = zip(*chosen)
            if min(chances) >= _LEAST_PART and _is_whole(sites, actions):
                mean = sum(chances) / len(chances)
                # The steps stand or fall together, so their product would be far too low.
                probability = math.sqrt(min(chances) * mean) * tie * complete
                yield Fix(tuple(zip(sites, actions)), probability, mean, tie)


def _is_whole(sites: Sequence[int], actions: Sequence[Action]) -> bool:
    """Steps must not overlap, and words that move must stand together and have one place to go."""
    moved = [site for site, action in zip(sites, actions) if action in (MOVE, MOVE_BASE)]
    places = [site for site, action in zip(sites, actions) if action == HERE]
    if len(places) != bool(moved) or len(moved) > MOST_MOVED:
        return False
    if moved and (
        moved[-1] - moved[0] >= 2 * len(moved) or moved[0] - 1 <= places[0] <= moved[-1] + 1
    ):
        return False
    ends = [2 * action.end if isinstance(action, Step) else 0 for action in actions]
    return all(end <= site for end, (_, site) in zip(ends, pairwise(sites)))


def _moved(action: Action, by: int) -> Action:
    if isinstance(action, str) or not by:
        return action
    return Step(action.start + by, action.end + by, action.words)
