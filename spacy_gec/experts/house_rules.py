"""Speaks for the house rules' edits, and against any edit that would undo one."""

from collections.abc import Sequence

import numpy as np

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.edits import edit_key
from ..english.house_rules import HOUSE, HouseRules, has_opening_capital, phrases_at
from ..english.words.tokens import capitalise

CONFIDENCE, UNDOES = "house/confidence", "house/undoes"


class HouseRuleExpert:
    feature_names = (CONFIDENCE, UNDOES)

    def __init__(self, model: ModelFolder) -> None:
        self._rules = HouseRules.load(model)
        rules = self._rules.by_written.values()
        self._intended = {rule.intended for rule in rules if rule.intended}
        self._reversed = {
            (" ".join(rule.intended).lower(), " ".join(rule.written).lower()) for rule in rules
        }

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        return np.array([self._row(*edit) for edit in edits], float).reshape(-1, 2)

    def _row(self, sentence: Sentence, edit: Edit) -> tuple[float, bool]:
        words = sentence.words
        if edit.proposer == HOUSE and (rule := self._rules.at(words, edit.start)):
            return rule.confidence, False
        respells = edit.type in ("SPELL", "ORTH") and not _capitalises_opening(words, edit)
        is_reversed = edit.start < edit.end and edit_key(sentence, edit) in self._reversed
        if not (respells or is_reversed):
            return 0.0, False
        return 0.0, not sentence.derive(self._approved).isdisjoint(range(edit.start, edit.end))

    def _approved(self, sentence: Sentence) -> set[int]:
        """The tokens of the phrases that a rule asks for, which may be in no dictionary."""
        return {
            start + i
            for start in range(len(sentence))
            for phrase in phrases_at(sentence.words, start, self._intended)
            for i in range(len(phrase))
        }


def _capitalises_opening(words: Sequence[str], edit: Edit) -> bool:
    if edit.words != tuple(map(capitalise, words[edit.start : edit.end])) or not edit.words:
        return False
    return has_opening_capital((*words[: edit.start], *edit.words), edit.start)
