"""What a pattern can ask of a token with `%name`. Each answers with the words that show it."""

from collections.abc import Callable
from functools import cache

from ..english.data_files import word_lists
from ..english.syntax import agreement, relations
from ..english.words.known_names import known_names
from .text import Text

_SUPPOSING = frozenset(["if", "wish", "wished", "wishes", "though", "suppose"])
_BEFORE_A_NOUN = frozenset(["DT", "JJ", "JJR", "JJS", "PRP$", "POS", "IN", "CD", "VERB", "^"])
_MAY_BE_A_SUBJECT = frozenset(["this", "that", "these", "those", "one", "all", "both", "~do"])
_PARTITIVE = frozenset(word_lists("number")["partitive"])
_NEVER_BEFORE_A_SUBJECT = frozenset(["in", "on", "at", "with", "from", "by", "about"])
_DO = ("do", "does", "did")
_END_A_SUBJECT = frozenset(["FINITE", "VB", "WH", "STOP", "if", "because"])
_LONGEST_TIME = 4
_LONG_WORD = 7


def _subject(text: Text, i: int) -> int:
    """The word that a verb agrees with: in "a lot of people" that is "people"."""
    found = relations.subject(text.sentence, i)
    if found < 0 or text.lower[found] not in _PARTITIVE or text.lower[found - 1] == "the":
        return found
    whole = relations.child(text.sentence, found, "nmod") if text.lower[found + 1] == "of" else -1
    return max(found, whole)


def subject(text: Text, i: int) -> str:
    return text.inner(found) if (found := _subject(text, i)) >= 0 else ""


def agrees(text: Text, i: int) -> str:
    """The subject of a verb whose number it fixes, and matches."""
    sentence, word, tag = text.sentence, text.lower[i], text.tags[i]
    found = agreement.governing_subject(sentence, i)
    if found < 0 or _inverted(text, i) or text.lower[found - 1] in _NEVER_BEFORE_A_SUBJECT:
        return ""
    if tag == "VBD" and not _SUPPOSING.isdisjoint(text.lower[:i]):
        return ""
    is_clause = sentence.deps[found] == "csubj"
    number = agreement.SINGULAR if is_clause else agreement.subject_number(sentence, found)
    agreeing = number * agreement.verb_number(word, tag, text.lower[found]) > 0
    return text.inner(found) if agreeing else ""


def _inverted(text: Text, i: int) -> str:
    """The "do" or modal that opens a question, if this may be the verb that goes with it."""
    if "?" not in text.lower[i:]:
        return ""
    for j in range(i - 1, -1, -1):
        traits = text.traits[j]
        if "MD" in traits or text.lower[j] in _DO:
            return text.words[j] if j < i - 1 and text.tags[j - 1] != "PRP" else ""
        if not traits.isdisjoint(_END_A_SUBJECT):
            break
    return ""


def after_do(text: Text, i: int) -> str:
    return found.lower() if (found := _inverted(text, i)).lower() in _DO else ""


def after_modal(text: Text, i: int) -> str:
    found = _inverted(text, i).lower()
    return "" if found in _DO else {"ca": "can't", "wo": "won't"}.get(found, found)


def supposed(text: Text, i: int) -> str:
    """The "if", "wish" or "high time" whose clause has this verb as its first."""
    for j in range(i - 1, -1, -1):
        is_due = text.lower[j] == "time" and text.lower[j - 1] in ("high", "about", "is", "'s")
        if is_due or not text.traits[j].isdisjoint(("if", "unless", "rather", "~wish")):
            return text.lower[j]
        if not text.traits[j].isdisjoint(("FINITE", "STOP")):
            break
    return ""


def sure_verb(text: Text, i: int) -> str:
    """A word that is no noun at all, or follows what can only be its subject."""
    before = text.traits[i - 1 - ("RB" in text.traits[i - 1])]
    has_subject = not before.isdisjoint(("PRP", "WH", "EX")) or (
        "CC" not in before and relations.subject(text.sentence, i) >= 0
    )
    is_noun = "AUX" not in text.traits[i] and text.english.inflector.noun_forms(text.lower[i])
    return text.words[i] if has_subject or not is_noun else ""


def parallel(text: Text, i: int) -> str:
    """An earlier verb in the same form, to which a conjunction joins this one."""
    head = text.sentence.heads[i]
    is_alike = text.tags[head].removesuffix("P") == text.tags[i].removesuffix("P")
    return text.inner(head) if "/conj" in text.traits[i] and head < i and is_alike else ""


def far(text: Text, i: int) -> str:
    """The last noun that stands between a verb and its subject."""
    found = _subject(text, i)
    between = reversed(range(found + 1, i if found >= 0 else 0))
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
        counts = reversed(range(max(0, i - _LONGEST_TIME), i))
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


def sure_noun(text: Text, i: int) -> str:
    """A word that is no verb at all, or stands where only a noun can."""
    if not text.english.inflector.verb_forms(text.lower[i]):
        return text.words[i]
    before, after = text.traits[i - 1], text.traits[i + 1]
    if "CC" in before or "," in before:
        is_noun = "/conj" in text.traits[i] and "NOUN" in text.traits[text.sentence.heads[i]]
    else:
        is_noun = not before.isdisjoint(_BEFORE_A_NOUN) and before.isdisjoint(_MAY_BE_A_SUBJECT)
    return text.words[i] if is_noun or "AUX" in after or "~be" in after else ""


def usual_class(text: Text, i: int) -> str:
    """A word that the parser puts in the class that it mostly has."""
    usual = text.english.lexicon.likely_tag(text.lower[i])
    return text.words[i] if usual[:2] == text.tags[i][:2] else ""


def base_verb(text: Text, i: int) -> str:
    """A word that could be the base form of a verb, whatever its tag."""
    verb = text.english.inflector.verb_forms(text.lower[i], "VB")
    return text.words[i] if verb and verb.base == text.lower[i] else ""


def joins(text: Text, i: int) -> str:
    """The word that this one makes with the one before it."""
    joined = text.lower[i - 1] + text.lower[i]
    return joined if text.english.lexicon.is_word(joined) else ""


CONDITIONS: dict[str, Callable[[Text, int], str]] = {
    **{test.__name__: test for test in (subject, agrees, far, counted, irregular, noun, joins)},
    **{test.__name__: test for test in (known_name, in_known_name, sure_noun, usual_class)},
    **{test.__name__: test for test in (base_verb, sure_verb, after_do, after_modal)},
    **{test.__name__: test for test in (supposed, parallel)},
    "is_base": lambda text, i: text.lower[i] * (text.lower[i] == text.lemma(i)),
    "short": lambda text, i: text.lower[i] * (len(text.lower[i]) < _LONG_WORD),
    "has_ly": lambda text, i: text.lower[i] if text.lower[i].endswith("ly") else "",
    "past_time": lambda text, i: _time(text, i, _past),
    "future_time": lambda text, i: _time(text, i, _future),
    "since": lambda text, i: _time(text, i, _since),
}
