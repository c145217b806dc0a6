"""Scores a tagger alone after each stage of its training, which shows what more would buy."""

import argparse
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...tagger.edit_tagger import EditTagger
from ..data.learner_data import FoldModel, read_annotated
from ..reports.tables import read_report, write_table
from .alone import best_score
from .mixture import add_mixture_options, read_mixture_config


def export_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    add_mixture_options(parser)
    parser.add_argument("work", type=Path, help="the folder of checkpoints")
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    parser.add_argument("--report", type=Path)
    return parser


def report_stages(
    args: argparse.Namespace,
    stages: Sequence[str],
    export: Callable[[Path, ModelFolder], dict[str, Any]],
    load: Callable[[ModelFolder], EditTagger],
) -> None:
    """`export` puts a checkpoint into a folder, and returns its progress.

    A run that went on from shipped weights has no checkpoints of their stages, whose rows stay.
    """
    paths = [path for stage in stages if (path := args.work / f"{stage}.safetensors").is_file()]
    if not (args.report and paths):
        return
    model, dev = ModelFolder.open(args.model), {}
    for name, own in read_mixture_config(args)["dev"].items():
        files = [args.data / file for file in own["files"]]
        dev[name] = read_annotated(files, model)[:: own["every"]]
    rows: dict[str, Sequence[object]] = {}
    if args.report.suffix == ".json" and args.report.is_file():
        rows = {row[0]: row for row in read_report(args.report)[0].rows}
    for path in paths:
        with tempfile.TemporaryDirectory() as folder:
            trial = FoldModel(Path(folder), model)
            progress = export(path, trial)
            scores = [100 * best_score(trial, own, load(trial))[1].f() for own in dev.values()]
        minutes = round(progress["seconds"] / 60)
        rows[path.stem] = [path.stem, f"{progress['pieces']:,}", minutes, *scores]
    header = ("After stage", "Subwords so far", "CPU minutes", *(f"F0.5, {name}" for name in dev))
    write_table(args.report, header, [rows[stage] for stage in stages if stage in rows])
