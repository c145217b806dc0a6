"""The progress bar of `correct`, which shows on a terminal once the work has taken a second."""

import os
import sys
from collections.abc import Iterable

from tqdm import tqdm

_DELAY_SECONDS = 1


class Progress:
    """Counts characters. Until a file is read, its size in bytes stands in for them."""

    def __init__(self, paths: Iterable[str]) -> None:
        self._is_shown = sys.stderr.isatty()
        self._sizes = {path: _size(path) for path in paths} if self._is_shown else {}
        self._done = self._decoded = 0.0
        self._bar = tqdm(
            total=sum(self._sizes.values()),
            unit="char",
            unit_scale=True,
            leave=False,
            delay=_DELAY_SECONDS,
            miniters=0,
            disable=not self._is_shown,
        )

    def measured(self, path: str, characters: int) -> None:
        if self._is_shown:
            self._bar.total += characters - self._sizes.pop(path, 0)

    def decoded(self, characters: float) -> None:
        """Note work inside a batch, of which `finished` will hear later."""
        self._decoded += characters
        self._show()

    def finished(self, characters: int) -> None:
        self._done += characters
        self._decoded = max(self._decoded - characters, 0)
        self._show()

    def clear(self) -> None:
        """Make room for other output."""
        if self._is_shown and self._bar.format_dict["elapsed"] >= _DELAY_SECONDS:
            self._bar.clear()

    def close(self) -> None:
        self._bar.close()

    def _show(self) -> None:
        if self._is_shown:
            reached = min(int(self._done + self._decoded), self._bar.total)
            self._bar.update(max(reached - self._bar.n, 0))


def _size(path: str) -> int:
    return os.path.getsize(path) if os.path.isfile(path) else 0
