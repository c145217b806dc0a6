"""What a pattern can make of a word with `:name`. Each form gives the ways to write it.

A form gets the token that it goes by and a word: the token's own, unless the pattern names another.
"""

from collections.abc import Callable, Iterable
from functools import cache

from ..english.data_files import word_lists
from ..english.syntax import agreement, relations
from ..english.words.edit_distance import edit_cost
from ..english.words.tokens import capitalise
from .conditions import subject
from .text import Text

Form = Callable[[Text, int, str], Iterable[str]]

VERB, NOUN, UNKNOWN = "<verb>", "<noun>", "<unknown>"
"""The sorts of written word: a form of some verb, of some noun, or no word at all."""

_SORTS = {
    **dict.fromkeys(("base", "third", "past", "participle", "gerund", "like", "present"), VERB),
    **{"other_number": VERB, "singular": NOUN, "plural": NOUN, "misspelt": UNKNOWN},
}
_HELPERS = {
    "be": "be am is are was were been being",
    "do": "do does did done doing",
    "have": "have has had having",
}
_SLOTS = {"VB": 0, "VBP": 0, "VBZ": 1, "VBD": 2, "VBN": 3, "VBG": 4}
_BE = {"VBD": ("was", "was", "were"), "VBZ": ("am", "is", "are"), "VBP": ("am", "is", "are")}
_FARTHEST_MISSPELLING, _FARTHEST_SLIP = 3.0, 1.3
_CLOSED_CLASSES = ("MD", "PRP", "PRP$", "DT", "IN", "WP", "WRB", "CC")
_COMMON = 3000
_REMOTE = ("ly", "less", "er", "or", "ist", "ize", "ise")
"""With these endings a word is too far from its stem to be written for it."""


def _persons(text: Text, i: int) -> list[int]:
    """Return 0 for "I", 1 for a singular subject and 2 for a plural. A learner may take any."""
    found = relations.subject(text.sentence, i)
    if not text.slips or found < 0:
        return [] if text.slips else [0, 1, 2]
    number = agreement.subject_number(text.sentence, found)
    return [0] if text.lower[found] == "i" else {1: [1], -1: [2]}.get(number, [])


def _inflected(tag: str = "") -> Form:
    """Without a tag, a verb takes the token's."""

    def form(text: Text, i: int, word: str) -> Iterable[str]:
        own, wanted = text.english.lemma(word, text.tags[i]), tag or text.tags[i]
        if own == "be" and wanted in _BE:
            return {_BE[wanted][person]: 0 for person in _persons(text, i)}
        verb = text.english.inflector.verb_forms(own, "VB")
        return [verb[_SLOTS[wanted]]] if verb and wanted in _SLOTS else []

    return form


def present(text: Text, i: int, word: str) -> Iterable[str]:
    tags = {"VBZ" if person == 1 else "VBP": 0 for person in _persons(text, i)}
    return [form for tag in tags for form in _inflected(tag)(text, i, word)]


def other_number(text: Text, i: int, word: str) -> Iterable[str]:
    if word in _table("other_number"):
        return _table("other_number")[word]
    verb = text.english.inflector.verb_forms(word, text.tags[i])
    # "He put" is a past tense.
    if verb is None or (verb.base == verb.past and text.tags[i] == "VBZ" and text.slips):
        return []
    return [verb.base if text.tags[i] == "VBZ" else verb.third]


def _with_ending(word: str, ending: str) -> list[str]:
    """Add an ending by the rules of regular words."""
    if word[-1] == "y" and word[-2:-1] not in "aeiou":
        return [word[:-1] + "i" + ("es" if ending == "s" else ending)]
    if ending == "s":
        return [word + ("es" if word.endswith(("s", "x", "ch", "sh")) else "s")]
    doubles = len(word) < 5 and [c in "aeiou" for c in word[-3:]] == [False, True, False]
    return [word.removesuffix("e") + word[-1] * (doubles and word[-1] not in "wxy") + ending]


def _regular(ending: str) -> Form:
    def form(text: Text, i: int, word: str) -> Iterable[str]:
        degrees = (
            text.english.inflector.adjective_forms(word) if ending[1:] in ("r", "st") else None
        )
        stem = degrees.positive if degrees else text.lemma(i)
        made = [*_with_ending(stem, ending), *([stem + ending] if ending == "s" else ())]
        # "lied" and "mans" are words, but seldom right where "lay" and "men" stood.
        rare = 0 if ending == "ed" else _COMMON // 20
        is_word, count = text.english.lexicon.is_word, text.english.lexicon.count
        return [new for new in made if not is_word(new) or count(new) < rare or not text.slips]

    return form


def _noun(number: int) -> Form:
    def form(text: Text, i: int, word: str) -> Iterable[str]:
        noun = text.english.inflector.noun_forms(word)
        return [own] if noun and (own := noun[number]) else []

    return form


def _degree(degree: int) -> Form:
    def form(text: Text, i: int, word: str) -> Iterable[str]:
        degrees = text.english.inflector.adjective_forms(word)
        return [degrees[degree]] if degrees else []

    return form


