"""What each classifier sees of a site, in training and in use.

A site is described by named slots, and a template joins slots into one feature. No slot gives
away the class that the writer chose. The families are those of Dahlmeier and Ng (2012): word and
tag n-grams, chunks and their heads, dependencies, and n-gram evidence from other text. Changing a
slot or a template changes the model format.
"""

from abc import ABC, abstractmethod

from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.syntax import relations
from ..english.syntax.sites import (
    ArticleSites,
    NounNumberSites,
    PrepositionSites,
    Site,
    SiteFinder,
    VerbFormSites,
)
from ..english.words.inflection import Inflector
from ..english.words.lexicon import Lexicon
from ..english.words.tokens import norms
from ..learning.hashing import Templates
from ..learning.language_model import LanguageModel

Slots = tuple[str, ...]

_CONTEXT_SLOTS = "l3 l2 l1 r1 r2 r3 lt3 lt2 lt1 rt1 rt2 rt3"
_NGRAM_SLOTS = "first second third lead lag"
_SHARED_TEMPLATES = """
    + l1 l2 r1 r2 l2+l1 l1+r1 r1+r2 l3+l2+l1 l2+l1+r1 l1+r1+r2
    lt2+lt1 lt1+rt1 rt1+rt2 lt3+lt2+lt1 lt1+rt1+rt2 rt1+rt2+rt3
    first+lead first+second+lead second+third+lag
"""
_PAD = ("<>",) * 3
_NO_NGRAMS = ("",) * len(_NGRAM_SLOTS.split())


def _padded(sentence: Sentence) -> tuple[Slots, Slots]:
    """Words and tags with pads at the end, which negative indices reach too; -1 means none."""
    words = ["a" if word == "an" else word for word in sentence.derive(norms)]
    return (*words, *_PAD, *_PAD), (*sentence.tags, *_PAD, *_PAD)


class SiteFeatures(ABC):
    finder_class: type[SiteFinder]
    own_slots: str
    own_templates: str

    def __init__(self, model: ModelFolder, language_model: LanguageModel | None) -> None:
        self.finder: SiteFinder = model.shared(self.finder_class)
        self.lexicon = Lexicon.load(model)
        self.templates = Templates(
            f"{_CONTEXT_SLOTS} {self.own_slots} {_NGRAM_SLOTS}".split(),
            f"{_SHARED_TEMPLATES} {self.own_templates}".split(),
        )
        self._language_model = language_model
        self._lemma = Inflector.load(model).lemma

    def syntax(self, sentence: Sentence, site: Site) -> Slots:
        words, tags = sentence.derive(_padded)
        s, e = site.start, site.end
        return (
            *(words[s - 3], words[s - 2], words[s - 1], words[e], words[e + 1], words[e + 2]),
            *(tags[s - 3], tags[s - 2], tags[s - 1], tags[e], tags[e + 1], tags[e + 2]),
            *self._describe(sentence, site, words, tags),
        )

    def ngrams(self, sentence: Sentence, site: Site) -> Slots:
        """The options that fit the n-grams around the site best, and by how much."""
        if self._language_model is None:
            return _NO_NGRAMS
        options = list(dict.fromkeys(site.options))
        scores = self._language_model.fillers(sentence.derive(norms), site.start, site.end, options)
        ranked = sorted(zip(scores, options), reverse=True)[:3]
        ranked += ranked[-1:] * (3 - len(ranked))
        names = [self.finder.classes[site.options.index(option)] for _, option in ranked]
        gaps = [ranked[0][0] - score for score, _ in ranked[1:]]
        return (*names, *(str(min(int(4 * gap**0.5), 9)) for gap in gaps))

    @abstractmethod
    def _describe(self, sentence: Sentence, site: Site, words: Slots, tags: Slots) -> Slots:
        """Return the values of `own_slots`."""

    def _cluster(self, word: str) -> str:
        return str(self.lexicon.cluster(word))

    def _countability(self, singular: str) -> str:
        return str(int(self.lexicon.countability(singular) * 4.99))


def _governor(sentence: Sentence, i: int) -> int:
    """The head of a word; for a predicate such as "is a doctor", its copula."""
    copula = relations.child(sentence, i, "cop")
    if copula >= 0:
        return copula
    return sentence.heads[i] if sentence.heads[i] != i else -1


def _postmodifier(sentence: Sentence, noun: int, words: Slots) -> str:
    for i in sentence.children[noun]:
        if i > noun and sentence.deps[i] != "punct":
            marker = relations.child(sentence, i, "case", "mark")
            return words[marker] if marker >= 0 else sentence.deps[i]
    return ""


class ArticleFeatures(SiteFeatures):
    finder_class = ArticleSites
    own_slots = "head tag cluster countable chunk after dep governor case post repeated"
    own_templates = """
        head tag+countable cluster+tag chunk r1+head r1+tag l1+head l2+l1+head l1+chunk head+after
        tag+after head+post tag+post+dep head+dep governor+head governor+case+tag case+head
        l1+tag+countable l1+cluster+post repeated+tag+rt1 first+tag+countable r1+post l1+r1+post
    """

    def _describe(self, sentence: Sentence, site: Site, words: Slots, tags: Slots) -> Slots:
        noun = site.anchor
        governor = _governor(sentence, noun)
        return (
            words[noun],
            tags[noun],
            self._cluster(words[noun]),
            self._countability(self._lemma(words[noun], tags[noun])),
            " ".join(tags[site.end : noun + 1]),
            words[noun + 1],
            sentence.deps[noun],
            self._lemma(words[governor], tags[governor]),
            words[relations.child(sentence, noun, "case")],
            _postmodifier(sentence, noun, words),
            "yes" if words[noun] in words[: site.start] else "no",
        )


