"""Lifts the highest confidences, so that one threshold picks the corrections to apply unread.

Calibration counts a correction as right only if an annotator made the very same one. Annotators
miss or rewrite even plain misspellings, so by that count hardly any correction reaches 0.9.
"""

from typing import Annotated

import numpy as np

from ...core.ranges import Range

SURE = 0.9
LOWEST_SURE = 0.8
_LIFTED_FROM = 0.7

Sure = Annotated[
    float, Range(f"from {LOWEST_SURE} to {SURE}", lambda value: LOWEST_SURE <= value <= SURE)
]


def lifted(confidence: float, sure: float) -> float:
    """Move `sure` to `SURE`, and keep the order of all confidences."""
    if confidence <= _LIFTED_FROM or sure == SURE:
        return confidence
    return float(np.interp(confidence, (_LIFTED_FROM, sure, 1), (_LIFTED_FROM, SURE, 1)))
