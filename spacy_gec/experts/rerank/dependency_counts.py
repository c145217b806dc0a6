"""How often native text has each dependency n-gram."""

from collections.abc import Iterable
from pathlib import Path
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from ...learning.arrays import read_arrays

DEPENDENCY_COUNTS = "dependencies.npz"
SLOTS = 1 << 24
MAX_LEVEL = 15


def slots(ngrams: Iterable[str]) -> NDArray[np.uint32]:
    hashes = [crc32(ngram.encode("utf-8", "surrogatepass")) for ngram in ngrams]
    return np.array(hashes, np.uint32) % np.uint32(SLOTS)


def read_levels(path: Path) -> NDArray[np.uint8]:
    """Return, for each slot, the whole part of its count's base-2 logarithm; 0 if it is rare."""
    stored = read_arrays(path)
    levels = np.zeros(SLOTS, np.uint8)
    levels[np.cumsum(stored["gaps"], dtype=np.int64)] = stored["levels"]
    return levels
