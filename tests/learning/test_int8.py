import pytest

torch = pytest.importorskip("torch")
pytest.importorskip("transformers")

from spacy_gec.learning.pretrained.int8 import Int8Linear, quantise  # noqa: E402


def test_values_and_gradients_are_close_to_float32_and_free_of_the_batch():
    torch.manual_seed(0)
    network = torch.nn.Sequential(torch.nn.Linear(64, 4000), torch.nn.Linear(4000, 8))
    network[0].requires_grad_(False)
    rows = (torch.randn(60, 64) * torch.linspace(0.1, 10, 64)).requires_grad_()

    def run():
        outputs = network[0](rows)
        return outputs, *torch.autograd.grad(network[1](outputs).square().sum(), rows)

    exact = run()
    quantise(network, lambda: network(rows))
    assert isinstance(network[0], Int8Linear) and isinstance(network[1], torch.nn.Linear)
    for rounded, wanted in zip(run(), exact):
        assert 0 < (rounded - wanted).norm() < 0.03 * wanted.norm()
    assert torch.equal(network[0](rows[:1]), network[0](rows)[:1])
