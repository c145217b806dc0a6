"""The teacher's loss, its optimiser, and checkpoints from which both go on."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from ...core.batches import batches
from ...metrics import Counts
from ...tagger.teacher.loading import dump_teacher
from ...tagger.teacher.network import Design, Head, Sites, TeacherNetwork
from .examples import Row
from .gradients import shared_gradients

_WARM_UP = 60
_WORST_LOG = -50.0
_THRESHOLDS = (0.3, 0.4, 0.5, 0.6, 0.7)


@dataclass
class Progress:
    finished: list[str] = field(default_factory=list)
    """The names of the stages that are done."""
    batch: int = 0
    """Counts from the start of the next stage, and the rest from the start of the first."""
    steps: int = 0
    pieces: int = 0
    seconds: float = 0.0


class TeacherTrainer:
    def __init__(self, network: TeacherNetwork, design: Design, settings: dict[str, Any]) -> None:
        self._network, self._design, self._weights = network, design, network.trained()
        self._batch_size = settings["batch_size"]
        groups = [
            {
                "params": [
                    w for n, w in self._weights.items() if n.startswith("layers.") == inside
                ],
                "peak": settings[rate],
            }
            for inside, rate in ((True, "adapter_rate"), (False, "head_rate"))
        ]
        self._optimiser = torch.optim.AdamW(
            groups, betas=(0.9, 0.99), weight_decay=0.01, fused=True
        )
        self.progress = Progress()
        self._warm_from = 0

    def restore(self, tensors: dict[str, Tensor], progress: dict[str, Any]) -> None:
        self.progress = Progress(**progress)
        for key, tensor in tensors.items():
            name, _, moment = key.partition("/")
            if moment:
                self._optimiser.state[self._weights[name]][moment] = tensor.clone()
            else:
                self._weights[name].data.copy_(tensor)
        if not self._optimiser.state:
            # A shipped teacher has no moments, and the optimiser must gather them again.
            self._warm_from = self.progress.steps

    def checkpoint(self) -> bytes:
        tensors = {name: weight.data for name, weight in self._weights.items()}
        for name, weight in self._weights.items():
            moments = self._optimiser.state.get(weight, {})
            tensors |= {f"{name}/{key}": moment for key, moment in moments.items()}
        return dump_teacher(self._design, tensors, asdict(self.progress))

    def learn(
        self, dealt: Sequence[Sequence[Row]], rates: Sequence[float], jobs: int = 1
    ) -> Iterator[float]:
        """Go on through a stage's batches, and yield each one's loss.

        The share of the peak rates goes from the first of `rates` to the second.
        """
        at, (first, last) = self.progress, rates
        weights, left = list(self._weights.values()), dealt[at.batch :]
        for number, found in shared_gradients(weights, self._batch_loss, left, jobs):
            for weight, gradient in zip(weights, found.gradients):
                weight.grad = gradient
            torch.nn.utils.clip_grad_norm_(weights, 1.0)
            share = first + (last - first) * at.batch / len(dealt)
            share *= min(1, (at.steps - self._warm_from + 1) / _WARM_UP)
            for group in self._optimiser.param_groups:
                group["lr"] = group["peak"] * share
            self._optimiser.step()
            at.batch, at.steps = at.batch + 1, at.steps + 1
            at.pieces += sum(len(row.encoded.pieces) for row in left[number])
            at.seconds += found.seconds
            yield found.loss

    @torch.no_grad()
    def label_score(self, rows: Sequence[Row]) -> float:
        """Return F0.5 over sites at the best threshold: a cheap sign of whether dev still rises."""
        chances: list[float] = []
        right: list[bool] = []
        gold = 0
        by_length = sorted(rows, key=lambda row: len(row.encoded.pieces))
        for batch in batches(by_length, lambda row: len(row.encoded.pieces), self._batch_size):
            for head, sites, target, _ in self._read(batch):
                errors = sites.error_logits.sigmoid()
                doubted = errors > min(_THRESHOLDS)
                logs = self._network.label_logs(head, sites, doubted)
                # The first label after KEEP is OTHER, which makes no edit.
                logs[:, 0] = -torch.inf
                best, label = logs.max(1)
                chances += (best.exp() * errors[doubted]).tolist()
                right += (target[doubted] == label[:, None] + 1).any(1).tolist()
                gold += int((target[:, 0] > 0).sum())
        made = ([hit for p, hit in zip(chances, right) if p >= least] for least in _THRESHOLDS)
        return max(Counts(sum(hits), len(hits), gold).f() for hits in made)

    def _batch_loss(self, rows: Sequence[Row]) -> Tensor:
        total = torch.zeros(())
        for head, sites, target, trust in self._read(rows):
            wrong = target[:, 0] > 0
            total = total + functional.binary_cross_entropy_with_logits(
                sites.error_logits, wrong.float(), trust.masked_fill(wrong, 1.0), reduction="sum"
            )
            logs, labels = self._network.label_logs(head, sites, wrong), target[wrong] - 1
            right = logs.gather(1, labels.clamp(min=0)).masked_fill(labels < 0, -torch.inf)
            total = total - right.logsumexp(1).clamp(min=_WORST_LOG).sum()
        return total / self._batch_size

    def _read(self, rows: Sequence[Row]) -> Iterator[tuple[Head, Sites, Tensor, Tensor]]:
        """Yield for words, then for gaps: the head, its reading, the targets and their trust."""
        network, trust = self._network, torch.tensor([row.trust for row in rows])
        readings = network([row.encoded for row in rows])
        targets = ([row.word_targets for row in rows], [row.gap_targets for row in rows])
        for head, sites, parts in zip((network.words, network.gaps), readings, targets):
            each = trust.repeat_interleave(torch.tensor([*map(len, parts)]))
            yield head, sites, torch.from_numpy(np.concatenate(parts)), each
