"""A small network that picks at most one of several rivals.

The wide part is a linear model over hashed feature crosses. The deep part reads real values and a
sum of hashed embeddings through two hidden layers. It is plain NumPy because each step touches
few rows of large tables, which Thinc's optimisers would update whole.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.protocols import Floats
from .arrays import Arrays, dump_arrays, quantise, read_arrays
from .hashing import Templates

Indices = NDArray[np.intp]

_TABLES = ("wide", "embeddings")
_LAYERS = ("w1", "b1", "w2", "b2", "w3", "b3")
_CLIP = 6.0


@dataclass(frozen=True)
class Instances:
    dense: NDArray[np.float32]
    slots: NDArray[np.uint32]
    groups: Indices
    """Rivals share a number, and stand next to each other."""
    targets: NDArray[np.float32]
    offsets: NDArray[np.float32] | None = None
    """Log odds that are added in training alone, where targets are denser than they are in use."""


@dataclass(frozen=True)
class Settings:
    epochs: int = 4
    width: int = 64
    embedding_bits: int = 15
    wide_bits: int = 20
    dropout: float = 0.2
    learn_rate: float = 0.002
    embedding_rate: float = 0.03
    wide_rate: float = 0.03
    batch_size: int = 512
    first_bias: float = -3.0
    """The log odds that training starts from."""
    runs: int = 1
    """So many networks are trained from different seeds, and `averaged`."""


def rival_logits(scores: Floats, groups: Indices) -> Floats:
    """Return the log odds of each instance against its rivals and against choosing none."""
    odds = np.exp(np.minimum(scores, 30.0))
    others = np.bincount(groups, odds)[groups] - odds
    return scores - np.log1p(np.maximum(others, 0.0))


class WideDeep:
    def __init__(self, weights: Arrays, labels: dict[str, list[str]]) -> None:
        self.weights = weights
        self.labels = labels
        """Names that the owner stores with the weights."""

    @staticmethod
    def read(path: Path) -> "WideDeep":
        stored = read_arrays(path)
        labels = {key[7:]: stored.pop(key).tolist() for key in list(stored) if key[:7] == "labels."}
        # In double precision, the size of a batch cannot change a result that anyone sees.
        return WideDeep(stored | {name: stored[name].astype(float) for name in _LAYERS}, labels)

    @cached_property
    def reads_slots(self) -> bool:
        return any(self.weights[name].any() for name in _TABLES)

    def trainable(self) -> "WideDeep":
        """Return a copy in which the tables are real numbers again."""
        weights = {
            name: (array * self.weights.get(f"{name}.scale", 1)).astype(np.float32)
            for name, array in self.weights.items()
            if not name.endswith(".scale")
        }
        return WideDeep(weights, self.labels)

    def to_bytes(self) -> bytes:
        stored: dict[str, Any] = dict(self.weights)
        for name in _TABLES:
            stored[name], scale = quantise(self.weights[name], levels=63)
            stored[f"{name}.scale"] = np.float32(scale)
        labels = {f"labels.{name}": np.array(values) for name, values in self.labels.items()}
        return dump_arrays(stored | labels)

    def scores(
        self,
        dense: NDArray[Any],
        slots: NDArray[np.uint32],
        embedded: Templates,
        crossed: Templates,
    ) -> Floats:
        rows, crosses = self.indices(slots, embedded, crossed)
        deep = self.forward(self.standardise(dense), self._summed("embeddings", rows))[-1]
        return deep + self._summed("wide", crosses)

    def _summed(self, name: str, indices: Indices) -> NDArray[Any]:
        """A table that was read from a file stays in small integers, beside its scale."""
        table = self.weights[name]
        total = np.zeros((len(indices), *table.shape[1:]), np.float32)
        for column in indices.T:
            total += table.take(column, axis=0)
        return total * self.weights.get(f"{name}.scale", 1.0)

    def indices(
        self, slots: NDArray[np.uint32], embedded: Templates, crossed: Templates
    ) -> tuple[Indices, Indices]:
        wide_bits, embedding_bits = (len(self.weights[name]).bit_length() - 1 for name in _TABLES)
        return embedded.features(slots, embedding_bits), crossed.features(slots, wide_bits)

    def standardise(self, dense: NDArray[Any]) -> NDArray[Any]:
        return np.clip((dense - self.weights["mean"]) / self.weights["deviation"], -_CLIP, _CLIP)

    def forward(self, dense: NDArray[Any], summed: NDArray[Any]) -> tuple[NDArray[Any], ...]:
        w = self.weights
        inputs = np.hstack([dense, summed])
        first = np.maximum(inputs @ w["w1"] + w["b1"], 0)
        second = np.maximum(first @ w["w2"] + w["b2"], 0)
        return inputs, first, second, second @ w["w3"] + w["b3"]


def averaged(networks: Sequence[WideDeep]) -> WideDeep:
    """Return one wider network whose scores are the mean of those of runs on the same data."""
    from scipy.linalg import block_diag

    each = {name: [network.weights[name] for network in networks] for name in networks[0].weights}
    dense = len(each["mean"][0])
    of_dense, of_embeddings = zip(*((w1[:dense], w1[dense:]) for w1 in each["w1"]))
    weights = {name: np.hstack(each[name]) for name in ("embeddings", "b1", "b2")}
    weights |= {name: np.mean(each[name], axis=0) for name in ("wide", "b3")}
    weights["w1"] = np.vstack([np.hstack(of_dense), block_diag(*of_embeddings)])
    weights["w2"], weights["w3"] = block_diag(*each["w2"]), np.hstack(each["w3"]) / len(networks)
    return WideDeep(networks[0].weights | weights, networks[0].labels)


class Trainer:
    """Adam for the layers and AdaGrad for the tables, on the log loss among rivals.

    With a network to `start` from, its sizes count and not those of the settings.
    """

    def __init__(
        self,
        data: Instances,
        embedded: Templates,
        crossed: Templates,
        settings: Settings,
        start: WideDeep | None = None,
        seed: int = 0,
    ) -> None:
        self._data, self._settings = data, settings
        self._templates = (embedded, crossed)
        self._rng = np.random.default_rng(seed)
        self.network = start.trainable() if start else WideDeep(self._initial_weights(), {})
        weights = self.network.weights
        self._moments = {name: np.zeros((2, *weights[name].shape), np.float32) for name in _LAYERS}
        self._squares = {name: np.full(len(weights[name]), 0.1, np.float32) for name in _TABLES}
        self._steps = 0

    def epochs(self) -> Iterator[float]:
        """Train, yielding each epoch's mean loss."""
        data, settings = self._data, self._settings
        for epoch in range(settings.epochs):
            groups = self._rng.permutation(data.groups.max() + 1)[data.groups]
            order = np.argsort(groups, kind="stable")
            groups = groups[order]
            cuts = np.unique(np.searchsorted(groups, groups[:: settings.batch_size]))
            loss = 0.0
            for first, last in zip(cuts, [*cuts[1:], len(order)]):
                left = 1 - (epoch + first / len(order)) / settings.epochs
                loss += self._step(order[first:last], groups[first:last] - groups[first], left)
            yield loss / len(order)

    def _initial_weights(self) -> Arrays:
        dense, settings = self._data.dense, self._settings
        dimensions, hidden = settings.width, 2 * settings.width

        def normal(*shape: int, spread: float | None = None) -> NDArray[np.float32]:
            return self._rng.normal(0, spread or (2 / shape[0]) ** 0.5, shape).astype(np.float32)

        return {
            "mean": dense.mean(axis=0, dtype=float).astype(np.float32),
            "deviation": dense.std(axis=0, dtype=float).astype(np.float32) + np.float32(0.01),
            "wide": np.zeros(1 << settings.wide_bits, np.float32),
            "embeddings": np.zeros((1 << settings.embedding_bits, dimensions), np.float32),
            "w1": normal(dense.shape[1] + dimensions, hidden),
            "b1": np.zeros(hidden, np.float32),
            "w2": normal(hidden, settings.width),
            "b2": np.zeros(settings.width, np.float32),
            "w3": normal(settings.width, spread=0.05),
            "b3": np.full(1, settings.first_bias, np.float32),
        }

    def _step(self, batch: Indices, groups: Indices, left: float) -> float:
        network, data, settings = self.network, self._data, self._settings
        w = network.weights
        rows, crosses = network.indices(data.slots[batch], *self._templates)
        used_rows, bags = self._bags(rows)
        used_crosses, present = self._bags(crosses)
        dense = network.standardise(data.dense[batch])
        inputs, first, second, deep = network.forward(dense, bags @ w["embeddings"][used_rows])
        offsets = 0.0 if data.offsets is None else data.offsets[batch]
        scores = np.minimum(deep + present @ w["wide"][used_crosses] + offsets, 30.0)

        odds, targets = np.exp(scores), data.targets[batch]
        totals = 1 + np.bincount(groups, odds)
        d_scores = (odds / totals[groups] - targets).astype(np.float32)
        d_second = np.outer(d_scores, w["w3"]) * (second > 0)
        d_first = d_second @ w["w2"].T * (first > 0)
        d_summed = d_first @ w["w1"][dense.shape[1] :].T
        gradients = (
            *(inputs.T @ d_first, d_first.sum(axis=0)),
            *(first.T @ d_second, d_second.sum(axis=0)),
            *(second.T @ d_scores, d_scores.sum(keepdims=True)),
        )
        self._adam(gradients, settings.learn_rate * left)
        self._adagrad("wide", used_crosses, present.T @ d_scores, settings.wide_rate)
        self._adagrad("embeddings", used_rows, bags.T @ d_summed, settings.embedding_rate)
        return float(np.log(totals).sum() - targets @ scores)

    def _bags(self, indices: Indices) -> tuple[Indices, Any]:
        """Return the table rows in use, and a sparse matrix that sums them with dropout."""
        from scipy.sparse import csr_matrix

        used, columns = np.unique(indices.ravel(), return_inverse=True)
        keep = 1 - self._settings.dropout
        values = (self._rng.random(indices.size, np.float32) < keep) / np.float32(keep)
        starts = np.arange(0, indices.size + 1, indices.shape[1])
        return used, csr_matrix((values, columns, starts), (len(indices), len(used)))

    def _adam(self, gradients: tuple[NDArray[Any], ...], rate: float) -> None:
        self._steps += 1
        rate *= (1 - 0.999**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for name, gradient in zip(_LAYERS, gradients):
            mean, square = self._moments[name]
            mean += 0.1 * (gradient - mean)
            square += 0.001 * (gradient * gradient - square)
            self.network.weights[name] -= rate * mean / (np.sqrt(square) + 1e-6)

    def _adagrad(self, name: str, rows: Indices, gradient: NDArray[Any], rate: float) -> None:
        squares = self._squares[name]
        squares[rows] += (gradient**2).reshape(len(rows), -1).mean(axis=1)
        self.network.weights[name][rows] -= (gradient.T * (rate / np.sqrt(squares[rows]))).T
