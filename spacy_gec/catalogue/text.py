"""A correct sentence as makers read it: each token's traits, its noun phrases and its relations."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from typing import Protocol

from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.data_files import word_lists
from ..english.syntax import relations
from ..english.words.inflection import Inflector
from ..english.words.lexicon import Lexicon
from ..english.words.set_phrases import SetPhrase
from ..english.words.tokens import OPENERS, plain, plain_lower

_GROUPS = {
    "VERB": "VB VBD VBG VBN VBP VBZ",
    "FINITE": "VBD VBP VBZ MD",
    "PRESENT": "VBP VBZ",
    "NOUN": "NN NNS",
    "NAME": "NNP NNPS",
    "WH": "WDT WP WP$ WRB",
}
_ENDS = (".", "!", "?")
_OPENS = frozenset([*_ENDS, ":", "^"])
_CLITIC_LEMMAS = {"'m": "be", "'re": "be", "'ve": "have", "'ll": "will", "wo": "will", "ca": "can"}
_BEFORE, _AFTER = frozenset(["^", "STOP"]), frozenset(["$", "END", "STOP"])
_HEADS = relations.NOUN_TAGS | {"CD"}
_IN_PHRASE = _HEADS | {"JJ", "JJR", "JJS", "POS", "HYPH"}
PHRASE_STARTS = _HEADS | {"JJ", "JJR", "JJS", "PRP", "EX", "PDT", "DT", "PRP$"}


class Slips(Protocol):
    """Draws the wrong spellings that are too many to list."""

    def non_word(self, word: str) -> Iterable[str]: ...

    def near_word(self, word: str) -> Iterable[str]: ...


class English:
    """What makers know of words."""

    def __init__(self, model: ModelFolder) -> None:
        self.lexicon, self.inflector = Lexicon.load(model), Inflector.load(model)
        self.traits = lru_cache(CACHE_SIZE)(self._traits)

    def lemma(self, word: str, tag: str) -> str:
        return _CLITIC_LEMMAS.get(word) or self.inflector.lemma(word, tag)

    def _traits(self, written: str, tag: str, dep: str) -> frozenset[str]:
        word = plain(written).lower()
        lemma = "be" if (word, dep) == ("'s", "cop") else self.lemma(word, tag)
        classes = classes_of()
        traits = [word, tag, f"/{dep}", f"~{lemma}", *_groups(tag)]
        traits += *classes.get(word, ()), *classes.get(lemma, ())
        if tag in relations.FINITE_TAGS and (
            tag == "MD" or lemma == "be" or dep in relations.AUXILIARY_DEPS
        ):
            traits.append("AUX")
        if word.isalpha():
            case = "LOWER" if written.islower() else "TITLE" if written.istitle() else "WORD"
            return frozenset((*traits, "WORD", case))
        facts = {
            "STOP": tag != "POS" and not any(map(str.isalnum, word)),
            "END": word in _ENDS,
            "QM": word == "?",
            "^": word in _OPENS,
            "YEAR": len(word) == 4 and word.isdigit() and "1500" < word < "2025",
            "CLOCK": word[:1].isdigit() and ":" in word,
        }
        return frozenset((*traits, *(name for name in facts if facts[name])))


@cache
def _groups(tag: str) -> list[str]:
    return [group for group, tags in _GROUPS.items() if tag in tags.split()]


@cache
def classes_of() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name, words in word_lists("word_classes").items():
        for word in words:
            found.setdefault(word, []).append(f"@{name}")
    return found


class _Traits(dict[int, frozenset[str]]):
    """Each token's traits, found when they are asked for: naming looks at few tokens."""

    def __init__(self, sentence: Sentence, english: English) -> None:
        self._sentence, self._english = sentence, english

    def __missing__(self, i: int) -> frozenset[str]:
        sentence = self._sentence
        if not 0 <= i < len(sentence.words):
            return _AFTER if i == len(sentence.words) else _BEFORE
        traits = self._english.traits(sentence.words[i], sentence.tags[i], sentence.deps[i])
        self[i] = traits | _BEFORE if i == 0 and sentence.words[0] in OPENERS else traits
        return self[i]


class Text:
    """To name an edit, `written` has the words that it replaced. To make errors, give `slips`."""

    def __init__(self, sentence: Sentence, english: English, slips: Slips | None = None) -> None:
        self.sentence, self.english, self.slips = sentence, english, slips
        self.words, self.tags = sentence.words, (*sentence.tags, "", "")
        self.lower = (*sentence.derive(plain_lower), "", "")
        self.written: Sequence[str] = ()
        self.misused: Sequence[SetPhrase] = ()
        """The set phrases that the writer got wrong."""
        self.traits = _Traits(sentence, english)

    def opens(self, i: int) -> bool:
        return "^" in self.traits[i - 1] and self.lower[i - 1] != ":"

    def inner(self, i: int) -> str:
        """Return a word as it would stand away from the start of a sentence."""
        word = self.words[i]
        if not (self.opens(i) and word.istitle()) or word == "I" or "NAME" in self.traits[i]:
            return word
        return word.lower() if self.english.lexicon.usual_case(word)[0].islower() else word

    def lemma(self, i: int) -> str:
        return self.english.lemma(self.lower[i], self.tags[i])

    def phrase_ends(self, start: int) -> list[int]:
        """Return where a noun phrase from here may end: before or after a phrase on its noun."""
        tags, at = self.tags, start
        if tags[at] in ("PRP", "EX"):
            return [at + 1]
        at += tags[at] == "PDT"
        at += tags[at] in ("DT", "PRP$")
        end = at if self.lower[start] in ("this", "that", "these", "those") else start
        while tags[at] in _IN_PHRASE or "/amod" in self.traits[at]:
            at += 1
            end = at if tags[at - 1] in _HEADS else end
        if end == start:
            return []
        goes_on = self.lower[end] == "and" or "/case" in self.traits[end]
        return [end] * (self.lower[end] != "of") + (self.phrase_ends(end + 1) if goes_on else [])


def _clause(text: Text, i: int) -> int:
    return relations.predicate(text.sentence, i)


def _main_verbs(text: Text, i: int) -> list[int]:
    clause = _clause(text, i)
    above = text.sentence.heads[clause]
    return relations.verb_group(text.sentence, above) if above != clause else []


RELATIONS: dict[str, Callable[[Text, int], Iterable[int]]] = {
    "head": lambda text, i: [text.sentence.heads[i]],
    "child": lambda text, i: text.sentence.children[i],
    "clause": lambda text, i: [_clause(text, i)],
    "main": _main_verbs,
    "subject": lambda text, i: [j for j in [relations.subject(text.sentence, i)] if j >= 0],
    "previous": lambda text, i: [i - 1],
    "next": lambda text, i: [i + 1],
    "earlier": lambda text, i: range(i),
    "later": lambda text, i: range(i + 1, len(text.words)),
}
