"""Puts a trained edit tagger into the model as int8 ONNX, and scores each stage on dev."""

import argparse
import json
import tempfile
from collections.abc import Sequence
from pathlib import Path

import torch
from safetensors.torch import load_file

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ..data.learner_data import Annotated, FoldModel, read_annotated, read_gold
from ..data.synthetic_errors import Example
from ..reports.tables import write_table
from .alone import best_score
from .student import Student
from .train import SETUP, STAGES, build_network, read_progress

_HEADER = ("After stage", "Subwords", "CPU minutes so far", "Threshold", "P", "R", "F0.5")


def export(
    work: Path, weights: Path, sample: Sequence[Example], model: ModelFolder, licence: str
) -> None:
    """`sample` sets the ranges of the quantised values."""
    setup = json.loads((work / SETUP).read_bytes())
    network = build_network(setup)
    saved = load_file(weights)
    for name, weight in network.named_parameters():
        if weight.requires_grad:
            weight.data = saved[name]
    data = f"{setup['encoder']}, trained on synthetic errors and learner essays"
    Student(network, setup).ship(model, sample, data, licence)


def _stage_row(
    work: Path, stage: str, sample: Sequence[Example], model: ModelFolder, dev: Sequence[Annotated]
) -> list[object]:
    weights = work / f"{stage}.safetensors"
    with tempfile.TemporaryDirectory() as folder:
        trial = FoldModel(Path(folder), model)
        export(work, weights, sample, trial, NON_COMMERCIAL)
        threshold, counts = best_score(trial, dev)
    progress = read_progress(weights)
    scores = (100 * counts.precision, 100 * counts.recall, 100 * counts.f())
    return [stage, f"{progress.pieces:,}", progress.seconds / 60, str(threshold), *scores]


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--model", type=Path, required=True)
    add("--work", type=Path, required=True, help="the folder that `training.tagger` wrote")
    add("--train", type=Path, nargs="+", required=True, help="M2 files, to measure value ranges on")
    add("--weights", default=f"{STAGES[-1]}.safetensors", help="the file in it to ship")
    add("--licence", default=NON_COMMERCIAL)
    add("--dev", type=Path, nargs="+", help="M2 files for the report")
    add("--every", type=int, default=1, help="score only every nth sentence of them")
    add("--report", type=Path)
    args = parser.parse_args(argv)
    if bool(args.dev) != bool(args.report):
        parser.error("--dev and --report go together")
    if not (args.work / args.weights).is_file():
        parser.error(f"there is no {args.work / args.weights}: let `training.tagger` finish first")
    torch.set_num_threads(1)
    model = ModelFolder.create(args.model)
    sample = [*map(Example.of, read_gold(args.train))]
    export(args.work, args.work / args.weights, sample, model, args.licence)
    if args.report:
        dev = read_annotated(args.dev, model)[:: args.every]
        done = [stage for stage in STAGES if (args.work / f"{stage}.safetensors").is_file()]
        write_table(
            args.report, _HEADER, [_stage_row(args.work, s, sample, model, dev) for s in done]
        )


if __name__ == "__main__":
    main()
