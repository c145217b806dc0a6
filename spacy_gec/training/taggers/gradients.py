"""Lets spare cores compute gradients, without ever making the main process wait for them."""

import os
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import torch
from torch import Tensor, nn

T = TypeVar("T")

_BELOW_OTHER_WORK = 2
_POLL_SECONDS = 0.01


class Gradient(NamedTuple):
    loss: float
    gradients: Sequence[Tensor]
    seconds: float


def shared_gradients(
    weights: Sequence[nn.Parameter], loss_of: Callable[[T], Tensor], batches: Sequence[T], jobs: int
) -> Iterator[tuple[int, Gradient]]:
    """Yield each batch's number and gradient. Update the weights in place between them.

    With more than one job a gradient may be a few updates old, and no two runs are quite the same.
    """

    def gradient(number: int) -> tuple[int, Gradient]:
        started = time.process_time()
        loss = loss_of(batches[number])
        found = torch.autograd.grad(loss, weights, materialize_grads=True)
        return number, Gradient(loss.item(), found, time.process_time() - started)

    if jobs == 1 or not hasattr(os, "fork"):
        yield from map(gradient, range(len(batches)))
        return
    context = torch.multiprocessing.get_context("fork")
    taken: Any = context.Value("i", 0)
    results = context.SimpleQueue()
    live = [weight.share_memory_().data for weight in weights]

    def claimed() -> Iterator[int]:
        while True:
            with taken.get_lock():
                number, taken.value = taken.value, taken.value + 1
            if number >= len(batches):
                return
            yield number

    def work(slot: int) -> None:
        os.nice(max(0, _BELOW_OTHER_WORK - os.nice(0)))
        for number in claimed():
            for weight, newest in zip(weights, live):
                weight.data = newest.clone()
            _, found = gradient(number)
            free[slot].acquire()
            torch._foreach_copy_(slots[slot], list(found.gradients))
            results.put((slot, number, found.loss, found.seconds))

    slots = [[torch.zeros_like(w).share_memory_() for w in live] for _ in range(jobs - 1)]
    free = [context.Semaphore() for _ in slots]
    workers = [context.Process(target=work, args=(i,), daemon=True) for i in range(len(slots))]
    for worker in workers:
        worker.start()
    own, left = claimed(), len(batches)
    try:
        while left:
            if not results.empty():
                slot, number, loss, seconds = results.get()
                yield number, Gradient(loss, [g.clone() for g in slots[slot]], seconds)
                free[slot].release()
            elif (number := next(own, None)) is not None:
                yield gradient(number)
            elif any(worker.exitcode for worker in workers):
                raise RuntimeError("A training process died. Run again, with fewer jobs.")
            else:
                time.sleep(_POLL_SECONDS)
                continue
            left -= 1
    finally:
        for worker in workers:
            worker.terminate()
