"""The teacher's loss and its optimiser."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

from ...tagger.teacher.loading import dump_teacher
from ...tagger.teacher.network import Design, Head, Sites, TeacherNetwork
from .examples import Row
from .loss import joined_targets, joined_trust
from .trainer import THRESHOLDS, Trainer

_WORST_LOG = -50.0


class TeacherTrainer(Trainer):
    def __init__(self, network: TeacherNetwork, design: Design, settings: dict[str, Any]) -> None:
        self._network, self._design, weights = network, design, network.trained()
        groups = [
            {
                "params": [w for n, w in weights.items() if n.startswith("layers.") == inside],
                "peak": settings[rate],
            }
            for inside, rate in ((True, "adapter_rate"), (False, "head_rate"))
        ]
        optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.99), weight_decay=0.01, fused=True)
        super().__init__(weights, optimiser, settings["batch_size"])

    def checkpoint(self) -> bytes:
        return dump_teacher(self._design, self.tensors(), asdict(self.progress))

    def guesses(self, rows: Sequence[Row]) -> Iterator[tuple[Tensor, Tensor, Tensor]]:
        for head, sites, target, _ in self._read(rows):
            errors = sites.error_logits.sigmoid()
            wanted = (errors > min(THRESHOLDS)) | (target[:, 0] > 0)
            logs = self._network.label_logs(head, sites, wanted)
            # The first label after KEEP is OTHER, which makes no edit.
            logs[:, 0] = -torch.inf
            best, label = logs.max(1)
            yield best.exp() * errors[wanted], label + 1, target[wanted]

    def loss(self, rows: Sequence[Row]) -> Tensor:
        total = torch.zeros(())
        for head, sites, target, trust in self._read(rows):
            wrong = target[:, 0] > 0
            total = total + functional.binary_cross_entropy_with_logits(
                sites.error_logits, wrong.float(), trust.masked_fill(wrong, 1.0), reduction="sum"
            )
            logs, labels = self._network.label_logs(head, sites, wrong), target[wrong] - 1
            right = logs.gather(1, labels.clamp(min=0)).masked_fill(labels < 0, -torch.inf)
            total = total - right.logsumexp(1).clamp(min=_WORST_LOG).sum()
        return total

    def _read(self, rows: Sequence[Row]) -> Iterator[tuple[Head, Sites, Tensor, Tensor]]:
        """Yield for words, then for gaps: the head, its reading, the targets and their trust."""
        network = self._network
        readings = network([row.encoded for row in rows])
        return zip(
            (network.words, network.gaps), readings, joined_targets(rows), joined_trust(rows)
        )
