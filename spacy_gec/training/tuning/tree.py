"""Tunes a preset of the tree decoder on annotated sentences, and calibrates its confidences.

Each edit is scored once, alone, in its source sentence, so tuning costs about two decodings.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.protocols import Floats
from ...decoders.tree.decoder import TreeDecoder
from ...decoders.tree.stages import GeneralStage, Stage, stage_of
from ...english.data_files import word_lists
from ...learning.logistic import fit_logistic
from ...metrics import Counts, GoldSentence
from ...pipeline.config.presets import Settings, override, read_config
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated, output_score
from ..data.targets import Targets
from ..presets import add_preset
from .calibration import recalibrate
from .corpus_f import Group, Measure, set_thresholds
from .options import read_dev, tuning_parser

_BATCH_SIZE = 200
_PRIOR_STRENGTH = 5.0
# Edits far below any threshold are most of the data, and would decide the fit.
_LOWEST_FITTED_SCORE = -3.0

Tuned = dict[str, Any]


@dataclass
class Trials:
    """The edits that one stage tries on the tuning data."""

    stage: Stage
    weights: dict[str, dict[str, float]]
    """The stage's settings that multiply the columns of `features`, in order."""
    features: Floats
    kinds: NDArray[np.str_]
    """The key of each edit's bias."""
    spans: NDArray[np.intp]
    right: NDArray[np.bool_]
    bias: dict[str, float]

    @property
    def vector(self) -> Floats:
        return np.array([weight for group in self.weights.values() for weight in group.values()])

    def scores(self) -> Floats:
        return self.features @ self.vector - np.array([self.bias[kind] for kind in self.kinds])

    def winners(self) -> NDArray[np.intp]:
        """Return the best edit of each span."""
        order = np.argsort(-self.scores(), kind="stable")
        return order[np.unique(self.spans[order], return_index=True)[1]]


def five_types(data: Sequence[Annotated]) -> list[Annotated]:
    """Keep the gold edits of CoNLL-2013's types. As in that task, other errors stay in the text."""
    types = frozenset(word_lists("trees")["conll_types"])
    reduced = []
    for item in data:
        kept = {
            annotator: tuple(edit for edit in edits if edit.type in types)
            for annotator, edits in item.gold.annotations.items()
        }
        reduced.append(Annotated(item.sentence, GoldSentence(item.gold.words, kept)))
    return reduced


def with_errors(data: Sequence[Annotated]) -> list[Annotated]:
    """Without its faultless sentences, a set stands for essays that are denser in errors."""
    return [item for item in data if any(item.gold.edit_sets())]


def tune(
    settings: Settings,
    model: ModelFolder,
    data: Sequence[Annotated],
    beta: float,
    fit_weights: bool = False,
) -> Tuned:
    """Return dotted settings. With `fit_weights`, all kinds of edit then share one threshold."""
    decoder: TreeDecoder = build(settings["decoder"], model)
    proposed = decoder.propose([item.sentence for item in data])
    trials = [_try(stage, settings, data, proposed) for stage in decoder.stages]
    if fit_weights:
        for own in trials:
            _fit_weights(own)
        groups = [[(own, kind) for own in trials for kind in own.bias]]
    else:
        groups = [[(own, kind)] for own in trials for kind in own.bias]
    _shift_biases(groups, Measure.of(data, beta))
    return {
        f"decoder.stages.{own.stage.name}.{setting}": {k: round(v, 4) for k, v in values.items()}
        for own in trials
        for setting, values in (own.weights | {"bias": own.bias}).items()
        if values
    }


