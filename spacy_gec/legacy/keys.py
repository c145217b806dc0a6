"""Puts an earlier release's part back where a user's `overrides` set a key that only it has."""

from typing import Any

_EARLIER = {
    "spacy_gec.BeamDecoder.v2": ("spacy_gec.BeamDecoder.v1", {"sure"}),
    "spacy_gec.RuleExpert.v2": (
        "spacy_gec.RuleExpert.v1",
        {"repeat", "article_number", "bare_noun", "auxiliary", "first_word"},
    ),
}


def with_earlier_parts(section: Any) -> Any:
    if not isinstance(section, dict):
        return section
    section = {key: with_earlier_parts(value) for key, value in section.items()}
    earlier, keys = _EARLIER.get(str(section.get("factory")), ("", set()))
    return section | {"factory": earlier} if keys & section.keys() else section
