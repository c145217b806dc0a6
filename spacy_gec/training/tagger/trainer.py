"""What training either tagger takes: updates, stages, and checkpoints from which both go on."""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean
from typing import Any

import torch
from torch import Tensor, nn

from ...core.batches import batches as cut
from ...core.whole_files import write_whole
from ...metrics import Counts
from .examples import Row, RowMaker, batches
from .gradients import shared_gradients
from .mixture import Mixture

CHECKPOINT = "checkpoint.safetensors"
THRESHOLDS = (0.3, 0.4, 0.5, 0.6, 0.7)

_WARM_UP = 60
_SAVE_EVERY, _SCORE_EVERY = 50, 500
_BLOCKS_IN_A_BATCH = 6


@dataclass
class Progress:
    finished: list[str] = field(default_factory=list)
    """The names of the stages that are done."""
    batch: int = 0
    """Counts from the start of the next stage, and the rest from the start of the first."""
    steps: int = 0
    pieces: int = 0
    seconds: float = 0.0


class Trainer(ABC):
    """Each of the optimiser's groups has its `peak` rate. `batch_size` is in subwords."""

    def __init__(
        self, weights: dict[str, nn.Parameter], optimiser: torch.optim.Optimizer, batch_size: int
    ) -> None:
        self.batch_size, self.progress = batch_size, Progress()
        self._train(weights, optimiser)

    def _train(self, weights: dict[str, nn.Parameter], optimiser: torch.optim.Optimizer) -> None:
        self._weights, self._optimiser, self._warm_from = weights, optimiser, self.progress.steps

    @abstractmethod
    def loss(self, rows: Sequence[Row]) -> Tensor:
        """Return the sum over all sites."""

    @abstractmethod
    def guesses(self, rows: Sequence[Row]) -> Iterator[tuple[Tensor, Tensor, Tensor]]:
        """Yield for some sites the likeliest edit's probability and label, and the targets."""

    @abstractmethod
    def checkpoint(self) -> bytes:
        """Return a file of `tensors` and the progress."""

    def begin(self, stage: Mapping[str, Any], dealt: Sequence[Sequence[Row]]) -> None:  # noqa: B027
        """Get the network ready for a stage with these settings and batches."""

    def tensors(self) -> dict[str, Tensor]:
        """Return the weights and, under names with a slash, the optimiser's moments."""
        tensors = {name: weight.data for name, weight in self._weights.items()}
        for name, weight in self._weights.items():
            moments = self._optimiser.state.get(weight, {})
            tensors |= {f"{name}/{key}": moment for key, moment in moments.items()}
        return tensors

    def restore(self, tensors: Mapping[str, Tensor], progress: dict[str, Any]) -> None:
        self.progress = Progress(**progress)
        for key, tensor in tensors.items():
            name, _, moment = key.partition("/")
            weight = self._weights[name]
            if moment:
                self._optimiser.state[weight][moment] = tensor.clone()
            else:
                weight.data.copy_(tensor)
        if not self._optimiser.state:
            # A shipped tagger has no moments, and the optimiser must gather them again.
            self._warm_from = self.progress.steps

    def deal(self, rows: Iterable[Row], rng: random.Random) -> list[list[Row]]:
        return batches(rows, self.batch_size, rng, self.batch_size // _BLOCKS_IN_A_BATCH)

    def learn(
        self, dealt: Sequence[Sequence[Row]], rates: Sequence[float], jobs: int = 1
    ) -> Iterator[float]:
        """Go on through a stage's batches, and yield each one's loss.

        The share of the peak rates goes from the first of `rates` to the second.
        """
        at, (first, last) = self.progress, rates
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

    @torch.no_grad()
    def site_score(self, rows: Sequence[Row]) -> float:
        """Return F0.5 over sites at the best threshold: a cheap sign of whether dev still rises."""
        by_length = sorted(rows, key=lambda row: len(row.encoded.pieces))
        own = cut(by_length, lambda row: len(row.encoded.pieces), self.batch_size)
        chances, labels, targets = map(torch.cat, zip(*(g for b in own for g in self.guesses(b))))
        right, gold = (targets == labels[:, None]).any(1), int((targets[:, 0] > 0).sum())
        made = (right[chances >= least] for least in THRESHOLDS)
        return max(Counts(int(hits.sum()), len(hits), gold).f() for hits in made)


def drawn_rows(
    recipe: Mapping[str, Any], stage: str, mixture: Mixture, make_row: RowMaker
) -> Iterator[Row]:
    """A stage's rows follow from its name alone, so a resumed run sees the same."""
    rng = random.Random(stage)
    for name, line in recipe["stages"][stage]["sources"].items():
        print(f"{stage}: drawing from {name}", flush=True)
        how = dict(line)
        source = how.pop("source", name)
        trust = recipe["corpora"].get(source, {}).get("trust", 1.0)
        yield from (make_row(example, trust) for example in mixture.draw(source, rng=rng, **how))


def run_stages(
    trainer: Trainer,
    stages: Mapping[str, Mapping[str, Any]],
    rows_of: Callable[[str], Iterable[Row]],
    dev: Mapping[str, Sequence[Row]],
    work: Path,
    jobs: int,
) -> None:
    """Go through the stages that are not finished. A stage must get the same rows every time."""
    at, losses = trainer.progress, []
    work.mkdir(parents=True, exist_ok=True)
    for stage in (name for name in stages if name not in at.finished):
        dealt = trainer.deal(rows_of(stage), random.Random(stage))
        if not dealt:
            raise ValueError(f"There is no sentence for the stage {stage!r} to train on.")
        if not at.batch:
            trainer.begin(stages[stage], dealt)
        for loss in trainer.learn(dealt, stages[stage]["rate"], jobs):
            losses.append(loss)
            if at.steps % _SAVE_EVERY == 0:
                write_whole(work / CHECKPOINT, trainer.checkpoint())
                done = f"{at.pieces:,} subwords in all, {at.seconds:.0f} s of CPU"
                print(
                    f"{stage} {at.batch}/{len(dealt)}: loss {fmean(losses):.4f}, {done}", flush=True
                )
                losses.clear()
            if at.steps % _SCORE_EVERY == 0 or at.batch == len(dealt):
                scores = (f"{name} {100 * trainer.site_score(dev[name]):.1f}" for name in dev)
                print(f"F0.5 over sites: {', '.join(scores)}", flush=True)
        at.finished, at.batch = [*at.finished, stage], 0
        for name in (f"{stage}.safetensors", CHECKPOINT):
            write_whole(work / name, trainer.checkpoint())
    print(f"The tagger has had every stage: {', '.join(at.finished)}.")
    write_whole(work / CHECKPOINT, trainer.checkpoint())