def _try(
    stage: Stage, settings: Settings, data: Sequence[Annotated], proposed: Sequence[Sequence[Edit]]
) -> Trials:
    edits: list[tuple[int, Edit]] = []
    blocks = []
    for first in range(0, len(data), _BATCH_SIZE):
        sentences = [item.sentence for item in data[first : first + _BATCH_SIZE]]
        tried, block = stage.features(sentences, proposed[first : first + _BATCH_SIZE])
        edits += [(first + number, edit) for number, edit in tried]
        blocks.append(block)
    features, weights = np.vstack(blocks), {"weights": dict(stage.weights)}
    if isinstance(stage, GeneralStage):
        weights["models"] = dict(settings["decoder"]["stages"][stage.name]["models"])
        for tree_model in stage.models.values():
            gains = [sum(tree_model.gains(data[i].sentence, edit)) for i, edit in edits]
            features = np.column_stack([features, gains])
    targets = [Targets(item) for item in data]
    numbers: dict[tuple[int, int, int], int] = {}
    return Trials(
        stage,
        weights,
        features,
        np.array([stage.kind_of(data[i].sentence, edit) for i, edit in edits], np.str_),
        np.array([numbers.setdefault((i, *edit[:2]), len(numbers)) for i, edit in edits], np.intp),
        np.array([targets[i].is_right(edit) for i, edit in edits], np.bool_),
        dict(stage.bias),
    )


def _fit_weights(trials: Trials) -> None:
    """Make the score the log odds that an edit is right, with the config's values as the prior."""
    near = trials.scores() > _LOWEST_FITTED_SCORE
    indicators = [-1.0 * (trials.kinds == kind) for kind in trials.bias]
    features = np.column_stack([trials.features, *indicators])[near]
    centre = np.concatenate([trials.vector, [*trials.bias.values()]])
    right = trials.right[near].astype(float)
    fitted = fit_logistic(features, right, l2=_PRIOR_STRENGTH, centre=centre)
    values = iter(fitted.tolist())
    for group in (*trials.weights.values(), trials.bias):
        group.update(zip(list(group), values))


def _shift_biases(sharing: list[list[tuple[Trials, str]]], measure: Measure) -> None:
    """Each list of kinds shares a threshold, which moves their biases together."""
    groups = []
    for kinds in sharing:
        rows = [(own, (w := own.winners())[own.kinds[w] == kind]) for own, kind in kinds]
        scores = np.concatenate([own.scores()[i] for own, i in rows])
        groups.append(Group(scores, np.concatenate([own.right[i] for own, i in rows]) * 1.0))
    set_thresholds(groups, measure)
    for kinds, group in zip(sharing, groups):
        for own, kind in kinds:
            own.bias[kind] += group.threshold


def calibrate(
    settings: Settings, model: ModelFolder, data: Sequence[Annotated], beta: float
) -> tuple[Tuned, Counts]:
    """Decode with settings that have no calibration; return one for each stage, and the score."""
    decoder: TreeDecoder = build(settings["decoder"], model)
    made: dict[str, list[tuple[float, bool]]] = {stage.name: [] for stage in decoder.stages}
    outputs = []
    for first in range(0, len(data), _BATCH_SIZE):
        batch = data[first : first + _BATCH_SIZE]
        for item, (outcome,) in zip(batch, decoder.decode([item.sentence for item in batch])):
            outputs.append(outcome.words(item.sentence.words))
            targets = Targets(item)
            for choice in outcome.choices:
                row = choice.confidence, targets.is_right(choice.edit)
                made.get(stage_of(choice.edit), []).append(row)
    tuned = {
        f"decoder.stages.{name}.calibration": recalibrate(np.reshape(rows, (-1, 2)), (1.0, 0.0))
        for name, rows in made.items()
    }
    return tuned, output_score(outputs, data, beta)


def main() -> None:
    parser = tuning_parser(__doc__)
    parser.add_argument("--beta", type=float, default=0.5)
    parser.add_argument("--five-types", action="store_true", help="score CoNLL-2013's types only")
    parser.add_argument("--dense", action="store_true", help="tune on sentences with some error")
    parser.add_argument("--fit-weights", action="store_true", help="tune more than the biases")
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    data = read_dev(args, model)
    sample = with_errors(data) if args.dense else data
    if not sample:
        parser.error("the --dev files have no sentence to tune on")
    if args.five_types:
        data, sample = five_types(data), five_types(sample)
    settings = read_config(args.config, model)
    tuned = tune(settings, model, sample, args.beta, args.fit_weights)
    calibration, counts = calibrate(override(settings, tuned), model, data, args.beta)
    add_preset(model, args.config, tuned | calibration, args.licence)
    print(
        f"P {counts.precision:.1%}  R {counts.recall:.1%}  F{args.beta:g} {counts.f(args.beta):.1%}"
    )


if __name__ == "__main__":
    main()
