"""Says on standard error which step runs, with a bar on a terminal."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from tqdm import tqdm

T = TypeVar("T")

_CHUNK = 100


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def counted(items: Iterable[T], total: int, done: int = 0) -> Iterable[T]:
    return tqdm(items, total=total, initial=done, leave=False, delay=1, disable=None)


def chunks(items: Sequence[T]) -> Iterator[Sequence[T]]:
    starts = range(0, len(items), _CHUNK)
    return (items[first : first + _CHUNK] for first in counted(starts, len(starts)))
