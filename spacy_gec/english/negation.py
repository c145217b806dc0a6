"""Tells whether an edit would leave a negative clause without its negation."""

import re
from collections.abc import Iterable, Sequence

from ..core.edit import Edit
from ..core.sentence import Sentence
from .data_files import fields, read_sections
from .words.tokens import plain, plain_lower

_LISTS = {
    name: frozenset(fields(entries)) for name, entries in read_sections("meaning.txt").items()
}
NEGATIONS = _LISTS["negations"]
_CLAUSE_ENDS = _LISTS["clause ends"] | {","}
_CONTRACTED = re.compile(r"""n['`´ʼ′;"]t|['`´ʼ′;"]nt""")
_LONGEST_TAG = 5
"""The tokens of ", do n't you ?"."""


def is_negation(word: str) -> bool:
    """Take a plain word in lower case. Its apostrophe may be astray: "did'nt", "don;t"."""
    return word in NEGATIONS or (word[-1:] == "t" and bool(_CONTRACTED.fullmatch(word[-3:])))


def drops_negation(sentence: Sentence, edit: Edit) -> bool:
    """Tell whether an edit takes away more negations than it gives."""
    written = sentence.derive(plain_lower)[edit.start : edit.end]
    if not any(map(is_negation, written)):
        return False
    new = [plain(word).lower() for word in edit.words]
    if _letters(written) == _letters(new):
        return False
    return sum(map(is_negation, new)) < sum(map(is_negation, written))


def adds_negation(sentence: Sentence, edit: Edit) -> bool:
    written = sentence.derive(plain_lower)[edit.start : edit.end]
    new = [plain(word).lower() for word in edit.words]
    return sum(map(is_negation, new)) > sum(map(is_negation, written))


def keeps_negation(sentence: Sentence, edit: Edit) -> bool:
    """A negation may go if its clause has another, or if it is plainly a slip for another word."""
    if not drops_negation(sentence, edit):
        return True
    words, (start, end) = sentence.derive(plain_lower), edit[:2]
    new = tuple([plain(word).lower() for word in edit.words])
    if _is_a_slip(words, start, end, new):
        return True
    # "without" is never the spare one: "I can't live without you".
    if "without" in words[start:end] and "without" not in new:
        return False
    first, last = _reach(words, start, end)
    others = (*words[first:start], *new, *words[end:last])
    return any(is_negation(word) or word in _LISTS["weak negations"] for word in others)


def _reach(words: Sequence[str], start: int, end: int) -> tuple[int, int]:
    """Return the clause around a span. That of "nor" or of a tag question starts the sentence."""
    first = next((i + 1 for i in range(start - 1, -1, -1) if words[i] in _CLAUSE_ENDS), 0)
    last = next((i for i in range(end, len(words)) if words[i] in _CLAUSE_ENDS), len(words))
    is_tag = words[-1] == "?" and first > 0 and len(words) - first < _LONGEST_TAG
    return 0 if is_tag or "nor" in words[start:end] else first, last


def _is_a_slip(words: Sequence[str], start: int, end: int, new: Sequence[str]) -> bool:
    """As in "let me no", "right no" and "I wont to go", where nothing can be negated."""
    before = words[start - 1] if start else ""
    after = words[end] if end < len(words) else "."
    written, meant = _letters(words[start:end]), " ".join(new)
    if written == "no" and meant in ("know", "now"):
        return before in _LISTS[f"before {meant}"] and after in {",", *_LISTS[f"after {meant}"]}
    if written == "wont" and meant in ("want", "wants", "wanted", "went"):
        return after in _LISTS["after want"]
    return (before, written, meant) == ("please", "not", "note") and after in ("that", ":", ",")


def _letters(words: Iterable[str]) -> str:
    return "".join(filter(str.isalpha, "".join(words)))
