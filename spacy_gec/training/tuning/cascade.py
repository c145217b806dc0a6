"""Tunes the thresholds of a cascade preset by grid search, and calibrates its confidences."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, compose
from ...core.sentence import Sentence
from ...decoders.cascade import CascadeDecoder, Predictions, Run, Step, run_steps
from ...pipeline.config.presets import read_config
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated, output_score
from ..data.targets import Targets
from ..presets import add_preset
from ..reports.tables import columns, percentages, table, write_report
from .calibration import calibrate
from .corpus_f import Group, Measure, set_thresholds
from .options import add_scoring_options, read_sets, tuning_parser

Steps = dict[str, Step]

_BATCH = 200


class RememberingCascade:
    """Runs a cascade under many thresholds, and scores each form of a sentence only once."""

    def __init__(self, decoder: CascadeDecoder) -> None:
        self._decoder = decoder
        self._predictions: dict[tuple[object, ...], Predictions] = {}

    def run(self, steps: Steps, data: Sequence[Annotated]) -> list[Run]:
        return run_steps(steps, self._predict, [item.sentence for item in data])

    def outputs(self, steps: Steps, data: Sequence[Annotated]) -> list[tuple[str, ...]]:
        return [run.sentence.words for run in self.run(steps, data)]

    def _predict(self, sentences: Sequence[Sentence]) -> list[Predictions]:
        keys = [(s.words, s.tags, s.heads, s.deps) for s in sentences]
        new = [pair for pair in zip(keys, sentences) if pair[0] not in self._predictions]
        for first in range(0, len(new), _BATCH):
            batch_keys, batch = zip(*new[first : first + _BATCH])
            self._predictions.update(zip(batch_keys, self._decoder.predict(batch)))
        return [self._predictions[key] for key in keys]


def tune(
    cascade: RememberingCascade,
    steps: Steps,
    data: Sequence[Annotated],
    measure: Measure,
    rounds: int = 2,
    min_right: int = 5,
) -> Steps:
    """Each round runs the cascade, then searches the thresholds on what each step saw.

    A class gets a threshold of its own once it has `min_right` right predictions, or is common.
    """
    targets = [Targets(item) for item in data]
    for _ in range(rounds):
        runs = cascade.run(steps, data)
        groups = {
            name: dict(_groups(name, steps, runs, data, targets, min_right)) for name in steps
        }
        set_thresholds([group for own in groups.values() for group in own.values()], measure)
        steps = {name: _tuned(step, groups[name]) for name, step in steps.items()}
    return steps


def _groups(
    name: str,
    steps: Steps,
    runs: Sequence[Run],
    data: Sequence[Annotated],
    targets: Sequence[Targets],
    min_right: int,
) -> Iterator[tuple[str | None, Group]]:
    """Yield a step's predictions by class, and last, with no label, those of its rare classes."""
    by_label: dict[str, list[tuple[float, bool]]] = {}
    for run, item, target in zip(runs, data, targets):
        count, predictions = run.seen[name]
        words, earlier = item.sentence.words, run.made[:count]
        before = set(compose(words, earlier)) if predictions else set()
        for edit, label, score in predictions:
            # The gold edits index the source, and this edit the sentence after earlier steps.
            new = set(compose(words, [*earlier, Choice(edit, 1.0)])) - before
            right = any(target.is_right(choice.edit) for choice in new)
            by_label.setdefault(label, []).append((score, right))
    step, rare = steps[name], []
    for label, rows in sorted(by_label.items()):
        if sum(right for _, right in rows) < min_right and len(rows) < 20 * min_right:
            rare += rows
        else:
            scores, rights = np.array(rows).T
            yield label, Group(scores, rights, step.thresholds.get(label, step.threshold))
    scores, rights = np.array(rare).reshape(-1, 2).T
    yield None, Group(scores, rights, step.threshold)


def _tuned(step: Step, groups: Mapping[str | None, Group]) -> Step:
    rare = groups[None]
    made = [(s, r) for g in groups.values() for s, r in zip(g.scores, g.right) if s > g.threshold]
    # Too few right edits to learn from must not switch off the classes that dev lacks.
    unknown = not rare.right.any() and (rare.scores > step.threshold).sum() < 5
    return replace(
        step,
        threshold=step.threshold if unknown else rare.threshold,
        thresholds={label: group.threshold for label, group in groups.items() if label},
        calibration=calibrate([score for score, _ in made], [right for _, right in made]),
    )


def _settings(steps: Mapping[str, Step]) -> dict[str, object]:
    return {
        f"decoder.steps.{name}.{key}": getattr(step, key)
        for name, step in steps.items()
        for key in ("threshold", "thresholds", "calibration")
    }


def main() -> None:
    parser = tuning_parser(__doc__)
    add_scoring_options(parser)
    parser.add_argument("--ablate", action="store_true", help="also report fewer steps")
    parser.add_argument("--rounds", type=int, default=2)
    parser.add_argument("--min-right", type=int, default=5, help="for a class's own threshold")
    parser.add_argument(
        "--false-alarm-cost", type=float, help="maximise right edits less this for each wrong one"
    )
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    decoder = build(read_config(args.config, model)["decoder"], model)
    sets = read_sets(args, model)
    measure = Measure.of(sets["Dev"], args.beta, args.false_alarm_cost)

    def assess(label: str, cascade: RememberingCascade, steps: Steps) -> Steps:
        steps = tune(cascade, steps, sets["Dev"], measure, args.rounds, args.min_right)
        counts = [output_score(cascade.outputs(steps, d), d, args.beta) for d in sets.values()]
        rows.append([label, *(cell for c in counts for cell in percentages(c, args.beta))])
        return steps

    rows: list[list[object]] = []
    cascade, names = RememberingCascade(decoder), list(decoder.steps)
    labels = [("+ " if i else "") + name.replace("_", " ") for i, name in enumerate(names)]
    for count in range(1, len(names) if args.ablate else 0):
        assess(labels[count - 1], cascade, {name: decoder.steps[name] for name in names[:count]})
    steps = assess(f"{labels[-1]} (the preset)" if rows else "the preset", cascade, decoder.steps)
    if args.ablate:
        assess("all steps, in reverse order", cascade, dict(reversed(decoder.steps.items())))
    if args.ablate and decoder.filter is not None:
        unfiltered = copy.copy(decoder)
        unfiltered.filter = None
        assess("all steps, no filter", RememberingCascade(unfiltered), decoder.steps)
    add_preset(model, args.config, _settings(steps), args.licence)
    write_report(args.report, table(["Steps", *columns(list(sets), args.beta)], rows))


if __name__ == "__main__":
    main()
