"""The `paper` beam as proposers and experts are added, and without each of our changes.

The first is Table 2 of Dahlmeier and Ng (2012). Every row is tuned in the same way.
"""

import argparse
import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from ...core.model_folder import ModelFolder
from ...pipeline.config.presets import Settings, override, read_config
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated, output_score, read_annotated
from ..tuning.beam import tuned_weights
from ..tuning.options import add_dev_options, read_dev
from .tables import percentages, table, write_report

Data = Sequence[Annotated]
Row = tuple[object, ...]


def _outputs(config: Settings, model: ModelFolder, dev: Data, test: Data) -> list[tuple[str, ...]]:
    decoder = build(config["decoder"], model)
    decoder.linear_model.weights = tuned_weights(config, model, dev)
    sentences = [item.sentence for item in test]
    return [best.words(s.words) for s, (best,) in zip(sentences, decoder.decode(sentences))]


def added_steps(config: Settings, model: ModelFolder, dev: Data, test: Data) -> Iterator[Row]:
    steps = list(config["decoder"]["proposers"])
    for count, step in enumerate(steps, 1):
        # An expert has the name of the proposer that it comes with.
        later = (f"decoder.{role}.{n}" for role in ("proposers", "experts") for n in steps[count:])
        outputs = _outputs(override(config, dict.fromkeys(later)), model, dev, test)
        label = "+ " * (count > 1) + step.replace("_", " ")
        yield label, *percentages(output_score(outputs, test, 1.0), 1)


def cross_validated(
    config: Settings, model: ModelFolder, dev: Data, variants: Mapping[str, Any], folds: int
) -> Iterator[Row]:
    """A fold is a run of sentences, so that few documents lie on both sides."""
    ends = [len(dev) * fold // folds for fold in range(folds + 1)]
    for label, overrides in {"the preset": {}, **variants}.items():
        own = override(config, overrides)
        outputs = [
            words
            for start, end in zip(ends, ends[1:])
            for words in _outputs(own, model, [*dev[:start], *dev[end:]], dev[start:end])
        ]
        yield label, *percentages(output_score(outputs, dev, 1.0), 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("config", type=Path)
    add_dev_options(parser)
    parser.add_argument("--test", type=Path, nargs="+", required=True)
    parser.add_argument("--variants", type=json.loads, default={}, help="JSON: named overrides")
    parser.add_argument("--folds", type=int, default=3)
    parser.add_argument("--report", type=Path, required=True)
    args = parser.parse_args()
    model = ModelFolder.open(args.model)
    dev, test = read_dev(args, model), read_annotated(args.test, model)
    config = read_config(args.config, model)
    scores = ("P", "R", "F1")
    tables = [table(("Proposers and experts", *scores), added_steps(config, model, dev, test))]
    if args.variants:
        rows = cross_validated(config, model, dev, args.variants, args.folds)
        tables.append(table(("Dev, cross-validated", *scores), rows))
    write_report(args.report, *tables)


if __name__ == "__main__":
    main()
