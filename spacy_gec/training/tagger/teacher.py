"""Trains the teacher, stage by stage; run it again to resume. `teacher_export` ships it.

Without a checkpoint it goes on from the model's own teacher, with the stages that that lacks.
"""

import argparse
import random
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import torch

from ...core.model_folder import ModelFolder
from ...learning.pretrained.int8 import has_int8_instructions, quantise
from ...tagger.labels import Labeller
from ...tagger.teacher.loading import TEACHER, load_base, read_teacher
from ...tagger.teacher.network import Design, TeacherNetwork
from .examples import Labels, RowMaker, choose_labels
from .mixture import Mixture, add_mixture_options, read_mixture_config
from .teacher_trainer import TeacherTrainer
from .trainer import CHECKPOINT, drawn_rows, run_stages

_SAMPLE_SENTENCES = 50


def train(config: dict[str, Any], data: Path, work: Path, model: ModelFolder, jobs: int) -> None:
    torch.set_num_threads(1)
    torch.manual_seed(0)
    settings, mixture = config["teacher"], Mixture(config, data, model)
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
    stages = {name: config["stages"][name] for name in settings["stages"]}
    run_stages(trainer, stages, lambda s: drawn_rows(config, s, mixture, make_row), dev, work, jobs)


def _design(config: dict[str, Any], checksum: str, mixture: Mixture, model: ModelFolder) -> Design:
    settings, rng = config["teacher"], random.Random("labels")
    examples = [example for name in settings["labels_from"] for example in mixture.corpus(name)]
    for name, how in config["labels"].items():
        examples += mixture.draw(name, rng=rng, **how)
    labels = choose_labels(examples, Labeller.load(model), settings["min_count"])
    shape = (settings[name] for name in ("rank", "adapted_layers", "head_width"))
    return Design(settings["base"], checksum, *shape, *labels)  # type: ignore[call-arg,arg-type]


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
