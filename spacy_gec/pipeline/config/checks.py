"""Checks a preset against the annotations of the parts that it names, without building any."""

from collections.abc import Callable, Collection, Mapping
from difflib import get_close_matches
from inspect import signature
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    Literal,
    Required,
    Union,
    Unpack,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

from ...core.ranges import Range
from .registry import OWN_PREFIX, find_function, is_built_in

Keys = tuple[str, ...]

_SCALARS: dict[Any, Range] = {
    bool: Range("true or false", lambda value: isinstance(value, int) and value in (0, 1)),
    int: Range("a whole number", lambda value: type(value) is int),
    float: Range("a number", lambda value: type(value) in (int, float)),
    str: Range("a string", lambda value: isinstance(value, str)),
}
_SECTION = Range("a section of names and values", lambda value: isinstance(value, dict))
_LIST = Range("a list", lambda value: isinstance(value, list | tuple))


def check_part(section: Any, keys: Keys, roles: Collection[type] = ()) -> None:
    """Check a section with a `factory`. `keys` lead to it, and it must play one of the `roles`."""
    _require(section, Range("a section with a `factory`", _SECTION.holds), keys)
    settings = dict(section)
    name = settings.pop("factory", None)
    if name is None:
        raise wrong(keys, f"the preset has no part {keys[-1]!r}, and a new one needs a `factory`")
    if not isinstance(name, str) or (name.startswith(OWN_PREFIX) and not is_built_in(name)):
        raise wrong((*keys, "factory"), f"no function is registered as {name!r}")
    # A user's function may be registered later, and its annotations promise nothing.
    if (function := find_function(name)) is None:
        return
    if is_built_in(name) and roles and not any(_plays(function, role) for role in roles):
        wanted = " or ".join(role.__name__ for role in roles)
        raise wrong((*keys, "factory"), f"{name} is no {wanted}")
    _check_arguments(settings, function, keys, name, skip=1, typed=is_built_in(name))


def wrong(keys: Keys, reason: str, name: str = "", known: Collection[str] = ()) -> ValueError:
    message = f"The setting {'.'.join(keys)!r} is wrong: {reason}."
    if close := get_close_matches(name, known, n=1):
        return ValueError(f"{message} Did you mean {close[0]!r}?")
    return ValueError(f"{message} It has: {', '.join(known)}." if known else message)


def _check_arguments(
    settings: Mapping[str, Any],
    function: Callable[..., Any],
    keys: Keys,
    owner: str,
    skip: int = 0,
    typed: bool = True,
) -> None:
    parameters = list(signature(function, eval_str=typed).parameters.values())[skip:]
    named = [p for p in parameters if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)]
    hints = {p.name: p.annotation if typed else Any for p in named}
    for rest in (p.annotation for p in parameters if p.kind is p.VAR_KEYWORD):
        is_listed = typed and get_origin(rest) is Unpack
        hints |= _fields(get_args(rest)[0]) if is_listed else dict.fromkeys(settings, Any) | hints
    _check_fields(settings, hints, [p.name for p in named if p.default is p.empty], keys, owner)


def _check_fields(
    settings: Mapping[str, Any],
    hints: Mapping[str, Any],
    required: Collection[str],
    keys: Keys,
    owner: str = "the section",
) -> None:
    for key, value in settings.items():
        if value is not None:
            if key not in hints:
                raise wrong((*keys, key), f"{owner} has no setting {key!r}", key, hints)
            _check(value, hints[key], (*keys, key))
    for key in required:
        if settings.get(key) is None:
            raise wrong((*keys, key), f"{owner} needs a value for it")


def _check(value: Any, hint: Any, keys: Keys) -> None:
    origin, arguments = get_origin(hint), get_args(hint)
    choices = (
        [a for a in arguments if a is not NoneType] if origin in (Union, UnionType) else [hint]
    )
    if all(getattr(choice, "_is_protocol", False) for choice in choices):
        check_part(value, keys, choices)
    elif origin in (Union, UnionType):
        _check(value, choices[0] if len(choices) == 1 else Any, keys)
    elif origin is Annotated:
        # After the type comes a range, or the class whose arguments a section holds.
        _check(value, arguments[0], keys)
        if isinstance(arguments[1], Range):
            _require(value, arguments[1], keys)
        else:
            _check_arguments(value, arguments[1], keys, "the section")
    elif origin is Literal:
        _require(value, Range(" or ".join(map(repr, arguments)), arguments.__contains__), keys)
    elif is_typeddict(hint):
        _require(value, _SECTION, keys)
        _check_fields(value, _fields(hint), sorted(hint.__required_keys__), keys)
    elif isinstance(origin, type) and issubclass(origin, Mapping):
        _require(value, _SECTION, keys)
        for key, inner in value.items():
            if inner is not None:
                _check(key, arguments[0], keys)
                _check(inner, arguments[1], (*keys, key))
    elif isinstance(origin, type) and issubclass(origin, Collection):
        _require(value, _LIST, keys)
        for item in value:
            _check(item, arguments[0], keys)
    elif hint in _SCALARS:
        _require(value, _SCALARS[hint], keys)
    elif isinstance(value, dict) and "factory" in value:
        check_part(value, keys)


def _require(value: Any, allowed: Range, keys: Keys) -> None:
    if not allowed.holds(value):
        raise wrong(keys, f"it must be {allowed.description}, not {value!r:.80}")


def _fields(typed_dict: type) -> dict[str, Any]:
    hints = get_type_hints(typed_dict, include_extras=True)
    return {k: get_args(h)[0] if get_origin(h) is Required else h for k, h in hints.items()}


def _plays(part: Callable[..., Any], role: type) -> bool:
    methods = (name for name, member in vars(role).items() if callable(member) and name[0] != "_")
    made = part if isinstance(part, type) else signature(part).return_annotation
    return all(hasattr(made, name) for name in methods)
