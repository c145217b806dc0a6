"""A tagger's input and output as arrays, the same in training and in use."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Shapes = Sequence[tuple[int, int]]
"""How many sentences of what length follow each other in a batch."""

WINDOW = 126
"""The most pieces that the network sees at once, besides its two marks."""
_CONTEXT = 24


class Encoded(NamedTuple):
    pieces: Ints
    """The subwords, between the encoder's opening and closing marks."""
    starts: Ints
    """The row at which each word starts, and last the row of the closing mark."""


class Reading(NamedTuple):
    """What an encoder makes of a text: the log odds that each site is wrong, and its state."""

    top: NDArray[np.float32]
    """The last layer at each of `starts`."""
    word_logits: NDArray[np.float32]
    word_hidden: NDArray[np.float32]
    gap_logits: NDArray[np.float32]
    gap_hidden: NDArray[np.float32]


def site_ends(starts: Ints) -> tuple[Ints, Ints]:
    """Return the rows of each word's first and last piece, and of the pieces around each gap."""
    return np.column_stack([starts[:-1], starts[1:] - 1]), np.column_stack([starts - 1, starts])


def end_to_end(sentences: Sequence[Encoded]) -> list[Ints]:
    """Return all the pieces, their positions, and the `site_ends` of all words and all gaps."""
    columns, offset = [], 0
    for pieces, starts in sentences:
        columns.append((pieces, np.arange(len(pieces)), *site_ends(starts + offset)))
        offset += len(pieces)
    return [np.concatenate(column) for column in zip(*columns)]


def shapes_of(sentences: Sequence[Encoded]) -> list[tuple[int, int]]:
    runs = groupby(len(sentence.pieces) for sentence in sentences)
    return [(len(list(run)), length) for length, run in runs]


def windows(sizes: Sequence[int]) -> Iterator[tuple[range, range]]:
    """Given each word's pieces, yield the words to show at once and those of them to judge."""
    if sum(sizes) <= WINDOW:
        yield range(len(sizes)), range(len(sizes))
        return
    ends = np.cumsum([0, *sizes])
    start = 0
    while start < len(sizes):
        stop = int(ends.searchsorted(ends[start] + WINDOW - 2 * _CONTEXT, "right")) - 1
        first = int(ends.searchsorted(ends[start] - _CONTEXT))
        last = int(ends.searchsorted(ends[stop] + _CONTEXT, "right")) - 1
        yield range(first, last), range(start, stop)
        start = stop
