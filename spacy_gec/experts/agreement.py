"""Whether an edit mends or breaks agreement, by rule."""

from collections.abc import Sequence

import numpy as np

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english import phrases
from ..english.word_lists import word_lists

_SINGULAR, _UNKNOWN, _PLURAL = 1, 0, -1
_QUANTIFIERS = frozenset(word_lists("number")["after a"])
_AUXILIARIES = frozenset(word_lists("function_words")["auxiliaries"])
_PLAIN_PHRASE_TAGS = frozenset(["DT", "PRP$", "CD", "JJ", "JJS", "NN", "NNS", "IN"])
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


class RuleExpert:
    """Marks the edits that mend what is surely an error.

    A sure error often has two fixes, "the books are" and "the book is", and each alone may be too
    unlikely to be chosen. Each rule gives such edits the value that is set for it.
    """

    feature_names = ("rule/sound", "rule/repeat", "rule/verb_number", "rule/article_number")

    def __init__(
        self,
        model: ModelFolder,
        sound: float,
        repeat: float,
        verb_number: float,
        article_number: float,
    ) -> None:
        self._agreement = AgreementExpert(model)
        self._values = np.array([sound, repeat, verb_number, article_number])

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        written, new, _ = self._agreement.score_edits(edits).T
        rows = np.zeros((len(edits), 4))
        for i in np.flatnonzero((written < 0) & (new > 0)).tolist():
            rows[i, 2] = _has_plain_subject(edits[i][0], edits[i][1].start)
        for row, (sentence, edit) in zip(rows, edits):
            clashes = sentence.derive(_plurals_after_a)
            if edit.proposer == "sound":
                # "an apples" is no better than "a apples".
                row[0] = -1 if edit.start in clashes else 1
            elif edit.proposer == "repeat":
                row[1] = 1
            elif edit.type == "DET" and edit.start in clashes:
                row[3] = edit.growth < 0
            elif edit.type == "NOUN:NUM":
                row[3] = edit.start in clashes.values()
        return rows * self._values


def _has_plain_subject(sentence: Sentence, verb: int) -> bool:
    """Tell whether a clause is so simple that the parser can hardly have mistaken its subject."""
    subject = phrases.subject(sentence, verb)
    if sentence.tags[subject] == "PRP":
        return subject == verb - 1 and sentence.lower[subject] not in ("it", "you")
    head = phrases.predicate(sentence, verb)
    if sentence.deps[head] != "ROOT" or phrases.left_edge(sentence, subject) > 0 or subject > verb:
        return False
    # In "trail use on public land", the word that seems to clash is no verb.
    is_verb = sentence.lower[verb] in _AUXILIARIES or sentence.tags[verb - 1] == "NNS"
    return is_verb and all(tag in _PLAIN_PHRASE_TAGS for tag in sentence.tags[:verb])


def _plurals_after_a(sentence: Sentence) -> dict[int, int]:
    """Map each "a" to its plural noun, unless a word between may explain it, as in "a few days"."""
    return {
        i: noun
        for i, (word, noun) in enumerate(zip(sentence.lower, sentence.heads))
        if word in ("a", "an") and sentence.deps[i] == "det" and sentence.tags[noun] == "NNS"
        if all(tag == "JJ" for tag in sentence.tags[i + 1 : noun])
        if _QUANTIFIERS.isdisjoint(sentence.lower[i + 1 : noun + 1])
    }


def _verb_number(word: str, tag: str, subject: str) -> int:
    """The subject "I" counts as plural, as in "I go", so its own forms of "be" do too."""
    if subject == "i" and word in ("am", "was", "are", "were"):
        return {"am": _PLURAL, "was": _PLURAL, "are": _SINGULAR}.get(word, _UNKNOWN)
    if tag == "VBZ" or word == "was":
        return _SINGULAR
    return _PLURAL if tag in ("VBP", "VB") or word == "were" else _UNKNOWN
