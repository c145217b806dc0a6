"""A candidate correction of a whole sentence, reached from the source by a chain of edits."""

from collections.abc import Hashable
from typing import Any

from .edit import Edit
from .sentence import Sentence


class Hypothesis:
    """The source sentence, or a parent hypothesis with one more edit.

    Most hypotheses are scored and dropped, so the patched sentence is made only on request.
    """

    __slots__ = ("_sentence", "edit", "notes", "parent", "score", "words")

    def __init__(self, sentence: Sentence) -> None:
        self._sentence: Sentence | None = sentence
        self.words = sentence.words
        self.parent: Hypothesis | None = None
        self.edit: Edit | None = None
        self.score = 0.0
        self.notes: dict[Hashable, Any] = {}
        """Where an expert leaves what it needs to score this hypothesis's children."""

    def extend(self, edit: Edit) -> "Hypothesis":
        """Return the child made by an edit of this hypothesis's own tokens."""
        child = Hypothesis.__new__(Hypothesis)
        child._sentence = None
        child.words = self.words[: edit.start] + edit.words + self.words[edit.end :]
        child.parent, child.edit, child.score, child.notes = self, edit, 0.0, {}
        return child

    @property
    def sentence(self) -> Sentence:
        if self._sentence is None:
            assert self.parent is not None and self.edit is not None
            self._sentence = self.parent.sentence.apply(self.edit)
        return self._sentence

    def steps(self) -> list[tuple["Hypothesis", Edit, "Hypothesis"]]:
        """Return (before, edit, after) for each edit, in the order applied."""
        steps = []
        after = self
        while after.parent is not None and after.edit is not None:
            steps.append((after.parent, after.edit, after))
            after = after.parent
        return steps[::-1]
