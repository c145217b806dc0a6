"""The first beam decoder, whose `sure` lifts the highest confidences above the estimated chance."""

from inspect import Parameter, Signature, signature
from typing import Annotated, Any

import numpy as np

from ..core.ranges import Range
from ..decoders.beam.decoder import BeamDecoder

SURE = 0.9
_LOWEST_SURE = 0.8
_LIFTED_FROM = 0.7

Sure = Annotated[
    float, Range(f"from {_LOWEST_SURE} to {SURE}", lambda value: _LOWEST_SURE <= value <= SURE)
]


class LiftingBeamDecoder(BeamDecoder):
    """Gives the confidence `sure` as 0.9, and keeps the order of all confidences."""

    def __init__(self, *arguments: Any, **settings: Any) -> None:
        given = _SIGNATURE.bind(*arguments, **settings).arguments
        self._sure = given.pop("sure", SURE)
        super().__init__(**given)

    def _calibrated(self, evidence: float) -> float:
        confidence = super()._calibrated(evidence)
        if confidence <= _LIFTED_FROM or self._sure == SURE:
            return confidence
        return float(np.interp(confidence, (_LIFTED_FROM, self._sure, 1), (_LIFTED_FROM, SURE, 1)))


*_SHARED, _CEILING = signature(BeamDecoder).parameters.values()
_SURE = Parameter("sure", Parameter.POSITIONAL_OR_KEYWORD, default=SURE, annotation=Sure)
# Settings are checked against the signature, which must therefore name them all.
_SIGNATURE = LiftingBeamDecoder.__signature__ = Signature([*_SHARED, _SURE, _CEILING])  # type: ignore[attr-defined]
