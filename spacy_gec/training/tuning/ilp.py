"""Tunes an ILP preset, calibrates its confidences, and reports the paper's ablations."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...decoders.ilp.decoder import IlpDecoder, Variables
from ...decoders.ilp.program import best_solutions
from ...pipeline.config.presets import read_config
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated, output_score
from ..data.targets import Targets
from ..presets import add_preset
from ..reports.tables import columns, percentages, table, write_report
from .calibration import calibrate
from .corpus_f import Measure
from .ilp_weights import Mask, fitted, restricted, variant, with_unit_ranges
from .options import add_scoring_options, read_sets, tuning_parser

T = TypeVar("T")
Row = list[object]

_BATCH = 200
# In the order of the paper's table 5, which starts from spelling alone.
_ADDED_TYPES = {"DET": "article", "PREP": "preposition", "PUNCT": "punctuation"}
_ADDED_TYPES |= {"NOUN:NUM": "noun_number"}


class Experiment:
    """Works out each sentence's variables once, for the tuning and for every row of a report."""

    def __init__(
        self, untuned: IlpDecoder, sets: Mapping[str, Sequence[Annotated]], beta: float
    ) -> None:
        self._untuned, self._sets, self._beta = untuned, sets, beta
        self._variables = {
            name: _in_batches(untuned.first_order, [item.sentence.copy() for item in data])
            for name, data in sets.items()
        }
        self._measure = Measure.of(sets["Dev"], beta)
        self._right = [
            set(filter(Targets(item).is_right, own.edits))
            for item, own in zip(sets["Dev"], self._variables["Dev"])
        ]
        self.tuned = self._fit(untuned)
        # Which edits are paired may depend on the weights.
        for name, variables in self._variables.items():
            self._variables[name] = _in_batches(self.tuned.add_pairs, variables)

    def settings(self) -> dict[str, object]:
        decoder, model = self.tuned, self.tuned.linear_model
        gains: list[float] = []
        right: list[bool] = []
        for own, found in zip(self._variables["Dev"], self._right):
            made = next(best_solutions(decoder.program(own), decoder.time_limit))
            chosen = {edit: gain for edit, gain in decoder.gains(own).items() if edit in made}
            gains += chosen.values()
            right += [edit in found for edit in chosen]
        return {
            "decoder.weights": dict(zip(model.feature_names, model.weights.tolist())),
            "decoder.edit_cost": decoder.edit_cost,
            "decoder.calibration": calibrate(gains, right),
        }

    def outputs(
        self, decoder: IlpDecoder, name: str, keep: Callable[[Edit], bool] = bool
    ) -> list[tuple[str, ...]]:
        variables = [restricted(own, keep) for own in self._variables[name]]
        return [decoder.outcomes(own)[0].words(own.sentence.words) for own in variables]

    def row(self, label: str, decoder: IlpDecoder, keep: Callable[[Edit], bool] = bool) -> Row:
        row: Row = [label]
        for name, data in self._sets.items():
            counts = output_score(self.outputs(decoder, name, keep), data, self._beta)
            row += percentages(counts, self._beta)
        return row

    def coefficients(self) -> Iterator[Row]:
        untuned = self._untuned
        named = untuned.linear_model.weights != 0
        yield self.row("the paper's", with_unit_ranges(untuned, self._variables["Dev"]))
        unscaled = variant(untuned, averaged=np.zeros(len(named), bool))
        yield self.row("tuned, with a cost for each edit", self._fit(unscaled, named))
        yield self.row("+ averages times sentence length", self._fit(untuned, named))
        yield self.row("+ correction counts (the preset)", self.tuned)

    def types(self) -> Iterator[Row]:
        """A type brings its classifier with it, and each row is tuned afresh."""
        kinds, names = list(_ADDED_TYPES), self._untuned.linear_model.feature_names
        for count, label in enumerate(["spelling", *(f"+ {n}" for n in _ADDED_TYPES.values())]):
            absent = {kind: _ADDED_TYPES[kind] for kind in kinds[count:]}

            def keep(edit: Edit, absent: Mapping[str, str] = absent) -> bool:
                return edit.type not in absent

            used = np.array([name.partition("/")[0] not in absent.values() for name in names])
            yield self.row(label.replace("_", " "), self._fit(self._untuned, used, keep), keep)

    def constraints(self) -> Iterator[Row]:
        families = list(self.tuned.constraints.items())
        for count in range(len(families) + 1):
            label = f"+ {families[count - 1][0]}" if count else "first order, no constraints"
            decoder = variant(self.tuned, constraints=dict(families[:count]), second_order=None)
            yield self.row(label.replace("_", " "), decoder)
        if self.tuned.second_order:
            yield self.row("+ second order (the preset)", self.tuned)

    def _fit(
        self, decoder: IlpDecoder, used: Mask | None = None, keep: Callable[[Edit], bool] = bool
    ) -> IlpDecoder:
        variables = [restricted(own, keep) for own in self._variables["Dev"]]
        return fitted(decoder, variables, self._right, self._measure, used)


def _in_batches(
    compute: Callable[[Sequence[T]], list[Variables]], items: Sequence[T]
) -> list[Variables]:
    return [own for i in range(0, len(items), _BATCH) for own in compute(items[i : i + _BATCH])]


def main() -> None:
    parser = tuning_parser(__doc__)
    add_scoring_options(parser)
    ablations = ["coefficients", "types", "constraints"]
    parser.add_argument("--ablate", nargs="+", choices=ablations, default=[])
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    untuned = build(read_config(args.config, model)["decoder"], model)
    sets = read_sets(args, model)
    experiment = Experiment(untuned, sets, args.beta)
    add_preset(model, args.config, experiment.settings(), args.licence)
    header = columns(list(sets), args.beta)
    tables = [table([name.title(), *header], getattr(experiment, name)()) for name in args.ablate]
    tables = tables or [table(["", *header], [experiment.row("the preset", experiment.tuned)])]
    write_report(args.report, *tables)


if __name__ == "__main__":
    main()
