"""Grammatical error correction for English as spaCy components.

Names load on first use, so that `spacy_gec.metrics` needs neither spaCy nor a model.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .pipeline.extensions import register_with_spacy

if TYPE_CHECKING:
    from .pipeline.corrections import Correction as Correction
    from .pipeline.corrections import corrected_doc as corrected_doc
    from .pipeline.corrections import corrected_text as corrected_text
    from .pipeline.corrections import get_corrections as get_corrections
    from .pipeline.corrections import original_range as original_range
    from .pipeline.rendering import render as render
    from .pipeline.results import get_candidates as get_candidates
    from .pipeline.results import get_expert_scores as get_expert_scores
    from .pipeline.results import get_nbest as get_nbest
    from .pipeline.scorer import gold_docs as gold_docs

_MODULES = {
    "Correction": "corrections",
    "corrected_doc": "corrections",
    "corrected_text": "corrections",
    "get_corrections": "corrections",
    "original_range": "corrections",
    "render": "rendering",
    "get_candidates": "results",
    "get_expert_scores": "results",
    "get_nbest": "results",
    "gold_docs": "scorer",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.pipeline.{_MODULES[name]}"), name)


register_with_spacy()
