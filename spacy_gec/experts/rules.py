"""What is surely an error, and what is surely a matter of taste."""

from collections.abc import Sequence

import numpy as np

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english import agreement
from ..english.data_files import word_lists
from .agreement import AgreementExpert

_TIMES = frozenset(word_lists("function_words")["times"])
_SHORT_OPENING = 3
_RULES = ("sound", "repeat", "verb_number", "article_number", "either_number", "optional_comma")


class RuleExpert:
    """Gives an edit the value that is set for each rule that it meets.

    A sure error often has two fixes, "the books are" and "the book is", and each alone may be too
    unlikely to be chosen: the first four rules favour both. The last two mark changes that some
    annotators make to what is right, as in "the team are" and "Today we left".
    """

    feature_names = tuple(f"rule/{name}" for name in _RULES)

    def __init__(
        self,
        model: ModelFolder,
        sound: float,
        repeat: float,
        verb_number: float,
        article_number: float,
        either_number: float,
        optional_comma: float,
    ) -> None:
        self._agreement = AgreementExpert(model)
        values = sound, repeat, verb_number, article_number, either_number, optional_comma
        self._values = np.array(values)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        written, new, _ = self._agreement.score_edits(edits).T
        rows = np.zeros((len(edits), len(_RULES)))
        for i in np.flatnonzero((written < 0) & (new > 0)).tolist():
            rows[i, 2] = agreement.has_plain_subject(edits[i][0], edits[i][1].start)
        for row, (sentence, edit) in zip(rows, edits):
            clashes = sentence.derive(agreement.plurals_after_a)
            if edit.proposer == "sound":
                # "an apples" is no better than "a apples".
                row[0] = -1 if edit.start in clashes else 1
            elif edit.proposer == "repeat":
                row[1] = 1
            elif edit.type == "DET" and edit.start in clashes:
                row[3] = edit.growth < 0
            elif edit.type == "NOUN:NUM":
                row[3] = edit.start in clashes.values()
            elif edit.type == "VERB:SVA" and edit.start < edit.end:
                row[4] = agreement.takes_either_number(sentence, edit.start)
            elif edit.words == (",",) and edit.start == edit.end:
                row[5] = _follows_a_short_time(sentence, edit.start)
        return rows * self._values


def _follows_a_short_time(sentence: Sentence, gap: int) -> bool:
    """Tell whether a gap closes an opening such as "Yesterday", "Last week" or "In 1990"."""
    if not 0 < gap <= _SHORT_OPENING:
        return False
    word = sentence.lower[gap - 1]
    return word in _TIMES or (len(word) == 4 and word.isdecimal())
