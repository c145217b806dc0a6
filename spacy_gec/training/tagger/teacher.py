"""Trains the teacher, stage by stage; run it again to resume. `teacher_export` ships it.

Without a checkpoint it goes on from the model's own teacher, with the stages that that lacks.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

import torch

from ...core.model_folder import ModelFolder
from ...learning.pretrained.int8 import has_int8_instructions, quantise
from ...tagger.labels import Labeller
from ...tagger.teacher.loading import TEACHER, load_base, read_teacher
from ...tagger.teacher.network import Design, TeacherNetwork
from .examples import Labels, Row, RowMaker, batches, choose_labels
from .mixture import Mixture, add_mixture_options, read_mixture_config
from .teacher_trainer import TeacherTrainer

CHECKPOINT = "checkpoint.safetensors"

_SAVE_EVERY, _SCORE_EVERY = 50, 500
_BLOCK = 112
_SAMPLE_SENTENCES = 50


def train(config: dict[str, Any], data: Path, work: Path, model: ModelFolder, jobs: int) -> None:
    torch.set_num_threads(1)
    torch.manual_seed(0)
    settings, mixture = config["teacher"], Mixture(config, data, model)
    work.mkdir(parents=True, exist_ok=True)
    start = work / CHECKPOINT
    if not start.exists() and TEACHER in model.parts:
        start = model.file(TEACHER)
    design, *saved = read_teacher(start) if start.exists() else (None,)
    base, pieces, checksum = load_base(settings["base"], design)
    design = design or _design(config, checksum, mixture, model)
    network = TeacherNetwork(base, design, pieces)
    labels = Labels(design.word_labels, design.gap_labels)
    make_row = RowMaker(labels, Labeller.load(model), pieces.encode)
    if has_int8_instructions():
        essays = mixture.corpus(settings["labels_from"][0])
        sample = [make_row(e).encoded for e in essays[:: max(1, len(essays) // _SAMPLE_SENTENCES)]]
        quantise(network.layers, lambda: network(sample))
    trainer = TeacherTrainer(network, design, settings)
    if saved:
        trainer.restore(*saved)  # type: ignore[arg-type]
    dev = {name: [*map(make_row, mixture.dev(name))] for name in config["dev"]}
    at, losses = trainer.progress, []
    for stage in (name for name in settings["stages"] if name not in at.finished):
        rows = _rows(config, stage, mixture, make_row)
        blocks = batches(rows, settings["batch_size"], random.Random(stage), _BLOCK)
        dealt = [[row for block in batch for row in block] for batch in blocks]
        if not dealt:
            raise ValueError(f"There is no sentence for the stage {stage!r} to train on.")
        for loss in trainer.learn(dealt, config["stages"][stage]["rate"], jobs):
            losses.append(loss)
            if at.steps % _SAVE_EVERY == 0:
                _write(work / CHECKPOINT, trainer.checkpoint())
                done = f"{at.pieces:,} subwords in all, {at.seconds:.0f} s of CPU"
                print(
                    f"{stage} {at.batch}/{len(dealt)}: loss {fmean(losses):.4f}, {done}", flush=True
                )
                losses.clear()
            if at.steps % _SCORE_EVERY == 0 or at.batch == len(dealt):
                scores = (f"{name} {100 * trainer.label_score(dev[name]):.1f}" for name in dev)
                print(f"F0.5 over sites: {', '.join(scores)}", flush=True)
        at.finished, at.batch = [*at.finished, stage], 0
        for name in (f"{stage}.safetensors", CHECKPOINT):
            _write(work / name, trainer.checkpoint())
    print(f"The teacher has had every stage: {', '.join(at.finished)}.")
    _write(work / CHECKPOINT, trainer.checkpoint())


def _design(config: dict[str, Any], checksum: str, mixture: Mixture, model: ModelFolder) -> Design:
    settings, rng = config["teacher"], random.Random("labels")
    examples = [example for name in settings["labels_from"] for example in mixture.corpus(name)]
    for name, how in config["labels"].items():
        examples += mixture.draw(name, rng=rng, **how)
    labels = choose_labels(examples, Labeller.load(model), settings["min_count"])
    shape = (settings[name] for name in ("rank", "adapted_layers", "head_width"))
    return Design(settings["base"], checksum, *shape, *labels)  # type: ignore[call-arg,arg-type]


def _rows(
    config: dict[str, Any], stage: str, mixture: Mixture, make_row: RowMaker
) -> Iterator[Row]:
    """A stage's rows follow from its name alone, so a resumed run sees the same."""
    rng = random.Random(stage)
    for name, how in config["stages"][stage]["sources"].items():
        print(f"{stage}: drawing from {name}", flush=True)
        trust = config["corpora"].get(name, {}).get("trust", 1.0)
        yield from (make_row(example, trust) for example in mixture.draw(name, rng=rng, **how))


def _write(path: Path, content: bytes) -> None:
    partial = path.with_suffix(".partial")
    partial.write_bytes(content)
    partial.replace(path)


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_mixture_options(parser)
    parser.add_argument("work", type=Path, help="the folder for checkpoints")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args(argv)
    train(read_mixture_config(args), args.data, args.work, ModelFolder.open(args.model), args.jobs)


if __name__ == "__main__":
    # Denormal numbers are slow. The switch is for the whole process, so `main` leaves it alone.
    torch.set_flush_denormal(True)
    main()
