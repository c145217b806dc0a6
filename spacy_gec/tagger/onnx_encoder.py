"""Runs a tagger on the rounded base in onnxruntime, with its adapter merged in at loading."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..core.batches import batches
from ..core.memory import loading
from ..core.model_folder import ModelError, ModelFolder
from ..learning.arrays import Arrays
from .heads import BaseTables, Floats
from .input import Encoded, Ints, Reading, end_to_end
from .rounded_base import ENCODER_GRAPH, ROUNDED_BASE, RoundedBase
from .stored import ADAPTER_SCALE, StoredTagger

PRODUCTS = {
    "qkv": [f"attention.self.{part}" for part in ("query", "key", "value")],
    "mix": ["attention.output.dense"],
    "up": ["intermediate.dense"],
    "down": ["output.dense"],
}
"""Each matrix product of a layer, with the base's names for its parts."""
NORMS = {"mix_norm": "attention.output.LayerNorm", "norm": "output.LayerNorm"}
RANGES = ".ranges"
"""Ends the name of a product's least and greatest inputs, which were measured on sample text."""

_WEIGHT_LEVELS = 63
"""With all eight bits, sums overflow on processors that lack VNNI."""
_LENGTH_STEP, _ROWS_IN_A_RUN = 16, 192


class OnnxEncoder:
    def __init__(self, model: ModelFolder, tagger: StoredTagger, threads: int) -> None:
        self._graph, self._base = model.file(ENCODER_GRAPH), model.load(ROUNDED_BASE, RoundedBase)
        if tagger.design.base_checksum != model.checksum(ROUNDED_BASE):
            raise ModelError(
                f"The tagger was trained on another {ROUNDED_BASE} than the one in {model.path}. "
                "Restore that part, or train the tagger again."
            )
        self._tagger, self._threads = tagger, threads
        self._sessions: dict[int, Any] = {}
        self.pieces = self._base.pieces
        self._levels, self._steps, centre = self._base.embeddings
        weight, first = self._base.weight, self._base.config["pad_token_id"] + 1
        self._positions = weight("roberta.embeddings.position_embeddings.weight")[first:] + centre
        self._positions += weight("roberta.embeddings.token_type_embeddings.weight")[0]
        names = (name for name in self._base.names() if name.startswith("lm_head."))
        self.tables = BaseTables(
            self._embed, {n.removeprefix("lm_head."): weight(n) for n in names}
        )

    def _embed(self, ids: Ints) -> Floats:
        return self._levels[ids] * self._steps[ids]

    def __call__(self, texts: Sequence[Encoded]) -> Iterator[tuple[int, Reading]]:
        """Yield each text's number with its reading, in any order."""
        # A text's padding depends on its own length alone, and so its result on no other.
        by_length: dict[int, list[int]] = defaultdict(list)
        sizes = [len(text.pieces) for text in texts]
        for number, size in enumerate(sizes):
            by_length[size + -size % _LENGTH_STEP].append(number)
        for length, numbers in by_length.items():
            for batch in batches(numbers, sizes.__getitem__, _ROWS_IN_A_RUN):
                yield from zip(batch, self._run([texts[number] for number in batch], length))

    def _run(self, texts: Sequence[Encoded], length: int) -> Iterator[Reading]:
        with loading():
            session, _ = self._session()
        top, *sides = session.run(None, self._inputs(texts, length))
        for text in texts:
            words, gaps = len(text.starts) - 1, len(text.starts)
            counts = (words, words, gaps, gaps)
            yield Reading(top[text.starts], *(side[:n] for side, n in zip(sides, counts)))
            top, sides = top[len(text.pieces) :], [side[n:] for side, n in zip(sides, counts)]

    def _inputs(self, texts: Sequence[Encoded], length: int) -> Arrays:
        """The texts lie end to end. Only attention sees them apart, each padded to `length`."""
        ids, positions, words, gaps = end_to_end(texts)
        lengths = np.array([len(text.pieces) for text in texts], np.int32)
        is_real = np.arange(length) < lengths[:, None]
        padded = np.zeros(is_real.shape, np.int64)
        padded[is_real] = np.arange(len(ids))
        states = self._embed(ids) + self._positions[positions]
        rows = {"padded": padded, "real": np.flatnonzero(is_real), "words": words, "gaps": gaps}
        return {"states": states, "lengths": lengths, **rows}

    def _session(self) -> Any:
        # A thread pool does not survive a fork, so a child starts its own. The parent's stays
        # in the dictionary, because closing it would wait for threads that are not there.
        owner = os.getpid() if self._threads > 1 else 0
        if owner not in self._sessions:
            self._sessions[owner] = self._new_session()
        return self._sessions[owner]

    def _new_session(self) -> tuple[Any, Arrays]:
        """Return it with the arrays that it may go on reading."""
        options, weights = session_options(self._threads), self._weights()
        import onnxruntime

        # The graph is fused already, and the fused norm that it would get is several times slower.
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_ENABLE_BASIC
        # Fresh pages for each run would add a third to its time. A run's size bounds the arena.
        options.enable_cpu_mem_arena, options.enable_mem_pattern = True, False
        options.add_session_config_entry("session.use_device_allocator_for_initializers", "1")
        values = [*map(onnxruntime.OrtValue.ortvalue_from_numpy, weights.values())]
        options.add_external_initializers(list(weights), values)
        session = onnxruntime.InferenceSession(
            str(self._graph), options, providers=["CPUExecutionProvider"]
        )
        matrices = {name: own for name, own in weights.items() if name.endswith(".levels")}
        if _has_copied(session, self._inputs([self.pieces.encode(["a"])], 3), matrices):
            weights = {name: own for name, own in weights.items() if name not in matrices}
        return session, weights

    def _weights(self) -> Arrays:
        """Return what the graph leaves open, by the names that `training.taggers.graph` gave."""
        own, base = self._tagger.weights, self._base.weight
        shares = np.exp(own["layer_shares"])
        weights = {
            f"share.{i}": np.array([2 * share], np.float32)
            for i, share in enumerate(shares / shares.sum())
        }
        for part in ("weight", "bias"):
            weights[f"norm.{part}"] = base(f"roberta.embeddings.LayerNorm.{part}")
        for depth in range(self._base.config["num_hidden_layers"]):
            source = f"roberta.encoder.layer.{depth}"
            for norm, name in NORMS.items():
                for part in ("weight", "bias"):
                    weights[f"layers.{depth}.{norm}.{part}"] = base(f"{source}.{name}.{part}")
            for product, names in PRODUCTS.items():
                name = f"layers.{depth}.{product}"
                parts = [(base(f"{source}.{n}.weight"), base(f"{source}.{n}.bias")) for n in names]
                if f"{name}.up.weight" in own:
                    ups = np.split(own[f"{name}.up.weight"] * ADAPTER_SCALE, len(parts))
                    for (matrix, _), up in zip(parts, ups):
                        matrix += up @ own[f"{name}.down.weight"]
                weights |= _in_eight_bits(name, parts, own[name + RANGES])
        for side in ("words", "gaps"):
            name = f"{side}.hidden"
            parts = [(own[f"{name}.weight"].copy(), own[f"{name}.bias"])]
            weights |= _in_eight_bits(name, parts, own[name + RANGES])
            weights[f"{side}.error.weight"] = own[f"{side}.error.weight"][0]
            weights[f"{side}.error.bias"] = own[f"{side}.error.bias"]
        return weights


