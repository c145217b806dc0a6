import os

import pytest

torch = pytest.importorskip("torch")

from spacy_gec.training.taggers.gradients import shared_gradients  # noqa: E402


@pytest.mark.parametrize("jobs", [1, 3])
def test_every_batch_gives_its_own_gradient_once(jobs):
    weight = torch.nn.Parameter(torch.ones(2))
    found = shared_gradients([weight], lambda n: (weight * n).sum(), range(200), jobs)
    pairs = sorted((number, own.gradients[0].tolist()) for number, own in found)
    assert pairs == [(n, [n, n]) for n in range(200)]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is one job without fork")
def test_a_dead_worker_is_an_error_and_no_endless_wait():
    weight, main = torch.nn.Parameter(torch.ones(2)), os.getpid()
    started = torch.multiprocessing.get_context("fork").Event()

    def loss_of(_):
        if os.getpid() != main:
            started.set()
            os._exit(1)
        started.wait()
        return weight.sum()

    with pytest.raises(RuntimeError, match="died"):
        list(shared_gradients([weight], loss_of, range(5), 2))
