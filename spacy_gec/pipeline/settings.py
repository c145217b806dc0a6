"""The settings that the components share."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..english.messages import ERROR_TYPES

DEFAULT_KEY = "gec"


@dataclass(frozen=True)
class Settings:
    preset: str = "default"
    model: str | None = None
    types: Collection[str] | None = None
    min_confidence: float = 0.0
    ignore_words: Collection[str] = ()
    n_best: int = 1
    spans_key: str = DEFAULT_KEY
    protected_key: str = "gec_protected"
    overrides: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in ("preset", "spans_key", "protected_key"):
            self._require(name, isinstance(value := getattr(self, name), str) and value, "a name")
        self._require("model", isinstance(self.model, str | None), "a folder's path, as a string")
        is_share = type(self.min_confidence) is not bool and isinstance(
            self.min_confidence, int | float
        )
        self._require("min_confidence", is_share and 0 <= self.min_confidence <= 1, "from 0 to 1")
        is_count = type(self.n_best) is int and self.n_best >= 1
        self._require("n_best", is_count, "a whole number, at least 1")
        self._require("ignore_words", _is_strings(self.ignore_words), "a list of words")
        self._require("spans_key", self.spans_key != self.protected_key, "other than protected_key")
        self._require("overrides", _is_plain(self.overrides), "a dict of JSON values")
        if self.types is not None:
            self._require("types", _is_strings(self.types), 'a list such as ["DET", "PREP"]')
            unknown = sorted(set(self.types) - set(ERROR_TYPES))
            # A proposer named in the overrides may bring a type of its own.
            if unknown and not self.overrides:
                raise ValueError(
                    f"Unknown error type {', '.join(map(repr, unknown))} in `types`. "
                    f"The types are {', '.join(ERROR_TYPES)}."
                )

    def _require(self, name: str, holds: object, expected: str) -> None:
        if not holds:
            found = repr(getattr(self, name))[:80]
            raise ValueError(f"The setting `{name}` must be {expected}, but it is {found}.")


def _is_strings(value: object) -> bool:
    is_list = isinstance(value, list | tuple | set | frozenset)
    return is_list and all(isinstance(item, str) for item in value)  # type: ignore[attr-defined]


def _is_plain(value: object) -> bool:
    try:
        json.dumps(value)
    except (TypeError, ValueError):
        return False
    return isinstance(value, dict)
