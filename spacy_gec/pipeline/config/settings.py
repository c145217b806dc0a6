"""The settings that the components share."""

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...core.edit import Edit
from ...english.house_rules import HOUSE
from ...english.messages import DIALECT_REASONS, ERROR_TYPES, HOUSE_REASON
from .overrides import check_savable, names_own_function

DEFAULT_KEY = "gec"


@dataclass(frozen=True)
class Settings:
    preset: str = "default"
    model: str | None = None
    types: Collection[str] | None = None
    min_confidence: float = 0.0
    ignore_words: Collection[str] = ()
    dialect: str | None = None
    n_best: int = 1
    spans_key: str = DEFAULT_KEY
    protected_key: str = "gec_protected"
    overrides: Mapping[str, Any] | Sequence[tuple[str, Any]] = field(default_factory=dict)
    own_types: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    markup: str = "auto"
    ignore_rules: Collection[str] = ()
    protect_entities: bool = True

    def __post_init__(self) -> None:
        for name in ("preset", "spans_key", "protected_key"):
            self._require(name, isinstance(value := getattr(self, name), str) and value, "a name")
        self._require("model", isinstance(self.model, str | None), "a folder's path, as a string")
        self._require("min_confidence", _is_share(self.min_confidence), "from 0 to 1")
        is_dialect = self.dialect in (None, *DIALECT_REASONS)
        self._require("dialect", is_dialect, '"american", "british" or None')
        # Imported here, since the formats' readers are slow to load.
        from ...documents.markup.formats import MARKUPS

        self._require("markup", self.markup in MARKUPS, f"one of {', '.join(MARKUPS)}")
        is_count = type(self.n_best) is int and self.n_best >= 1
        self._require("n_best", is_count, "a whole number, at least 1")
        self._require("ignore_words", _is_strings(self.ignore_words), "a list of words")
        self._require("spans_key", self.spans_key != self.protected_key, "other than protected_key")
        self._require("protect_entities", type(self.protect_entities) is bool, "True or False")
        self._check_overrides()
        self._require("own_types", _is_plain(self.own_types), "a dict of JSON values")
        for name, description in self.own_types.items():
            _check_own_type(name, description)
        if self.types is not None:
            self._require("types", _is_strings(self.types), 'a list such as ["DET", "PREP"]')
            known = [*ERROR_TYPES, *self.own_types]
            unknown = sorted(set(self.types).difference(known))
            # A user's proposer may bring a type that is not described, but "det" is a slip.
            if names_own_function(dict(self.overrides)):
                unknown = [name for name in unknown if name.upper() in map(str.upper, known)]
            if unknown:
                raise ValueError(
                    f"Unknown error type {', '.join(map(repr, unknown))} in `types`. "
                    f"The types are {', '.join(known)}."
                )
        self._check_rules()

    def reason(self, edit: Edit) -> str:
        """Return the template of an edit's message, where its type and words do not give it."""
        if edit.proposer == HOUSE and edit.words and edit.type != "PUNCT":
            return HOUSE_REASON
        own = self.own_types.get(edit.type, {})
        return own.get("message") or DIALECT_REASONS.get(edit.proposer, "")

    def _check_rules(self) -> None:
        self._require("ignore_rules", _is_strings(self.ignore_rules), "a list of rules' names")
        if self.ignore_rules:
            # Every spaCy process imports this module, and few need the catalogue.
            from ...catalogue import check_rules, general_rule

            own = set(map(general_rule, (*self.own_types, *(self.types or ()))))
            check_rules([name for name in self.ignore_rules if name not in own])

    def _check_overrides(self) -> None:
        is_pairs = _is_pairs(self.overrides)
        values: Any = dict(self.overrides) if is_pairs else self.overrides
        self._require(
            "overrides", _is_plain(values), "a dict of JSON values, or its items in a list"
        )
        # As they are saved, with strings for keys.
        values = json.loads(json.dumps(values))
        for key in values:
            if key.partition(".")[0] != "decoder":
                raise ValueError(f"The override {key!r} must start with 'decoder.'.")
        if not is_pairs:
            check_savable(values)

    def _require(self, name: str, holds: object, expected: str) -> None:
        if not holds:
            found = repr(getattr(self, name))[:80]
            raise ValueError(f"The setting `{name}` must be {expected}, but it is {found}.")


def _check_own_type(name: str, description: Any) -> None:
    # A saved config makes a section of each name, so it can hold no dot or colon.
    if not str(name).isidentifier() or name in ERROR_TYPES:
        raise ValueError(
            f"{name!r} in `own_types` must be a new name of letters, digits and underscores."
        )
    where = f"`own_types[{name!r}]`"
    if not isinstance(description, dict) or set(description) - {"message", "confidence"}:
        raise ValueError(f'{where} must be a dict with a "message", a "confidence" or both.')
    if not _is_share(description.get("confidence", 0)):
        raise ValueError(f"The confidence in {where} must be from 0 to 1.")
    try:
        description.get("message", "").format(old="", new="")
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise ValueError(
            f"The message in {where} must be a string whose only fields are {{old}} and {{new}}."
        ) from error


def _is_share(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= 1


def _is_strings(value: object) -> bool:
    is_list = isinstance(value, list | tuple | set | frozenset)
    return is_list and all(isinstance(item, str) for item in value)  # type: ignore[attr-defined]


def _is_pairs(value: object) -> bool:
    return isinstance(value, list | tuple) and all(
        isinstance(pair, list | tuple) and len(pair) == 2 and isinstance(pair[0], str)
        for pair in value
    )


def _is_plain(value: object) -> bool:
    try:
        json.dumps(value)
    except (TypeError, ValueError):
        return False
    return isinstance(value, dict)
