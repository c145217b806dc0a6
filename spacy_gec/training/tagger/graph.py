"""Writes the edit tagger as an int8 ONNX graph that takes a batch, and reads it back.

Each matrix product has a fixed input range, measured on sample text. onnxruntime's own dynamic
quantisation takes the range from the whole input, so a sentence would depend on its batch.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import torch
from onnx import TensorProto, helper, load_from_string, numpy_helper
from torch import Tensor, nn

from .examples import MAX_LENGTH, Labels, Row
from .network import Layer, TaggerNetwork

Ranges = dict[nn.Module, Tensor]
"""For each linear layer, the least and the greatest value of each of its inputs."""

_WEIGHT_LEVELS = 63
"""With all eight bits, sums overflow on processors that lack VNNI."""
_FUSED = "com.microsoft"
_OPSET, _IR_VERSION = 17, 8


@torch.no_grad()
def input_ranges(network: TaggerNetwork, sample: Sequence[Sequence[Row]]) -> Ranges:
    ranges: Ranges = {}

    def note(layer: nn.Module, inputs: tuple[Tensor]) -> None:
        seen = torch.cat([inputs[0], ranges.get(layer, torch.zeros_like(inputs[0]))])
        ranges[layer] = torch.stack(seen.aminmax(dim=0))

    linear = [layer for layer in network.modules() if isinstance(layer, nn.Linear)]
    hooks = [layer.register_forward_pre_hook(note) for layer in linear]
    for batch in sample:
        network.eval().read([row.encoded for row in batch])
    for hook in hooks:
        hook.remove()
    return ranges


class _Graph:
    def __init__(self, ranges: Ranges) -> None:
        self.nodes: list[Any] = []
        self.constants: list[Any] = []
        self._ranges = ranges

    def add(self, operator: str, *inputs: Any, output: str = "", **attributes: Any) -> str:
        """Add a node and return its output's name. An input that is no name becomes a constant."""
        names = [value if isinstance(value, str) else self._constant(value) for value in inputs]
        output = output or f"value{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, names, [output], **attributes))
        return output

    def linear(self, states: str, layer: nn.Linear, parts: int = 1) -> list[str]:
        """Return a linear layer's output, cut into equal parts."""
        low, high = self._ranges[layer].numpy()
        weight = layer.weight.detach().numpy().T
        # A few inputs are far larger than the rest. Their weights take on half of the excess.
        size = np.sqrt(np.maximum(np.maximum(-low, high), 1e-3))
        states = self.add("Mul", states, 1 / size)
        low, high, weight = (low / size).min(), (high / size).max(), weight * size[:, None]
        step = np.float32((high - low) / 255)
        zero = np.uint8(np.round(-low / step))
        levels = self.add("QuantizeLinear", states, step, zero)
        outputs = []
        for own, bias in zip(np.hsplit(weight, parts), layer.bias.chunk(parts)):
            steps = np.abs(own).max(axis=0) / _WEIGHT_LEVELS
            matrix = np.round(own / steps).astype(np.int8)
            inputs = levels, matrix, step, steps, zero, "", bias
            outputs.append(self.add("MatMulIntegerToFloat", *inputs, domain=_FUSED))
        return outputs

    def norm(self, states: str, layer: nn.LayerNorm) -> str:
        return self.add("LayerNormalization", states, layer.weight, layer.bias, epsilon=layer.eps)

    def _constant(self, value: Any) -> str:
        array = value.detach().numpy() if isinstance(value, Tensor) else np.asarray(value)
        self.constants.append(numpy_helper.from_array(array, f"constant{len(self.constants)}"))
        return self.constants[-1].name


def to_onnx(network: TaggerNetwork, ranges: Ranges) -> bytes:
    """`words` and `gaps` hold the rows of their two end pieces, counted over the padded batch."""
    graph = _Graph(ranges)
    states = _embed(graph, network)
    for layer in network.layers:
        assert isinstance(layer, Layer)
        states = _encode(graph, states, layer)
    rows = graph.add("Flatten", states, axis=2)
    _label(graph, rows, "words", network.word_hidden, network.word_output)
    _label(graph, rows, "gaps", network.gap_hidden, network.gap_output)
    declare = helper.make_tensor_value_info
    inputs = [
        declare("pieces", TensorProto.INT64, ["sentences", "length", 4]),
        declare("lengths", TensorProto.INT32, ["sentences"]),
        *(declare(name, TensorProto.INT64, [name, 2]) for name in ("words", "gaps")),
    ]
    outputs = [declare(f"of_{n}", TensorProto.FLOAT16, [n, None]) for n in ("words", "gaps")]
    return helper.make_model(
        helper.make_graph(graph.nodes, "tagger", inputs, outputs, graph.constants),
        opset_imports=[helper.make_opsetid("", _OPSET), helper.make_opsetid(_FUSED, 1)],
        ir_version=_IR_VERSION,
    ).SerializeToString()


