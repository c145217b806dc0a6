"""A read-only table of strings that stays packed, at a tenth of a dictionary's memory."""

from array import array
from bisect import bisect_right

import numpy as np

_BLOCK = 256


class PackedTable:
    """`keys`, which must be sorted, and `values` are UTF-8, with a tab between two entries."""

    def __init__(self, keys: bytes, values: bytes) -> None:
        self._keys, self._values = b"\t" + keys + b"\t", values + b"\t"
        tabs = np.flatnonzero(np.frombuffer(self._keys, np.uint8) == ord("\t"))
        rows = np.unique(tabs[:-1].searchsorted(np.arange(0, tabs[-2] + 1, _BLOCK)))
        self._rows: list[int] = rows.tolist()
        self._starts: list[int] = [*tabs[rows].tolist(), int(tabs[-1])]
        ends = tabs[rows + 1].tolist()
        self._firsts = [self._keys[start + 1 : end] for start, end in zip(self._starts, ends)]
        value_tabs = np.flatnonzero(np.frombuffer(self._values, np.uint8) == ord("\t"))
        self._offsets = array("I", np.append(0, value_tabs + 1).astype(np.uintc).tobytes())

    def get(self, key: str) -> str | None:
        wanted = key.encode("utf-8", "surrogatepass")
        block = bisect_right(self._firsts, wanted) - 1
        if block < 0 or "\t" in key:
            return None
        start = self._starts[block]
        found = self._keys.find(b"\t%b\t" % wanted, start, self._starts[block + 1] + 1)
        if found < 0:
            return None
        row = self._rows[block] + self._keys.count(b"\t", start, found)
        return self._values[self._offsets[row] : self._offsets[row + 1] - 1].decode()
