"""Loads the RoBERTa under a tagger into torch, and checks that it is the one it learned on."""

import hashlib
from typing import Any

# This comes first, since its error names the extra to install.
from ..learning.pretrained.loading import load_pretrained  # isort: split

import torch
import transformers

from ..core.model_folder import ModelError, ModelFolder
from .pieces import BytePieces
from .rounded_base import ROUNDED_BASE, RoundedBase
from .stored import Design

_PROBE = "Words that any tokenizer cuts in its own way: Ångström's unhyphenated 1,024."
_VALUES_CHECKED = 256


def load_base(
    model: ModelFolder,
    name: str,
    revision: str | None = None,
    is_rounded: bool = False,
    design: Design | None = None,
) -> tuple[Any, BytePieces, str]:
    """Return a RoBERTa, its tokenizer and its checksum; given a design, only its own."""
    remedy = f"Give {design.base!r}, or a folder with a copy of it." if design else ""
    if is_rounded:
        base, pieces = _from_rounded(RoundedBase(model.file(ROUNDED_BASE)))
        checksum = model.checksum(ROUNDED_BASE)
    else:
        _, tokenizer, base = load_pretrained(name, revision)
        if (kind := base.config.model_type) != "roberta" or not hasattr(base, "lm_head"):
            raise ModelError(
                f"The tagger needs a RoBERTa, and {name!r} is a {kind} model. {remedy}"
            )
        pieces = BytePieces(tokenizer.backend_tokenizer)
        checksum = _checksum(base, pieces)
    if design and checksum != design.base_checksum:
        raise ModelError(
            f"{name!r} is a RoBERTa, but not the one that the tagger was trained on: its weights "
            f"or its tokenizer differ. {remedy}"
        )
    return base, pieces, checksum


def _from_rounded(rounded: RoundedBase) -> tuple[Any, BytePieces]:
    base = transformers.RobertaForMaskedLM(transformers.RobertaConfig(**rounded.config))
    for name in rounded.names():
        base.get_parameter(name).data = torch.from_numpy(rounded.weight(name))
    return base.eval(), rounded.pieces


def _checksum(base: Any, pieces: BytePieces) -> str:
    """Some values of every matrix, in no order: training changes them, and saving does not."""
    matrices = [weight.detach() for weight in base.parameters() if weight.dim() == 2]
    samples = {matrix.flatten()[-_VALUES_CHECKED:].numpy().tobytes() for matrix in matrices}
    probe = pieces.encode(_PROBE.split()).pieces.tobytes()
    return hashlib.sha256(b"".join([*sorted(samples), probe])).hexdigest()