def session_options(threads: int) -> Any:
    # Official builds report usage to Microsoft, unless this is set before the import.
    os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.inter_op_num_threads = threads, 1
    options.enable_cpu_mem_arena = False
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    return options


def _has_copied(session: Any, inputs: Arrays, matrices: Arrays) -> bool:
    """Whether onnxruntime keeps its own copy depends on its version and on the processor."""
    results = []
    for _ in range(2):
        for matrix in matrices.values():
            np.negative(matrix, out=matrix)
        results.append(session.run(None, inputs))
    return all(map(np.array_equal, *results))


def _in_eight_bits(name: str, parts: Sequence[tuple[Floats, Floats]], ranges: Floats) -> Arrays:
    """The inputs' range is fixed. One taken from the batch would make a text depend on the rest."""
    low, high = ranges.reshape(2, -1)
    # A few inputs are far larger than the rest. Their weights take on half of the excess.
    size = np.sqrt(np.maximum(np.maximum(-low, high), 1e-3))
    low, high = (low / size).min(), (high / size).max()
    step = (high - low) / 255
    arrays: Arrays = {
        f"{name}.shrink": 1 / size,
        f"{name}.step": np.array([step], np.float32),
        f"{name}.zero": np.array([round(-low / step)], np.uint8),
    }
    for number, (matrix, bias) in enumerate(parts):
        matrix *= size
        steps = np.maximum(matrix.max(1), -matrix.min(1)) / _WEIGHT_LEVELS + 1e-12
        matrix *= 1 / steps[:, None]
        levels = np.ascontiguousarray(np.rint(matrix, out=matrix).astype(np.int8).T)
        own = {"levels": levels, "steps": steps, "bias": bias}
        arrays |= {f"{name}.{number}.{key}": value for key, value in own.items()}
    return arrays
