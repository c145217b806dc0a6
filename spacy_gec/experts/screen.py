"""A cheap first look at edits, which spares the other experts nine in ten of them."""

import json
from collections.abc import Sequence
from pathlib import Path

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.edits import edit_key
from ..english.learner_edits import LearnerEdits
from .language_models import Gains

SCREEN = "learner/screen.json"


def edit_kind(edit: Edit) -> str:
    growth = len(edit.words) - edit.end + edit.start
    return f"{edit.proposer} {edit.type} {'=' if not growth else '+' if growth > 0 else '-'}"


class ScreenFeatures:
    def __init__(self, model: ModelFolder) -> None:
        self.gain = model.shared(Gains, "words.lm", False).gain
        self._table = LearnerEdits.load(model)

    def prior(self, sentence: Sentence, edit: Edit) -> float:
        return self._table.log_rate(*edit_key(sentence, edit))


class PriorScreen:
    """A logistic model for each kind of edit, on the n-gram gain and the learner prior.

    Edits from a proposer that it was not trained with all pass.
    """

    def __init__(self, model: ModelFolder, min_logit: float = -4.5) -> None:
        self._features = ScreenFeatures(model)
        self._weights = model.load(SCREEN, _read_weights)
        self._min_logit = min_logit

    def keep(self, sentence: Sentence, edits: Sequence[Edit]) -> list[Edit]:
        gain, prior = self._features.gain, self._features.prior
        kept = []
        for edit in edits:
            weights = self._weights.get(edit_kind(edit)) or self._weights.get(edit.proposer)
            if weights is None or self._min_logit <= (
                weights[0] + weights[1] * gain(sentence, edit) + weights[2] * prior(sentence, edit)
            ):
                kept.append(edit)
        return kept


def _read_weights(path: Path) -> dict[str, list[float]]:
    return json.loads(path.read_bytes())
