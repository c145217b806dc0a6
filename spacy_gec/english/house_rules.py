"""House rules: words that a user's editors replace wherever they stand."""

import json
from collections.abc import Container, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..core.model_folder import ModelFolder
from .words.tokens import OPENERS, capitalise, plain

HOUSE = "house"
"""The `proposer` of a rule's edits."""
HOUSE_RULES = "house_rules.json"
LONGEST_RULE = 4

Words = tuple[str, ...]


class HouseRule(NamedTuple):
    """Both sides have the capitals that they have inside a sentence."""

    written: Words
    intended: Words
    made: int
    against: int
    """How often the corrected text has `written`, or has something else for it."""

    @property
    def confidence(self) -> float:
        return (self.made + 1) / (self.made + self.against + 2)

    def intended_at(self, words: Sequence[str], start: int) -> Words:
        if self.intended and has_opening_capital(words, start) and self.intended[0].islower():
            return (capitalise(self.intended[0]), *self.intended[1:])
        return self.intended


class HouseRules:
    def __init__(self, rules: Iterable[HouseRule]) -> None:
        self.by_written = {rule.written: rule for rule in rules}
        self._firsts = {written[0].lower() for written in self.by_written}

    @staticmethod
    def load(model: ModelFolder) -> "HouseRules":
        return model.load(HOUSE_RULES, _read_rules)

    def to_bytes(self) -> bytes:
        rules = (json.dumps(r._asdict(), ensure_ascii=False) for r in self.by_written.values())
        return ("[" + ",\n ".join(rules) + "]\n").encode()

    def at(self, words: Sequence[str], start: int) -> HouseRule | None:
        """Return the longest rule that applies from a word on."""
        if plain(words[start]).lower() not in self._firsts:
            return None
        return next(map(self.by_written.get, phrases_at(words, start, self.by_written)), None)


def phrases_at(words: Sequence[str], start: int, known: Container[Words]) -> Iterator[Words]:
    """Yield the known phrases that start at a word, longest first.

    Case counts, so that a rule for "bill" leaves "Bill" alone inside a sentence.
    """
    written = tuple(map(plain, words[start : start + LONGEST_RULE]))
    forms = [written]
    if has_opening_capital(words, start):
        forms.append((written[0].lower(), *written[1:]))
    if " ".join(words).isupper():
        forms.append(tuple(map(str.lower, written)))
    for length in range(len(written), 0, -1):
        yield from (p for p in dict.fromkeys(form[:length] for form in forms) if p in known)


def has_opening_capital(words: Sequence[str], start: int) -> bool:
    word = words[start]
    before = words[start - 1] if start else "."
    opens = before in (".", "!", "?") or before in OPENERS
    return opens and word != "I" and word[:1].isupper() and word[1:] == word[1:].lower()


def _read_rules(path: Path) -> HouseRules:
    return HouseRules(
        HouseRule(tuple(r["written"]), tuple(r["intended"]), r["made"], r["against"])
        for r in json.loads(path.read_bytes())
    )
