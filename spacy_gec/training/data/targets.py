"""How right a candidate edit is, by the gold edits of its sentence."""

import re
from collections.abc import Sequence

from ...core.edit import Edit, apply_edits
from ...english.edits import bare
from ...english.words.tokens import plain
from .learner_data import Annotated

# The scorer gives no credit for half of a correction, but the beam may go on to finish it.
PARTLY_RIGHT = 0.4
_SPACED_HYPHEN = re.compile(" ?- ?")


def _text(words: Sequence[str]) -> str:
    """Corpora differ on whether a hyphen is a token."""
    return _SPACED_HYPHEN.sub("-", plain(" ".join(words)))


class Targets:
    def __init__(self, item: Annotated) -> None:
        self._sentence = item.sentence
        words = item.sentence.words
        gold = [edit for edits in item.gold.edit_sets() for edit in edits]
        self._unclear = [edit for edit in gold if edit.type == "UNK"]
        self._edits = [
            Edit(edit.start, edit.end, correction, edit.type)
            for edit in gold
            if edit.type != "UNK"
            for correction in edit.corrections
        ]
        self._results = {_text(apply_edits(words, [edit])) for edit in self._edits}
        self._bare = {bare(item.sentence, edit) for edit in self._edits}

    def is_right(self, edit: Edit) -> bool:
        if not any(edit.start <= g.end + 1 and g.start <= edit.end + 1 for g in self._edits):
            return False
        result = _text(apply_edits(self._sentence.words, [edit]))
        return result in self._results or bare(self._sentence, edit) in self._bare

    def target(self, edit: Edit) -> float | None:
        """Return None where the annotator saw an error but gave no correction."""
        if self.is_right(edit):
            return 1.0
        if any(edit.start < gold.end and gold.start < edit.end for gold in self._unclear):
            return None
        start, end, words = bare(self._sentence, edit)
        lower = self._sentence.lower
        for gold_start, gold_end, gold_words in self._bare:
            if words and gold_start <= start and end <= gold_end:
                added = set(gold_words) - set(lower[gold_start:gold_end])
                if set(words) <= added and set(gold_words).isdisjoint(lower[start:end]):
                    return PARTLY_RIGHT
        return 0.0
