"""Reads the kinds of error from `data/`, where each family has a file."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ..english.words.sound_alikes import sound_alikes
from .patterns import Listing, Pattern, SetPhrases
from .rule import Rule

Maker = Pattern | Listing

FAMILIES = {
    "phrases": "Set phrases and word division",
    "questions": "Questions",
    "negation": "Negation",
    "agreement": "Agreement",
    "tenses": "Tenses",
    "verbs": "Verb forms",
    "adjectives": "Adjectives and adverbs",
    "order": "Word order",
    "nouns": "Nouns and quantities",
    "articles": "Articles",
    "pronouns": "Pronouns",
    "clauses": "Joining clauses",
    "prepositions": "Prepositions",
    "spelling": "Spelling and capitals",
    "punctuation": "Punctuation",
}
"""Each file with its title. Where two kinds can make one error, the earlier names it."""


@dataclass(frozen=True)
class Kind(Rule):
    family: str
    reason: str
    makes: Sequence[str] = ()
    """Patterns whose result is plainly wrong. The taggers learn from these."""
    names: Sequence[str] = ()
    """Wider patterns, whose result may be right. They only name what a decoder has corrected."""
    listed: str = ""
    """A list of set phrases or of words that sound alike, which makes errors too."""
    listed_reason: str = ""
    share: float = 1.0
    """Its weight among the made errors; `slip` is that among the slips of fluent writers."""
    slip: float = 0.0
    is_broad: bool = False
    """Its makers also give errors that other kinds explain better, so it names an edit last."""
    overlaps: Sequence[str] = ()
    """The kinds that may be named for an error that this one made."""

    @cached_property
    def makers(self) -> list[Maker]:
        makers: list[Maker] = [Pattern(source, self.reason, True) for source in self.makes]
        if self.listed:
            makers.append(_listing(self.listed, self.listed_reason or self.reason))
        return makers

    @cached_property
    def namers(self) -> list[Maker]:
        return [Pattern(source, self.reason, False) for source in self.names]


def _listing(name: str, reason: str) -> Listing:
    if name in ("phrase", "compound"):
        return SetPhrases(name, reason)
    groups = sound_alikes(name).items()
    return Listing({(word,): [(own,) for own in others] for word, others in groups}, reason)


def _read(family: str) -> dict[str, Kind]:
    text = (Path(__file__).parent / "data" / f"{family}.toml").read_text(encoding="utf-8")
    return {name: Kind(name, family=family, **own) for name, own in tomllib.loads(text).items()}


KINDS = {name: kind for family in FAMILIES for name, kind in _read(family).items()}
