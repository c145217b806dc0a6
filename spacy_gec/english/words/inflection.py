"""The other forms of a word. Words come in any case and go out in lower case."""

from typing import NamedTuple

from ...core.model_folder import ModelFolder
from .lexicon import LEXICON, read_lexicon

_SLOT_OF_TAG = {"VB": 0, "VBP": 0, "VBZ": 1, "VBD": 2, "VBN": 3, "VBG": 4}


class NounForms(NamedTuple):
    singular: str
    plural: str | None


class VerbForms(NamedTuple):
    base: str
    third: str
    past: str
    participle: str
    gerund: str


class AdjectiveForms(NamedTuple):
    positive: str
    comparative: str
    superlative: str


class Inflector:
    """Looks forms up in the tables that `training.paradigms` built."""

    def __init__(self, model: ModelFolder) -> None:
        tables = model.load(LEXICON, read_lexicon)
        # Where rows share a form, the earlier row is the likelier reading.
        self._nouns: dict[str, NounForms] = {}
        for row in tables["nouns"]:
            singular, plural, *unused_plurals = row.split()
            noun = NounForms(singular, None if plural == "-" else plural)
            for form in (singular, *(unused_plurals if plural == "-" else [plural])):
                self._nouns.setdefault(form, noun)
        self._verbs: dict[str, tuple[VerbForms, ...]] = {}
        for row in tables["verbs"]:
            forms = row.split()
            verb = VerbForms(*forms[:5])
            for form in set(forms):
                self._verbs[form] = (*self._verbs.get(form, ()), verb)
        self._adjectives = {
            form: adjective
            for adjective in (AdjectiveForms(*row.split()) for row in tables["adjectives"][::-1])
            for form in adjective
        }
        self._regularised: dict[str, str] = tables["regularised"]
        self._families: dict[str, str] = tables["families"]

    @staticmethod
    def load(model: ModelFolder) -> "Inflector":
        return model.shared(Inflector)

    def noun_forms(self, word: str) -> NounForms | None:
        """Return both numbers of a noun; None for other words and for "news" or "sheep".

        A noun with no plural in use has `plural` None, and "informations" finds such a noun.
        Of two plurals in use ("indexes", "indices"), the written one is kept.
        """
        return self._nouns.get(word.lower())

    def verb_forms(self, word: str, tag: str = "") -> VerbForms | None:
        """Return the five forms of a verb; None for modals and other words.

        A Penn tag chooses between verbs that share a form ("found", "lay"); without one, or if it
        fits neither, the commoner verb wins. "am", "are" and "were" find be/is/was/been/being.
        """
        word = word.lower()
        verbs = self._verbs.get(word)
        if verbs is None:
            return None
        if len(verbs) > 1 and tag in _SLOT_OF_TAG:
            return next((verb for verb in verbs if verb[_SLOT_OF_TAG[tag]] == word), verbs[0])
        return verbs[0]

    def lemma(self, word: str, tag: str) -> str:
        """Return a verb's base form or a plural's singular, and any other word as it is."""
        if tag.startswith("VB") and (verb := self.verb_forms(word, tag)):
            return verb.base
        if tag == "NNS" and (noun := self.noun_forms(word)):
            return noun.singular
        return word

    def adjective_forms(self, word: str) -> AdjectiveForms | None:
        """Return the three degrees; None unless the word compares without "more" and "most"."""
        return self._adjectives.get(word.lower())

    def regularised(self, word: str) -> tuple[str, ...]:
        """Return the real forms that an over-regular one stands for: "goed" is went or gone."""
        return tuple(self._regularised.get(word.lower(), "").split())

    def family(self, word: str) -> tuple[str, ...]:
        """Return up to six frequent words derived from the same stem, commonest first.

        An inflected word with no relatives of its own gets those of its base form.
        """
        word = word.lower()
        relatives = self._families.get(word)
        if relatives is None:
            paradigms = (self.noun_forms(word), self.verb_forms(word), self.adjective_forms(word))
            bases = (forms[0] for forms in paradigms if forms)
            relatives = next((self._families[b] for b in bases if b in self._families), "")
        return tuple(relative for relative in relatives.split() if relative != word)