@torch.no_grad()
def from_onnx(content: bytes, labels: Labels) -> TaggerNetwork:
    """Undo `to_onnx`, but for its rounding. The nodes come in the order in which it made them."""
    from transformers import BertConfig, BertModel

    graph = load_from_string(content).graph
    constants = {c.name: torch.tensor(numpy_helper.to_array(c)) for c in graph.initializer}
    makers = {node.output[0]: node for node in graph.node}

    def nodes(operator: str) -> list[Any]:
        return [node for node in graph.node if node.op_type == operator]

    def tables(operator: str) -> list[Tensor]:
        return [constants[n.input[0]] for n in nodes(operator) if n.input[0] in constants]

    products: dict[str, list[tuple[Tensor, Tensor]]] = {}
    for node in nodes("MatMulIntegerToFloat"):
        levels, matrix, _, steps, _, _, bias = node.input
        shrunk = constants[makers[makers[levels].input[0]].input[1]]
        weight = (constants[matrix] * constants[steps] * shrunk[:, None]).T
        products.setdefault(levels, []).append((weight, constants[bias]))
    linear = [[*map(torch.cat, zip(*parts))] for parts in products.values()]
    (table, steps, traits, *_), (positions,) = tables("Gather"), tables("Slice")
    attention, norms = nodes("MultiHeadAttention"), nodes("LayerNormalization")
    widths = [len(bias) for _, bias in linear[2 : 4 * len(attention) : 4]]
    config = BertConfig(
        vocab_size=len(table),
        hidden_size=table.shape[1],
        num_hidden_layers=len(attention),
        num_attention_heads=helper.get_node_attr_value(attention[0], "num_heads"),
        intermediate_size=1,
        max_position_embeddings=len(positions),
        layer_norm_eps=helper.get_node_attr_value(norms[0], "epsilon"),
    )
    network = TaggerNetwork(BertModel(config, add_pooling_layer=False), labels, len(traits))
    network.resize(widths)
    own = {
        network.pieces: [table * steps],
        network.positions: [positions],
        network.traits: [traits],
    }
    heads = (network.word_hidden, network.word_output, network.gap_hidden, network.gap_output)
    inside = [layer for layer in network.layers.modules() if isinstance(layer, nn.Linear)]
    norm_layers = [layer for layer in network.modules() if isinstance(layer, nn.LayerNorm)]
    for layer, values in (
        *own.items(),
        *zip((*inside, *heads), linear, strict=True),
        *zip(norm_layers, ([constants[n] for n in node.input[1:]] for node in norms), strict=True),
    ):
        for weight, value in zip(layer.parameters(), values, strict=True):
            weight.copy_(value)
    return network


def _embed(graph: _Graph, network: TaggerNetwork) -> str:
    ids, *traits = (graph.add("Gather", "pieces", i, axis=2) for i in range(4))
    table = network.pieces.weight.detach().numpy()
    steps = np.maximum(np.abs(table).max(axis=1, keepdims=True), 1e-6) / 127
    levels = graph.add("Gather", np.round(table / steps).astype(np.int8), ids)
    levels = graph.add("Cast", levels, to=TensorProto.FLOAT)
    length = graph.add("Shape", "pieces", start=1, end=2)
    terms = [
        graph.add("Mul", levels, graph.add("Gather", steps, ids)),
        graph.add("Slice", network.positions.weight[:MAX_LENGTH], [0], length),
        *(graph.add("Gather", network.traits.weight, trait) for trait in traits),
    ]
    return graph.norm(graph.add("Sum", *terms), network.norm)


def _encode(graph: _Graph, states: str, layer: Layer) -> str:
    inputs = *graph.linear(states, layer.qkv, parts=3), "", "lengths"
    attended = graph.add("MultiHeadAttention", *inputs, num_heads=layer.heads, domain=_FUSED)
    states = graph.norm(
        graph.add("Add", states, *graph.linear(attended, layer.mix)), layer.mix_norm
    )
    inner = graph.add("Gelu", *graph.linear(states, layer.up), domain=_FUSED)
    return graph.norm(graph.add("Add", states, *graph.linear(inner, layer.down)), layer.norm)


def _label(graph: _Graph, rows: str, sites: str, hidden: nn.Linear, output: nn.Linear) -> None:
    ends = graph.add("Gather", rows, sites)
    mean = graph.add("ReduceMean", ends, axes=[1], keepdims=0)
    read = graph.add("Flatten", ends) if sites == "gaps" else mean
    states = graph.add("Add", mean, graph.add("Gelu", *graph.linear(read, hidden), domain=_FUSED))
    logs = graph.add("LogSoftmax", *graph.linear(states, output))
    graph.add("Cast", logs, to=TensorProto.FLOAT16, output=f"of_{sites}")
