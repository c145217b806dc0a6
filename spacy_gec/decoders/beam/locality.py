"""How far an edit's effects reach, which spares the beam most of its work."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...core.edit import Edit
from ...core.hypothesis import Hypothesis
from ...core.sentence import Sentence
from ..joint_edits import conflict, following


@dataclass(frozen=True)
class Locality:
    """An edit reaches `window` tokens each way, and its head, children and siblings in the tree.

    The search goes on within the reach of the edits just made, and wherever another edit lost less
    than `retry_margin`.
    """

    window: int
    retry_margin: float

    def independent(
        self, chosen: Hypothesis, siblings: Sequence[Hypothesis]
    ) -> Iterator[tuple[Hypothesis, Edit]]:
        """Yield the gainful siblings that are out of each other's reach, best first.

        Each comes with its edit as it applies after `chosen` and those before it.
        """
        parent, made = chosen.parent, [_edit_of(chosen)]
        assert parent is not None
        reached = self._around(parent.sentence, made[0])
        gainful = [sibling for sibling in siblings if sibling.score > parent.score]
        for sibling in sorted(gainful, key=lambda sibling: -sibling.score):
            edit = _edit_of(sibling)
            if not reached.isdisjoint(_tokens(edit)):
                continue
            own = self._around(parent.sentence, edit)
            if all(
                own.isdisjoint(_tokens(e)) and not conflict(parent.sentence, e, edit) for e in made
            ):
                earlier = sorted(e for e in made if e.end <= edit.start)
                moved = following(parent.sentence, earlier, edit)
                yield sibling, moved._replace(head=_moved(edit.head, made))
                made.append(edit)
                reached |= own

    def focus(
        self, reached: Hypothesis, made: Sequence[Hypothesis], siblings: Sequence[Hypothesis]
    ) -> set[int]:
        """Return where to search `reached`, which has the edits of the siblings in `made`."""
        parent, edits = made[0].parent, [*map(_edit_of, made)]
        assert parent is not None
        focus: set[int] = set()
        for start, end, _ in edited_spans(reached)[-len(made) :]:
            focus |= self._reach(reached.sentence, start, end)
        for sibling in siblings:
            if sibling.score > parent.score - self.retry_margin:
                focus.add(min(_moved(_edit_of(sibling).start, edits), len(reached.words) - 1))
        return focus

    def _around(self, sentence: Sentence, edit: Edit) -> set[int]:
        """The reach of an edit that is yet to be made. A new word stands for its head."""
        near = self._reach(sentence, edit.start, edit.end) | {edit.start - 1, edit.start, edit.end}
        return near | _family(sentence, edit.head) if edit.head >= 0 else near

    def _reach(self, sentence: Sentence, start: int, end: int) -> set[int]:
        near = set(range(start - self.window, end + self.window))
        return near.union(*(_family(sentence, i) for i in range(start, end)))


def edited_spans(hypothesis: Hypothesis) -> list[tuple[int, int, Edit]]:
    """Return where each earlier edit's words now stand, with the edit."""
    spans: list[tuple[int, int, Edit]] = []
    for _, edit, _ in hypothesis.steps():
        shifts = [edit.growth if start >= edit.end else 0 for start, _, _ in spans]
        spans = [(start + by, end + by, made) for (start, end, made), by in zip(spans, shifts)]
        spans.append((edit.start, edit.start + len(edit.words), edit))
    return spans


def _family(sentence: Sentence, i: int) -> set[int]:
    head = sentence.heads[i]
    return {i, head, *sentence.children[i], *sentence.children[head]}


def _tokens(edit: Edit) -> range:
    return range(edit.start, max(edit.end, edit.start + 1))


def _moved(position: int, edits: Sequence[Edit]) -> int:
    return position + sum([edit.growth for edit in edits if edit.end <= position])


def _edit_of(hypothesis: Hypothesis) -> Edit:
    assert hypothesis.edit is not None
    return hypothesis.edit
