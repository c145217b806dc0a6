"""Grammatical error correction for English as spaCy components.

Every spaCy process imports this through an entry point, so its names load on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .pipeline import factories  # noqa: F401  (it registers the components and extensions)

if TYPE_CHECKING:
    from .core.edit import Edit as Edit
    from .core.model_folder import ModelError as ModelError
    from .core.sentence import Sentence as Sentence
    from .decoders.ilp.program import Constraint as Constraint
    from .english.edits import EditMaker as EditMaker
    from .pipeline.annotations.corrections import Correction as Correction
    from .pipeline.annotations.corrections import corrected_doc as corrected_doc
    from .pipeline.annotations.corrections import corrected_text as corrected_text
    from .pipeline.annotations.corrections import get_corrections as get_corrections
    from .pipeline.annotations.corrections import original_range as original_range
    from .pipeline.annotations.results import Alternative as Alternative
    from .pipeline.annotations.results import SiteScores as SiteScores
    from .pipeline.annotations.results import get_candidates as get_candidates
    from .pipeline.annotations.results import get_expert_scores as get_expert_scores
    from .pipeline.annotations.results import get_nbest as get_nbest
    from .pipeline.rendering import render as render
    from .pipeline.scorer import gold_docs as gold_docs

__version__ = "0.2.0"

_MODULES = {
    "Edit": "core.edit",
    "ModelError": "core.model_folder",
    "Sentence": "core.sentence",
    "Constraint": "decoders.ilp.program",
    "EditMaker": "english.edits",
    "Correction": "pipeline.annotations.corrections",
    "corrected_doc": "pipeline.annotations.corrections",
    "corrected_text": "pipeline.annotations.corrections",
    "get_corrections": "pipeline.annotations.corrections",
    "original_range": "pipeline.annotations.corrections",
    "render": "pipeline.rendering",
    "Alternative": "pipeline.annotations.results",
    "SiteScores": "pipeline.annotations.results",
    "get_candidates": "pipeline.annotations.results",
    "get_expert_scores": "pipeline.annotations.results",
    "get_nbest": "pipeline.annotations.results",
    "gold_docs": "pipeline.scorer",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
