"""Keeps contractions and possessives well formed when an edit changes one half of them."""

from collections.abc import Sequence
from itertools import pairwise

from ..core.edit import Edit
from ..english.words.tokens import match_case, plain
from .words import Word

CLITICS = frozenset(["n't", "'s", "'m", "'d", "'re", "'ve", "'ll"])
_NEGATIONS = ("n't", "nt")
_STEMS = {"can": "ca", "will": "wo", "shall": "sha"}
_FULL_FORMS = {stem: word for word, stem in _STEMS.items()}
_TAKE_NEGATION = frozenset(
    "do does did is are was were has have had could would should must might need ought dare "  # noqa: SIM905
    "ai ca wo sha".split()
)


def fit_to_clitics(words: Sequence[Word], edit: Edit) -> Edit | None:
    """Return the edit, widened if need be, or None if it would break a word in two."""
    start, end, new = edit.start, edit.end, list(edit.words)
    if [word.text.lower() for word in words[start:end]] == [word.lower() for word in new]:
        return edit
    before = words[start - 1].text if start else ""
    if _is_inside_word(words, start) and (start == end or _key(before) in _FULL_FORMS):
        if start == end:
            return None
        start, new = start - 1, [_full_form(before), *new]
    elif start and new and _key(new[0]) == "n't" and _key(before) not in _TAKE_NEGATION:
        start, new = start - 1, [before, *new]
    elif _is_inside_word(words, start) and not _is_separable(words[start].text):
        becomes_clitic = bool(new) and _key(new[0]) in CLITICS
        if not becomes_clitic:  # Nothing else can replace the second half of "gon|na" or "I|m".
            return None
    after = words[end].text if end < len(words) else ""
    if _is_inside_word(words, end):
        if _key(after) in _NEGATIONS:
            if not new or _key(_STEMS.get(_key(new[-1]), new[-1])) not in _TAKE_NEGATION:
                end, new = end + 1, [*new, "NOT" if after.isupper() else "not"]
            elif _key(new[-1]) in _STEMS:
                new[-1] = match_case(_STEMS[_key(new[-1])], new[-1])
        elif not (new and _is_separable(after) and new[-1][-1].isalnum()):
            return None
        elif edit.type == "NOUN:NUM" and _key(after) in ("'s", "'"):
            is_plural = new[-1].lower().endswith("s") and len(new[-1]) > len(words[end - 1].text)
            ending = "'" if is_plural else "'s"
            if ending != _key(after):
                end, new = end + 1, [*new, ending]
    elif start < end and new and _key(new[-1]) in _FULL_FORMS and _key(after) != "n't":
        new[-1] = _full_form(new[-1])
    for i in range(1, len(new)):
        if _key(new[i]) == "n't":
            new[i - 1 : i + 1] = _negated(new[i - 1], new[i])
    if any(word.protected for word in (*words[start : edit.start], *words[edit.end : end])):
        return None
    return edit._replace(start=start, end=end, words=tuple(new))


def _negated(verb: str, negation: str) -> list[str]:
    if _key(verb) in _STEMS:
        return [match_case(_STEMS[_key(verb)], verb), negation]
    return [verb, negation if _key(verb) in _TAKE_NEGATION else "not"]


def _is_inside_word(words: Sequence[Word], i: int) -> bool:
    """Tell whether the tokenizer made the boundary before word `i` inside one written word."""
    if not 0 < i < len(words) or words[i - 1].end != words[i].start:
        return False
    left, right = words[i - 1].text, _key(words[i].text)
    if right == "'":
        return left[-1] in "sS" and not _in_quotation(words[:i])
    return left[-1].isalnum() and (right[0].isalnum() or right in CLITICS)


def _in_quotation(words: Sequence[Word]) -> bool:
    return any(
        _key(word.text) == "'" and word.end == after.start for word, after in pairwise(words)
    )


def _is_separable(second_half: str) -> bool:
    return _key(second_half) in CLITICS or _key(second_half) in ("not", "nt", "'")


def _full_form(stem: str) -> str:
    return match_case(_FULL_FORMS[_key(stem)], stem)


def _key(word: str) -> str:
    return plain(word).lower()
