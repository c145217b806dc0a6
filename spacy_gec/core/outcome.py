"""What a decoder returns: edits of the source sentence, each with a confidence."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .edit import Edit, apply_edits


@dataclass(frozen=True)
class Choice:
    edit: Edit
    confidence: float


@dataclass(frozen=True)
class Outcome:
    """One entry of an n-best list. Its edits index the source, and are ordered and apart."""

    choices: tuple[Choice, ...]
    score: float

    def words(self, source: Sequence[str]) -> tuple[str, ...]:
        return apply_edits(source, (choice.edit for choice in self.choices))


def compose(source: Sequence[str], steps: Iterable[Choice]) -> tuple[Choice, ...]:
    """Turn edits applied one after another into edits of the source.

    Edits that touch the same words become one, with the first type and the lowest confidence.
    """
    words = tuple(source)
    composed: list[Choice] = []
    for step in steps:
        edit = step.edit
        before: list[Choice] = []
        touched: list[Choice] = []
        after: list[Choice] = []
        start, end = edit.start, edit.end
        shift = 0
        for choice in composed:
            first = choice.edit.start + shift
            last = first + len(choice.edit.words)
            shift += choice.edit.growth
            if _touches(edit, choice.edit, first, last):
                touched.append(choice)
                start, end = min(start, first), max(end, last)
            else:
                (before if last <= edit.start else after).append(choice)
        words = apply_edits(words, [edit])
        shift = sum(choice.edit.growth for choice in before)
        source_end = end - shift - sum(choice.edit.growth for choice in touched)
        if touched:
            new_words = words[start : end + edit.growth]
            edit = Edit(start - shift, source_end, new_words, touched[0].edit.type)
        else:
            edit = edit._replace(start=start - shift, end=source_end, head=-1)
        merged = Choice(edit, min(choice.confidence for choice in (step, *touched)))
        changes = tuple(source[edit.start : edit.end]) != edit.words
        composed = [*before, merged, *after] if changes else before + after
    return tuple(composed)


def _touches(edit: Edit, earlier: Edit, first: int, last: int) -> bool:
    """Tell whether `edit` meets an earlier edit whose words now stand from `first` to `last`."""
    if edit.start == edit.end and (earlier.start == earlier.end or first == last):
        return first <= edit.start <= last
    return edit.start < last and first < edit.end
