"""The file format of model parts that are NumPy arrays, and numerics that learners share."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.protocols import Floats

Arrays = dict[str, NDArray[Any]]


def dump_arrays(arrays: Mapping[str, Any]) -> bytes:
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **arrays)
    return buffer.getvalue()


def read_arrays(path: Path) -> Arrays:
    with np.load(path, allow_pickle=False) as stored:
        return dict(stored)


def quantise(weights: NDArray[Any], levels: int = 127) -> tuple[NDArray[np.int8], float]:
    """Return small integers and the factor that turns them back into the weights."""
    scale = float(np.abs(weights).max(initial=0.0)) / levels or 1.0
    return np.round(weights / scale).astype(np.int8), scale


def log_softmax(scores: NDArray[Any]) -> Floats:
    shifted = scores - scores.max(axis=1, keepdims=True)
    return shifted - np.log(np.exp(shifted).sum(axis=1, keepdims=True))


def sigmoid(logits: Any) -> Any:
    return 0.5 + 0.5 * np.tanh(0.5 * logits)


def likeliest_factor(scores: Floats, labels: NDArray[np.integer[Any]]) -> float:
    """Return the factor on class scores under which their softmax makes the labels likeliest."""
    from scipy.optimize import minimize_scalar

    def loss(factor: float) -> float:
        return -log_softmax(scores * factor)[np.arange(len(labels)), labels].mean()

    return float(minimize_scalar(loss, bounds=(0.01, 50), method="bounded").x)
