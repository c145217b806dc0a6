"""Discriminative reranking of n-best lists (Mizumoto and Matsumoto 2016)."""

import warnings
from collections.abc import Mapping, Sequence
from math import log
from typing import Annotated, TypedDict

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.outcome import Choice, Outcome
from ..core.protocols import Floats
from ..core.ranges import (
    NotNegative,
    Range,
)
from ..core.sentence import Sentence
from ..experts.rerank.expert import RerankExpert
from ..experts.rerank.features import Alternatives
from .linear_model import probability

_LEAST_DOUBT = 1e-4
_BATCH_SIZE = 200


class Tuned(TypedDict, total=False):
    beta: NotNegative
    calibration: Annotated[Sequence[float], Range("three numbers", lambda value: len(value) == 3)]


class Reranker:
    """Orders hypotheses by beta times the decoder's score, plus the perceptron's (equation 2).

    Each decoder's scores have a scale of their own, so `decoders` has a `beta` and a `calibration`
    for each, under a name such as "gec_smt/default". An entry without a beta keeps that decoder's
    order: reranking did not help it on the development data.
    """

    def __init__(
        self,
        model: ModelFolder,
        part: str,
        decoders: Mapping[str, Tuned] | None = None,
    ) -> None:
        self._expert = RerankExpert(model, part)
        self.decoders = dict(decoders or {})

    def rerank(
        self, sentences: Sequence[Sentence], lists: Sequence[Sequence[Outcome]], decoder: str
    ) -> list[list[Outcome]]:
        if decoder not in self.decoders and lists:
            warnings.warn(
                f"The reranker has no beta for {decoder}, so it keeps that decoder's order. "
                f"It is tuned for: {', '.join(self.decoders) or 'none'}.",
                stacklevel=2,
            )
        tuned = self.decoders.get(decoder, {})
        if "beta" not in tuned:
            return [list(outcomes) for outcomes in lists]
        calibration = tuned.get("calibration", (1.0, 0.0, 0.0))
        return [
            reordered(outcomes, scores, tuned["beta"], calibration)
            for outcomes, scores in zip(lists, self.scores(sentences, lists))
        ]

    def scores(
        self, sentences: Sequence[Sentence], lists: Sequence[Sequence[Outcome]]
    ) -> list[Floats]:
        """Return the perceptron's score of each outcome, less that of the first in its list."""
        every = [*map(alternatives, sentences, lists)]
        batches = (every[i : i + _BATCH_SIZE] for i in range(0, len(every), _BATCH_SIZE))
        return [scores for batch in batches for scores in self._expert.score_lists(batch)]


def alternatives(sentence: Sentence, outcomes: Sequence[Outcome]) -> Alternatives:
    return sentence, [tuple([choice.edit for choice in o.choices]) for o in outcomes]


def reordered(
    outcomes: Sequence[Outcome], scores: Floats, beta: float, calibration: Sequence[float]
) -> list[Outcome]:
    of_decoder, of_support, intercept = calibration
    support = edit_support(outcomes, scores)

    def revised(choice: Choice) -> Choice:
        odds = of_decoder * logit(choice.confidence) + of_support * support[choice.edit] + intercept
        return Choice(choice.edit, probability(odds))

    rescored = [
        Outcome(tuple(map(revised, outcome.choices)), beta * outcome.score + score)
        for outcome, score in zip(outcomes, scores.tolist())
    ]
    return sorted(rescored, key=lambda outcome: -outcome.score)


def edit_support(outcomes: Sequence[Outcome], scores: Floats) -> dict[Edit, float]:
    """Return how much more the perceptron likes the hypotheses with each edit than the others."""
    having: dict[Edit, list[float]] = {}
    for outcome, score in zip(outcomes, scores.tolist()):
        for choice in outcome.choices:
            having.setdefault(choice.edit, []).append(score)
    total, support = float(scores.sum()), {}
    for edit, own in having.items():
        others = len(outcomes) - len(own)
        support[edit] = sum(own) / len(own) - (total - sum(own)) / others if others else 0.0
    return support


def logit(confidence: float) -> float:
    return log(max(confidence, _LEAST_DOUBT) / max(1 - confidence, _LEAST_DOUBT))
