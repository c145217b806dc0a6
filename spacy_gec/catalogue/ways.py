"""The part of a pattern after `>`: one way to write the words wrongly, and which edits it may fit.

Naming tries hundreds of patterns on each edit, so most must be ruled out before any matching.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .forms import NOUN, UNKNOWN, VERB, writes
from .text import English

ARTICLE = "a/an"
RESPACED = "<respaced>"
"""The sign of a change that keeps every letter."""
_UNNAMED = "<unnamed>"
_RESPACING = ("1+2", "1:split")
_ITEM = re.compile(r"([^:]+|:)(?::(\w+)(?:\((\w+)\))?)?")
_CLITIC = re.compile(r"(n't|'\w*)$")


class Item(NamedTuple):
    """`name:form(by)`: a word or an element's number, its form, and the element that it goes by."""

    name: str
    form: str | None
    by: str | None


class Slot(NamedTuple):
    """An element in the brackets: the traits that it may have, and how many tokens."""

    traits: frozenset[str]
    least: int
    most: int


class Change(NamedTuple):
    """What an edit tells without its context."""

    signs: frozenset[str]
    """The written words in lower case, and their sorts."""
    foreign: frozenset[str]
    """The written words that the correction lacks."""
    growth: int
    """How many more tokens were written than the correction has."""

    def within(self, known: frozenset[str]) -> "Change":
        """Return it with one sign for all the words that no pattern names, so that it recurs."""
        foreign = self.foreign if self.foreign <= known else self.foreign & known | {_UNNAMED}
        return Change(self.signs & known, foreign, self.growth)

    @staticmethod
    def of(written: Sequence[str], right: Sequence[str], english: English) -> "Change":
        written, right = _cut(written), _cut(right)
        # A right word may also be the wrong form of a longer phrase, as "go" is of "will go".
        signs, inflector = set(written or (VERB, NOUN)), english.inflector
        for word in written:
            signs.update([VERB] if inflector.verb_forms(word) else ())
            signs.update([NOUN] if inflector.noun_forms(word) else ())
            signs.update(() if english.lexicon.is_word(word) else [UNKNOWN])
        signs.update([RESPACED] if "".join(written) == "".join(right) else ())
        foreign = frozenset(written).difference(right)
        return Change(frozenset(signs), foreign, len(written) - len(right))


def _cut(words: Sequence[str]) -> list[str]:
    """Not every tokenizer parts a clitic from its word."""
    return [part for word in words for part in (_CLITIC.split(word)) if part]


class Way:
    def __init__(self, source: str, slots: Sequence[Slot]) -> None:
        words = [] if source == "-" else source.split()
        self.words = [[_item(part) for part in word.split("+")] for word in words]
        """The items of each written word; several are written without a space."""
        self.lead = 0
        """The most tokens at the start of the brackets that it leaves as they are."""
        for number, (word, slot) in enumerate(zip(words, slots), 1):
            if word != str(number) and word not in slot.traits:
                break
            self.lead += slot.most

        copied = [word for word in words if word.isdigit()]
        made = [own for word, own in zip(words, self.words) if not word.isdigit()]
        outputs = [_output(own, len(words) == 1) for own in made]
        self.signs = frozenset([RESPACED]).union(*outputs)
        """All that it asks about a change."""
        may_stay = frozenset().union(*(slot.traits for slot in slots))
        self._needs = [
            output
            for (first, *_), output in zip(made, outputs)
            if output and (first.form or first.name not in may_stay)
        ]
        is_closed = len(set(copied)) == len(copied) and all(
            output and output.isdisjoint((NOUN, UNKNOWN, VERB)) for output in outputs
        )
        self._vocabulary = frozenset().union(*outputs) if is_closed else None
        is_fixed = all(slot.least == slot.most for slot in slots) and ":split" not in source
        if source in _RESPACING and len(slots) == source.count("+") + 1:
            self._needs = [frozenset([RESPACED])]
        self._growth = len(words) - len(slots) if is_fixed else None

    def may_make(self, change: Change) -> bool:
        if self._growth is not None and self._growth != change.growth:
            return False
        if self._vocabulary is not None and not change.foreign <= self._vocabulary:
            return False
        return not any(map(change.signs.isdisjoint, self._needs))


def _item(source: str) -> Item:
    found = _ITEM.fullmatch(source)
    if found is None:
        raise ValueError(f"A written word is `word`, `1:form` or `word:form(1)`, not {source!r}.")
    return Item(*found.groups())


def _output(items: Sequence[Item], is_alone: bool) -> frozenset[str]:
    """Return the signs of which a written word surely gives one, or none if that is not known."""
    (name, form, _), *joined = items
    if joined:
        return frozenset()
    if form is None:
        return frozenset(name.split("/") if name == ARTICLE else [name])
    signs = writes(form, name)
    # Beside another word, an inflection may be the same as the right word, and so no change.
    return signs if is_alone or signs.isdisjoint((NOUN, VERB)) else frozenset()
