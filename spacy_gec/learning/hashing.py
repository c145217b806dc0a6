"""Turns rows of named string slots into hashed feature templates, in bulk."""

from collections.abc import Sequence
from itertools import chain
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from ..core.memory import CACHE_SIZE

_MIXER = np.uint64(0x9E3779B97F4A7C15)


class _Hashes(dict[str, int]):
    def __missing__(self, text: str) -> int:
        if len(self) > 4 * CACHE_SIZE:
            self.clear()
        value = self[text] = crc32(text.encode("utf-8", "surrogatepass"))
        return value


_hashes = _Hashes()


def hash_slots(rows: Sequence[Sequence[str]], width: int) -> NDArray[np.uint32]:
    values = map(_hashes.__getitem__, chain.from_iterable(rows))
    return np.fromiter(values, np.uint32).reshape(len(rows), width)


class Templates:
    """Each template, such as "w-1+head", makes one feature from the slots that it names."""

    def __init__(self, slots: Sequence[str], templates: Sequence[str]) -> None:
        self.slots = tuple(slots)
        self._multipliers = np.zeros((len(slots), len(templates)), np.uint64)
        self._seeds = np.array([_odd_number(template) for template in templates], np.uint64)
        for column, template in enumerate(templates):
            for slot in filter(None, template.split("+")):
                self._multipliers[self.slots.index(slot), column] = _odd_number(template + slot)

    def features(self, hashed_slots: NDArray[np.uint32], bits: int) -> NDArray[np.intp]:
        """Return an index below 2 ** bits for each row and template."""
        mixed = hashed_slots.astype(np.uint64) @ self._multipliers + self._seeds
        mixed ^= mixed >> np.uint64(32)
        mixed *= _MIXER
        return (mixed >> np.uint64(64 - bits)).astype(np.intp)


def _odd_number(text: str) -> int:
    return crc32(text.encode()) << 32 | crc32(text[::-1].encode() + b"low") | 1
