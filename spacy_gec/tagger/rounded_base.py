"""The bundled RoBERTa, whose matrices are rounded to a few bits. Reading it needs no torch."""

import json
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..learning.arrays import Arrays, dump_arrays
from .pieces import BytePieces

ROUNDED_BASE = "base/roberta.npz"
ENCODER_GRAPH = "base/encoder.onnx"
EMBEDDINGS = "roberta.embeddings.word_embeddings.weight"
_STEPS, _CENTRE = ":steps", ":centre"
_LEVELS_IN_A_DEVIATION, _IN_EMBEDDINGS = 3.5, 2.0


def dump_base(weights: Mapping[str, NDArray[Any]], config: dict[str, Any], tokenizer: str) -> bytes:
    """Each row goes in steps of its own standard deviation, which deflate to about four bits."""
    texts = {"config": json.dumps(config), "tokenizer": tokenizer}
    arrays: Arrays = {name: np.frombuffer(text.encode(), np.uint8) for name, text in texts.items()}
    for name, weight in weights.items():
        arrays[name] = weight
        if name == EMBEDDINGS:
            arrays[name + _CENTRE] = weight.mean(0)
            weight = weight - arrays[name + _CENTRE]
        if name == EMBEDDINGS or (weight.ndim == 2 and "embeddings" not in name):
            levels = _IN_EMBEDDINGS if name == EMBEDDINGS else _LEVELS_IN_A_DEVIATION
            steps = np.maximum(weight.std(1) / levels, np.abs(weight).max(1) / 127 + 1e-12)[:, None]
            arrays |= {name: np.round(weight / steps).astype(np.int8), name + _STEPS: steps}
    return dump_arrays(arrays)


class RoundedBase:
    """Unpacks a matrix when it is asked for, so that only one at a time is in real numbers."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with np.load(path, allow_pickle=False) as file:
            self._names = [name for name in file if "." in name and ":" not in name]
        self.config: dict[str, Any] = json.loads(self.stored("config").tobytes())

    def stored(self, name: str) -> NDArray[Any]:
        with np.load(self._path, allow_pickle=False) as file:
            return file[name]

    def names(self) -> list[str]:
        return self._names

    def weight(self, name: str) -> NDArray[np.float32]:
        levels = self.stored(name)
        if levels.dtype != np.int8:
            return levels
        weight = levels * self.stored(name + _STEPS)
        return weight + self.stored(name + _CENTRE) if name == EMBEDDINGS else weight

    @cached_property
    def embeddings(self) -> tuple[NDArray[np.int8], NDArray[np.float32], NDArray[np.float32]]:
        """Return the table's levels, the step of each row, and the centre that they start from."""
        return tuple(self.stored(EMBEDDINGS + own) for own in ("", _STEPS, _CENTRE))  # type: ignore[return-value]

    @cached_property
    def pieces(self) -> BytePieces:
        from tokenizers import Tokenizer

        return BytePieces(Tokenizer.from_str(self.stored("tokenizer").tobytes().decode()))
