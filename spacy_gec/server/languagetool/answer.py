"""Writes corrections as LanguageTool's matches, with offsets in UTF-16 units."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any, NamedTuple

from ... import __version__
from ...catalogue import HOUSE_RULE, RULES
from ...pipeline.annotations.corrections import Correction
from ..jobs import Result
from .annotated import Placed
from .request import Check

_CONTEXT = 40
_TWO_UNITS = re.compile("[\U00010000-\U0010ffff]")
_SPACES = str.maketrans("\n\r\t", "   ")


class _Category(NamedTuple):
    id: str
    name: str
    issue_type: str
    short_message: str


_GRAMMAR = _Category("GRAMMAR", "Grammar", "grammar", "Grammar")
_TYPOS = _Category("TYPOS", "Possible Typo", "misspelling", "Spelling")
_CASING = _Category("CASING", "Capitalization", "typographical", "Capitals")
_PUNCTUATION = _Category("PUNCTUATION", "Punctuation", "typographical", "Punctuation")
_TYPOGRAPHY = _Category("TYPOGRAPHY", "Typography", "whitespace", "Spacing")
_STYLE = _Category("STYLE", "Style", "style", "House style")


def answer(check: Check, result: Result) -> dict[str, Any]:
    wanted = [c for c in result.corrections if check.selection.allows(c.rule, _category(c).id)]
    writer = _Writer(check, result.sentences)
    language = {"name": check.variant.name, "code": check.variant.code}
    notes = {"messages": result.warnings} if result.warnings else {}
    return {
        "software": {
            "name": "spacy-gec",
            "version": __version__,
            "buildDate": "",
            "apiVersion": 1,
            "premium": False,
            "premiumHint": "",
            "status": "",
        },
        "warnings": {"incompleteResults": False, **notes},
        "language": {**language, "detectedLanguage": {**language, "confidence": 1.0}},
        "matches": [writer.match(placed) for placed in check.document.place(wanted)],
        "sentenceRanges": [writer.units(*sentence) for sentence in result.sentences],
    }


def _category(correction: Correction) -> _Category:
    old, new = correction.original, correction.replacement
    if correction.rule == HOUSE_RULE:
        return _STYLE
    if correction.type == "ORTH":
        has_letters = any(map(str.isalpha, old))
        return _CASING if old.lower() == new.lower() else _TYPOS if has_letters else _TYPOGRAPHY
    return {"SPELL": _TYPOS, "PUNCT": _PUNCTUATION}.get(correction.type, _GRAMMAR)


class _Writer:
    def __init__(self, check: Check, sentences: Sequence[tuple[int, int]]) -> None:
        self._document, self._sentences = check.document, sentences
        self._wide = [found.start() for found in _TWO_UNITS.finditer(check.document.source)]

    def units(self, start: int, end: int) -> list[int]:
        """Turn a range of the corrected text into the client's offsets."""
        return [at + bisect_left(self._wide, at) for at in self._document.in_source(start, end)]

    def match(self, placed: Placed) -> dict[str, Any]:
        correction, category = placed.correction, _category(placed.correction)
        start, end = self.units(placed.start, placed.end)
        rule = RULES.get(correction.rule)
        return {
            "message": correction.message,
            "shortMessage": category.short_message,
            "replacements": [{"value": placed.replacement}],
            "offset": start,
            "length": end - start,
            "context": {**self._context(placed), "length": end - start},
            "sentence": self._sentence(placed),
            "type": {"typeName": "UnknownWord" if correction.type == "SPELL" else "Other"},
            "rule": {
                "id": correction.rule,
                "description": rule.summary if rule else correction.message,
                "issueType": category.issue_type,
                "category": {"id": category.id, "name": category.name},
            },
            "ignoreForIncompleteSentence": False,
            "contextForSureMatch": 0,
        }

    def _context(self, placed: Placed) -> dict[str, Any]:
        source = self._document.source
        start, end = self._document.in_source(placed.start, placed.end)
        # It starts after the last emoji, as some clients count this offset in characters.
        before = _TWO_UNITS.split(source[max(start - _CONTEXT, 0) : start])[-1]
        before = ("..." if len(before) < start else "") + before
        rest = source[start : end + _CONTEXT] + ("..." if end + _CONTEXT < len(source) else "")
        return {"text": (before + rest).translate(_SPACES), "offset": len(before)}

    def _sentence(self, placed: Placed) -> str:
        i = bisect_right(self._sentences, placed.end - 1, key=lambda sentence: sentence[0])
        start, end = self._sentences[max(i - 1, 0)]
        return self._document.text[min(start, placed.start) : max(end, placed.end)]
