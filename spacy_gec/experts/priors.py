"""Experts on how likely a correction is before its context is read."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.edits import edit_key
from ..english.learner_edits import LEARNER_EDITS, LearnerEdits
from ..english.words.edit_distance import edit_cost
from ..english.words.lexicon import Lexicon

_MAX_COST = 4.0


class CorrectionCountExpert:
    """Counts corrections by type and, for the closed classes, as "a>the" (paper, section 3.3).

    The type "ALL" counts every correction, so that no type goes free.
    """

    def __init__(
        self, model: ModelFolder, types: Sequence[str], corrections: Sequence[str] = ()
    ) -> None:
        self.feature_names = tuple(f"count/{name}" for name in (*types, *corrections))
        self._columns = {name: i for i, name in enumerate((*types, *corrections))}

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = np.zeros((len(edits), len(self._columns) + 1))
        by_type_only = len(self._columns) == sum(name.isupper() for name in self._columns)
        for row, (sentence, edit) in zip(rows, edits):
            row[self._columns.get(edit.type, -1)] = 1
            if not by_type_only:
                row[self._columns.get(_correction_name(sentence, edit), -1)] = 1
        rows[:, self._columns.get("ALL", -1)] = 1
        return rows[:, :-1]


def _correction_name(sentence: Sentence, edit: Edit) -> str:
    if edit.type == "NOUN:NUM":
        return ">plural" if edit.tags == ("NNS",) else ">singular"
    if edit.type == "PUNCT":
        return ">" + edit.proposer.replace(" ", "_")
    return ">".join("a" if side == "an" else side for side in edit_key(sentence, edit))


class LearnerPriorExpert:
    """How often learners who wrote these words were corrected, and corrected in this way."""

    feature_names = ("prior/rate", "prior/count", "prior/error_rate", "prior/occurrences")

    def __init__(self, model: ModelFolder, part: str = LEARNER_EDITS) -> None:
        self._table = LearnerEdits.load(model, part)
        self._row = lru_cache(CACHE_SIZE)(self._priors)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        return np.array([self._row(*edit_key(*edit)) for edit in edits]).reshape(-1, 4)

    def _priors(self, written: str, intended: str) -> tuple[float, ...]:
        table = self._table
        return (
            table.log_rate(written, intended),
            math.log1p(table.count(written, intended)),
            table.log_error_rate(written),
            math.log1p(table.occurrences.get(written, 0)),
        )


class WordExpert:
    """What the lexicon and the spelling say of an edit, and how many words it adds."""

    feature_names = tuple(
        f"word/{name}"
        for name in (
            *("cost", "unknown", "written_count", "intended_count", "case_share", "length"),
            *("growth", "position", "remaining", "unknown_share", "capital_share", "repeated"),
        )
    )

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._lexical = lru_cache(CACHE_SIZE)(self._compare)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = []
        for sentence, edit in edits:
            written, intended = edit_key(sentence, edit)
            place = math.log1p(edit.start), math.log1p(len(sentence) - edit.end)
            rows.append(
                (
                    *self._lexical(written, intended, edit.type in ("SPELL", "ORTH", "MORPH")),
                    edit.growth,
                    *place,
                    *sentence.derive(self._carelessness),
                    sentence.lower.count(written) > 1,
                )
            )
        return np.array(rows, dtype=float).reshape(-1, len(self.feature_names))

    def _compare(self, written: str, intended: str, is_slip: bool) -> tuple[float, ...]:
        lexicon = self._lexicon
        return (
            min(edit_cost(written, intended.lower()), _MAX_COST) if is_slip else 0.0,
            written.isalpha() and not lexicon.is_word(written),
            math.log1p(lexicon.count(written)),
            math.log1p(lexicon.count(intended)),
            lexicon.usual_case(written)[1] if written == intended.lower() else 0.0,
            math.log1p(len(written)),
        )

    def _carelessness(self, sentence: Sentence) -> tuple[float, float]:
        """A writer with several slips has probably made one more; a title has many capitals."""
        words = [word for word in sentence.words if word.isalpha()]
        unknown = sum([word.islower() and not self._lexicon.is_word(word) for word in words])
        capitals = sum([word[0].isupper() for word in words[1:]])
        return unknown / (len(words) + 3), capitals / (len(words) + 1)
