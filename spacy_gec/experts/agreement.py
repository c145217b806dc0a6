"""Whether a change of verb mends or breaks agreement with the subject, by rule."""

from collections.abc import Sequence

import numpy as np

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english import phrases
from ..english.word_lists import word_lists

_SINGULAR, _UNKNOWN, _PLURAL = 1, 0, -1
_NUMBER_OF_TAG = {"NN": 1, "NNP": 1, "VBG": 1, "NNS": -1, "NNPS": -1, "CD": -1}


class AgreementExpert:
    """`written` and `new` are 1 for a verb that agrees, -1 for one that clashes, and otherwise 0.

    The edit scorer learns how far to trust them, since the parse behind them may be wrong.
    """

    feature_names = ("agreement/written", "agreement/new", "agreement/distance")

    def __init__(self, model: ModelFolder) -> None:
        self._lists = {name: frozenset(words) for name, words in word_lists("number").items()}

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = np.zeros((len(edits), 3))
        for row, (sentence, edit) in enumerate(edits):
            if edit.end > edit.start and edit.words and edit.type.startswith("VERB"):
                rows[row] = self._judge(sentence, edit)
        return rows

    def _judge(self, sentence: Sentence, edit: Edit) -> tuple[float, float, float]:
        verb = edit.start
        subject = phrases.subject(sentence, verb)
        group = phrases.verb_group(sentence, phrases.predicate(sentence, verb))
        if subject < 0 or (group and group[0] < verb):
            return 0, 0, 0
        number = self._subject_number(sentence, subject)
        person = sentence.lower[subject]
        written = _verb_number(sentence.lower[verb], sentence.tags[verb], person)
        new = _verb_number(edit.words[0].lower(), edit.tags[0] if edit.tags else "", person)
        return number * written, number * new, np.log1p(abs(verb - subject))

    def _subject_number(self, sentence: Sentence, subject: int) -> int:
        word, lists = sentence.lower[subject], self._lists
        conjunct = phrases.child(sentence, subject, "conj")
        if conjunct >= 0:
            joiner = sentence.lower[phrases.child(sentence, conjunct, "cc")]
            return _PLURAL if joiner == "and" else _UNKNOWN
        if word in lists["partitive"] and sentence.lower[subject + 1 : subject + 2] == ("of",):
            whole = phrases.child(sentence, subject, "nmod")
            if whole < 0 or sentence.lower[subject - 1] == "the":
                return _UNKNOWN
            subject, word = whole, sentence.lower[whole]
        if word in lists["collective"]:
            return _UNKNOWN
        if word in lists["singular"] or word in lists["plural"]:
            return _SINGULAR if word in lists["singular"] else _PLURAL
        return _NUMBER_OF_TAG.get(sentence.tags[subject], _UNKNOWN)


def _verb_number(word: str, tag: str, subject: str) -> int:
    """The subject "I" counts as plural, as in "I go", so its own forms of "be" do too."""
    if subject == "i" and word in ("am", "was", "are", "were"):
        return {"am": _PLURAL, "was": _PLURAL, "are": _SINGULAR}.get(word, _UNKNOWN)
    if tag == "VBZ" or word == "was":
        return _SINGULAR
    return _PLURAL if tag in ("VBP", "VB") or word == "were" else _UNKNOWN
