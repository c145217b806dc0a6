"""Proposes the apostrophe that a possessive has lost."""

from collections.abc import Iterator

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.ranges import Positive
from ..core.sentence import Sentence
from ..english.syntax.possessives import Possessives

POSSESSIVE = "possessive"


class PossessiveProposer:
    """Mends "childrens coats" and "companys profits". Its edits carry `log_odds`."""

    def __init__(self, model: ModelFolder, log_odds: Positive = 2.0) -> None:
        self._possessives, self._log_odds = model.shared(Possessives), log_odds

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for i in sentence.positions:
            word = sentence.words[i]
            if word.endswith("s") and self._possessives.is_sure(sentence, i):
                words, tags = (word[:-1], "'s"), ("NN", "POS")
                yield Edit(i, i + 1, words, "NOUN:POSS", tags, -1, POSSESSIVE, self._log_odds)
