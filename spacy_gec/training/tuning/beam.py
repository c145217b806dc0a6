"""Tunes a beam preset's weights with PRO, and calibrates its confidences."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from heapq import nlargest
from pathlib import Path
from typing import Any

import numpy as np

from ...core.hypothesis import Hypothesis
from ...core.model_folder import ModelFolder
from ...core.outcome import Outcome
from ...core.protocols import Expert, Floats
from ...core.sentence import Sentence
from ...decoders.beam.decoder import BeamDecoder
from ...decoders.ilp.decoder import IlpDecoder
from ...decoders.linear_model import SummedExpert
from ...learning.pro import pro_weights
from ...metrics import Counts, choose_annotators
from ...pipeline.config.overrides import without_aliases
from ...pipeline.config.presets import override, read_config
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated, guarded, right_sentences
from ..presets import add_preset
from ..reports.tables import Table, percentages, table, write_report
from .calibration import judged_confidences, recalibrate_with_ceiling
from .corpus_f import Lists, Measure, kindest
from .ilp import Experiment
from .nbest_lists import Pool
from .options import read_dev, tuning_parser

_EVERY_EDIT = "count/ALL"


@dataclass(frozen=True)
class Tuning:
    """The `[tuning]` section of a preset. The defaults are those of Dahlmeier and Ng (2012)."""

    beta: float = 1.0
    iterations: int = 8
    n_best: int = 100
    interpolation: float = 0.1
    valid_weight: float = 20.0
    """The weight of a pair whose better hypothesis holds a right correction."""
    l2: float = 1.0
    scale_initial: bool = True
    """The config's weights are for features scaled to the unit interval."""
    fit_edits: bool = False
    """Start from the weights that best judge single edits, as the ILP's are found."""
    line_search: Sequence[str] = ()
    """Features whose weights then move to the best corpus F, which PRO only approximates."""
    max_false_alarms: float | None = None
    """In 1,000 tokens of right sentences. The first of `line_search` is lowered to meet it."""
    sure_precision: float | None = None
    """Unused: the configs of earlier releases have it."""


@dataclass(frozen=True)
class Iteration:
    weights: Floats
    counts: Counts
    outcomes: list[Outcome]
    hypotheses: float


Memory = dict[tuple[object, ...], list[float]]


class Remembering:
    """Features do not depend on the weights, so later iterations mostly ask for the same rows."""

    def __init__(self, expert: Expert, memory: Memory) -> None:
        self._expert, self._memory = expert, memory
        self.feature_names = tuple(expert.feature_names)

    def score(self, hypotheses: Sequence[Hypothesis]) -> Floats:
        keys = [(self.feature_names, hypothesis.words) for hypothesis in hypotheses]
        if new := {key: h for key, h in zip(keys, hypotheses) if key not in self._memory}:
            self._memory.update(zip(new, self._expert.score(list(new.values())).tolist()))
        return np.array([self._memory[key] for key in keys])


