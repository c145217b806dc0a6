"""Takes the units that matter least out of the student's feed-forward layers, for speed."""

from collections.abc import Callable, Iterable, Sequence

import torch
from torch import Tensor

from .examples import Row
from .network import Layer, TaggerNetwork

_BLOCK = 32
"""Units stay or go by so many, which suits the int8 kernels."""
_ROUNDS = 4
"""Two units may each be idle only while the other is there, so they go a few at a time."""


def thin(
    network: TaggerNetwork,
    units: int,
    batches: Sequence[Sequence[Row]],
    loss: Callable[[Sequence[Row]], Tensor],
) -> None:
    """Leave about `units` in a layer on average. A layer whose units matter more keeps more."""
    layers = [layer for layer in network.layers if isinstance(layer, Layer)]
    start, goal = sum(layer.up.out_features for layer in layers), units * len(layers)
    for done in range(1, _ROUNDS + 1) if goal < start else ():
        worth = _worth(layers, batches[done - 1 :: _ROUNDS] or batches, loss)
        left = round(start + (goal - start) * done / _ROUNDS)
        least = torch.cat(worth).topk(left).values[-1]
        for layer, own in zip(layers, worth):
            blocks = max(1, round(int((own >= least).sum()) / _BLOCK))
            layer.keep_units(own.topk(min(len(own), blocks * _BLOCK)).indices.sort().values)


def _worth(
    layers: Sequence[Layer],
    batches: Iterable[Sequence[Row]],
    loss: Callable[[Sequence[Row]], Tensor],
) -> list[Tensor]:
    """Return how much each unit's output bears on the loss: its squared slopes, summed."""
    weights = [layer.down.weight for layer in layers]
    worth = [torch.zeros(weight.shape[1]) for weight in weights]
    for batch in batches:
        for own, weight, slope in zip(worth, weights, torch.autograd.grad(loss(batch), weights)):
            own += (weight.detach() * slope).sum(0) ** 2
    return worth
