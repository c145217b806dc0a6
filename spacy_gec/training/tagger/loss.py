"""How far the small tagger is from human corrections, and from another tagger's opinions."""

from collections.abc import Iterator, Sequence

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from .examples import Opinion, Row

_SUREST = 1e-5
_TEMPERATURE, _WARM_WEIGHT = 2.0, 1.5
"""Softened, an opinion also tells the slightly odd sites from the plainly right ones."""


def joined_targets(rows: Sequence[Row]) -> Iterator[Tensor]:
    """Yield the targets of all the words, then of all the gaps."""
    return (torch.from_numpy(np.concatenate(side)) for side in _targets(rows))


def joined_trust(rows: Sequence[Row]) -> Iterator[Tensor]:
    """Yield the weight of each word's target, then of each gap's, if it is KEEP."""
    trust = torch.tensor([0.0 if row.opinions else row.trust for row in rows])
    return (trust.repeat_interleave(torch.tensor([*map(len, side)])) for side in _targets(rows))


def _targets(rows: Sequence[Row]) -> tuple[list[np.ndarray], list[np.ndarray]]:
    return [row.word_targets for row in rows], [row.gap_targets for row in rows]


def student_loss(outputs: Sequence[Tensor], rows: Sequence[Row]) -> Tensor:
    """Return the summed cross-entropy, given the log probabilities at the words and the gaps."""
    total = torch.zeros(())
    for side, (logs, target, trust) in enumerate(
        zip(outputs, joined_targets(rows), joined_trust(rows))
    ):
        starts = np.cumsum([0, *map(len, _targets(rows)[side])])
        opinions = [(at, row.opinions[side]) for at, row in zip(starts, rows) if row.opinions]
        taught, logits, doubted, labels, chances = _joined(opinions)
        # One look-up for all, since each costs a gradient of the output's size.
        columns = torch.zeros((len(target), 1 + labels.shape[1]), dtype=torch.int64)
        columns[doubted, 1:] = labels
        picked = logs.gather(1, torch.cat([target.clamp(min=0), columns], 1))
        right, keep, named = picked.split([target.shape[1], 1, labels.shape[1]], 1)
        right = right.masked_fill(target < 0, -torch.inf).logsumexp(1)
        total = total - right @ trust.masked_fill(target[:, 0] > 0, 1.0)
        keep = keep[:, 0].clamp(max=-_SUREST)
        wrong = (-keep.expm1()).log()
        total = total - (chances * (named[doubted] - wrong[doubted, None])).sum()
        for temperature, weight in ((1.0, 1.0), (_TEMPERATURE, _WARM_WEIGHT)):
            total = total + weight * binary_cross_entropy_with_logits(
                (wrong - keep)[taught] / temperature,
                (logits / temperature).sigmoid(),
                reduction="sum",
            )
    return total


def _joined(opinions: Sequence[tuple[int, Opinion]]) -> list[Tensor]:
    """Return the sites with an opinion and their logits, then the doubted ones and their labels."""
    parts: list[tuple[np.ndarray, ...]] = [
        (at + np.arange(len(o.error_logits)), o.error_logits, at + o.sites.astype(int), *o[2:])
        for at, o in opinions
    ] or [(np.zeros(0),) * 3 + (np.zeros((0, 1)),) * 2]
    types = (np.int64, np.float32, np.int64, np.int64, np.float32)
    return [torch.from_numpy(np.concatenate(c).astype(t)) for c, t in zip(zip(*parts), types)]
