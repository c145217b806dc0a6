"""Trains and tunes the `open` preset, on a recipe's sources that all allow commercial use."""

import argparse
import json
from pathlib import Path
from typing import Any

from ..core.model_folder import ModelFolder
from ..learning.wide_deep import Settings
from ..pipeline.config.presets import read_config, tuned_part
from .data.learner_data import read_annotated
from .parts.edit_scorer import extract_shares, train_scorer
from .parts.language_model import NATIVE_LICENCE
from .parts.scorer_sources import Sources
from .presets import add_preset, preset_name
from .reports.tables import write_report
from .tuning.beam import tune_preset

_DATA = "openly licensed corrections, and native text with made errors"


def train_open(args: argparse.Namespace, model: ModelFolder, config: dict[str, Any]) -> None:
    """The scorer learns from the fold that the tagger has not seen."""
    sources = Sources(args.recipe, args.data, model, args.work, held_out=True)
    shares, decoder = [*sources.shares("open").values()], config["decoder"]
    instances = extract_shares(args.config.stem, model, decoder, shares, args.jobs)
    scorer = train_scorer(instances, Settings(**config["training"])).to_bytes()
    model.add(
        decoder["experts"]["edits"]["part"], scorer, data=args.trained_on, licence=args.licence
    )


def tune_open(args: argparse.Namespace, model: ModelFolder, config: dict[str, Any]) -> None:
    sources = Sources(args.recipe, args.data, model, args.work, held_out=True)
    dev = read_annotated(args.dev, model)[:: args.every] if args.dev else []
    clean = [item for share in sources.shares("open_clean").values() for item in share.data]
    dev = dev or [item for share in sources.shares("open_tuning").values() for item in share.data]
    tuned, report = tune_preset(config, model, dev + clean, {}, [item.sentence for item in clean])
    name, content = preset_name(args.config), (json.dumps(tuned, indent=1) + "\n").encode()
    add_preset(model, args.config)
    model.add(tuned_part(name), content, data=args.trained_on, licence=args.licence)
    write_report(args.report, *report)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("config", type=Path)
    parser.add_argument("recipe", type=Path, help="such as configs/scorers.toml")
    parser.add_argument("data", type=Path, help="the folder that the recipe's files are in")
    parser.add_argument("work", type=Path)
    parser.add_argument("--dev", type=Path, nargs="+", help="open corrections")
    parser.add_argument("--every", type=int, default=1, help="tune on every nth sentence of them")
    parser.add_argument("--tune-only", action="store_true", help="keep the trained parts")
    parser.add_argument("--report", type=Path, required=True)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--trained-on", default=_DATA, help="what meta.json says of the data")
    parser.add_argument("--licence", default=NATIVE_LICENCE)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    config = read_config(args.config, model)
    if not args.tune_only:
        train_open(args, model, config)
    tune_open(args, model, config)


if __name__ == "__main__":
    main()
