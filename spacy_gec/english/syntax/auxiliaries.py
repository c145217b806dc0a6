"""The form that an auxiliary demands of its verb, where the words leave no doubt."""

from ...core.sentence import Sentence
from ..words.inflection import Inflector
from ..words.tokens import plain
from .relations import subject

_DO = frozenset(["do", "does", "did"])
_HAVE = frozenset(["have", "has", "had", "'ve"])
_SUBJECTS = frozenset(["i", "you", "he", "she", "it", "we", "they"])
_DO_SUPPORT = _SUBJECTS | {"not", "n't"}
_ANTECEDENT_TAGS = frozenset(["NN", "NNS", "DT", "WP", "WDT"])


def demanded_form(sentence: Sentence, verb: int, inflector: Inflector) -> str | None:
    """Return "go" for the verb of "did not went", and "gone" for that of "has went"."""
    auxiliary = verb - 1
    while auxiliary > 0 and _may_intervene(sentence, auxiliary):
        auxiliary -= 1
    if auxiliary < 0 or sentence.deps[auxiliary] != "aux" or sentence.heads[auxiliary] != verb:
        return None
    word, written = plain(sentence.lower[auxiliary]), sentence.lower[verb]
    forms = inflector.verb_forms(written, sentence.tags[verb])
    if forms is None or forms.base == "be" or _may_end_a_clause(sentence, auxiliary):
        return None
    between = {plain(word) for word in sentence.lower[auxiliary + 1 : verb]}
    # "'d" may be "had", and in "how can shopping be fun" the subject comes after the modal.
    is_modal = sentence.tags[auxiliary] == "MD" and word != "'d" and "rather" not in between
    has_subject = 0 <= subject(sentence, verb) < verb and sentence.tags[auxiliary - 1] != "WP"
    if (is_modal and has_subject) or (word in _DO and between & _DO_SUPPORT):
        return forms.base if written != forms.base else None
    is_perfect = word in _HAVE and "better" not in between and sentence.tags[verb][:2] == "VB"
    is_wrong = written in (forms.base, forms.past) and written not in (forms.participle, "got")
    return forms.participle if is_perfect and is_wrong else None


def _may_intervene(sentence: Sentence, i: int) -> bool:
    return sentence.tags[i] == "RB" or sentence.lower[i] in _SUBJECTS


def _may_end_a_clause(sentence: Sentence, auxiliary: int) -> bool:
    """In "the dog he had ran away" and "those who could not stayed", the verb is another's."""
    before = auxiliary - 1
    if before >= 0 and sentence.lower[before] in _SUBJECTS:
        return before > 0 and sentence.tags[before - 1] in _ANTECEDENT_TAGS
    return before > 0 and sentence.tags[before] in ("WP", "WDT")
