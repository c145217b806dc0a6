"""The teacher's file, and the base model that it was trained on."""

import hashlib
import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

# This comes first, since its error names the extra to install.
from ...learning.pretrained.loading import load_pretrained  # isort: split

from safetensors import SafetensorError, safe_open
from safetensors.torch import save
from torch import Tensor

from ...core.model_folder import ModelError
from .input import BytePieces
from .network import Design

TEACHER = "learner/teacher.safetensors"

_PROBE = "Words that any tokenizer cuts in its own way: Ångström's unhyphenated 1,024."
_VALUES_CHECKED = 256


def dump_teacher(design: Design, tensors: dict[str, Tensor], progress: dict[str, Any]) -> bytes:
    # One key, since several are written in no fixed order.
    return save(tensors, {"teacher": json.dumps({"design": asdict(design), "progress": progress})})


def read_teacher(path: Path) -> tuple[Design, dict[str, Tensor], dict[str, Any]]:
    """Return the design, the trained weights, and how far training had come."""
    try:
        with safe_open(path, "pt") as file:
            about = json.loads(file.metadata()["teacher"])
            tensors = {name: file.get_tensor(name).float() for name in file.keys()}  # noqa: SIM118
        return Design(**about["design"]), tensors, about["progress"]
    except (SafetensorError, KeyError, TypeError, ValueError) as error:
        raise ModelError(f"{path} is not a teacher ({error!r}). Train it again.") from error


def load_base(name: str, design: Design | None = None) -> tuple[Any, BytePieces, str]:
    """Return a RoBERTa, its tokenizer and its checksum; given a design, only its own."""
    _, tokenizer, base = load_pretrained(name)
    kind = base.config.model_type
    remedy = f"Give {design.base!r}, or a folder with a copy of it." if design else ""
    if kind != "roberta" or not hasattr(base, "lm_head"):
        raise ModelError(f"The teacher needs a RoBERTa, and {name!r} is a {kind} model. {remedy}")
    pieces = BytePieces(tokenizer)
    checksum = _checksum(base, pieces)
    if design and checksum != design.base_checksum:
        raise ModelError(
            f"{name!r} is a RoBERTa, but not the one that the teacher was trained on: its weights "
            f"or its tokenizer differ. {remedy}"
        )
    return base, pieces, checksum


def _checksum(base: Any, pieces: BytePieces) -> str:
    """Some values of every matrix, in no order: training changes them, and saving does not."""
    matrices = [weight.detach() for weight in base.parameters() if weight.dim() == 2]
    samples = {matrix.flatten()[-_VALUES_CHECKED:].numpy().tobytes() for matrix in matrices}
    probe = pieces.encode(_PROBE.split()).pieces.tobytes()
    return hashlib.sha256(b"".join([*sorted(samples), probe])).hexdigest()
