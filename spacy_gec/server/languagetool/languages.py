"""LanguageTool's codes for English, and the dialect that each stands for."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..jobs import Refusal


class Variant(NamedTuple):
    code: str
    name: str
    settings: Mapping[str, str | None]


_ENGLISH = Variant("en", "English", {})
_VARIANTS = {
    variant.code.lower(): variant
    for variant in (
        _ENGLISH,
        Variant("en-US", "English (US)", {"dialect": "american"}),
        Variant("en-GB", "English (GB)", {"dialect": "british"}),
        Variant("en-AU", "English (Australian)", {"dialect": "british"}),
        Variant("en-NZ", "English (New Zealand)", {"dialect": "british"}),
        Variant("en-ZA", "English (South African)", {"dialect": "british"}),
        # Canada writes both "colour" and "analyze".
        Variant("en-CA", "English (Canadian)", {"dialect": None}),
    )
}


def list_languages() -> list[dict[str, str]]:
    return [{"name": v.name, "code": "en", "longCode": v.code} for v in _VARIANTS.values()]


def choose_variant(language: str, preferred: Sequence[str]) -> Variant:
    if language.lower() == "auto":
        return next(filter(None, map(_english, preferred)), _ENGLISH)
    if variant := _english(language):
        return variant
    problem = f"{language[:40]!r} is not English" if language else "`language` is missing"
    codes = ", ".join(variant.code for variant in _VARIANTS.values())
    raise Refusal(400, f"{problem}. The languages are {codes} and auto.")


def _english(code: str) -> Variant | None:
    """An office program sends its locale, which may be one such as en-IE."""
    parts = code.lower().replace("_", "-").split("-")
    return _VARIANTS.get("-".join(parts[:2]), _ENGLISH) if parts[0] == "en" else None
