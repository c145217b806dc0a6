"""A pretrained language model's second opinion on the edits that the edit scorer doubts."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import numpy as np
from numpy.typing import NDArray

from ..core.edit import Edit, apply_edits
from ..core.model_folder import ModelFolder
from ..core.protocols import EditExpert, Floats
from ..core.ranges import PositiveCount, Precision, Range
from ..english.words.detokenise import detokenise
from ..experts.edit_scorer import Edits, spans
from ..learning.arrays import sigmoid

if TYPE_CHECKING:
    from ..learning.pretrained.gains import Pair, TextGains

Weights = Mapping[str, Sequence[float]]

FEATURES = ("edit/probability", "edit/logit", "edit/count", "edit/rivals")
BAND, WINDOW = (0.15, 0.8), 5
_GAIN_SCALE = 8.0
_BAND = Range(
    "[low, high] with 0 < low <= high <= 1", lambda b: len(b) == 2 and 0 < b[0] <= b[1] <= 1
)
Band = Annotated[Sequence[float], _BAND]


def weights_part(kind: str) -> str:
    """Causal and masked models' gains are on different scales, so each kind has its weights."""
    return f"learner/pretrained_{kind}.json"


def text_pairs(edits: Edits) -> "list[Pair]":
    return [(detokenise(s.words), detokenise(apply_edits(s.words, [edit]))) for s, edit in edits]


def in_doubt(probabilities: Floats, band: Sequence[float]) -> NDArray[np.intp]:
    return np.flatnonzero((band[0] <= probabilities) & (probabilities <= band[1]))


def edit_groups(edit: Edit) -> tuple[str, str, str]:
    """Name the ever narrower groups of an edit, whose weights add up."""
    operation = "replace" if not edit.growth else "insert" if edit.growth > 0 else "delete"
    return "all", operation, f"{operation} {edit.type}"


def evidence(logits: Floats, gains: Floats) -> Floats:
    """A huge gain mostly means a rare word, so it counts little more than a large one."""
    return np.column_stack([np.ones(len(logits)), logits, 2 * np.tanh(gains / _GAIN_SCALE)])


def revised_logits(weights: Weights, edits: Edits, logits: Floats, gains: Floats) -> Floats:
    rows = [[weights.get(group, (0, 0, 0)) for group in edit_groups(edit)] for _, edit in edits]
    summed = np.array(rows, float).reshape(-1, 3, 3).sum(axis=1)
    return logits + (summed * evidence(logits, gains)).sum(axis=1)


def features(edits: Edits, logits: Floats, counts: Floats) -> Floats:
    """Return the edit scorer's four values for new logits. Rivals share one unit of probability."""
    groups, shares = spans(edits), sigmoid(logits) * counts
    shares /= np.maximum(np.bincount(groups, shares), 1)[groups]
    rivals = np.minimum(np.bincount(groups, shares)[groups] - shares, shares)
    return np.column_stack([shares, logits, counts, rivals])


class PretrainedExpert:
    """Stands in for `scorer`, and revises each probability within `band` by the model's gain.

    `language_model` is a Hugging Face name or a folder. A causal model reads `window` pieces past
    the edit. Without a model, the scorer's probabilities stand.
    """

    feature_names = FEATURES

    def __init__(
        self,
        model: ModelFolder,
        scorer: EditExpert,
        language_model: str | None = None,
        band: Band = BAND,
        window: PositiveCount = WINDOW,
        precision: Precision = "auto",
    ) -> None:
        if not _BAND.holds(band):
            raise ValueError(f"`band` must be {_BAND.description}, not {band}.")
        if tuple(scorer.feature_names[: len(FEATURES)]) != FEATURES:
            raise ValueError(f"`scorer` must be an edit scorer, whose features begin {FEATURES}.")
        self._scorer, self._band = scorer, band
        self._model: TextGains | None = None
        if language_model is not None:
            # Checking a preset imports this module, and must not need torch.
            from ..learning.pretrained.gains import load_gains

            self._model = load_gains(language_model, precision, window)
            self._weights = model.load(weights_part(self._model.kind), _read_weights)

    def score_edits(self, edits: Edits) -> Floats:
        scores = self._scorer.score_edits(edits)[:, : len(FEATURES)]
        if self._model is None:
            return scores
        probabilities, logits, counts = scores.T[:3].copy()
        doubtful = in_doubt(probabilities, self._band)
        asked = [edits[i] for i in doubtful]
        gains = np.array(self._model.gains(text_pairs(asked)))
        logits[doubtful] = revised_logits(self._weights, asked, logits[doubtful], gains)
        return features(edits, logits, counts)


def _read_weights(path: Path) -> Weights:
    return json.loads(path.read_bytes())
