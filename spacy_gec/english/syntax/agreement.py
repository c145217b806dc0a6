"""Number agreement by rule: of a verb with its subject, and of "a" with its noun."""

from ...core.sentence import Sentence
from ..data_files import word_lists
from . import relations

SINGULAR, UNKNOWN, PLURAL = 1, 0, -1
"""The product of two numbers is 1 if they agree and -1 if they clash."""

_WORDS = {name: frozenset(words) for name, words in word_lists("number").items()}
_AUXILIARIES = frozenset(word_lists("function_words")["auxiliaries"])
_PLAIN_PHRASE_TAGS = frozenset(["DT", "PRP$", "CD", "JJ", "JJS", "NN", "NNS", "IN"])
_NUMBER_OF_TAG = {"NN": 1, "NNP": 1, "VBG": 1, "NNS": -1, "NNPS": -1, "CD": -1}


def governing_subject(sentence: Sentence, verb: int) -> int:
    """Return the subject of a verb that comes first in its group; otherwise -1."""
    group = relations.verb_group(sentence, relations.predicate(sentence, verb))
    return -1 if group and group[0] < verb else relations.subject(sentence, verb)


def subject_number(sentence: Sentence, subject: int) -> int:
    word = sentence.lower[subject]
    conjunct = relations.child(sentence, subject, "conj")
    if conjunct >= 0:
        joiner = sentence.lower[relations.child(sentence, conjunct, "cc")]
        return PLURAL if joiner == "and" else UNKNOWN
    if word in _WORDS["partitive"] and sentence.lower[subject + 1 : subject + 2] == ("of",):
        whole = relations.child(sentence, subject, "nmod")
        if whole < 0 or sentence.lower[subject - 1] == "the":
            return UNKNOWN
        subject, word = whole, sentence.lower[whole]
    if word in _WORDS["collective"]:
        return UNKNOWN
    if word in _WORDS["singular"] or word in _WORDS["plural"]:
        return SINGULAR if word in _WORDS["singular"] else PLURAL
    return _NUMBER_OF_TAG.get(sentence.tags[subject], UNKNOWN)


def verb_number(word: str, tag: str, subject: str) -> int:
    """The subject "I" counts as plural, as in "I go", so its own forms of "be" do too."""
    if subject == "i" and word in ("am", "was", "are", "were"):
        return {"am": PLURAL, "was": PLURAL, "are": SINGULAR}.get(word, UNKNOWN)
    if tag == "VBZ" or word == "was":
        return SINGULAR
    return PLURAL if tag in ("VBP", "VB") or word == "were" else UNKNOWN


def clashes(sentence: Sentence, verb: int) -> bool:
    """Tell whether a verb as written has the wrong number for its subject."""
    tag = sentence.tags[verb]
    if tag[:2] != "VB" or (subject := governing_subject(sentence, verb)) < 0:
        return False
    written = verb_number(sentence.lower[verb], tag, sentence.lower[subject])
    return written * subject_number(sentence, subject) < 0


def takes_either_number(sentence: Sentence, verb: int) -> bool:
    """Tell whether a verb's number may be right though its subject's noun has the other.

    British English may treat a group as its members, and "reading books" may be one activity.
    """
    subject = governing_subject(sentence, verb)
    if subject < 0:
        return False
    if _may_be_an_activity(sentence, subject):
        return verb_number(sentence.lower[verb], sentence.tags[verb], "") == SINGULAR
    if sentence.lower[subject] not in _WORDS["collective"]:
        return False
    determiner = sentence.lower[relations.child(sentence, subject, "det")]
    return relations.child(sentence, subject, "conj") < 0 and determiner not in ("each", "every")


def _may_be_an_activity(sentence: Sentence, subject: int) -> bool:
    first = relations.left_edge(sentence, subject)
    is_gerund = sentence.lower[first].endswith("ing") and sentence.tags[first] in ("VBG", "NN")
    return is_gerund and first < subject


def has_plain_subject(sentence: Sentence, verb: int) -> bool:
    """Tell whether a clause is so simple that the parser can hardly have mistaken its subject."""
    subject = relations.subject(sentence, verb)
    if sentence.tags[subject] == "PRP":
        return subject == verb - 1 and sentence.lower[subject] not in ("it", "you")
    head = relations.predicate(sentence, verb)
    if (
        sentence.deps[head] != "ROOT"
        or relations.left_edge(sentence, subject) > 0
        or subject > verb
    ):
        return False
    if _may_be_an_activity(sentence, subject):
        return False
    # In "trail use on public land", the word that seems to clash is no verb.
    is_verb = sentence.lower[verb] in _AUXILIARIES or sentence.tags[verb - 1] == "NNS"
    return is_verb and all(tag in _PLAIN_PHRASE_TAGS for tag in sentence.tags[:verb])


def plurals_after_a(sentence: Sentence) -> dict[int, int]:
    """Map each "a" to its plural noun, unless a word between may explain it, as in "a few days"."""
    return {
        i: noun
        for i, (word, noun) in enumerate(zip(sentence.lower, sentence.heads))
        if word in ("a", "an") and sentence.deps[i] == "det" and sentence.tags[noun] == "NNS"
        if all(tag == "JJ" for tag in sentence.tags[i + 1 : noun])
        if _WORDS["after a"].isdisjoint(sentence.lower[i + 1 : noun + 1])
    }
