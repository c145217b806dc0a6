"""Registers the extensions. Every spaCy process imports this, so their code loads on first use."""

from functools import partial
from importlib import import_module
from typing import Any

from spacy.tokens import Doc, Span

_SPAN_GETTERS = {
    "corrections": ("corrections", "get_corrections"),
    "corrected_text": ("corrections", "corrected_text"),
}
_DOC_GETTERS = _SPAN_GETTERS | {
    "corrected_doc": ("corrections", "corrected_doc"),
    "candidates": ("results", "get_candidates"),
    "nbest": ("results", "get_nbest"),
    "expert_scores": ("results", "get_expert_scores"),
}


def register(force: bool = False) -> None:
    """Without `force`, a name that another package has taken is left to it."""
    for owner, getters in ((Doc, _DOC_GETTERS), (Span, _SPAN_GETTERS)):
        for name, place in getters.items():
            if force or not owner.has_extension(name):
                owner.set_extension(name, getter=partial(_get, *place), force=True)


def _get(module: str, function: str, owner: Any) -> Any:
    return getattr(import_module(f"{__package__}.annotations.{module}"), function)(owner)
