"""What the alignment knows of each word."""

from functools import lru_cache
from typing import NamedTuple

from ...core.memory import CACHE_SIZE
from ...core.sentence import Sentence
from ..words.inflection import Inflector
from ..words.tokens import plain

CONTENT_CLASSES = frozenset(["ADJ", "ADV", "NOUN", "VERB"])

_TAGS_OF_CLASS = {
    "ADJ": "JJ JJR JJS AFX",
    "ADV": "RB RBR RBS WRB",
    "CONJ": "CC",
    "DET": "DT PDT PRP$ WDT WP$",
    "NOUN": "NN NNS NNP NNPS",
    "PART": "POS RP TO",
    "PREP": "IN",
    "PRON": "PRP WP EX",
    "PUNCT": ". , : `` '' -LRB- -RRB- HYPH NFP",
    "VERB": "MD VB VBD VBG VBN VBP VBZ",
}
_CLASS_OF_TAG = {tag: name for name, tags in _TAGS_OF_CLASS.items() for tag in tags.split()}


class Token(NamedTuple):
    text: str
    lower: str
    tag: str
    word_class: str
    """ERRANT's name for the part of speech, or "OTHER"."""
    lemmas: frozenset[str]
    """Under any part of speech, since the tag of a wrong word is often wrong too."""
    dep: str
    follows_auxiliary: bool

    @property
    def is_auxiliary(self) -> bool:
        return self.dep.startswith("aux")

    def shares_lemma(self, other: "Token") -> bool:
        return not self.lemmas.isdisjoint(other.lemmas)


def tokens_of(sentence: Sentence, inflector: Inflector) -> list[Token]:
    tokens = []
    for i, (word, tag, dep) in enumerate(zip(sentence.words, sentence.tags, sentence.deps)):
        lower = plain(word).lower()
        is_mark = tag != "POS" and not any(map(str.isalnum, word)) and tag not in ("$", "CC", "NN")
        word_class = "PUNCT" if is_mark else _CLASS_OF_TAG.get(tag, "OTHER")
        lemmas = _lemmas(lower, inflector)
        tokens.append(
            Token(word, lower, tag, word_class, lemmas, dep, _follows_auxiliary(sentence, i))
        )
    return tokens


def _follows_auxiliary(sentence: Sentence, i: int) -> bool:
    verb = sentence.heads[i] if sentence.deps[i].startswith(("aux", "cop")) else i
    return any(j < i and sentence.deps[j].startswith("aux") for j in sentence.children[verb])


def _lemmas(word: str, inflector: Inflector) -> frozenset[str]:
    lemmas = {word}
    for form in (word, *inflector.regularised(word)):
        paradigms = (
            inflector.noun_forms(form),
            inflector.verb_forms(form),
            inflector.verb_forms(form, "VBD"),
            inflector.adjective_forms(form),
        )
        lemmas.update(forms[0] for forms in paradigms if forms)
    return frozenset(lemmas)


@lru_cache(CACHE_SIZE)
def likeness(one: str, other: str) -> float:
    """Return the share of the two spellings that their longest common subsequence covers."""
    places: dict[str, int] = {}
    for i, letter in enumerate(one):
        places[letter] = places.get(letter, 0) | 1 << i
    # A bit for each letter of `one`, cleared where the subsequence grows.
    flat = everything = (1 << len(one)) - 1
    for letter in other:
        gained = flat & places.get(letter, 0)
        flat = (flat + gained | flat - gained) & everything
    return 2 * (len(one) - flat.bit_count()) / (len(one) + len(other))
