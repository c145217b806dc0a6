"""Groups a stream into batches of about equal cost."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def batches(
    items: Iterable[T], size_of: Callable[[T], int], size: int, most_items: int | None = None
) -> Iterator[list[T]]:
    """End a batch once its items' sizes add up to `size`.

    spaCy's `minibatch_by_words` would do, but it holds items back to balance its batches.
    """
    batch: list[T] = []
    total = 0
    for item in items:
        batch.append(item)
        total += size_of(item)
        if total >= size or len(batch) == most_items:
            yield batch
            batch, total = [], 0
    if batch:
        yield batch
