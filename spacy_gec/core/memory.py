"""Bounds the caches, loads a thing once, and pauses the cycle collector where it only costs."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

CACHE_SIZE = 3_000
"""The entries in each cache of words or edits. There are some thirty, so raise it with care."""

_loading_lock = RLock()


@contextmanager
def collector_paused() -> Iterator[None]:
    """Each full collection walks the whole lexicon, and a search would set off many."""
    # Only the thread that pauses it may touch it, or a race could leave it off for good.
    if was_enabled := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def loading() -> Iterator[None]:
    """Lets one thread load at a time, so that the others find the part there."""
    with _loading_lock, collector_paused():
        yield


def _renew_lock() -> None:
    """A forked child lacks the thread that may have held the lock."""
    global _loading_lock
    _loading_lock = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)
