"""Puts an earlier release's part back where a user's `overrides` set a key that only it has."""

from typing import Any

_EARLIER = {
    "spacy_gec.BeamDecoder.v2": ("spacy_gec.BeamDecoder.v1", {"sure"}),
    "spacy_gec.RuleExpert.v2": (
        "spacy_gec.RuleExpert.v1",
        {"repeat", "article_number", "bare_noun", "auxiliary", "first_word"},
    ),
}
_OF_A_SECOND_OPINION = ("language_model", "band", "window", "precision")


def with_earlier_parts(section: Any) -> Any:
    if not isinstance(section, dict):
        return section
    section = {key: with_earlier_parts(value) for key, value in section.items()}
    if section.get("factory") == "spacy_gec.EditScorer.v1":
        own = {
            key: value
            for key in _OF_A_SECOND_OPINION
            if (value := section.pop(key, None)) is not None
        }
        if own:
            return {"factory": "spacy_gec.PretrainedExpert.v1", "scorer": section, **own}
    earlier, keys = _EARLIER.get(str(section.get("factory")), ("", set()))
    return section | {"factory": earlier} if keys & section.keys() else section
