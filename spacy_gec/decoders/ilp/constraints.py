"""The families of constraints (Wu and Ng 2013, section 4).

The paper has a variable for keeping what is written. Here that is one minus the edits of the place.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Protocol

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.ranges import (
    Count,
)
from ...core.sentence import Sentence
from ...english.edits import bare
from ...english.syntax.agreement import PLURAL, SINGULAR, demands, is_counted
from ...english.syntax.sites import ArticleSites, NounNumberSites
from .program import Constraint

_INDEFINITE = frozenset(["a", "an"])
_NUMBERS = (SINGULAR, PLURAL)
"""In the order of a noun site's options."""

Indicator = tuple[int, dict[Edit, float]]
"""A constant and the terms to add to it: 1 where something is true of the output, else 0."""


class ConstraintFamily(Protocol):
    def constrain(self, sentence: Sentence, edits: Sequence[Edit]) -> Iterable[Constraint]:
        """Yield the constraints on the candidate edits of a sentence."""


class ModificationCount:
    """At most so many edits of each error type in a sentence (equations 7 to 10)."""

    def __init__(self, model: ModelFolder, limits: Mapping[str, Count]) -> None:
        self._limits = limits

    def constrain(self, sentence: Sentence, edits: Sequence[Edit]) -> Iterator[Constraint]:
        for kind, limit in self._limits.items():
            yield Constraint({edit: 1 for edit in edits if edit.type == kind}, at_most=limit)


class _Agreement:
    """With `force`, a disagreement in the input must be mended; without, none may be added."""

    def __init__(self, model: ModelFolder, force: bool = True) -> None:
        self._articles = model.shared(ArticleSites)
        self._nouns = model.shared(NounNumberSites)
        self._force = force

    def _not_both(self, one: Indicator, other: Indicator) -> Iterator[Constraint]:
        terms = {e: one[1].get(e, 0) + other[1].get(e, 0) for e in one[1] | other[1]}
        constraint = Constraint(terms, at_most=1 - one[0] - other[0])
        can_fail = all(constant or own for constant, own in (one, other))
        if terms and can_fail and (self._force or constraint.holds()):
            yield constraint

    def _has_number(
        self, sentence: Sentence, edits: Sequence[Edit], noun: int, number: int
    ) -> Indicator:
        site = self._nouns.site_at(sentence, noun)
        if site is None or site.options[0] == site.options[1]:
            return 0, {}
        if _NUMBERS[site.observed] == number:
            return _stays(sentence, edits, noun)
        return 0, {e: 1 for e in edits if e.type == "NOUN:NUM" and e.start <= noun < e.end}


class ArticleNounAgreement(_Agreement):
    """No "a" or "an" with a plural noun (equation 11)."""

    def constrain(self, sentence: Sentence, edits: Sequence[Edit]) -> Iterator[Constraint]:
        giving = [
            (edit, end)
            for edit, (_, end, words) in ((edit, bare(sentence, edit)) for edit in edits)
            if words and words[-1].lower() in _INDEFINITE
        ]
        for site in self._articles.sites(sentence):
            if is_counted(sentence, site.end, site.anchor):
                continue
            gives = {edit: 1.0 for edit, end in giving if end == site.end}
            indefinite: Indicator = 0, gives
            if site.start < site.end and sentence.lower[site.start] in _INDEFINITE:
                indefinite = _stays(sentence, [e for e in edits if e not in gives], site.start)
            plural = self._has_number(sentence, edits, site.anchor, PLURAL)
            yield from self._not_both(indefinite, plural)


class DependencyRelation(_Agreement):
    """A noun has the number that its determiner and its verb call for (equations 12 and 13).

    An edit of that determiner or verb frees the noun.
    """

    def constrain(self, sentence: Sentence, edits: Sequence[Edit]) -> Iterator[Constraint]:
        for site in self._nouns.sites(sentence):
            for word, number in demands(sentence, site.anchor):
                disagrees = self._has_number(sentence, edits, site.anchor, -number)
                yield from self._not_both(_stays(sentence, edits, word), disagrees)


def _stays(sentence: Sentence, edits: Sequence[Edit], i: int) -> Indicator:
    """The word is kept, though perhaps with another case."""
    covering = [edit for edit in edits if edit.start <= i < edit.end]
    word = sentence.lower[i]
    return 1, {edit: -1 for edit in covering if word not in map(str.lower, edit.words)}
