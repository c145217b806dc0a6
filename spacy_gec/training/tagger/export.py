"""Puts a trained edit tagger into the model as int8 ONNX, and scores each stage on dev."""

import argparse
import gzip
import json
import random
import tempfile
from collections.abc import Sequence
from pathlib import Path

import torch
from safetensors.torch import load_file

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...tagger.edit_tagger import TAGGER_NETWORK, TAGGER_SETUP
from ..data.learner_data import Annotated, FoldModel, read_annotated, read_gold
from ..data.synthetic_errors import Example
from ..reports.tables import write_table
from .alone import best_score
from .examples import batches
from .graph import input_ranges, to_onnx
from .train import SETUP, STAGES, build_network, read_progress, row_maker

_SAMPLE_SENTENCES = 400
_SAMPLE_BATCH = 512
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
    rows = map(row_maker(setup, model), sample)
    ranges = input_ranges(network, batches(rows, _SAMPLE_BATCH, random.Random(0)))
    about = {"data": f"{setup['encoder']}, trained on synthetic errors and learner essays"}
    model.add(TAGGER_NETWORK, to_onnx(network, ranges), **about, licence=licence)
    packed = gzip.compress(json.dumps(setup).encode(), mtime=0)
    model.add(TAGGER_SETUP, packed, **about, licence=licence)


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
    gold = read_gold(args.train)
    sample = [*map(Example.of, gold[:: max(1, len(gold) // _SAMPLE_SENTENCES)])]
    export(args.work, args.work / args.weights, sample, model, args.licence)
    if args.report:
        dev = read_annotated(args.dev, model)[:: args.every]
        done = [stage for stage in STAGES if (args.work / f"{stage}.safetensors").is_file()]
        write_table(
            args.report, _HEADER, [_stage_row(args.work, s, sample, model, dev) for s in done]
        )


if __name__ == "__main__":
    main()
