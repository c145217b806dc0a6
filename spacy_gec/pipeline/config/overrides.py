"""Checks on a user's `overrides`, in which a typo would otherwise change nothing, in silence."""

from collections.abc import Iterator, Mapping
from typing import Any

from ...english.syntax.sites import PREPOSITIONS
from .checks import Keys, wrong
from .registry import is_built_in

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


def without_aliases(overrides: Mapping[str, Any], preset: Mapping[str, Any]) -> dict[str, Any]:
    """Replace each key that starts with one of the preset's `aliases` by all that it stands for.

    A part that the overrides take out is left out.
    """
    for alias, targets in preset.get("aliases", {}).items():
        leaves = [(".".join(keys), value) for keys, value in _values(overrides)]
        removed = tuple(f"{key}." for key, value in leaves if value is None)
        kept = [target for target in targets if not target.startswith(removed)]
        if aliased := {key for key, _ in leaves if f"{key}.".startswith(f"{alias}.")}:
            overrides = {
                new: value
                for key, value in leaves
                for new in ([t + key[len(alias) :] for t in kept] if key in aliased else [key])
            }
    return dict(overrides)


def with_spare_parts(overrides: Mapping[str, Any], preset: dict[str, Any]) -> dict[str, Any]:
    """Put in each of the preset's `spare` parts that an override names, so that its keys work."""
    spare = preset.get("spare", {})
    for keys, _ in _values(overrides):
        own, waiting = preset["decoder"], spare
        for key in keys[1:] if keys[0] == "decoder" else ():
            if not isinstance(own, dict) or not isinstance(waiting.get(key), dict):
                break
            own, waiting = own.setdefault(key, waiting[key]), waiting[key]
    return preset


def check_removals(overrides: Mapping[str, Any], preset: Mapping[str, Any]) -> None:
    for keys in (keys for keys, value in _values(overrides) if value is None):
        section: Any = preset
        for key in keys:
            present = section if isinstance(section, dict) else {}
            if key not in present:
                raise wrong(keys, f"the preset has no {key!r} to take out", key, present)
            section = present[key]


def count_weighed_pairs(overrides: Mapping[str, Any], decoder: dict[str, Any]) -> None:
    """Have the decoder count each pair of prepositions that the overrides give a weight."""
    counted = decoder.get("experts", {}).get("counts", {}).get("corrections")
    for keys, _ in _values(overrides):
        name = keys[-1].removeprefix("count/")
        is_pair = ">" in name and set(name.split(">")) <= set(PREPOSITIONS)
        if keys[1:-1] == ("weights",) and is_pair and counted is not None and name not in counted:
            counted.append(name)


def check_weights(overrides: Mapping[str, Any], decoder: Any) -> None:
    """Only a built decoder knows its features. A preset may keep weights that it does not use."""
    features = getattr(getattr(decoder, "linear_model", decoder), "feature_names", None)
    if features is None:
        return
    for keys, value in _values(overrides):
        is_weight = len(keys) == 3 and keys[1] == "weights" and value is not None
        if is_weight and keys[2] not in features:
            raise wrong(keys, f"the decoder has no feature {keys[2]!r}", keys[2], features)


def _values(overrides: Mapping[str, Any]) -> Iterator[tuple[Keys, Any]]:
    for dotted, value in overrides.items():
        yield from _leaves(value, tuple(dotted.split(".")))


def _leaves(value: Any, keys: Keys) -> Iterator[tuple[Keys, Any]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _leaves(inner, (*keys, key))
    else:
        yield keys, value
