"""Tells a possessive that has lost its apostrophe from a plural."""

from collections.abc import Sequence

from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ..data_files import fields, read_sections
from ..words.inflection import Inflector
from ..words.known_names import known_names
from ..words.lexicon import Lexicon

_DATA = read_sections("meaning.txt")
_OWNERS = frozenset(fields(_DATA["owners"]))
_NEVER_PLURAL = frozenset(fields(_DATA["never plural"]))
_PLURAL_SIGNS = frozenset(fields(_DATA["plural signs"]))
_BEFORE_A_NOUN = ("JJ", "JJR", "JJS", "VBN", "VBG")
_COUNTED = 0.3


class Possessives:
    def __init__(self, model: ModelFolder) -> None:
        self._lexicon, self._inflector = Lexicon.load(model), Inflector.load(model)
        self._places = {name[-1] for name in known_names()}

    def is_sure(self, sentence: Sentence, i: int) -> bool:
        """Tell whether a word that ends in "s" is no plural, and owns the noun after it."""
        word, stem = sentence.words[i], sentence.lower[i][:-1]
        if stem in _NEVER_PLURAL:
            return self._has_a_noun_after(sentence, i)
        if self._lexicon.is_word(word) and not self._is_a_plural(stem):
            return False
        is_owner = self._has_another_plural(stem) or (
            word[:-1] in self._places and word not in self._places
        )
        return is_owner and not is_counted(sentence, i) and self._has_a_noun_after(sentence, i)

    def loses_its_s(self, sentence: Sentence, i: int, words: Sequence[str]) -> bool:
        """Tell whether `words` have a likely possessive with neither its "s" nor an apostrophe."""
        word, stem = sentence.words[i], sentence.lower[i][:-1]
        if not word.endswith("s") or stem not in map(str.lower, words):
            return False
        if any(new[0] in "'’" for new in words):
            return False
        is_name = word.istitle() and not self._lexicon.is_word(word) and i > 0
        if stem in _OWNERS or is_name:
            return self._has_a_noun_after(sentence, i)
        return self.is_sure(sentence, i)

    def _is_a_plural(self, word: str) -> bool:
        """Of "men" and "children". "peoples" is a word of its own."""
        noun = self._inflector.noun_forms(word)
        return noun is not None and noun.plural == word and word.endswith("en")

    def _has_another_plural(self, word: str) -> bool:
        """The "s" of "informations" or of a rare regular plural is no sign of an owner."""
        noun = self._inflector.noun_forms(word)
        if noun is None or noun.plural in (None, f"{word}s") or word.endswith("s"):
            return False
        return word == noun.plural or self._lexicon.countability(word) >= _COUNTED

    def _has_a_noun_after(self, sentence: Sentence, i: int) -> bool:
        """The word's usual tag must agree, as a wrong word before it may mislead the tagger."""
        for word, tag in zip(sentence.lower[i + 1 :], sentence.tags[i + 1 :]):
            usual = self._lexicon.likely_tag(word)
            if usual.startswith("NN"):
                return tag.startswith("NN")
            if tag not in _BEFORE_A_NOUN[:3] and not tag.startswith("NN"):
                return False
            if usual in _BEFORE_A_NOUN and tag.startswith("NN"):
                return True
        return False


def is_counted(sentence: Sentence, i: int) -> bool:
    """Tell whether a number or a word such as "many" comes before a word and its adjectives."""
    before = i - 1
    while before > 0 and sentence.tags[before] == "JJ":
        if sentence.lower[before] in _PLURAL_SIGNS:
            break
        before -= 1
    word = sentence.lower[before] if before >= 0 else ""
    return word in _PLURAL_SIGNS or (word.isdecimal() and word != "1" and len(word) < 4)
