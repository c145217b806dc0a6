"""The perceptron's score of hypotheses, and of single edits for the beam."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.protocols import Floats
from ...core.sentence import Sentence
from ...learning.arrays import dump_arrays, read_arrays
from .features import COLUMNS, Alternatives, RerankFeatures

Weights = NDArray[np.float32]


def dump_weights(weights: Weights, sets: Sequence[str], kept: int = 500_000) -> bytes:
    """Round so coarsely that at most `kept` weights are left, which bounds the file's size."""
    sizes = np.abs(weights)
    scale = max(2 * np.partition(sizes, -kept)[-kept], sizes.max() / np.iinfo(np.int16).max) or 1.0
    small = np.round(weights / scale).astype(np.int16)
    return dump_arrays({"weights": small, "scale": scale, "sets": list(sets)})


def read_weights(path: Path) -> tuple[Weights, list[str]]:
    stored: Mapping[str, NDArray] = read_arrays(path)
    return stored["weights"] * np.float32(stored["scale"]), stored["sets"].tolist()


class RerankExpert:
    """`part` holds the weights, and names the feature sets that they were trained with."""

    feature_names = ("rerank/score",)

    def __init__(self, model: ModelFolder, part: str = "learner/rerank-default.npz") -> None:
        self._weights, sets = model.load(part, read_weights)
        self._features = RerankFeatures(model, [name for name in COLUMNS if name in sets])

    def score_lists(self, lists: Sequence[Alternatives]) -> list[Floats]:
        """Return each hypothesis's score, less that of the first in its list."""
        if not lists:
            return []
        scores = self._features(lists).scores(self._weights)
        return np.split(scores, np.cumsum([len(hypotheses) for _, hypotheses in lists[:-1]]))

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        lists: list[Alternatives] = [
            (sentence, [(), *[(edit,) for _, edit in group]])
            for sentence, group in groupby(edits, itemgetter(0))
        ]
        return np.array([x for scores in self.score_lists(lists) for x in scores[1:]]).reshape(
            -1, 1
        )
