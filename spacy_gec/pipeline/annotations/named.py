"""Edits and changes together with the rule that each is known by."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...catalogue import general_rule
from ...core.edit import Edit
from ...core.outcome import Choice
from ...documents.change import Change
from ...documents.words import Word
from ...documents.write_back import Page


@dataclass(frozen=True, eq=False)
class NamedChoice(Choice):
    """It equals the choice that it names."""

    rule: str
    reason: str = ""
    """The template of its message, if the catalogue has one."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Choice) and (
            (self.edit, self.confidence) == (other.edit, other.confidence)
        )

    __hash__ = Choice.__hash__

    @staticmethod
    def of(choice: Choice) -> "NamedChoice":
        if isinstance(choice, NamedChoice):
            return choice
        return NamedChoice(choice.edit, choice.confidence, general_rule(choice.edit.type))


class NamedChange(NamedTuple):
    change: Change
    rule: str

    @property
    def row(self) -> list[Any]:
        return [*self.change, self.rule]

    @staticmethod
    def from_row(row: Sequence[Any]) -> "NamedChange":
        """A row of format version 1 has no rule."""
        size = len(Change._fields)
        change = Change(*row[:size])
        return NamedChange(change, row[size] if len(row) > size else general_rule(change.type))


def named_change(change: Change, choice: Choice) -> NamedChange:
    named = NamedChoice.of(choice)
    return NamedChange(change._replace(reason=named.reason or change.reason), named.rule)


def named_changes(
    page: Page, words: Sequence[Word], choices: Sequence[Choice]
) -> Iterator[NamedChange]:
    """Write edits back. A change that several edits make together is named after the first."""
    waiting = list(choices)
    for change in page.changes(words, choices):
        source = min(waiting, key=lambda choice: _unlikeness(change, choice, words))
        waiting.remove(source)
        yield named_change(change, source)


def _unlikeness(change: Change, choice: Choice, words: Sequence[Word]) -> tuple[bool, int, bool]:
    start, end = _extent(choice.edit, words)
    distance = max(start - change.end_char, change.start_char - end, 0)
    return choice.edit.type != change.type, distance, choice.confidence != change.confidence


def _extent(edit: Edit, words: Sequence[Word]) -> tuple[int, int]:
    """An insertion has the gap between its neighbours."""
    start = words[edit.start].start if edit.start < len(words) else words[-1].end
    end = words[edit.end - 1].end if edit.end else start
    return min(start, end), max(start, end)
