"""Trains the model's small tagger on, stage by stage; run it again to resume.

It takes on the teacher's labels. Without a checkpoint it starts from the shipped weights, with the
stages that those lack. `distil_export` ships the result.
"""

import argparse
import json
import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import torch
from safetensors import safe_open
from safetensors.torch import load_file

from ...core.model_folder import ModelFolder
from ...learning.arrays import sigmoid
from ...tagger.teacher.loading import TEACHER, read_teacher
from ..data.synthetic_errors import Example
from .examples import Labels, Row, RowMaker
from .mixture import Mixture, add_mixture_options, read_mixture_config
from .opinions import read_opinions, shard_folder
from .student import Student, StudentTrainer, row_maker
from .trainer import CHECKPOINT, drawn_rows, run_stages

_SEEMS_RIGHT = 0.3
"""A sentence in which the teacher expects fewer errors counts as unchanged."""


def read_student(model: ModelFolder, checkpoint: Path) -> tuple[Student, dict[str, torch.Tensor]]:
    """Return the student as a checkpoint has it, if there is one, and the checkpoint's tensors."""
    student, design = Student.read(model), read_teacher(model.file(TEACHER))[0]
    student.relabel(Labels(design.word_labels, design.gap_labels))
    if not checkpoint.exists():
        return student, {}
    tensors = load_file(checkpoint)
    layers = range(len(student.network.layers))
    student.network.resize(len(tensors[f"layers.{i}.up.bias"]) for i in layers)
    student.network.load_state_dict(tensors, strict=False)
    with safe_open(checkpoint, "pt") as file:
        student.setup["progress"] = json.loads(file.metadata()["progress"])
    return student, tensors


def _labelled_rows(
    folder: Path, source: str, make_row: RowMaker, rng: random.Random, unchanged: float
) -> Iterator[Row]:
    for words, opinions in read_opinions(folder, source):
        errors = sum(sigmoid(own.error_logits.astype(np.float32)).sum() for own in opinions)
        if errors >= _SEEMS_RIGHT or rng.random() < unchanged:
            yield make_row(Example(words, ()))._replace(opinions=opinions)


def distil(
    recipe: dict[str, Any], data: Path, labels: Path, work: Path, model: ModelFolder, jobs: int
) -> None:
    torch.set_num_threads(1)
    settings, mixture = recipe["student"], Mixture(recipe, data, model)
    stages = {name: recipe["stages"][name] for name in settings["stages"]}
    student, tensors = read_student(model, work / CHECKPOINT)
    sizes = (settings[name] for name in ("rate", "head_rate", "batch_size"))
    trainer, make_row = StudentTrainer(student.network, *sizes), row_maker(student.setup, model)
    trainer.restore(tensors, student.setup.get("progress", {}))

    def rows_of(stage: str) -> Iterator[Row]:
        yield from drawn_rows(recipe, stage, mixture, make_row)
        rng = random.Random(stage)
        for source, unchanged in stages[stage].get("labelled", {}).items():
            yield from _labelled_rows(shard_folder(labels, model), source, make_row, rng, unchanged)

    dev = {name: [*map(make_row, mixture.dev(name))] for name in recipe["dev"]}
    run_stages(trainer, stages, rows_of, dev, work, jobs)


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_mixture_options(parser)
    parser.add_argument("labels", type=Path, help="the folder that `tagger.opinions` wrote")
    parser.add_argument("work", type=Path, help="the folder for checkpoints")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args(argv)
    model = ModelFolder.open(args.model)
    distil(read_mixture_config(args), args.data, args.labels, args.work, model, args.jobs)


if __name__ == "__main__":
    # Denormal numbers are slow. The switch is for the whole process, so `main` leaves it alone.
    torch.set_flush_denormal(True)
    main()
