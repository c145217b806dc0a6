"""A tagger's file: its design, and the weights of its adapter and heads."""

import io
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import BadZipFile

import numpy as np

from ..core.model_folder import ModelError
from ..learning.arrays import Arrays, dump_arrays, read_arrays

ADAPTER_SCALE = 2.0
WORD_SCORE_SCALE = 0.7
"""How far a literal label's first score follows the base's masked-word head."""
_STEPS = ":steps"


@dataclass(frozen=True)
class Design:
    """All that is needed, with the base model, to rebuild a tagger around its weights."""

    base: str
    base_checksum: str
    rank: int
    adapted_layers: int
    head_width: int
    word_labels: list[str]
    gap_labels: list[str]
    revision: str | None = None
    """The base's commit on the hub."""
    is_rounded: bool = False
    """The base is the model folder's own rounded copy."""


class StoredTagger(NamedTuple):
    design: Design
    weights: Arrays
    progress: dict[str, Any]
    """How far training had come."""


def read_layers(depth: int) -> list[int]:
    """Return the layers whose mix the heads read."""
    return sorted({max(0, depth - back) for back in (5, 3, 1)})


def dump_tagger(tagger: StoredTagger, is_exact: bool = False) -> bytes:
    """Matrices go in eight bits, unless this is a checkpoint that training will go on from."""
    about = json.dumps({"design": asdict(tagger.design), "progress": tagger.progress})
    arrays = {"about": np.frombuffer(about.encode(), np.uint8)} | tagger.weights
    if is_exact:
        np.savez(buffer := io.BytesIO(), **arrays)  # type: ignore[arg-type]
        return buffer.getvalue()
    for name, weight in tagger.weights.items():
        if weight.ndim == 2 and len(weight) > 1:
            steps = np.maximum(np.abs(weight).max(1, keepdims=True), 1e-12) / 127
            arrays |= {name: np.round(weight / steps).astype(np.int8), name + _STEPS: steps}
    return dump_arrays(arrays)


def read_tagger(path: Path) -> StoredTagger:
    try:
        arrays = read_arrays(path)
        about = json.loads(arrays.pop("about").tobytes())
        return StoredTagger(Design(**about["design"]), _unrounded(arrays), about["progress"])
    except (BadZipFile, KeyError, TypeError, ValueError) as error:
        raise ModelError(f"{path} is not a tagger ({error!r}). Train it again.") from error


def _unrounded(arrays: Mapping[str, Any]) -> Arrays:
    names = (name for name in arrays if not name.endswith(_STEPS))
    return {name: arrays[name] * arrays.get(name + _STEPS, np.float32(1)) for name in names}
