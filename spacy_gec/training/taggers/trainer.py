"""The loss and the updates of every tagger, and the state from which training goes on."""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from ...core.batches import batches as cut
from ...core.model_folder import ModelFolder
from ...learning.pretrained.int8 import has_int8_instructions, quantise
from ...learning.pretrained.loading import SAMPLE
from ...metrics import Counts
from ...tagger.network import Head, Sites, TaggerNetwork
from ...tagger.onnx_encoder import RANGES
from ...tagger.pieces import BytePieces
from ...tagger.scheme import RESPELL, WORD_LABELS, Scheme
from ...tagger.stored import Design, StoredTagger
from .gradients import shared_gradients
from .rows import Labels, Row, RowMaker, Targets, batches, joined

_WARM_UP = 60
_WORST_LOG = -50.0
_TIE_WEIGHT = 0.5
_THRESHOLDS = (0.3, 0.4, 0.5, 0.6, 0.7)


@dataclass
class Progress:
    finished: list[str] = field(default_factory=list)
    """The stages that are done, each by its name and a digest of its recipe."""
    stage: str = ""
    part: int = 0
    batch: int = 0
    """Counts from the start of the stage's `part`, and the rest from the start of the run."""
    steps: int = 0
    pieces: int = 0
    seconds: float = 0.0


class Trainer:
    """`rates` are the peak rates of the adapter and of the heads. `batch_size` is in subwords."""

    def __init__(
        self,
        model: ModelFolder,
        base: Any,
        pieces: BytePieces,
        design: Design,
        rates: Sequence[float],
        batch_size: int,
    ) -> None:
        self.design, self.batch_size, self.progress = design, batch_size, Progress()
        self.make_row = RowMaker(
            Labels(design.word_labels, design.gap_labels), Scheme.load(model), pieces
        )
        self._network = network = TaggerNetwork(base, design, pieces)
        if has_int8_instructions():
            quantise(network.layers, lambda: network([pieces.encode(SAMPLE.split())]))
        self._weights, self._warm_from = network.trained(), 0
        groups = [
            {"params": [w for n, w in self._weights.items() if n.startswith("layers.") == inside]}
            | {"peak": peak}
            for inside, peak in zip((True, False), rates)
        ]
        self._optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.99), fused=True)

    def stored(self, with_moments: bool = False) -> StoredTagger:
        """The optimiser's moments go under names with a slash."""
        tensors = {name: weight.data for name, weight in self._weights.items()}
        for name, weight in self._weights.items() if with_moments else ():
            moments = self._optimiser.state.get(weight, {})
            tensors |= {f"{name}/{key}": moment for key, moment in moments.items()}
        arrays = {name: tensor.numpy().copy() for name, tensor in tensors.items()}
        return StoredTagger(self.design, arrays, asdict(self.progress))

    def restore(self, stored: StoredTagger) -> None:
        self.progress = Progress(**stored.progress)
        for key, array in stored.weights.items():
            name, _, moment = key.partition("/")
            if moment:
                self._optimiser.state[self._weights[name]][moment] = torch.tensor(array)
            elif not name.endswith(RANGES):
                self._weights[name].data.copy_(torch.tensor(array))
        if not self._optimiser.state:
            # A shipped tagger has no moments, and the optimiser must gather them again.
            self._warm_from = self.progress.steps

    def deal(self, rows: Iterable[Row], seed: str) -> list[list[Row]]:
        return batches(rows, self.batch_size, random.Random(seed))

    def learn(
        self, dealt: Sequence[Sequence[Row]], shares: Sequence[float], jobs: int = 1
    ) -> Iterator[float]:
        """Go on through a stage's batches, and yield each one's loss.

        The share of the peak rates goes from the first of `shares` to the second.
        """
        at, (first, last) = self.progress, shares
        weights, left = list(self._weights.values()), dealt[at.batch :]
        gradients = shared_gradients(weights, lambda b: self.loss(b) / self.batch_size, left, jobs)
        for number, found in gradients:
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

    def loss(self, rows: Sequence[Row]) -> Tensor:
        """Return the sum over all sites: whether each is wrong, how, and whether it is tied."""
        total = torch.zeros(())
        for side, (head, sites, targets) in enumerate(self._read(rows)):
            errors, at, labels, chances, ties = map(torch.from_numpy, targets)
            sizes = torch.tensor([len(row.targets[side].errors) for row in rows])
            trust = torch.tensor([row.trust for row in rows]).repeat_interleave(sizes)
            total = total + binary_cross_entropy_with_logits(
                sites.error_logits, errors, trust.lerp(torch.ones(()), errors), reduction="sum"
            )
            wrong, places = at.unique(return_inverse=True)
            respelt = at[(labels >= head.label.out_features + 1).any(1)]
            logs = self._logs(rows, head, sites, wrong, torch.isin(wrong, respelt))
            right = logs[places[:, None], (labels - 1).clamp(min=0)]
            right = right.masked_fill(labels < 0, -torch.inf).logsumexp(1).clamp(min=_WORST_LOG)
            tied = head.tie(sites.hidden[at])[:, 0]
            untied = binary_cross_entropy_with_logits(tied, ties, reduction="none")
            total = total + chances @ (_TIE_WEIGHT * untied - right)
        return total

    @torch.no_grad()
    def site_score(self, rows: Sequence[Row]) -> float:
        """Return F0.5 over sites at the best threshold: a cheap sign of whether dev still rises."""
        by_length = sorted(rows, key=lambda row: len(row.encoded.pieces))
        guesses, gold = list[tuple[float, bool]](), 0
        for batch in cut(by_length, lambda row: len(row.encoded.pieces), self.batch_size):
            for head, sites, targets in self._read(batch):
                errors = sites.error_logits.sigmoid()
                (doubted,) = torch.where(errors > min(_THRESHOLDS))
                logs = self._logs(batch, head, sites, doubted, torch.ones(len(doubted)))
                # These two make no edit.
                logs[
                    :, [0, WORD_LABELS.index(RESPELL) - 1][: 1 + (head is self._network.words)]
                ] = -torch.inf
                best, labels = logs.max(1)
                right = dict(zip(targets.sites.tolist(), targets.labels.tolist()))
                hits = [
                    n + 1 in right.get(i, ()) for i, n in zip(doubted.tolist(), labels.tolist())
                ]
                guesses += zip((best.exp() * errors[doubted]).tolist(), hits)
                gold += len(right)
        chances, hit = np.array(guesses).reshape(-1, 2).T
        made = (hit[chances >= least] for least in _THRESHOLDS)
        return max(Counts(int(own.sum()), len(own), gold).f() for own in made)

    def _read(self, rows: Sequence[Row]) -> Iterator[tuple[Head, Sites, Targets]]:
        """Yield for words, then for gaps: the head, its reading and the targets."""
        network = self._network
        readings = network([row.encoded for row in rows])
        sides = zip(*(row.targets for row in rows))
        return zip((network.words, network.gaps), readings, map(joined, sides))

    def _logs(
        self, rows: Sequence[Row], head: Head, sites: Sites, at: Tensor, respelt: Tensor
    ) -> Tensor:
        logs = self._network.label_logs(head, sites, at)
        if head is self._network.gaps:
            return logs
        words = [word for row in rows for word in row.words]
        wanted = [words[i] if own else None for i, own in zip(at.tolist(), respelt.tolist())]
        known = self.make_row.scheme.respellings
        return self._network.with_respellings(logs, sites, at, wanted, known)
