"""Reads the parameters of `/v2/check`. Those that mean nothing here, such as `level`, pass."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

from ..jobs import Job, Refusal, check_size
from .annotated import Annotated, Part
from .languages import Variant, choose_variant

_MOST_PARAMETERS = 100
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")
_DATA_FORM = (
    '`data` must be JSON such as {"annotation": [{"text": "A "}, {"markup": "<br>", '
    '"interpretAs": "\\n"}]}, or {"text": "..."}.'
)


@dataclass(frozen=True)
class Selection:
    """The rules and categories that a client wants. It may name ones that only LanguageTool has."""

    enabled_rules: frozenset[str]
    disabled_rules: frozenset[str]
    enabled_categories: frozenset[str]
    disabled_categories: frozenset[str]
    enabled_only: bool

    def allows(self, rule: str, category: str) -> bool:
        if rule in self.disabled_rules:
            return False
        if rule in self.enabled_rules:
            return True
        if category in self.disabled_categories:
            return False
        return category in self.enabled_categories or not self.enabled_only


@dataclass(frozen=True)
class Check:
    document: Annotated
    variant: Variant
    selection: Selection
    job: Job


def read_check(query: bytes, body: bytes, content_type: str) -> Check:
    if body and content_type.lower().startswith(("multipart/", "application/json")):
        raise Refusal(415, "Send the parameters as a form, application/x-www-form-urlencoded.")
    form = _form(query) | _form(body)
    if ("text" in form) == ("data" in form):
        raise Refusal(400, "Give either the parameter `text` or `data`.")
    variant = choose_variant(form.get("language", ""), _list(form, "preferredVariants"))
    data = {"text": form["text"]} if "text" in form else _json(form["data"])
    document = Annotated(_parts(data))
    check_size(max(len(document.source), len(document.text)))
    # A client that marks the markup has left none in the text.
    settings = {**variant.settings, **({"markup": "plain"} if "annotation" in data else {})}
    # The browser add-on asks twice, once for rules that span paragraphs, and shows both answers.
    text = "" if form.get("mode") == "textLevelOnly" else document.text
    return Check(document, variant, _selection(form), Job(text, settings, with_sentences=True))


def _form(encoded: bytes) -> dict[str, str]:
    try:
        return dict(
            parse_qsl(
                encoded.decode(),
                keep_blank_values=True,
                errors="strict",
                max_num_fields=_MOST_PARAMETERS,
            )
        )
    except UnicodeDecodeError:
        raise Refusal(400, "The parameters must be in UTF-8.") from None
    except ValueError:
        raise Refusal(400, f"There are more than {_MOST_PARAMETERS} parameters.") from None


def _list(form: Mapping[str, str], name: str) -> list[str]:
    return form.get(name, "").replace(",", " ").split()


def _selection(form: Mapping[str, str]) -> Selection:
    selection = Selection(
        frozenset(_list(form, "enabledRules")),
        frozenset(_list(form, "disabledRules")),
        frozenset(_list(form, "enabledCategories")),
        frozenset(_list(form, "disabledCategories")),
        form.get("enabledOnly", "").lower() in ("true", "yes"),
    )
    if selection.enabled_only and not (selection.enabled_rules or selection.enabled_categories):
        raise Refusal(400, "`enabledOnly` needs `enabledRules` or `enabledCategories`.")
    return selection


def _json(data: str) -> dict[str, Any]:
    try:
        value = json.loads(data)
    except (ValueError, RecursionError):
        value = None
    if not isinstance(value, dict) or ("text" in value) == ("annotation" in value):
        raise Refusal(400, _DATA_FORM)
    return value


def _parts(data: Mapping[str, Any]) -> Iterator[Part]:
    items = data.get("annotation", [data])
    for item in items if isinstance(items, list) else [None]:
        # Some clients write null for the keys that an item lacks.
        keys = ("text", "markup", "interpretAs")
        match [item.get(key) for key in keys] if isinstance(item, dict) else None:
            case [str(text), None, None]:
                yield Part(_whole(text))
            case [None, str(markup), str() | None as read_as]:
                yield Part(_whole(markup), _whole(read_as or ""))
            case _:
                raise Refusal(400, _DATA_FORM)


def _whole(text: str) -> str:
    """A client that counts in UTF-16 may cut an emoji in two. The stand-in is one unit as well."""
    return _HALF_A_CHARACTER.sub("\ufffd", text)
