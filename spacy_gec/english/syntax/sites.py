"""Sites: the places where a writer chose among articles, prepositions, numbers or verb forms.

Proposers, classifiers and classifier training all find sites here, so they agree on them.
"""

from abc import ABC, abstractmethod
from functools import lru_cache
from typing import NamedTuple

from ...core.memory import CACHE_SIZE
from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ..data_files import word_lists
from ..words.indefinite import article_before
from ..words.inflection import Inflector
from ..words.tokens import OPENERS
from .relations import ARTICLES, COMMON_NOUN_TAGS, child, chunk_start, heads_noun_phrase

Words = tuple[str, ...]

PREPOSITIONS: Words = tuple(word_lists("prepositions")["classes"])
_DETERMINER_TAGS = frozenset(["DT", "PRP$", "POS", "WDT", "WP$"])
_BE = ("be", "are", "is", "was", "been", "being", "were", "am")


class Site(NamedTuple):
    start: int
    end: int
    """Equal to `start` where the writer chose no article."""
    anchor: int
    """The noun of an article; otherwise the word itself."""
    observed: int
    """The class that the writer chose."""
    options: tuple[Words, ...]
    """For each class, the lower-case words that it puts in the span."""


class SiteFinder(ABC):
    name: str
    classes: Words

    def __init__(self, model: ModelFolder) -> None:
        self.inflector = Inflector.load(model)

    @abstractmethod
    def site_at(self, sentence: Sentence, i: int) -> Site | None:
        """Return the site anchored on token `i`, if there is one."""

    @abstractmethod
    def may_anchor(self, tag: str) -> bool: ...

    def sites(self, sentence: Sentence) -> list[Site]:
        return sentence.derive(self._find)

    def _find(self, sentence: Sentence) -> list[Site]:
        may_anchor = self.may_anchor
        found = [self.site_at(sentence, i) for i, t in enumerate(sentence.tags) if may_anchor(t)]
        return [site for site in found if site is not None]


class ArticleSites(SiteFinder):
    """Noun phrases that have an article or no determiner at all."""

    name = "article"
    classes = ("a", "the", "none")
    _OPTIONS = {word: ((word,), ("the",), ()) for word in ("a", "an")}

    def may_anchor(self, tag: str) -> bool:
        return tag[:2] == "NN"

    def site_at(self, sentence: Sentence, i: int) -> Site | None:
        if not heads_noun_phrase(sentence, i):
            return None
        start = chunk_start(sentence, i)
        sounded = article_before(sentence.words, start)
        # The article of 'a "smart" phone' stands outside the quotation.
        if (
            start > 1
            and sentence.words[start - 1] in OPENERS
            and sentence.lower[start - 2] in ARTICLES
        ):
            start -= 1
        before = sentence.lower[start - 1] if start else ""
        if before in ARTICLES:
            options = self._OPTIONS[sounded or ("an" if before == "an" else "a")]
            return Site(start - 1, start, i, int(before == "the"), options)
        if start and sentence.tags[start - 1] in _DETERMINER_TAGS:
            return None
        if child(sentence, i, "det", "nmod:poss") >= 0:
            return None
        if sentence.lower[start] == "such" and start < i:
            # No article comes before "such"; the one of "such a day" follows it.
            start, sounded = start + 1, article_before(sentence.words, start + 1)
        return Site(start, start, i, 2, self._OPTIONS[sounded or "a"])


class PrepositionSites(SiteFinder):
    name = "preposition"
    classes = PREPOSITIONS
    _INDEX = {word: i for i, word in enumerate(PREPOSITIONS)}
    _OPTIONS = tuple((word,) for word in PREPOSITIONS)

    def may_anchor(self, tag: str) -> bool:
        return tag == "IN"

    def site_at(self, sentence: Sentence, i: int) -> Site | None:
        observed = self._INDEX.get(sentence.lower[i])
        if observed is None or sentence.tags[i] != "IN":
            return None
        return Site(i, i + 1, i, observed, self._OPTIONS)


class NounNumberSites(SiteFinder):
    name = "noun_number"
    classes = ("singular", "plural")

    def may_anchor(self, tag: str) -> bool:
        return tag in COMMON_NOUN_TAGS

    def site_at(self, sentence: Sentence, i: int) -> Site | None:
        word = sentence.lower[i]
        forms = self.inflector.noun_forms(word) if self.may_anchor(sentence.tags[i]) else None
        if forms is None:
            return None
        if word != forms.singular:
            return Site(i, i + 1, i, 1, ((forms.singular,), (word,)))
        # A noun with no plural in use still is a site, with nothing to change to.
        return Site(i, i + 1, i, 0, ((word,), (forms.plural or word,)))


class VerbFormSites(SiteFinder):
    """The last two classes are for "be" alone: "were" and "am"."""

    name = "verb_form"
    classes = ("base", "present", "third", "past", "participle", "gerund", "were", "am")
    TAGS = ("VB", "VBP", "VBZ", "VBD", "VBN", "VBG", "VBD", "VBP")

    def __init__(self, model: ModelFolder) -> None:
        super().__init__(model)
        self.paradigm = lru_cache(CACHE_SIZE)(self._paradigm)

    def may_anchor(self, tag: str) -> bool:
        return tag[:2] == "VB"

    def site_at(self, sentence: Sentence, i: int) -> Site | None:
        tag = sentence.tags[i]
        found = self.paradigm(sentence.lower[i], tag) if self.may_anchor(tag) else None
        return None if found is None else Site(i, i + 1, i, *found)

    def _paradigm(self, word: str, tag: str) -> tuple[int, tuple[Words, ...]] | None:
        """Return a verb's class, and its word for every class."""
        if word in _BE:
            return _BE.index(word), tuple((form,) for form in _BE)
        verb = self.inflector.verb_forms(word, tag) if word.isalpha() else None
        if verb is None:
            return None
        forms = [verb.base, verb.base, verb.third, verb.past, verb.participle, verb.gerund]
        matching = [i for i, form in enumerate(forms) if form == word]
        tagged = self.TAGS.index(tag) if tag in self.TAGS else 0
        observed = matching[0] if matching and tagged not in matching else tagged
        # A variant such as "learnt" keeps its own spelling.
        forms = [word if form == forms[observed] else form for form in forms]
        return observed, tuple((form,) for form in [*forms, forms[3], forms[1]])
