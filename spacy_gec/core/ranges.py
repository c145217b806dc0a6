"""Types for the settings of proposers, experts and decoders, with the values that they allow.

A preset and its overrides are checked against them before anything is loaded.
"""

from collections.abc import Callable, Collection, Sequence
from typing import Annotated, Any, Literal, NamedTuple


class Range(NamedTuple):
    description: str
    holds: Callable[[Any], bool]


def one_of(names: Collection[str]) -> Range:
    return Range(f"one of {', '.join(names)}", names.__contains__)


Count = Annotated[int, Range("0 or more", lambda value: value >= 0)]
PositiveCount = Annotated[int, Range("1 or more", lambda value: value >= 1)]
NotNegative = Annotated[float, Range("0 or more", lambda value: value >= 0)]
Positive = Annotated[float, Range("above 0", lambda value: value > 0)]
Share = Annotated[float, Range("from 0 to 1", lambda value: 0 <= value <= 1)]
PositiveShare = Annotated[float, Range("above 0 and at most 1", lambda value: 0 < value <= 1)]
Precision = Literal["auto", "float32", "bfloat16", "int8"]
Calibration = Annotated[Sequence[float], Range("[slope, intercept]", lambda value: len(value) == 2)]
