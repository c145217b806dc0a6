"""The proposers with no expert and no choice among their edits."""

from collections.abc import Mapping

from ..core.candidates import candidates
from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.outcome import Choice
from ..core.protocols import Proposer, Screen
from ..core.ranges import (
    Share,
)
from ..core.sentence import Sentence
from .linear_model import probability


class CandidateList:
    """A candidate's confidence is the share of its proposer's edits that are right, in `rates`."""

    def __init__(
        self,
        model: ModelFolder,
        proposers: Mapping[str, Proposer],
        screen: Screen | None = None,
        rates: Mapping[str, Share] | None = None,
        other_rate: Share = 0.0,
    ) -> None:
        self.proposers, self.screen = list(proposers.values()), screen
        self._rates, self._other_rate = rates or {}, other_rate

    def candidates(self, sentence: Sentence) -> list[Choice]:
        (edits,) = candidates([sentence.copy()], self.proposers, self.screen)
        return [Choice(edit, self._confidence(edit)) for edit in edits]

    def _confidence(self, edit: Edit) -> float:
        if edit.log_odds:
            return probability(edit.log_odds)
        return self._rates.get(edit.proposer, self._other_rate)
