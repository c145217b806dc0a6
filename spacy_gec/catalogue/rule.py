"""What users know a kind of error by, and the general rules for edits of no known kind."""

from dataclasses import dataclass

DIALECT_RULE, HOUSE_RULE = "dialect-spelling", "house-style"


@dataclass(frozen=True)
class Rule:
    name: str
    type: str
    """ERRANT's name without the operation, as most of its corrections have it."""
    summary: str
    example: str
    """A sentence with its error marked, as in "She {go=>goes} home."; a general rule has none."""

    @property
    def wrong(self) -> str:
        return self._side(0)

    @property
    def right(self) -> str:
        return self._side(1)

    def _side(self, side: int) -> str:
        before, _, rest = self.example.partition("{")
        marked, _, after = rest.partition("}")
        return before + marked.partition("=>")[2 * side] + after


_SUBJECTS = {
    "ADJ": ("adjective", "an adjective"),
    "ADJ:FORM": ("adjective-form", "the form of an adjective"),
    "ADV": ("adverb", "an adverb"),
    "CONJ": ("conjunction", "a conjunction"),
    "CONTR": ("contraction", "a contraction"),
    "DET": ("determiner", "an article or another determiner"),
    "MORPH": ("word-form", "the form of a word"),
    "NOUN": ("noun", "a noun"),
    "NOUN:INFL": ("noun-inflection", "the ending of a noun"),
    "NOUN:NUM": ("noun-number", "the number of a noun"),
    "NOUN:POSS": ("possessive", "a possessive"),
    "ORTH": ("orthography", "capitals or spaces"),
    "OTHER": ("wording", "the wording"),
    "PART": ("particle", "the particle of a verb"),
    "PREP": ("preposition", "a preposition"),
    "PRON": ("pronoun", "a pronoun"),
    "PUNCT": ("punctuation", "punctuation"),
    "SPELL": ("spelling", "spelling"),
    "VERB": ("verb", "a verb"),
    "VERB:FORM": ("verb-form", "the form of a verb"),
    "VERB:INFL": ("verb-inflection", "the ending of a verb"),
    "VERB:SVA": ("agreement", "the number of a verb"),
    "VERB:TENSE": ("tense", "the tense of a verb"),
    "WO": ("word-order", "the order of words"),
}
GENERAL = {
    type: Rule(f"general-{name}", type, f"A change to {subject} that no other rule covers.", "")
    for type, (name, subject) in _SUBJECTS.items()
}
BY_SETTING = (
    Rule(DIALECT_RULE, "SPELL", "The chosen dialect spells the word in another way.", ""),
    Rule(HOUSE_RULE, "OTHER", "An adapted model has learned this from your corrections.", ""),
)


def general_rule(type: str) -> str:
    """Name the rule for an edit of no known kind. A user's own type counts as "OTHER"."""
    return GENERAL.get(type, GENERAL["OTHER"]).name
