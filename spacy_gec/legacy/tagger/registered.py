"""The first versions of the tagger's parts. In a later model, its own taggers stand in."""

from collections.abc import Sequence

import numpy as np

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.protocols import Detector, EditExpert, Floats, Proposer
from ...core.ranges import Count, PositiveShare, Precision, Share
from ...core.sentence import Sentence
from ...experts.tagger import TaggerDetector, TaggerExpert
from ...proposers.tagger import TaggerProposer
from ...tagger.tagger import DEFAULT_TAGGER, Tagger, bundled, from_the_hub
from . import experts
from .edit_tagger import TAGGER_NETWORK, TEACHER, EditTagger, load_teacher
from .proposer import TaggerProposer as FirstProposer

_FLOOR = 1e-7
_LARGE_TAGGER = "learner/large_tagger.npz"


def teacher(
    model: ModelFolder,
    base: str | None = None,
    precision: Precision = "auto",
    min_doubt: Share = 0.1,
    remember: Count = 32,
) -> EditTagger | Tagger:
    """Return `large`'s tagger, for the `tagger` setting of the three parts below."""
    if not model.has(TEACHER) and model.has(_LARGE_TAGGER):
        return from_the_hub(model, _LARGE_TAGGER, base, precision, min_doubt, remember)
    return model.shared(load_teacher, base, precision, min_doubt, remember)


def _chosen(
    model: ModelFolder, threads: int, tagger: EditTagger | Tagger | None
) -> EditTagger | Tagger | None:
    if tagger is None and not model.has(TAGGER_NETWORK) and model.has(DEFAULT_TAGGER):
        return bundled(model, threads=threads)
    return tagger


def proposer(
    model: ModelFolder,
    min_probability: float = 0.02,
    limit: int = 4,
    threads: int = 1,
    tagger: EditTagger | Tagger | None = None,
) -> Proposer:
    if isinstance(tagger := _chosen(model, threads, tagger), Tagger):
        return TaggerProposer(model, min_probability, limit, threads, tagger)
    return FirstProposer(model, min_probability, limit, threads, tagger)


def detector(
    model: ModelFolder,
    min_probability: float,
    threads: int = 1,
    tagger: EditTagger | Tagger | None = None,
    beside: PositiveShare | None = None,
) -> Detector:
    """`beside` only saved time, and the stand-in has no use for it."""
    if isinstance(tagger := _chosen(model, threads, tagger), Tagger):
        return TaggerDetector(model, min_probability, threads, tagger)
    return experts.TaggerDetector(model, min_probability, threads, tagger, beside)


def expert(
    model: ModelFolder, threads: int = 1, tagger: EditTagger | Tagger | None = None
) -> EditExpert:
    if isinstance(tagger := _chosen(model, threads, tagger), Tagger):
        return _FirstFeatures(TaggerExpert(model, threads, tagger))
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
