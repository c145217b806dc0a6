"""The first versions of the tagger's parts. In a model with no MiniLM, its own tagger stands in."""

from collections.abc import Sequence

import numpy as np

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.protocols import Detector, EditExpert, Floats, Proposer
from ...core.ranges import PositiveShare
from ...core.sentence import Sentence
from ...experts.tagger import TaggerDetector, TaggerExpert
from ...proposers.tagger import TaggerProposer
from ...tagger.tagger import DEFAULT_TAGGER
from . import experts
from .edit_tagger import TAGGER_NETWORK, EditTagger
from .proposer import TaggerProposer as FirstProposer

_FLOOR = 1e-7


def _needs_a_stand_in(model: ModelFolder, tagger: EditTagger | None) -> bool:
    return tagger is None and not model.has(TAGGER_NETWORK) and model.has(DEFAULT_TAGGER)


def proposer(
    model: ModelFolder,
    min_probability: float = 0.02,
    limit: int = 4,
    threads: int = 1,
    tagger: EditTagger | None = None,
) -> Proposer:
    if _needs_a_stand_in(model, tagger):
        return TaggerProposer(model, min_probability, limit, threads)
    return FirstProposer(model, min_probability, limit, threads, tagger)


def detector(
    model: ModelFolder,
    min_probability: float,
    threads: int = 1,
    tagger: EditTagger | None = None,
    beside: PositiveShare | None = None,
) -> Detector:
    """`beside` only saved time, and the stand-in has no use for it."""
    if _needs_a_stand_in(model, tagger):
        return TaggerDetector(model, min_probability, threads)
    return experts.TaggerDetector(model, min_probability, threads, tagger, beside)


def expert(model: ModelFolder, threads: int = 1, tagger: EditTagger | None = None) -> EditExpert:
    if _needs_a_stand_in(model, tagger):
        return _FirstFeatures(TaggerExpert(model, threads))
    return experts.TaggerExpert(model, threads, tagger)


class _FirstFeatures:
    feature_names = experts.TaggerExpert.feature_names

    def __init__(self, source: TaggerExpert) -> None:
        self._source = source

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        names = (name.removeprefix("tagger/") for name in self._source.feature_names)
        own = dict(zip(names, self._source.score_edits(edits).T))
        error, probability = own["error"], own["probability"]
        own |= {
            "log_probability": np.log(probability + _FLOOR),
            "probability": probability * own["offered"],
            "expressible": own["offered"],
            "keep": 1 - error,
            "log_keep": np.log(1 - error + _FLOOR),
            "log_error": np.log(error + _FLOOR),
            "expected_errors": np.expm1(own["expected_errors"]),
        }
        return np.column_stack([own[name.removeprefix("tagger/")] for name in self.feature_names])
