"""The small tagger as something to train: read from a model, changed, and put back."""

import gzip
import json
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import torch
from safetensors.torch import save
from torch import Tensor, nn

from ...core.model_folder import ModelFolder
from ...english.words.lexicon import Lexicon
from ...tagger.edit_tagger import TAGGER_NETWORK, TAGGER_SETUP, read_setup
from ...tagger.input import WordPieces
from ...tagger.labels import Labeller
from ..data.synthetic_errors import Example
from .examples import Labels, Row, RowMaker, batches
from .graph import from_onnx, input_ranges, to_onnx
from .loss import joined_targets, student_loss
from .network import TaggerNetwork, has_bfloat16
from .thinning import thin
from .trainer import Trainer

_SAMPLE_SENTENCES = 400
_SAMPLE_BATCH = 512
_THINNING_BATCHES = 32
_HEADS = ("word_", "gap_", "traits")


@dataclass
class Student:
    """`setup` has the labels, the tags and the tokenizer, and ships beside the network."""

    network: TaggerNetwork
    setup: dict[str, Any]

    @staticmethod
    def read(model: ModelFolder) -> "Student":
        """Return a model's tagger, with its int8 weights as real numbers again."""
        setup = dict(model.load(TAGGER_SETUP, read_setup))
        return Student(from_onnx(model.file(TAGGER_NETWORK).read_bytes(), labels_in(setup)), setup)

    @property
    def labels(self) -> Labels:
        return labels_in(self.setup)

    def relabel(self, labels: Labels) -> None:
        """Labels that it had keep their weights, and new ones start as very unlikely."""
        self.network.relabel(self.labels, labels)
        self.setup |= {"word_labels": labels.words, "gap_labels": labels.gaps}

    def ship(self, model: ModelFolder, sample: Sequence[Example], data: str, licence: str) -> None:
        """Some of `sample` sets the ranges of the quantised values."""
        rows = map(
            row_maker(self.setup, model), sample[:: max(1, len(sample) // _SAMPLE_SENTENCES)]
        )
        ranges = input_ranges(self.network, batches(rows, _SAMPLE_BATCH, random.Random(0)))
        model.add(TAGGER_NETWORK, to_onnx(self.network, ranges), data=data, licence=licence)
        packed = gzip.compress(json.dumps(self.setup).encode(), mtime=0)
        model.add(TAGGER_SETUP, packed, data=data, licence=licence)


def labels_in(setup: dict[str, Any]) -> Labels:
    return Labels(setup["word_labels"], setup["gap_labels"])


def row_maker(setup: dict[str, Any], model: ModelFolder) -> RowMaker:
    pieces = WordPieces(setup["tokenizer"], setup["tags"], Lexicon.load(model))
    return RowMaker(labels_in(setup), Labeller.load(model), pieces.encode)


class StudentTrainer(Trainer):
    """`rate` is the peak learning rate of the encoder, and `head_rate` that of the rest."""

    def __init__(
        self, network: TaggerNetwork, rate: float, head_rate: float, batch_size: int
    ) -> None:
        self._network, self._bfloat16 = network.eval(), has_bfloat16()
        self._rates = rate, head_rate
        super().__init__(*self._weights_and_optimiser(), batch_size)

    def _weights_and_optimiser(self) -> tuple[dict[str, nn.Parameter], torch.optim.Optimizer]:
        weights = {name: w for name, w in self._network.named_parameters() if w.requires_grad}
        groups = [
            {
                "params": [w for n, w in weights.items() if n.startswith(_HEADS) == head],
                "peak": peak,
            }
            for head, peak in zip((False, True), self._rates)
        ]
        return weights, torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.02, fused=True)

    def begin(self, stage: Mapping[str, Any], dealt: Sequence[Sequence[Row]]) -> None:
        if "units" in stage:
            rows = [row for batch in dealt[:_THINNING_BATCHES] for row in batch]
            sample = batches(rows, _SAMPLE_BATCH, random.Random(0))
            thin(self._network, stage["units"], sample, self.loss)
            self._train(*self._weights_and_optimiser())

    def loss(self, rows: Sequence[Row]) -> Tensor:
        return student_loss(self._read(rows), rows)

    def guesses(self, rows: Sequence[Row]) -> Iterator[tuple[Tensor, Tensor, Tensor]]:
        for logs, targets in zip(self._read(rows), joined_targets(rows)):
            # KEEP and OTHER make no edit.
            best, label = logs[: len(targets), 1:].index_fill(1, torch.tensor(0), -torch.inf).max(1)
            yield best.exp(), label + 1, targets

    def checkpoint(self) -> bytes:
        return save(self.tensors(), {"progress": json.dumps(asdict(self.progress))})

    def _read(self, rows: Sequence[Row]) -> tuple[Tensor, Tensor]:
        with torch.autocast("cpu", torch.bfloat16, enabled=self._bfloat16):
            return self._network.read([row.encoded for row in rows])
