"""Names an edit from the analyses of both sentences (Bryant, Felice and Briscoe 2017).

`error_types.py` does the same for a decoder's candidates, which have no analysis of their own.
"""

from collections.abc import Sequence
from os.path import commonprefix

from ...core.model_folder import ModelFolder
from ..data_files import word_lists
from ..words.inflection import Inflector
from ..words.lexicon import Lexicon
from .tokens import CONTENT_CLASSES, Token, likeness

Tokens = Sequence[Token]

_LISTS = {name: frozenset(words) for name, words in word_lists("alignment").items()}
_FULL_FORMS = {"ca": "can", "sha": "shall", "wo": "will"}
_CLASS_OF_RELATION = {
    "advmod": "ADV",
    "amod": "ADJ",
    "case": "PREP",
    "compound:prt": "PART",
    "det": "DET",
    "punct": "PUNCT",
}
_MISSPELT = 0.6
_SHORT_WORD = 4
_SHORTEST_STEM = 3


class EditTyper:
    def __init__(self, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._inflector = Inflector.load(model)

    def type_of(self, old: Tokens, new: Tokens) -> str:
        """Return the type without its operation, such as "VERB:SVA"."""
        if not old or not new:
            return _added_or_removed(old or new)
        if old[-1].lower == new[-1].lower and len(old) + len(new) > 2:
            # The last word only gains or loses a capital through the change before it.
            return self.type_of(old[:-1], new[:-1])
        written, intended = [t.lower for t in old], [t.lower for t in new]
        if "".join(written) == "".join(intended):
            same_case = [t.text.islower() for t in old] == [t.text.islower() for t in new]
            return "PUNCT" if same_case and old[0].word_class == "PUNCT" else "ORTH"
        if sorted(written) == sorted(intended):
            return "WO"
        one_word = len(old) == len(new) == 1
        return (self._word_change(old[0], new[0]) if one_word else None) or _phrase_change(old, new)

    def _word_change(self, old: Token, new: Token) -> str | None:
        words, classes = {old.lower, new.lower}, {old.word_class, new.word_class}
        if "POS" in (old.tag, new.tag):
            return "NOUN:POSS"
        if words & _LISTS["contractions"] and len(classes) == 1:
            return "CONTR"
        if stems := words & _FULL_FORMS.keys():
            return "CONTR" if _FULL_FORMS[min(stems)] in words else "VERB:TENSE"
        if words == {"was", "were"}:
            return "VERB:SVA"
        if old.text.isalpha() and not self._lexicon.is_word(old.text):
            return _unknown_word_change(old, new)
        if classes <= CONTENT_CLASSES:
            if old.shares_lemma(new):
                return _inflection_change(old, new)
            if self._are_relatives(old, new):
                return "MORPH"
        if old.is_auxiliary and new.is_auxiliary:
            return "VERB:TENSE"
        if len(classes) == 1 and classes != {"OTHER"}:
            return new.word_class
        if classes == {"DET", "PRON"}:
            return "DET" if new.dep in ("nmod:poss", "det") else "PRON"
        if classes == {"DET", "OTHER"} or words == {"other", "another"}:
            return "DET"
        if classes == {"PART", "PREP"}:
            return "PART"
        return _lookalike_change(old, new)

    def _are_relatives(self, old: Token, new: Token) -> bool:
        family = self._inflector.family
        if not new.lemmas.isdisjoint(family(old.lower)) or not old.lemmas.isdisjoint(
            family(new.lower)
        ):
            return True
        shared = len(commonprefix([old.lower, new.lower]))
        return any(
            {old.lower[size:], new.lower[size:]} <= _LISTS["suffixes"] | {""}
            for size in range(_SHORTEST_STEM, shared + 1)
        )


def _added_or_removed(tokens: Tokens) -> str:
    if len(tokens) == 1:
        if tokens[0].tag == "POS":
            return "NOUN:POSS"
        if tokens[0].lower in _LISTS["contractions"]:
            return "CONTR"
        if tokens[0].tag == "TO" and tokens[0].dep != "case":
            return "VERB:FORM"
    return _shared_type(tokens) or "OTHER"


def _shared_type(tokens: Tokens) -> str | None:
    """Return the type of words that are all of one kind."""
    if all(token.is_auxiliary for token in tokens):
        return "VERB:TENSE"
    classes = {token.word_class for token in tokens}
    if len(classes) == 1 and classes != {"OTHER"}:
        return classes.pop()
    relations = {token.dep for token in tokens}
    if len(relations) == 1 and (found := _CLASS_OF_RELATION.get(relations.pop())):
        return found
    return "VERB" if classes == {"PART", "VERB"} else None


def _unknown_word_change(old: Token, new: Token) -> str:
    if old.shares_lemma(new):
        return f"{new.word_class}:INFL" if new.word_class in ("NOUN", "VERB") else "MORPH"
    alike = likeness(old.lower, new.lower)
    is_short = max(len(old.text), len(new.text)) <= _SHORT_WORD
    return "SPELL" if alike > _MISSPELT or (is_short and alike >= 0.5) else new.word_class


def _inflection_change(old: Token, new: Token) -> str:
    tags = {old.tag, new.tag}
    if old.word_class == new.word_class:
        if new.word_class == "NOUN":
            return "NOUN:NUM"
        if new.word_class != "VERB":
            return "ADJ:FORM" if new.word_class == "ADJ" else "ADV"
        if old.follows_auxiliary and new.follows_auxiliary:
            return "VERB:FORM"
    elif old.word_class == "ADJ" and new.tag == "NNS":
        return "NOUN:NUM"
    elif new.word_class == "VERB":
        tags = {new.tag}  # The written word was misread, so its tag says nothing.
    else:
        return "MORPH"
    if tags & {"VBG", "VBN"}:
        return "VERB:FORM"
    if "VBD" in tags:
        return "VERB:TENSE"
    if "VBZ" in tags:
        return "VERB:SVA"
    if old.is_auxiliary and new.is_auxiliary:
        return "VERB:TENSE"
    return "VERB:FORM" if old.word_class == "VERB" else "MORPH"


def _lookalike_change(old: Token, new: Token) -> str | None:
    """A real word typed for another, as "form" for "from", is a slip of spelling."""
    if min(len(old.text), len(new.text)) > 1 and likeness(old.lower, new.lower) >= 0.75:
        return "SPELL"
    return None


def _phrase_change(old: Tokens, new: Tokens) -> str:
    same_head = old[-1].shares_lemma(new[-1])
    shared = _shared_type([*old, *new])
    if shared == "VERB" and same_head:
        only_verbs = all(token.word_class == "VERB" for token in (*old, *new))
        return "VERB:TENSE" if only_verbs else "VERB:FORM"
    if shared:
        return shared
    possessive = any(len(side) == 2 and side[1].tag == "POS" for side in (old, new))
    if possessive and old[0].shares_lemma(new[0]):
        return "NOUN:POSS"
    compared = {old[0].lower, new[0].lower} & {"more", "most"}
    return "ADJ:FORM" if compared and same_head and max(len(old), len(new)) <= 2 else "OTHER"
