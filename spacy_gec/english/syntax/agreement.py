"""Number agreement by rule: of a verb with its subject, and of a determiner with its noun."""

from collections.abc import Iterator

from ...core.sentence import Sentence
from ..data_files import word_lists
from . import relations

SINGULAR, UNKNOWN, PLURAL = 1, 0, -1
"""The product of two numbers is 1 if they agree and -1 if they clash."""

_WORDS = {name: frozenset(words) for name, words in word_lists("number").items()}
_MAY_TAKE_A_PLURAL = _WORDS["collective"] | _WORDS["partitive"] | _WORDS["plural"]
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
        if not is_counted(sentence, i + 1, noun)
        if _WORDS["unmarked"].isdisjoint(sentence.lower[i + 1 : noun + 1])
    }


def is_counted(sentence: Sentence, start: int, noun: int) -> bool:
    """Tell whether a number or a quantity stands from `start` up to a noun."""
    between = range(start, noun)
    return any(
        sentence.tags[i] == "CD" or sentence.lower[i] in _WORDS["quantities"] for i in between
    )


def demands(sentence: Sentence, noun: int) -> Iterator[tuple[int, int]]:
    """Yield each determiner or verb that fixes a noun's number, with that number."""
    lower = sentence.lower
    if relations.child(sentence, noun, "conj") >= 0:
        return
    for i in sentence.children[noun]:
        if i < noun and sentence.deps[i] in ("det", "amod"):
            if lower[i] in _WORDS["plural determiners"] and lower[i + 1] not in ("a", "an"):
                yield i, PLURAL
            elif lower[i] in _WORDS["singular determiners"] and not is_counted(sentence, i, noun):
                yield i, SINGULAR
    verb = relations.agreeing_verb(sentence, noun)
    if (
        verb < 0
        or lower[verb] not in _WORDS["verbs"]
        or not sentence.deps[noun].startswith("nsubj")
    ):
        return
    number = verb_number(lower[verb], sentence.tags[verb], lower[noun])
    if number == PLURAL:
        # "If the rule were true" has a singular subject.
        is_free = lower[noun] in _MAY_TAKE_A_PLURAL or (
            lower[verb] == "were" and "if" in lower[:noun]
        )
    else:
        is_free = relations.child(sentence, noun, "nummod") >= 0 or _may_be_an_activity(
            sentence, noun
        )
    if number and not is_free:
        yield verb, number
