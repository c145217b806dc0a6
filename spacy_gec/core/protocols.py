"""The roles that the parts of a decoder play."""

from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from .edit import Edit
from .hypothesis import Hypothesis
from .outcome import Outcome
from .sentence import Sentence

Floats = NDArray[np.float64]


class Proposer(Protocol):
    def propose(self, sentence: Sentence) -> Iterable[Edit]:
        """Yield the single edits worth trying on this sentence."""


class Detector(Protocol):
    def suspects(self, sentences: Sequence[Sentence]) -> list[list[int]]:
        """Return each sentence's tokens that may be wrong, or may lack something before them."""


class Screen(Protocol):
    def narrow(self, sentences: Sequence[Sentence]) -> Sequence[Sentence]:
        """Return the sentences with their `suspects` set, if it can tell them."""

    def keep(self, sentence: Sentence, edits: Sequence[Edit]) -> list[Edit]:
        """Return the edits that deserve the costly experts' attention."""


class Expert(Protocol):
    @property
    def feature_names(self) -> Sequence[str]: ...

    def score(self, hypotheses: Sequence[Hypothesis]) -> Floats:
        """Return one row of feature values for each hypothesis.

        A hypothesis comes in a later call than its parent.
        """


class EditExpert(Protocol):
    """Judges single edits. A hypothesis gets the sum over its edits."""

    @property
    def feature_names(self) -> Sequence[str]: ...

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        """Return one row of feature values for each edit of the sentence beside it."""


class Decoder(Protocol):
    def decode(self, sentences: Sequence[Sentence], n_best: int = 1) -> list[list[Outcome]]:
        """Return, for each sentence, from one to `n_best` distinct outcomes, best first."""
