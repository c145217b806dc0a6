"""Counts how often each proposer's edits are right, for the confidences of gec_propose."""

from collections import Counter

from ...core.model_folder import ModelFolder
from ...pipeline.config.presets import read_config
from ...pipeline.config.registry import build
from ..data.targets import Targets
from ..presets import add_preset
from .options import read_dev, tuning_parser


def main() -> None:
    args = tuning_parser(__doc__).parse_args()
    model = ModelFolder.create(args.model)
    lister = build(read_config(args.config, model)["decoder"], model)
    proposed, right = Counter[str](), Counter[str]()
    for item in read_dev(args, model):
        targets = Targets(item)
        for choice in lister.candidates(item.sentence):
            proposed[choice.edit.proposer] += 1
            right[choice.edit.proposer] += targets.is_right(choice.edit)
    overall = (right.total() + 1) / (proposed.total() + 2)
    # Two made-up edits at the overall rate keep a rare proposer off 0 and 1.
    rates = {name: (right[name] + 2 * overall) / (n + 2) for name, n in sorted(proposed.items())}
    tuned = {
        "decoder.rates": {name: round(rate, 5) for name, rate in rates.items()},
        "decoder.other_rate": round(overall, 5),
    }
    add_preset(model, args.config, tuned, args.licence)
    print(f"{right.total():,} of {proposed.total():,} candidates are right.")


if __name__ == "__main__":
    main()
