"""Registers the extensions and parts. Every spaCy process imports this, so it stays light."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

_SPAN_GETTERS = {
    "corrections": ("annotations.corrections", "get_corrections"),
    "corrected_text": ("annotations.corrections", "corrected_text"),
}
_DOC_GETTERS = _SPAN_GETTERS | {
    "corrected_doc": ("annotations.corrections", "corrected_doc"),
    "candidates": ("annotations.results", "get_candidates"),
    "nbest": ("annotations.results", "get_nbest"),
    "expert_scores": ("annotations.results", "get_expert_scores"),
}


def register(force: bool = False) -> None:
    """Without `force`, a name that another package has taken is left to it."""
    from spacy.tokens import Doc, Span

    from .config import registry  # noqa: F401  (importing it registers the parts' names)

    for owner, getters in ((Doc, _DOC_GETTERS), (Span, _SPAN_GETTERS)):
        for name, place in getters.items():
            if force or not owner.has_extension(name):
                owner.set_extension(name, getter=partial(_get, *place), force=True)


def register_with_spacy() -> None:
    """Register now if spaCy is loaded, or else when it is: the scorers must not pay to load it."""
    if "spacy.tokens" in sys.modules:
        register()
    else:
        sys.meta_path.insert(0, _SpacyWatcher())


def _get(module: str, function: str, owner: Any) -> Any:
    return getattr(import_module(f"{__package__}.{module}"), function)(owner)


class _SpacyWatcher:
    """Finds spaCy as Python would, and registers the extensions once it has been imported."""

    _searching = False

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name != "spacy" or self._searching:
            return None
        self._searching = True
        try:
            spec = find_spec(name)
        finally:
            self._searching = False
        if spec is not None and spec.loader is not None:
            execute = spec.loader.exec_module

            def execute_and_register(module: ModuleType) -> None:
                execute(module)
                if module.__name__ == name:
                    register()

            spec.loader.exec_module = execute_and_register  # type: ignore[method-assign]
        return spec