class PrepositionFeatures(SiteFeatures):
    finder_class = PrepositionSites
    own_slots = "object tag cluster dep governor gtag gcluster verb previous"
    own_templates = """
        object governor governor+object governor+tag gtag+object gtag+tag+dep governor+cluster
        gcluster+object gcluster+cluster verb verb+previous verb+object previous+object
        previous+cluster r1+object governor+lt1 verb+lt1+cluster
    """

    def _describe(self, sentence: Sentence, site: Site, words: Slots, tags: Slots) -> Slots:
        i = site.anchor
        noun = sentence.heads[i]
        governor = _governor(sentence, noun)
        verb = next((j for j in range(i - 1, max(i - 9, -1), -1) if tags[j][:2] == "VB"), -1)
        return (
            self._lemma(words[noun], tags[noun]) if noun != i else "",
            tags[noun],
            self._cluster(words[noun]) if noun != i else "",
            sentence.deps[noun],
            self._lemma(words[governor], tags[governor]) if governor != i else "",
            tags[governor],
            self._cluster(words[governor]) if governor != i else "",
            self._lemma(words[verb], tags[verb]),
            self._lemma(words[i - 1], tags[i - 1]),
        )


class NounNumberFeatures(SiteFeatures):
    finder_class = NounNumberSites
    own_slots = "lemma countable determiner number opening before dep governor case verb post peer"
    own_templates = """
        lemma countable+determiner lemma+determiner lemma+l1 lemma+r1 lemma+l2+l1 determiner+number
        determiner+opening determiner+dep+countable before+determiner before+determiner+opening
        lemma+dep lemma+governor governor+case+determiner lemma+case+determiner verb
        verb+determiner lemma+post peer+dep first+lead+determiner
    """

    def _describe(self, sentence: Sentence, site: Site, words: Slots, tags: Slots) -> Slots:
        noun = site.anchor
        lemma = site.options[0][0]
        start = relations.chunk_start(sentence, noun)
        determiner = relations.child(sentence, noun, "det", "nmod:poss")
        edge = determiner if 0 <= determiner < start else start
        governor = _governor(sentence, noun)
        verb = relations.agreeing_verb(sentence, noun)
        if sentence.deps[noun] == "conj":
            peer = sentence.heads[noun]
        else:
            peer = relations.child(sentence, noun, "conj", "nsubj")
        return (
            lemma,
            self._countability(lemma),
            tags[determiner] if tags[determiner][:2] == "NN" else words[determiner],
            words[relations.child(sentence, noun, "nummod")],
            words[start] if start < noun else "",
            f"{words[edge - 2]} {words[edge - 1]}",
            sentence.deps[noun],
            self._lemma(words[governor], tags[governor]),
            words[relations.child(sentence, noun, "case")],
            words[verb] if words[verb] in ("was", "were") else tags[verb],
            _postmodifier(sentence, noun, words),
            tags[peer],
        )


class VerbFormFeatures(SiteFeatures):
    finder_class = VerbFormSites
    own_slots = "lemma be subject stag shape auxiliary next mark dep governor gtag tense object"
    own_templates = """
        lemma be+subject be+stag+shape+auxiliary be+subject+shape stag+auxiliary+dep+mark
        auxiliary+object auxiliary+lemma auxiliary+lemma+object lemma+l1 lemma+r1 lemma+next
        mark+auxiliary mark+governor governor+dep+auxiliary gtag+dep+auxiliary+stag lemma+dep
        be+tense+stag+auxiliary lemma+tense first+lead+stag+auxiliary be+l1 be+lt1+stag
    """

    def _describe(self, sentence: Sentence, site: Site, words: Slots, tags: Slots) -> Slots:
        verb = site.anchor
        lemma = site.options[0][0]
        head = relations.predicate(sentence, verb)
        group = relations.verb_group(sentence, head)
        earlier = [i for i in group if i < verb]
        subject = relations.subject(sentence, verb)
        governor = sentence.heads[head] if sentence.heads[head] not in (head, verb) else -1
        leader = governor
        if governor >= 0 and not earlier:
            leader = next((i for i in relations.verb_group(sentence, governor) if i != verb), -1)
        finite = [
            i for i, tag in enumerate(tags) if tag in relations.FINITE_TAGS and i not in group
        ]
        return (
            lemma,
            "be" if lemma == "be" else "",
            words[subject] if subject != verb else "",
            tags[subject] if subject != verb else "",
            _subject_shape(sentence, subject, verb, words, tags),
            self._lemma(words[earlier[-1]], tags[earlier[-1]]) if earlier else "",
            tags[head] if head != verb else "",
            words[relations.child(sentence, head, "mark")],
            sentence.deps[head],
            self._lemma(words[governor], tags[governor]),
            tags[leader],
            tags[min(finite, key=lambda i: abs(i - verb), default=-1)],
            "yes" if relations.child(sentence, head, "obj", "ccomp") >= 0 else "no",
        )


def _subject_shape(sentence: Sentence, subject: int, verb: int, words: Slots, tags: Slots) -> str:
    """What besides its head decides a subject's number: "A and B", "a lot of people"."""
    if subject < 0:
        return ""
    conjunct = relations.child(sentence, subject, "conj")
    if conjunct >= 0:
        return words[relations.child(sentence, conjunct, "cc")]
    modifier = relations.child(sentence, subject, "nmod")
    return tags[modifier] if modifier != verb else ""


SITE_FEATURES: dict[str, type[SiteFeatures]] = {
    features.finder_class.name: features
    for features in (ArticleFeatures, PrepositionFeatures, NounNumberFeatures, VerbFormFeatures)
}
