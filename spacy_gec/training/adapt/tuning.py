"""Scores a decoder on the dev set, and moves its cost of an edit and its confidences to suit."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.model_folder import ModelFolder
from ...core.outcome import Outcome
from ...core.protocols import Decoder, Floats
from ...core.sentence import Sentence
from ...english.house_rules import HOUSE
from ...english.words.lexicon import Lexicon
from ...learning.logistic import fit_logistic
from ...metrics import Counts
from ...pipeline.components.dialect import Dialect
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated, output_score
from ..tuning.calibration import judged_confidences
from ..tuning.corpus_f import Lists, Measure
from .progress import chunks

_COST = "edit/count"
_EVIDENCE = "edit/logit"
_REACH = 0.06
"""How far the cost may move. A dev set says nothing of the text that it lacks."""
_STEPS = np.linspace(-_REACH, _REACH, 13)
_SMOOTHING = 3.0
_CALIBRATION_PRIOR = 5.0


def corrections(
    decoder: Decoder, model: ModelFolder, sentences: Sequence[Sentence]
) -> list[Outcome]:
    """Return what a component with no settings would make of each sentence."""
    conform = Dialect(Lexicon.load(model), None).conform
    found = (best for part in chunks(sentences) for best, *_ in decoder.decode(part))
    return [*map(conform, found, sentences)]


def score(decoder: Decoder, model: ModelFolder, dev: Sequence[Annotated]) -> Counts:
    return _counts(corrections(decoder, model, [item.sentence for item in dev]), dev)


def tune(
    settings: dict[str, Any], model: ModelFolder, dev: Sequence[Annotated], trust: float
) -> tuple[dict[str, Any], Counts]:
    """Return the decoder's tuned values and its score. With no `trust`, the values stay."""
    sentences, weights = [item.sentence for item in dev], dict(settings["weights"])

    def decoded(cost: float, evidence: str | None) -> list[Outcome]:
        plain = {"weights": weights | {_COST: cost}, "evidence": evidence, "calibration": (1, 0)}
        return corrections(
            build(settings | plain | {"sure": None, "ceiling": 1}, model), model, sentences
        )

    cost = weights.get(_COST, 0.0)
    if trust:
        # One lenient search finds the edits that any of the costs would allow, with their gains.
        lenient = decoded(cost + _REACH, None)
        judged = _judged(dev, lenient)
        ruled = judged_confidences(dev, lenient)[:, 1].sum() - judged[:, 1].sum()
        made = sum(len(outcome.choices) for outcome in lenient) - len(judged)
        if len(judged):
            gains = np.column_stack([judged[:, 0] - _REACH, np.ones(len(judged))])
            start, direction = np.eye(2)
            elsewhere = np.array([ruled, made, 0])
            _, shift = Lists.of_edits(gains, judged[:, 1]).line_search(
                start, direction, _STEPS, Measure.of(dev, 0.5), _SMOOTHING, elsewhere
            )
            cost = round(cost + trust * float(shift), 5)
    outcomes = decoded(cost, _EVIDENCE)
    tuned: dict[str, Any] = {"weights": weights | {_COST: cost}}
    if trust and len(judged := _judged(dev, outcomes)):
        before = settings.get("calibration") if settings.get("evidence") == _EVIDENCE else None
        rows = np.column_stack([judged[:, 0], np.ones(len(judged))])
        importance, centre = np.full(len(rows), trust), np.array(before or (1, 0), float)
        # The curve keeps its ceiling, so the rest is fitted to the share of that.
        right = judged[:, 1] / settings.get("ceiling", 1)
        slope, intercept = fit_logistic(rows, right, importance, _CALIBRATION_PRIOR, centre)
        calibration = [round(max(float(slope), 0.1), 5), round(float(intercept), 5)]
        tuned |= {"evidence": _EVIDENCE, "calibration": calibration}
    return tuned, _counts(outcomes, dev)


def _judged(dev: Sequence[Annotated], outcomes: Sequence[Outcome]) -> Floats:
    """Return the log odds of each edit that no house rule made, and 1 if it is right."""
    unruled = [
        replace(outcome, choices=tuple(c for c in outcome.choices if c.edit.proposer != HOUSE))
        for outcome in outcomes
    ]
    judged = judged_confidences(dev, unruled)
    confidence = judged[:, 0].clip(1e-6, 1 - 1e-6)
    return np.column_stack([np.log(confidence / (1 - confidence)), judged[:, 1]])


def _counts(outcomes: Sequence[Outcome], dev: Sequence[Annotated]) -> Counts:
    outputs = [outcome.words(item.sentence.words) for outcome, item in zip(outcomes, dev)]
    return output_score(outputs, dev, 0.5)
