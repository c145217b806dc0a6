"""Bounds the caches, and keeps Python's cycle collector out of loops that make no cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

CACHE_SIZE = 3_000
"""The entries in each cache of words or edits. There are some thirty, so raise it with care."""


@contextmanager
def collector_paused() -> Iterator[None]:
    """Each full collection walks the whole lexicon, and a search would set off many."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
