"""Fine-tunes the small tagger from its shipped weights.

What it ships lies between the starting weights and the trained ones, which keeps most of the gain
and little of the forgetting (Wortsman et al. 2022).
"""

import copy
import json
import random
from collections.abc import Mapping, Sequence
from pathlib import Path

import torch
from safetensors import safe_open
from safetensors.torch import load_file

from ...core.model_folder import ModelFolder
from ...core.whole_files import write_whole
from ...tagger.labels import Labeller
from ..data.synthetic_errors import Example
from ..tagger.examples import MAX_LENGTH, Labels, choose_labels, varied
from ..tagger.student import Student, StudentTrainer, row_maker
from .progress import counted, say

_RATE, _HEAD_RATE = 1e-4, 4e-4
_BATCH_SIZE = 512
_LABEL_COUNT = 3
_ALREADY_FIXED = 0.3
_SAVE_EVERY = 100
_SAMPLE = 150


class FineTuning:
    """`reach` is the share of the way from the starting weights to the trained ones."""

    def __init__(
        self, start: ModelFolder, examples: Sequence[Example], reach: float, checkpoint: Path
    ) -> None:
        self._student = student = Student.read(start)
        needed = choose_labels(examples, Labeller.load(start), _LABEL_COUNT)
        both = ([*dict.fromkeys([*old, *new])] for old, new in zip(student.labels, needed))
        student.relabel(Labels(*both))
        self._original = copy.deepcopy(student.network)
        self._make_row = row_maker(student.setup, start)
        self._trainer = StudentTrainer(student.network, _RATE, _HEAD_RATE, _BATCH_SIZE)
        self._reach, self._checkpoint = reach, checkpoint
        fitting = [e for e in examples if len(self._make_row(e).encoded.pieces) <= MAX_LENGTH]
        if not fitting:
            raise ValueError("Every sentence is too long for the tagger. Give one sentence a pair.")
        if lost := len(examples) - len(fitting):
            say(f"The tagger leaves out {lost} sentences of more than {MAX_LENGTH} subwords.")
        self._sample = fitting[:: max(1, len(fitting) // _SAMPLE)]
        if checkpoint.exists():
            with safe_open(checkpoint, "pt") as file:
                progress = json.loads(file.metadata()["progress"])
            self._trainer.restore(load_file(checkpoint), progress)

    def learn(
        self, stage: str, once: Sequence[Example], again: Sequence[Example], rates: Sequence[float]
    ) -> None:
        """`again` has some corrections made already, as the beam will have when it asks again."""
        trainer, rng = self._trainer, random.Random(stage)
        at = trainer.progress
        if stage in at.finished:
            return
        examples = [*once, *(varied(example, rng, _ALREADY_FIXED) for example in again)]
        dealt = trainer.deal(map(self._make_row, examples), rng)
        # Denormal numbers are slow, and the switch is for the whole process.
        torch.set_flush_denormal(True)
        try:
            for _ in counted(trainer.learn(dealt, rates), len(dealt), at.batch):
                if at.batch % _SAVE_EVERY == 0:
                    write_whole(self._checkpoint, trainer.checkpoint())
        finally:
            torch.set_flush_denormal(False)
        at.finished, at.batch = [*at.finished, stage], 0
        write_whole(self._checkpoint, trainer.checkpoint())

    @torch.no_grad()
    def ship(self, model: ModelFolder, credit: Mapping[str, str]) -> None:
        network = copy.deepcopy(self._original)
        for weight, trained in zip(network.parameters(), self._student.network.parameters()):
            weight.lerp_(trained, self._reach)
        Student(network.eval(), self._student.setup).ship(model, self._sample, **credit)
