"""Table 2 of Dahlmeier and Ng (2012): the `paper` beam as proposers and experts are added."""

import argparse
from pathlib import Path

from ...core.model_folder import ModelFolder
from ...pipeline.config.presets import override, read_config, read_preset
from ...pipeline.config.registry import build
from ..data.learner_data import decoder_score, read_annotated
from ..presets import preset_name
from ..tuning.beam import Memory, tune_preset
from ..tuning.options import add_dev_options, read_dev
from .tables import percentages, write_table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("config", type=Path)
    add_dev_options(parser)
    parser.add_argument("--test", type=Path, nargs="+", required=True)
    parser.add_argument("--report", type=Path, required=True)
    args = parser.parse_args()
    model = ModelFolder.open(args.model)
    dev, test = read_dev(args, model), read_annotated(args.test, model)
    config = read_config(args.config, model)
    steps = list(config["decoder"]["proposers"])
    rows = []
    memory: Memory = {}
    for count, step in enumerate(steps, 1):
        if later := steps[count:]:
            # An expert has the name of the proposer that it comes with.
            parts = (
                f"decoder.{role}.{name}" for role in ("proposers", "experts") for name in later
            )
            reduced = override(config, dict.fromkeys(parts))
            tuned = override(reduced, tune_preset(reduced, model, dev, memory)[0])
        else:
            tuned = read_preset(preset_name(args.config), model)
        counts = decoder_score(build(tuned["decoder"], model), test, beta=1.0)
        rows.append((("+ " if count > 1 else "") + step.replace("_", " "), *percentages(counts, 1)))
    write_table(args.report, ("Proposers and experts", "P", "R", "F1"), rows)


if __name__ == "__main__":
    main()