class BeamTuner:
    def __init__(self, decoder: BeamDecoder, data: Sequence[Annotated], tuning: Tuning) -> None:
        self.decoder, self._data, self.tuning = decoder, data, tuning
        self._pools = [Pool(item.gold) for item in data]
        self._rng = np.random.default_rng(0)
        self.scale = np.ones(len(decoder.linear_model.weights))
        self.history: list[Iteration] = []

    def tune(self) -> Iteration:
        """Iterate until the score on the tuning data drops, and return the best iteration."""
        tuning, weights = self.tuning, self.decoder.linear_model.weights
        self._estimate_scale()
        weights = weights / self.scale if tuning.scale_initial and not tuning.fit_edits else weights
        for _ in range(tuning.iterations):
            self.history.append(self._decode(weights))
            scores = [iteration.counts.f(tuning.beta) for iteration in self.history]
            print(f"iteration {len(scores)}  F {100 * scores[-1]:.2f}", flush=True)
            if len(scores) == tuning.iterations or (len(scores) > 1 and scores[-1] < scores[-2]):
                break
            weights = self._next_weights(weights)
        return max(self.history, key=lambda iteration: iteration.counts.f(tuning.beta))

    def restrain(self, best: Iteration, right: Sequence[Sentence], limit: float) -> Iteration:
        model = self.decoder.linear_model
        model.weights = best.weights.copy()
        is_raised = hold_to_false_alarms(self.decoder, right, limit, self.tuning.line_search[0])
        return self._decode(model.weights) if is_raised else best

    def _estimate_scale(self) -> None:
        """The range of each feature, over the single edits of some of the tuning sentences."""
        decoder, limit = self.decoder, self.decoder.max_iterations
        decoder.max_iterations = 1
        sample = [item.sentence for item in self._data[:: max(1, len(self._data) // 200)]]
        rows = [decoder.linear_model.features(h) for found in decoder.search(sample) for h in found]
        decoder.max_iterations = limit
        spread = np.ptp(rows, axis=0)
        self.scale = np.where(spread > 0, spread, 1.0)

    def _decode(self, weights: Floats) -> Iteration:
        decoder, model = self.decoder, self.decoder.linear_model
        model.weights = weights
        counts, outcomes, explored = [], [], 0
        searches = decoder.search([item.sentence for item in self._data])
        for pool, found in zip(self._pools, searches):
            best = nlargest(self.tuning.n_best, found, key=lambda h: h.score)
            # The source and the steps to the best, so that a stricter model has its choices too.
            for hypothesis in (found[0], *(step[2] for step in best[0].steps()), *best):
                pool.add(hypothesis.words, model.features(hypothesis))
            counts.append(pool.counts[best[0].words])
            outcomes.append(decoder.outcome(found[0].sentence, best[0]))
            explored += len(found)
        total = sum(choose_annotators(counts, self.tuning.beta), Counts())
        return Iteration(weights, total, outcomes, explored / len(self._data))

    def _next_weights(self, weights: Floats) -> Floats:
        tuning = self.tuning
        lists = [pool.ranked(self.scale, tuning.beta, tuning.valid_weight) for pool in self._pools]
        learned = pro_weights(lists, self._rng, l2=tuning.l2)
        if learned is not None:
            weights = weights + tuning.interpolation * (learned / self.scale - weights)
        pooled = Lists.of_hypotheses(
            [pool.matrix() for pool in self._pools],
            [[kindest(c, tuning.beta) for c in pool.counts.values()] for pool in self._pools],
        )
        names = self.decoder.linear_model.feature_names
        reach = np.mean([np.ptp(pool.matrix() @ weights) for pool in self._pools])
        steps = reach * np.linspace(-0.4, 0.4, 81)
        for name in tuning.line_search:
            direction = np.eye(len(names))[names.index(name)] / self.scale
            weights = pooled.line_search(weights, direction, steps, Measure(tuning.beta))
        return weights


def hold_to_false_alarms(
    decoder: BeamDecoder, right: Sequence[Sentence], limit: float, cost: str
) -> bool:
    """Raise the `cost` of every edit until right sentences get few enough; tell whether it rose."""
    winners = [max(found, key=lambda h: h.score) for found in decoder.search(right)]
    gains = sorted(after.score - before.score for h in winners for before, _, after in h.steps())
    surplus = len(gains) - int(limit * sum(map(len, right)) / 1000)
    if surplus > 0:
        model = decoder.linear_model
        model.weights[model.feature_names.index(cost)] -= gains[surplus - 1]
    return surplus > 0


def _single_edit_weights(
    decoder: BeamDecoder, model: ModelFolder, data: Sequence[Annotated], beta: float
) -> Floats:
    names = decoder.linear_model.feature_names
    if _EVERY_EDIT not in names:
        raise ValueError(f"`fit_edits` needs the feature {_EVERY_EDIT!r}, for the cost of an edit.")
    untuned = IlpDecoder(model, {}, {}, {}, screen=decoder.screen)
    untuned.proposers, untuned.linear_model = decoder.proposers, decoder.linear_model
    untuned.averaged = np.zeros(len(names), bool)
    tuned = Experiment(untuned, {"Dev": data}, beta).tuned
    return tuned.linear_model.weights - tuned.edit_cost * (np.array(names) == _EVERY_EDIT)


def _tuner(
    config: Mapping[str, Any], model: ModelFolder, data: Sequence[Annotated], memory: Memory
) -> BeamTuner:
    decoder: BeamDecoder = build(config["decoder"], model)
    decoder.linear_model.experts = [
        expert if isinstance(expert, SummedExpert) else Remembering(expert, memory)
        for expert in decoder.linear_model.experts
    ]
    tuning = Tuning(**config.get("tuning", {}))
    if tuning.fit_edits:
        decoder.linear_model.weights = _single_edit_weights(decoder, model, data, tuning.beta)
    return BeamTuner(decoder, data, tuning)


def tuned_weights(
    config: Mapping[str, Any], model: ModelFolder, data: Sequence[Annotated]
) -> Floats:
    """Return the weights alone, which takes no search if PRO has no step to make."""
    tuner = _tuner(config, model, data, {})
    if tuner.tuning.fit_edits and tuner.tuning.iterations == 1:
        return tuner.decoder.linear_model.weights
    return tuner.tune().weights


def tune_preset(
    config: Mapping[str, Any],
    model: ModelFolder,
    data: Sequence[Annotated],
    memory: Memory,
    right: Sequence[Sentence] = (),
) -> tuple[dict[str, Any], list[Table]]:
    """Return the tuned values, and a report of the iterations and the weights."""
    data = [Annotated(guarded(item.sentence, model), item.gold) for item in data]
    right = [guarded(sentence, model) for sentence in right]
    tuner = _tuner(config, model, data, memory)
    decoder, tuning = tuner.decoder, tuner.tuning
    decoder.ceiling = 1.0
    best = tuner.tune()
    steps = {str(n): iteration for n, iteration in enumerate(tuner.history, 1)}
    if tuning.max_false_alarms is not None and right:
        best = steps["Held to its false alarms"] = tuner.restrain(
            best, right, tuning.max_false_alarms
        )
    names = decoder.linear_model.feature_names
    judged = judged_confidences(data, best.outcomes)
    calibration, ceiling = recalibrate_with_ceiling(judged, decoder.linear_model.calibration)
    tuned: dict[str, Any] = {
        "decoder.weights": {name: round(float(w), 6) for name, w in zip(names, best.weights)},
        "decoder.calibration": calibration,
        "decoder.ceiling": ceiling,
    }
    progress = [
        (f"{n}{' (kept)' * (it is best)}", *percentages(it.counts, tuning.beta), it.hypotheses)
        for n, it in steps.items()
    ]
    header = ("PRO iteration", "P", "R", f"F{tuning.beta:g}", "Hypotheses a sentence")
    weights = [(f"`{name}`", f"{w:.3f}") for name, w in zip(names, best.weights * tuner.scale)]
    return tuned, [table(header, progress), table(("Scaled feature", "Weight"), weights)]


def main() -> None:
    parser = tuning_parser(__doc__)
    parser.add_argument("--edited", type=Path, nargs="+", help="M2 files to count false alarms in")
    parser.add_argument("--overrides", type=json.loads, default={}, help="JSON, for this run alone")
    parser.add_argument("--report", type=Path, required=True)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    data = read_dev(args, model)
    right = right_sentences(args.edited, model, args.every)
    config = read_config(args.config, model)
    config = override(config, without_aliases(args.overrides, config))
    tuned, report = tune_preset(config, model, data, {}, right)
    add_preset(model, args.config, tuned, args.licence)
    write_report(args.report, *report)


if __name__ == "__main__":
    main()
