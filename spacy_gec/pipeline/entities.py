"""The pipeline's entities: which of them are names, and the little that may change in a name."""

import weakref
from collections.abc import Iterator, Sequence
from typing import Any

from spacy.language import Language
from spacy.pipeline import EntityRuler, SpanRuler
from spacy.tokens import Doc, Span

from ..core.model_folder import ModelFolder
from ..english.words.lexicon import Lexicon
from ..english.words.rare_words import RARE_WORDS, RareWords
from ..english.words.spelling import Speller

Ruler = EntityRuler | SpanRuler

_NOT_NAMES = frozenset(["CARDINAL", "DATE", "MONEY", "ORDINAL", "PERCENT", "QUANTITY", "TIME"])
_NAMES_IF_CAPITALISED = frozenset(["LANGUAGE", "NORP"])
_PEOPLE = frozenset(["PERSON", "PER"])

# A word's uses for each use of "the". "Museum" is familiar; "Germany", but no surname, is famous.
_FAMILIAR, _FAMOUS = 1 / 5000, 1 / 1200
_NEARLY_ALWAYS = 0.9
_SHORT_NAME = 5
"""Names of up to so many letters are all one slip from a word."""
_ONE_SLIP = 1.0


class Rulers:
    """A pipeline's rulers before one component. An entity does not tell what found it."""

    def __init__(self, nlp: Language, component: object) -> None:
        self._nlp: weakref.ref[Language] | None = weakref.ref(nlp)
        self._component = id(component)
        self._pickled: list[Ruler] = []

    def __getstate__(self) -> dict[str, Any]:
        return {"_nlp": None, "_component": None, "_pickled": list(self)}

    def __iter__(self) -> Iterator[Ruler]:
        yield from self._pickled
        nlp = self._nlp() if self._nlp else None
        for _, pipe in nlp.pipeline if nlp else ():
            if id(pipe) == self._component:
                break
            if isinstance(pipe, Ruler) and len(pipe) and getattr(pipe, "annotate_ents", True):
                yield pipe

    def matched(self, doc: Doc) -> set[int]:
        """Return the tokens that a ruler matches, or may have before they were merged."""
        tokens: set[int] = set()
        for ruler in self:
            try:
                matches = ruler.match(doc)
            except ValueError:
                continue  # The Doc lacks tags that its patterns need, so it did not run.
            for match in matches:
                start, end = (match.start, match.end) if isinstance(match, Span) else match[1:3]
                tokens.update(range(start, end))
            merged = (ent for ent in doc.ents if len(ent) == 1 and not ent.text.isalpha())
            tokens.update(ent.start for ent in merged if ent.label_ in ruler.labels)
        return tokens


def find_names(doc: Doc, rulers: Rulers | None) -> tuple[list[Span], list[Span]]:
    """Return the entities that a ruler matched, and the other names."""
    matched = rulers.matched(doc) if rulers else set()
    fixed, guessed = [], []
    for entity in doc.ents:
        # An id comes from a ruler's pattern, also in another pipeline.
        if entity[0].ent_id or not matched.isdisjoint(range(entity.start, entity.end)):
            fixed.append(entity)
        elif _is_name(entity):
            guessed.append(entity)
    return fixed, guessed


def _is_name(entity: Span) -> bool:
    # A recogniser takes "english" for a language too, and that still needs its capital.
    if entity.label_ in _NAMES_IF_CAPITALISED:
        return not entity.text.islower()
    return entity.label_ not in _NOT_NAMES


class PlainWords:
    """Tells the words that everyone knows, misspelt or not, from names that resemble them."""

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon, self._speller = Lexicon.load(model), Speller.load(model)
        self._rare = RareWords.load(model) if RARE_WORDS in model.parts else None
        self._unit = max(self._lexicon.count("the"), 1)

    def may_be_wrong(self, word: str) -> bool:
        return word.isalpha() and (word.islower() or not self._lexicon.is_word(word))

    def meant(self, words: Sequence[str], i: int, entity: Span) -> str:
        """Return in lower case the well-known word that a word of an entity stands for, or ""."""
        word = words[i]
        if not self.may_be_wrong(word):
            return ""
        if self._lexicon.is_word(word):
            usual, share = self._lexicon.usual_case(word)
            opens = not any(map(str.isalnum, words[:i]))
            needs_capital = opens or (not usual.islower() and share >= _NEARLY_ALWAYS)
            return word if needs_capital and self._uses(word) >= _FAMILIAR else ""
        is_inner = word.islower() and word != entity.text
        if not word[1:].islower() or (len(word) <= _SHORT_NAME and not is_inner):
            return ""
        for meant, cost in self._speller.suggest(word.lower(), 1):
            if self._is_plain(word, meant, cost, entity):
                return meant
        return ""

    def _is_plain(self, word: str, meant: str, cost: float, entity: Span) -> bool:
        uses, is_person = self._uses(meant), entity.label_ in _PEOPLE
        if self._rare and self._rare.is_mistake(word):
            return not is_person or (uses >= _FAMILIAR and word == entity.text)
        if cost > _ONE_SLIP or (self._rare and self._rare.is_meant(word)):
            return False
        usual, share = self._lexicon.usual_case(meant)
        is_proper = not usual.islower() and share >= _NEARLY_ALWAYS
        if is_person:
            # A recogniser takes any lone unknown word for a person, and many are named "Younge".
            return word == entity.text and is_proper and uses >= _FAMOUS
        return uses >= (_FAMOUS if is_proper else _FAMILIAR)

    def _uses(self, word: str) -> float:
        return self._lexicon.count(word) / self._unit
