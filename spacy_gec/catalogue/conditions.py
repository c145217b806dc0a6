"""What a pattern can ask of a token with `%name`. Each answers with the words that show it."""

from collections.abc import Callable
from functools import cache

from ..english.syntax import agreement, relations
from ..english.words.known_names import known_names
from .text import Text

_SUPPOSING = frozenset(["if", "wish", "wished", "wishes", "though", "suppose"])
_LONGEST_TIME = 4
_LONG_WORD = 7


def subject(text: Text, i: int) -> str:
    found = relations.subject(text.sentence, i)
    return text.inner(found) if found >= 0 else ""


def agrees(text: Text, i: int) -> str:
    """The subject of a verb whose number it fixes, and matches."""
    sentence, word, tag = text.sentence, text.lower[i], text.tags[i]
    found = agreement.governing_subject(sentence, i)
    if found < 0 or (tag == "VBD" and not _SUPPOSING.isdisjoint(text.lower[:i])):
        return ""
    is_clause = sentence.deps[found] == "csubj"
    number = agreement.SINGULAR if is_clause else agreement.subject_number(sentence, found)
    agreeing = number * agreement.verb_number(word, tag, text.lower[found]) > 0
    return text.inner(found) if agreeing else ""


def far(text: Text, i: int) -> str:
    """A noun that stands between a verb and its subject."""
    found = relations.subject(text.sentence, i)
    between = range(found + 1, i if found >= 0 else 0)
    return next((text.words[j] for j in between if text.tags[j] in relations.NOUN_TAGS), "")


def _time(text: Text, verb: int, phrase_at: Callable[[Text, int], range]) -> str:
    """Return a phrase of time that no other tensed verb parts from this one."""
    for step in (1, -1):
        i = verb + step
        while 0 <= i < len(text.words) and "END" not in text.traits[i]:
            if (phrase := phrase_at(text, i)) and text.tags[phrase.stop] != "POS":
                return " ".join(map(text.inner, phrase))
            if "FINITE" in text.traits[i]:
                break
            i += step
    return ""


def _past(text: Text, i: int) -> range:
    word, before, after = text.lower[i], text.lower[i - 1], text.traits[i + 1]
    if not {"since", "until", "of", "from", "than"}.isdisjoint(
        text.lower[max(0, i - _LONGEST_TIME) : i]
    ):
        return range(0)
    if word == "ago":
        counts = range(max(0, i - _LONGEST_TIME), i)
        return range(next((j for j in counts if text.tags[j] in ("CD", "DT")), i - 1), i + 1)
    if (word == "last" and "@period" in after and before != "the") or (
        word == "in" and "YEAR" in after
    ):
        return range(i, i + 2)
    if text.lower[i : i + 3] in [("when", who, "was") for who in ("i", "he", "she")]:
        return range(i, i + 4) if text.lower[i + 3] in ("young", "little") else range(0)
    return range(i, i + (word == "yesterday"))


def _future(text: Text, i: int) -> range:
    is_next = text.lower[i] == "next" and text.lower[i - 1] != "the"
    if text.lower[i - 1] in ("for", "until", "till", "about"):
        return range(0)
    return range(
        i, i + (2 if is_next and "@period" in text.traits[i + 1] else text.lower[i] == "tomorrow")
    )


def _since(text: Text, i: int) -> range:
    is_causal = text.tags[i + 1] == "PRP" and "VBD" not in text.tags[i + 2 : i + 4]
    return range(i, i + (text.lower[i] == "since" and not is_causal))


def known_name(text: Text, i: int) -> str:
    """A word that nearly always has a capital."""
    usual, share = text.english.lexicon.usual_case(text.words[i])
    return usual if usual == text.words[i] and share > 0.95 else ""


def counted(text: Text, i: int) -> str:
    """A noun that is seldom a mass noun."""
    return text.words[i] if text.english.lexicon.countability(text.lemma(i)) >= 0.8 else ""


def in_known_name(text: Text, i: int) -> str:
    return text.words[i] if text.words[i] in _name_words() else ""


@cache
def _name_words() -> frozenset[str]:
    return frozenset(word for name in known_names() for word in name)


def irregular(text: Text, i: int) -> str:
    word, lemma, inflector = text.lower[i], text.lemma(i), text.english.inflector
    endings = ("s", "es", "ies") if text.tags[i] == "NNS" else ("d", "ed", "ied", lemma[-1] + "ed")
    is_regular = any(word in (lemma + ending, lemma[:-1] + ending) for ending in endings[1:])
    is_known = word != lemma if text.tags[i] == "NNS" else inflector.verb_forms(word)
    return word if is_known and not is_regular and word != lemma + endings[0] else ""


def noun(text: Text, i: int) -> str:
    """A noun that the parser cannot have mistaken, as it may the verb of "water boils"."""
    follows_subject = text.tags[i - 1] in (*relations.NOUN_TAGS, "PRP", "WDT", "WP", "RB", "DT")
    is_verb = follows_subject and text.lower[i - 1] not in relations.ARTICLES | {"each", "every"}
    return "" if is_verb and text.english.inflector.verb_forms(text.lower[i]) else text.words[i]


def joins(text: Text, i: int) -> str:
    """The word that this one makes with the one before it."""
    joined = text.lower[i - 1] + text.lower[i]
    return joined if text.english.lexicon.is_word(joined) else ""


CONDITIONS: dict[str, Callable[[Text, int], str]] = {
    **{test.__name__: test for test in (subject, agrees, far, counted, irregular, noun, joins)},
    **{test.__name__: test for test in (known_name, in_known_name)},
    "is_base": lambda text, i: text.lower[i] * (text.lower[i] == text.lemma(i)),
    "short": lambda text, i: text.lower[i] * (len(text.lower[i]) < _LONG_WORD),
    "has_ly": lambda text, i: text.lower[i] if text.lower[i].endswith("ly") else "",
    "past_time": lambda text, i: _time(text, i, _past),
    "future_time": lambda text, i: _time(text, i, _future),
    "since": lambda text, i: _time(text, i, _since),
}
