"""Trains and tunes the `open` preset, on a recipe's sources that all allow commercial use."""

import argparse
import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from zlib import crc32

from ..core.model_folder import ModelFolder
from ..learning.wide_deep import Settings
from ..pipeline.config.presets import config_part, read_config, tuned_part
from .data.learner_data import Annotated, FoldModel, read_annotated
from .parts.edit_scorer import extract_shares, train_detector, train_scorer, without_detector
from .parts.language_model import NATIVE_LICENCE
from .parts.learner_parts import count_edits
from .parts.scorer_sources import Share, Sources
from .parts.screen import fit_screen
from .presets import preset_name
from .reports.tables import write_report
from .tuning.beam import tune_preset

_DATA = "openly licensed corrections, and native text with made errors"
_FOLDS = 4
_SCREEN_SENTENCES = 1000
"""Of each share."""


def _fold(item: Annotated) -> int:
    """A sentence that was corrected twice stays in one fold."""
    return crc32(" ".join(item.sentence.lower[:5]).encode()) % _FOLDS


def _in_folds(corpora: Sequence[Share], part: str, work: Path) -> Iterator[Share]:
    """Yield each fold of the corpora, beside counts that were made without it."""
    rows = [(_fold(item), item, by) for own in corpora for item, by in zip(own.data, own.excess)]
    for number in range(_FOLDS):
        folder = ModelFolder.create(work / f"open-{number}")
        counts = count_edits([item for fold, item, _ in rows if fold != number])
        folder.add(part, counts, data=_DATA, licence=NATIVE_LICENCE)
        own = [(item, by) for fold, item, by in rows if fold == number]
        yield Share(folder.path, [item for item, _ in own], [by for _, by in own])


def train_open(args: argparse.Namespace, model: ModelFolder, config: dict[str, Any]) -> None:
    decoder = without_detector(config)

    def add(part: str, content: bytes) -> None:
        model.add(part, content, data=args.trained_on, licence=args.licence)
        print(part, flush=True)

    sources = Sources(args.recipe, args.data, model, args.work)
    drawn, priors = sources.shares("open"), decoder["screen"]["priors"]
    corpora = [drawn.pop(name) for name in sources.recipe["corpora"] if name in drawn]
    add(priors, count_edits([item for share in corpora for item in share.data]))
    shares = [*_in_folds(corpora, priors, args.work), *drawn.values()]
    sample = [share.thinned(_SCREEN_SENTENCES) for share in shares]
    add(decoder["screen"]["part"], fit_screen(model, decoder, sample))

    settings = dict(config["training"])
    detector_settings = Settings(**settings.pop("detector"))
    instances = extract_shares(args.config.stem, model, decoder, shares, args.jobs)
    scorer = train_scorer(instances, Settings(**settings))
    add(decoder["experts"]["edits"]["part"], scorer.to_bytes())
    seen = ((FoldModel(s.folder, model), s.data, own) for s, own in zip(shares, instances))
    detector = train_detector(scorer, seen, detector_settings)
    add(config["decoder"]["screen"]["detector"]["part"], detector.to_bytes())


def tune_open(args: argparse.Namespace, model: ModelFolder, config: dict[str, Any]) -> None:
    sources = Sources(args.recipe, args.data, model, args.work, held_out=True)
    dev = read_annotated(args.dev, model)[:: args.every]
    dev += [item for share in sources.shares("open_tuning").values() for item in share.data]
    right = [item.sentence for own in sources.shares("open_clean").values() for item in own.data]
    tuned, report = tune_preset(config, model, dev, {}, right)
    name, content = preset_name(args.config), (json.dumps(tuned, indent=1) + "\n").encode()
    model.add(config_part(name), args.config, data="none", licence="MIT")
    model.add(tuned_part(name), content, data=args.trained_on, licence=args.licence)
    write_report(args.report, *report)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("config", type=Path)
    parser.add_argument("recipe", type=Path, help="such as configs/scorers.toml")
    parser.add_argument("data", type=Path, help="the folder that the recipe's files are in")
    parser.add_argument("work", type=Path)
    parser.add_argument("--dev", type=Path, nargs="+", required=True, help="open corrections")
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
