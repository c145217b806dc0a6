"""A cheap first look at edits, which spares the other experts nine in ten of them."""

import json
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.protocols import Detector, Proposer
from ..core.sentence import Sentence
from ..english.edits import Words, phrase_key
from ..english.learner_edits import LEARNER_EDITS, LearnerEdits
from .language_models import Gains

SCREEN = "learner/screen.json"


def edit_kind(edit: Edit) -> str:
    return _kind(edit.proposer, edit.type, len(edit.words) - edit.end + edit.start)


def _kind(proposer: str, error_type: str, growth: int) -> str:
    return f"{proposer} {error_type} {'=' if not growth else '+' if growth > 0 else '-'}"


class ScreenFeatures:
    def __init__(self, model: ModelFolder, priors: str = LEARNER_EDITS) -> None:
        self.gains = model.shared(Gains, "words.lm", False)
        self._table = LearnerEdits.load(model, priors)

    def prior(self, written: Words, intended: Words) -> float:
        return self._table.log_rate(*phrase_key(written, intended))


class PriorScreen:
    """A logistic model for each kind of edit, on the n-gram gain and the learner prior.

    Edits with `log_odds` pass, as do all from a proposer that it was not trained with. So do those
    of `exempt` proposers, whose evidence often lies beyond an n-gram, and any that `trusted` makes.
    A `detector` comes before all that, and says where the proposers need guess at all.
    """

    def __init__(
        self,
        model: ModelFolder,
        min_logit: float = -4.5,
        exempt: Sequence[str] = (),
        trusted: Proposer | None = None,
        part: str = SCREEN,
        priors: str = LEARNER_EDITS,
        detector: Detector | None = None,
    ) -> None:
        self._exempt, self._trusted, self._detector = exempt, trusted, detector
        self._features = ScreenFeatures(model, priors)
        self._weights = model.load(part, _read_weights)
        self._min_logit = min_logit
        self._test = lru_cache(CACHE_SIZE)(self._find_test)

    def narrow(self, sentences: Sequence[Sentence]) -> Sequence[Sentence]:
        if self._detector is None or not sentences:
            return sentences
        return [*map(Sentence.suspecting, sentences, self._detector.suspects(sentences))]

    def keep(self, sentence: Sentence, edits: Sequence[Edit]) -> list[Edit]:
        gain, test, lower = self._features.gains.scored(sentence).gain, self._test, sentence.lower
        trusted = {e[:3] for e in self._trusted.propose(sentence)} if self._trusted else ()
        kept = []
        for edit in edits:
            start, end, words, error_type, _, _, proposer, log_odds = edit
            if log_odds:
                kept.append(edit)
                continue
            slope, needed, new = test(lower[start:end], words, error_type, proposer)
            if slope * gain(start, end, new) >= needed or (trusted and edit[:3] in trusted):
                kept.append(edit)
        return kept

    def _find_test(
        self, written: Words, intended: Words, error_type: str, proposer: str
    ) -> tuple[float, float, list[str]]:
        """Return all of the test that does not depend on the context."""
        kind = _kind(proposer, error_type, len(intended) - len(written))
        weights = self._weights.get(kind) or self._weights.get(proposer)
        if weights is None or proposer in self._exempt:
            return 0.0, -1.0, []
        bias, slope, prior_weight = weights
        needed = self._min_logit - bias - prior_weight * self._features.prior(written, intended)
        return slope, needed, self._features.gains.words(intended)


def _read_weights(path: Path) -> dict[str, list[float]]:
    return json.loads(path.read_bytes())
