"""How likely the written word is a slip of the pen for the new one, before the context is read."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.edits import edit_key
from ..english.words.edit_distance import edit_cost
from ..english.words.lexicon import Lexicon
from ..english.words.rare_words import RareWords
from ..english.words.slip_model import NO_SLIP, SlipModel

_NOTHING = (0.0,) * 5


class SlipExpert:
    """Judges one word put for another. Any other edit gets zeros."""

    feature_names = tuple(
        f"slip/{name}" for name in ("likelihood", "odds", "share", "rare_uses", "mistake")
    )

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon, self._rare = Lexicon.load(model), RareWords.load(model)
        self._slips = SlipModel.load(model)
        self._row = lru_cache(CACHE_SIZE)(self._compare)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = [self._row(*edit_key(s, edit), edit.type == "SPELL") for s, edit in edits]
        return np.array(rows, dtype=float).reshape(-1, len(self.feature_names))

    def _compare(self, written: str, intended: str, is_respelling: bool) -> tuple[float, ...]:
        if not (written.isalpha() and intended.isalpha()) or written == intended.lower():
            return _NOTHING
        lexicon, rare = self._lexicon, self._rare
        if is_respelling:
            cost = edit_cost(written, intended)
            log_probability = self._slips.by_hand_or_ear(written, intended, cost)
        else:
            log_probability = self._slips.log_probability(written, intended)
        # Each is measured from its least value, so that zero means "no slip".
        likelihood = log_probability - NO_SLIP
        slips = (lexicon.count(intended) + 1) * math.exp(log_probability)
        if lexicon.is_word(written):
            return likelihood, math.log1p(1e4 * slips / (lexicon.count(written) + 1)), 0.0, 0.0, 0.0
        uses = rare.uses(written)
        return (
            likelihood,
            math.log1p(1e4 * slips / (uses + 1)),
            slips / max(slips, rare.slips(written)),
            math.log1p(1000 * uses),
            rare.is_mistake(written),
        )
