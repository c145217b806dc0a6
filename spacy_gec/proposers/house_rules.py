"""Proposes what the house rules ask for, whether or not the detector doubts the words."""

from collections.abc import Iterator

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.edits import EditMaker
from ..english.error_types import ErrorTyper
from ..english.house_rules import HOUSE, HouseRules


class HouseRuleProposer:
    def __init__(self, model: ModelFolder) -> None:
        self._rules, self._typer = HouseRules.load(model), ErrorTyper.load(model)
        self._make = EditMaker(model, HOUSE)

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for start in sentence.positions:
            if rule := self._rules.at(sentence.words, start):
                end, words = start + len(rule.written), rule.intended_at(sentence.words, start)
                lower = tuple(map(str.lower, words))
                kind = self._typer.type_of(sentence, start, end, lower)
                edit = self._make(sentence, start, end, lower, kind)
                # The rule knows its own capitals, and the maker those of the word that follows.
                yield edit._replace(words=words + edit.words[len(words) :])