def _relative(*tags: str) -> Form:
    """The commonest word of the same family in another class."""

    def form(text: Text, i: int, word: str) -> Iterable[str]:
        lexicon, family = text.english.lexicon, text.english.inflector.family(word)
        found = [other for other in family if lexicon.likely_tag(other) in tags]
        usual = [w for w in found if lexicon.count(w) > _COMMON / 4 and not w.endswith(_REMOTE)]
        return usual[:1] if text.slips else found

    return form


def without_ly(text: Text, i: int, word: str) -> Iterable[str]:
    stems = (word[:-2], word[:-3] + "y", word[:-1] + "e", word[:-4], word[:-2] + "e")
    family = text.english.inflector.family(word) if word.endswith("ly") else ()
    return [stem for stem in stems if stem in family][:1]


def with_ly(text: Text, i: int, word: str) -> Iterable[str]:
    family = text.english.inflector.family(word)
    found = [new for new in family if word in without_ly(text, i, new)]
    return found if text.slips else [*found, word + "ly"]


def subject_pronoun(text: Text, i: int, word: str) -> Iterable[str]:
    found = relations.subject(text.sentence, i)
    classes = text.traits[found]
    if not text.slips:
        return ["it", "he", "she", "they"]
    singular = "she" if "@female" in classes else "he" if "@person" in classes else "it"
    return {"NNS": ["they"], "NN": [singular]}.get(text.tags[found], [])


def misspelt(text: Text, i: int, word: str) -> Iterable[str]:
    if text.slips:
        return text.slips.non_word(word)
    unknown = [w for w in text.written if w.isalpha() and not text.english.lexicon.is_word(w)]
    return [other for other in unknown if edit_cost(other, word) <= _FARTHEST_MISSPELLING]


def near(text: Text, i: int, word: str) -> Iterable[str]:
    if text.slips:
        return text.slips.near_word(word)
    inflector = text.english.inflector
    same = {*(inflector.noun_forms(word) or ()), *(inflector.verb_forms(word) or ())}
    same |= {word + "s", word.removesuffix("s")}
    others = [w for w in text.written if w not in same and min(len(w), len(word)) > 1]
    lexicon = text.english.lexicon
    # "Could" for "would" is a choice of word, however alike they look.
    tag = tag if (tag := lexicon.likely_tag(word)) in _CLOSED_CLASSES else ""
    others = [w for w in others if lexicon.is_word(w) and lexicon.likely_tag(w) != tag]
    return [other for other in others if edit_cost(other, word) <= _FARTHEST_SLIP]


def split(text: Text, i: int, word: str) -> Iterable[str]:
    cuts = [(word[:cut], word[cut:]) for cut in range(1, len(word) - 1)]
    if not text.slips:
        return [" ".join(cut) for cut in cuts if cut[0] in text.written]
    count = text.english.lexicon.count
    return [" ".join(cut) for cut in cuts[1:-1] if min(map(count, cut)) > _COMMON]


def _listed(name: str) -> Form:
    def form(text: Text, i: int, word: str) -> Iterable[str]:
        return _table(name).get(word, [])

    return form


@cache
def _table(name: str) -> dict[str, list[str]]:
    rows = (row.partition(">") for row in word_lists("word_swaps")[name])
    return {word: others.split("/") for word, _, others in rows}


def _written(kind: str) -> Form:
    """Any word of a class, for naming alone."""
    return lambda text, i, word: [w for w in text.written if w in word_lists("word_classes")[kind]]


FORMS: dict[str, Form] = {
    **{name: _listed(name) for name in word_lists("word_swaps")},
    **{f.__name__: f for f in (present, other_number, without_ly, with_ly, subject_pronoun)},
    **{f.__name__: f for f in (misspelt, near, split)},
    "like": _inflected(),
    "base": _inflected("VB"),
    "third": _inflected("VBZ"),
    "past": _inflected("VBD"),
    "participle": _inflected("VBN"),
    "gerund": _inflected("VBG"),
    **{f"with_{ending}": _regular(ending) for ending in ("ed", "s", "er", "est")},
    "singular": _noun(0),
    "plural": _noun(1),
    **{name: _degree(n) for n, name in enumerate(("positive", "comparative", "superlative"))},
    "noun": _relative("NN"),
    "adjective": _relative("JJ"),
    "verb": _relative("VB", "VBP"),
    "subject_reflexive": lambda text, i, word: _table("reflexive").get(
        subject(text, i).lower(), []
    ),
    "counted": lambda text, i, word: _with_ending(word, "s"),
    "without_s": lambda text, i, word: [word[:-1]] * word.endswith("s"),
    "without_apostrophe": lambda text, i, word: [word.replace("'", "")],
    "any_auxiliary": _written("auxiliary"),
    "any_subject": _written("subject"),
    "any_preposition": _written("preposition"),
    "lower": lambda text, i, word: [word],
    "title": lambda text, i, word: [capitalise(word)],
}


@cache
def writes(form: str, word: str) -> frozenset[str]:
    """Return the words that a form can give, or else their sort; nothing if neither is known."""
    if word in _HELPERS:
        return frozenset(_HELPERS[word].split())
    if form in _SORTS:
        return frozenset([_SORTS[form]])
    if form.startswith("any_"):
        return frozenset(word_lists("word_classes")[form.removeprefix("any_")])
    if form in word_lists("word_swaps"):
        return frozenset(other for others in _table(form).values() for other in others)
    return frozenset()
