"""Runs a torch network's frozen linear layers in eight-bit integers, on the CPU."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import torch
from torch import Tensor, nn
from transformers import Conv1D

_LEVELS = 127
_TINY = 1e-5
_CACHED_VALUES = 100_000
_HAS_VNNI = getattr(torch.cpu, "_is_vnni_supported", bool)()
_HAS_ONLY_AVX2 = (
    not _HAS_VNNI
    and getattr(torch.cpu, "_is_avx2_supported", bool)()
    and hasattr(torch.ops.onednn, "qlinear_prepack")
)


class _Int8Matrix:
    """`scales` moves size from the input's columns into the weight's rows."""

    _weight_levels = _LEVELS

    def __init__(self, weight: Tensor, bias: Tensor | None, scales: Tensor) -> None:
        weight = weight / scales[:, None]
        self._scales = scales
        self._steps = weight.abs().amax(0).clamp(_TINY**2) / self._weight_levels
        # Stored by output: the other way round, a wide matrix is three times slower.
        self._levels = (weight / self._steps).round_().to(torch.int8).T.contiguous().T
        self._bias = torch.zeros_like(self._steps) if bias is None else bias.detach()

    def weight(self) -> Tensor:
        return self._levels * self._steps * self._scales[:, None]

    def times(self, rows: Tensor) -> Tensor:
        """Each row has a step of its own, so no text depends on the rest of its batch."""
        levels, steps = torch.empty(rows.shape, dtype=torch.int8), torch.empty(len(rows), 1)
        for part in _parts(rows):
            scaled = rows[part] * self._scales
            steps[part] = scaled.abs().amax(1, keepdim=True).clamp_(_TINY**3) / _LEVELS
            levels[part] = scaled.mul_(1 / steps[part]).round_()
        sums = self._sums(levels)
        outputs = sums.view(torch.float32)
        for part in _parts(sums):
            scaled = sums[part].float().mul_(steps[part])
            torch.addcmul(self._bias, scaled, self._steps, out=outputs[part])
        return outputs

    def _sums(self, levels: Tensor) -> Tensor:
        return torch._int_mm(levels, self._levels)


class _Avx2Matrix(_Int8Matrix):
    """Torch's plain integer product needs VNNI to be quick, and oneDNN's does not."""

    # AVX2 adds two products in 16 bits, which larger weights would overflow.
    _weight_levels = 64

    def __init__(self, weight: Tensor, bias: Tensor | None, scales: Tensor) -> None:
        super().__init__(weight, bias, scales)
        packed = torch.ops.onednn.qlinear_prepack(self._levels.T, None)
        ones = torch.ones_like(self._steps)
        self._as_weights = packed, ones, torch.zeros_like(ones, dtype=torch.long)

    def _sums(self, levels: Tensor) -> Tensor:
        unsigned, zero = levels.view(torch.uint8).bitwise_xor_(128), 128
        return torch.ops.onednn.qlinear_pointwise(
            unsigned, 1.0, zero, *self._as_weights, None, 1.0, 0, torch.float32, "none", [], ""
        )


_Matrix = _Avx2Matrix if _HAS_ONLY_AVX2 else _Int8Matrix


def _parts(matrix: Tensor) -> list[slice]:
    """Rounding takes several passes, which are quicker over rows that stay in the cache."""
    size = max(1, _CACHED_VALUES // matrix.shape[1])
    return [slice(start, start + size) for start in range(0, len(matrix), size)]


class Int8Linear(nn.Module):
    """Gradients pass through it, in eight bits too, so that adapters beside it can learn.

    `sizes` has the usual magnitude of each input. A few are far larger than the rest, and their
    weights take on half of the excess.
    """

    def __init__(self, weight: Tensor, bias: Tensor | None, sizes: Tensor) -> None:
        super().__init__()
        scales = (weight.abs().amax(1).clamp(_TINY) / sizes.clamp(_TINY)).sqrt()
        self.matrix = _Matrix(weight, bias, scales)

    @cached_property
    def transposed(self) -> _Int8Matrix:
        weight = self.matrix.weight().T
        return _Matrix(weight, None, torch.ones(len(weight)))

    def forward(self, states: Tensor) -> Tensor:
        if states.dim() == 2:
            return _Product.apply(states, self)
        return _Product.apply(states.flatten(0, -2), self).view(*states.shape[:-1], -1)


class _Product(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, rows: Tensor, layer: Int8Linear) -> Tensor:
        context.layer = layer
        return layer.matrix.times(rows)

    @staticmethod
    def backward(context: Any, gradient: Tensor) -> tuple[Tensor, None]:
        return context.layer.transposed.times(gradient), None


def has_int8_instructions() -> bool:
    """Without them, int8 is no faster than float32."""
    return _HAS_VNNI or _HAS_ONLY_AVX2


@torch.no_grad()
def quantise(network: nn.Module, run_sample: Callable[[], Any]) -> None:
    """Replace each frozen linear layer that `run_sample` goes through."""
    sizes: dict[nn.Module, Tensor] = {}

    def note(layer: nn.Module, inputs: tuple[Tensor]) -> None:
        rows = inputs[0].flatten(0, -2).abs()
        sizes[layer] = (rows / rows.amax(1, keepdim=True).clamp(_TINY)).amax(0)

    layers = {
        name: module
        for name, module in network.named_modules()
        if isinstance(module, nn.Linear | Conv1D) and not module.weight.requires_grad
    }
    hooks = [layer.register_forward_pre_hook(note) for layer in layers.values()]
    run_sample()
    for hook in hooks:
        hook.remove()
    for name, layer in layers.items():
        if layer in sizes:
            weight = layer.weight if isinstance(layer, Conv1D) else layer.weight.T
            network.set_submodule(name, Int8Linear(weight, layer.bias, sizes[layer]))
