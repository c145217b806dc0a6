"""What is surely an error, and what is surely a matter of taste."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypedDict, Unpack

import numpy as np

from ..core import families
from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.data_files import word_lists
from ..english.syntax import agreement
from .agreement import AgreementExpert

_TIMES = frozenset(word_lists("function_words")["times"])
_PLACES = frozenset(word_lists("function_words")["places"])
_SHORT_OPENING = 3


class RuleValues(TypedDict, total=False):
    sound: float
    verb_number: float
    spacing: float
    either_number: float
    optional_comma: float
    place: float


_DEFAULTS = {"spacing": 14.0}
"""No other feature sees a space, so this must outweigh all their faith in the written mark."""


class RuleExpert:
    """Gives an edit the value that is set for each rule that it meets; see docs/presets.md.

    A sure error often has two fixes, "the books are" and "the book is", and each alone may be too
    unlikely to be chosen, so a rule favours both. The last three mark changes to what may
    well be right, as in "the team are", "Today we left" and "under the bed".
    """

    rules: Sequence[str] = tuple(RuleValues.__annotations__)

    def __init__(self, model: ModelFolder, **values: Unpack[RuleValues]) -> None:
        self.feature_names = tuple(f"rule/{name}" for name in self.rules)
        self._values: Mapping[str, Any] = _DEFAULTS | dict(values)
        self._agreement = AgreementExpert(model) if values.get("verb_number") else None

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = np.zeros((len(edits), len(self.rules)))
        for row, (sentence, edit) in zip(rows, edits):
            for rule, met in self._rules(sentence, edit):
                row[self.rules.index(rule)] = met
        if self._agreement:
            written, new, _ = self._agreement.score_edits(edits).T
            for i in np.flatnonzero((written < 0) & (new > 0)).tolist():
                is_plain = agreement.has_plain_subject(edits[i][0], edits[i][1].start)
                rows[i, self.rules.index("verb_number")] = is_plain
        return rows * [self._values.get(rule, 0.0) for rule in self.rules]

    def _rules(self, sentence: Sentence, edit: Edit) -> Iterator[tuple[str, int]]:
        """Yield the rules that bear on an edit: 1 if it meets one, -1 if it goes against it."""
        start = edit.start
        if edit.proposer == families.SOUND:
            # "an apples" is no better than "a apples".
            yield "sound", -1 if start in sentence.derive(agreement.plurals_after_a) else 1
        elif swaps_a_and_an(sentence, edit):
            # The rule of sound has no quarrel with the written form, or it would have come first.
            yield "sound", -1
        elif edit.proposer == families.SPLIT:
            yield "spacing", start in sentence.tight
        elif edit.proposer == families.REPEAT:
            return
        elif edit.type == "VERB:SVA" and edit.end - start == len(edit.words) == 1:
            yield "either_number", agreement.takes_either_number(sentence, start)
        elif edit.type == "PREP" and start < edit.end:
            yield "place", sentence.lower[start] in _PLACES
        elif edit.words == (",",) and start == edit.end:
            yield "optional_comma", _follows_a_short_time(sentence, start)


def swaps_a_and_an(sentence: Sentence, edit: Edit) -> bool:
    written = sentence.lower[edit.start : edit.end]
    return len(written) == len(edit.words) == 1 and {*written, edit.words[0].lower()} == {"a", "an"}


def _follows_a_short_time(sentence: Sentence, gap: int) -> bool:
    """Tell whether a gap closes an opening such as "Yesterday", "Last week" or "In 1990"."""
    if not 0 < gap <= _SHORT_OPENING:
        return False
    word = sentence.lower[gap - 1]
    return word in _TIMES or (len(word) == 4 and word.isdecimal())
