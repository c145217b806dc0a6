"""Whether an edit mends or breaks agreement, by rule."""

import math
from collections.abc import Sequence

import numpy as np

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.syntax import agreement


class AgreementExpert:
    """`written` and `new` are 1 for a verb that agrees, -1 for one that clashes, and otherwise 0.

    The edit scorer learns how far to trust them, since the parse behind them may be wrong.
    """

    feature_names = ("agreement/written", "agreement/new", "agreement/distance")

    def __init__(self, model: ModelFolder) -> None:
        """Rules need no model."""

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = np.zeros((len(edits), 3))
        for row, (sentence, edit) in enumerate(edits):
            if edit.end > edit.start and edit.words and edit.type.startswith("VERB"):
                rows[row] = self._judge(sentence, edit)
        return rows

    def _judge(self, sentence: Sentence, edit: Edit) -> tuple[float, float, float]:
        verb = edit.start
        subject = agreement.governing_subject(sentence, verb)
        if subject < 0:
            return 0, 0, 0
        number, person = agreement.subject_number(sentence, subject), sentence.lower[subject]
        written = agreement.verb_number(sentence.lower[verb], sentence.tags[verb], person)
        new = agreement.verb_number(
            edit.words[0].lower(), edit.tags[0] if edit.tags else "", person
        )
        return number * written, number * new, math.log1p(abs(verb - subject))
