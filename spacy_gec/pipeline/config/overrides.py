"""Checks on a user's `overrides`, in which a typo would otherwise change nothing, in silence."""

from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from .registry import OWN_PREFIX, is_built_in, setting_names

Keys = tuple[str, ...]

_GROUPS_OF_PARTS = ("proposers", "experts", "inputs", "constraints")
_AS_PAIRS = "give `overrides` as a list of pairs, `list(overrides.items())`"


def check_savable(overrides: Mapping[str, Any]) -> None:
    """A saved config makes a section of each dict, and ends a key at a colon or an equals sign."""
    for key, value in overrides.items():
        if isinstance(value, dict):
            check_savable(value)
            if "." in key:
                flat = next((".".join(keys) for keys, _ in _leaves(value, (key,))), f"{key}.NAME")
                raise ValueError(
                    f"spaCy could not load a pipeline saved with a dict under the override "
                    f"{key!r}. Write a flat key for each value, such as {flat!r}, or {_AS_PAIRS}."
                )
        elif ":" in key or "=" in key:
            raise ValueError(
                f"spaCy cannot save a key with ':' or '=', as in the override {key!r}. "
                f"To set it, {_AS_PAIRS}."
            )


def names_own_function(overrides: Mapping[str, Any]) -> bool:
    return any(
        keys[-1] == "factory" and not is_built_in(value) for keys, value in _values(overrides)
    )


def check_keys(
    overrides: Mapping[str, Any], preset: Mapping[str, Any], merged: Mapping[str, Any]
) -> None:
    """Check all that needs no model part. `merged` is the preset with the overrides."""
    for keys, value in _values(overrides):
        before: Any = preset
        after: Any = merged
        for depth, key in enumerate(keys):
            if isinstance(after, dict):
                _check_section(after, keys, depth)
                after = after.get(key)
            present = before if isinstance(before, dict) else {}
            if value is None and key not in present:
                raise _wrong(keys, f"the preset has no {key!r} to take out", key, present)
            before = present.get(key)


def check_weights(overrides: Mapping[str, Any], decoder: Any) -> None:
    """Only a built decoder knows its features. A preset may keep weights that it does not use."""
    features = getattr(getattr(decoder, "linear_model", decoder), "feature_names", None)
    if features is None:
        return
    for keys, value in _values(overrides):
        is_weight = len(keys) == 3 and keys[1] == "weights" and value is not None
        if is_weight and keys[2] not in features:
            raise _wrong(keys, f"the decoder has no feature {keys[2]!r}", keys[2], features)


def _check_section(section: Mapping[str, Any], keys: Keys, depth: int) -> None:
    """Check the section that `keys[:depth]` leads to."""
    factory, key = section.get("factory"), keys[depth]
    if factory is None:
        if depth > 1 and keys[depth - 2] in _GROUPS_OF_PARTS:
            name = keys[depth - 1]
            raise _wrong(keys, f"the preset has no part {name!r}, and a new one needs a `factory`")
    elif not isinstance(factory, str) or (
        factory.startswith(OWN_PREFIX) and not is_built_in(factory)
    ):
        raise _wrong(keys, f"no function is registered as {factory!r}")
    elif key != "factory" and section.get(key) is not None:
        names = setting_names(factory)
        if names is not None and key not in names:
            raise _wrong(keys, f"{factory} has no setting {key!r}", key, names)


def _wrong(keys: Keys, reason: str, name: str = "", known: Collection[str] = ()) -> ValueError:
    message = f"The override {'.'.join(keys)!r} is wrong: {reason}."
    if close := get_close_matches(name, known, n=1):
        return ValueError(f"{message} Did you mean {close[0]!r}?")
    return ValueError(f"{message} It has: {', '.join(known)}." if known else message)


def _values(overrides: Mapping[str, Any]) -> Iterator[tuple[Keys, Any]]:
    for dotted, value in overrides.items():
        yield from _leaves(value, tuple(dotted.split(".")))


def _leaves(value: Any, keys: Keys) -> Iterator[tuple[Keys, Any]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _leaves(inner, (*keys, key))
    else:
        yield keys, value
