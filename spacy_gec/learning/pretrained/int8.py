"""Runs a torch network's linear layers in eight-bit integers, on the CPU."""

from collections.abc import Callable
from typing import Any

import torch
from torch import Tensor, nn
from transformers import Conv1D

_LEVELS = 127
_TINY = 1e-5


class Int8Linear(nn.Module):
    """Each row of the input has a scale of its own, so no text depends on the rest of its batch.

    `sizes` has the usual magnitude of each input. A few are far larger than the rest, and their
    weights take on half of the excess.
    """

    def __init__(self, weight: Tensor, bias: Tensor | None, sizes: Tensor) -> None:
        super().__init__()
        self._shrink = (weight.abs().amax(1).clamp(_TINY) / sizes.clamp(_TINY)).sqrt()
        weight = weight / self._shrink[:, None]
        self._steps = weight.abs().amax(0).clamp(_TINY**2) / _LEVELS
        self._levels = (weight / self._steps).round_().to(torch.int8).contiguous()
        self._bias = torch.zeros_like(self._steps) if bias is None else bias.detach()

    def forward(self, states: Tensor) -> Tensor:
        rows = states.reshape(-1, states.shape[-1]) * self._shrink
        steps = rows.abs().amax(1, keepdim=True).clamp_(_TINY**2) / _LEVELS
        sums = torch._int_mm(rows.div_(steps).round_().to(torch.int8), self._levels)
        outputs = sums.float().mul_(steps).mul_(self._steps).add_(self._bias)
        return outputs.view(*states.shape[:-1], -1)


@torch.no_grad()
def quantise(network: nn.Module, run_sample: Callable[[], Any]) -> None:
    """Replace each linear layer that `run_sample` goes through."""
    sizes: dict[nn.Module, Tensor] = {}

    def note(layer: nn.Module, inputs: tuple[Tensor]) -> None:
        rows = inputs[0].flatten(0, -2).abs()
        sizes[layer] = (rows / rows.amax(1, keepdim=True).clamp(_TINY)).amax(0)

    layers = {n: m for n, m in network.named_modules() if isinstance(m, nn.Linear | Conv1D)}
    hooks = [layer.register_forward_pre_hook(note) for layer in layers.values()]
    run_sample()
    for hook in hooks:
        hook.remove()
    for name, layer in layers.items():
        if layer in sizes:
            weight = layer.weight if isinstance(layer, Conv1D) else layer.weight.T
            network.set_submodule(name, Int8Linear(weight, layer.bias, sizes[layer]))
