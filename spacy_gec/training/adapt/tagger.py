"""Trains a tagger's adapter and heads on from its shipped weights.

What it ships lies between the starting weights and the trained ones, which keeps most of the gain
and little of the forgetting (Wortsman et al. 2022).
"""

import random
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import torch

from ...core.model_folder import ModelFolder
from ...core.whole_files import write_whole
from ...tagger.bases import load_base
from ...tagger.scheme import Scheme
from ...tagger.stored import StoredTagger, dump_tagger, read_tagger
from ..data.synthetic_errors import Example
from ..data.variations import varied
from ..taggers.rows import MAX_LENGTH, Labels, choose_labels
from ..taggers.trainer import Trainer
from .progress import counted, say

_RATES = (0.0006, 0.0012)
_BATCH_SIZE = 384
_LABEL_COUNT = 3
_ALREADY_FIXED = 0.3
_SAVE_EVERY = 100


class FineTuning:
    """`reach` is the share of the way from the starting weights to the trained ones."""

    def __init__(
        self,
        model: ModelFolder,
        part: str,
        examples: Sequence[Example],
        reach: float,
        checkpoint: Path,
    ) -> None:
        needed = choose_labels(examples, Scheme.load(model), _LABEL_COUNT)
        self._start = start = _with_labels(model.load(part, read_tagger), needed)
        self._reach, self._checkpoint, design = reach, checkpoint, start.design
        base, pieces, _ = load_base(model, design.base, design.revision, design.is_rounded, design)
        lost = sum(len(pieces.encode(words).pieces) > MAX_LENGTH for words, _ in examples)
        if lost == len(examples):
            raise ValueError("Every sentence is too long for the tagger. Give one sentence a pair.")
        if lost:
            say(f"The tagger leaves out {lost} sentences of more than {MAX_LENGTH} subwords.")
        self._trainer = Trainer(model, base, pieces, design, _RATES, _BATCH_SIZE)
        self._trainer.restore(read_tagger(checkpoint) if checkpoint.exists() else start)

    def learn(
        self, stage: str, once: Sequence[Example], again: Sequence[Example], rates: Sequence[float]
    ) -> None:
        """`again` has some corrections made already, as the beam will have when it asks again."""
        trainer, rng = self._trainer, random.Random(stage)
        at = trainer.progress
        if stage in at.finished:
            return
        examples = [*once, *(varied(example, rng, _ALREADY_FIXED) for example in again)]
        dealt = trainer.deal(map(trainer.make_row, examples), stage)
        # Denormal numbers are slow, and the switch is for the whole process.
        torch.set_flush_denormal(True)
        try:
            for _ in counted(trainer.learn(dealt, rates), len(dealt), at.batch):
                if at.batch % _SAVE_EVERY == 0:
                    self._save()
        finally:
            torch.set_flush_denormal(False)
        at.finished, at.batch = [*at.finished, stage], 0
        self._save()

    def shipped(self) -> bytes:
        """The ranges of the int8 inputs stay, since they were measured on wider text."""
        old, trained = self._start.weights, self._trainer.stored()
        between = {n: old[n] + self._reach * (w - old[n]) for n, w in trained.weights.items()}
        return dump_tagger(trained._replace(weights=old | between))

    def _save(self) -> None:
        stored = self._trainer.stored(with_moments=True)
        write_whole(self._checkpoint, dump_tagger(stored, is_exact=True))


def _with_labels(tagger: StoredTagger, needed: Labels) -> StoredTagger:
    """A new label starts as the rarest one, scored by the base's masked-word head alone."""
    design, weights = tagger.design, dict(tagger.weights)
    known = design.word_labels, design.gap_labels
    words, gaps = ([*dict.fromkeys([*old, *new])] for old, new in zip(known, needed))
    for side, labels, old in zip(Labels._fields, (words, gaps), known):
        more, name = (0, len(labels) - len(old)), f"{side}.label"
        weights[f"{name}.weight"] = np.pad(weights[f"{name}.weight"], (more, (0, 0)))
        weights[f"{name}.bias"] = np.pad(weights[f"{name}.bias"], more, "minimum")
    return StoredTagger(replace(design, word_labels=words, gap_labels=gaps), weights, {})
