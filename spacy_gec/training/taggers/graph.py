"""Writes the rounded base's encoder as an int8 ONNX graph with no weights in it.

`OnnxEncoder` supplies them by name, once it has merged a tagger's adapter into the base.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from onnx import TensorProto, helper

from ...tagger.stored import read_layers

_FUSED = "com.microsoft"
_OPSET, _IR_VERSION = 17, 8


class _Graph:
    def __init__(self, config: Mapping[str, Any]) -> None:
        self.nodes: list[Any] = []
        self.weights: list[Any] = []
        self._config, self._width = config, config["hidden_size"]

    def add(self, operator: str, *inputs: str, output: str = "", **attributes: Any) -> str:
        output = output or f"value{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, inputs, [output], **attributes))
        return output

    def weight(self, name: str, *shape: int, kind: int = TensorProto.FLOAT) -> str:
        tensor = TensorProto(name=name, dims=shape, data_type=kind, data_location="EXTERNAL")
        tensor.external_data.add(key="location", value="supplied")
        self.weights.append(tensor)
        return name

    def linear(self, states: str, name: str, inputs: int, outputs: Sequence[int]) -> list[str]:
        step = self.weight(f"{name}.step", 1)
        zero = self.weight(f"{name}.zero", 1, kind=TensorProto.UINT8)
        states = self.add("Mul", states, self.weight(f"{name}.shrink", inputs))
        levels, results = self.add("QuantizeLinear", states, step, zero), []
        for number, size in enumerate(outputs):
            matrix = self.weight(f"{name}.{number}.levels", inputs, size, kind=TensorProto.INT8)
            steps, bias = (self.weight(f"{name}.{number}.{own}", size) for own in ("steps", "bias"))
            operands = levels, matrix, step, steps, zero, "", bias
            results.append(self.add("MatMulIntegerToFloat", *operands, domain=_FUSED))
        return results

    def norm(self, states: str, name: str) -> str:
        weights = (self.weight(f"{name}.{part}", self._width) for part in ("weight", "bias"))
        return self.add(
            "LayerNormalization", states, *weights, epsilon=self._config["layer_norm_eps"]
        )

    def layer(self, states: str, name: str) -> str:
        width, inner = self._width, self._config["intermediate_size"]
        parts = self.linear(states, f"{name}.qkv", width, [width] * 3)
        inputs = *(self.add("Gather", part, "padded") for part in parts), "", "lengths"
        heads = self._config["num_attention_heads"]
        attended = self.add("MultiHeadAttention", *inputs, num_heads=heads, domain=_FUSED)
        attended = self.add("Gather", self.add("Flatten", attended, axis=2), "real")
        mixed = self.linear(attended, f"{name}.mix", width, [width])
        states = self.norm(self.add("Add", states, *mixed), f"{name}.mix_norm")
        up = self.add("Gelu", *self.linear(states, f"{name}.up", width, [inner]), domain=_FUSED)
        down = self.linear(up, f"{name}.down", inner, [width])
        return self.norm(self.add("Add", states, *down), f"{name}.norm")

    def head(self, rows: str, side: str, width: int) -> None:
        ends = self.add("Flatten", self.add("Gather", rows, side))
        hidden = self.linear(ends, f"{side}.hidden", 2 * self._width, [width])
        self.add("Gelu", *hidden, domain=_FUSED, output=f"{side}_hidden")
        terms = self.add("Mul", f"{side}_hidden", self.weight(f"{side}.error.weight", width))
        logits = self.add("Einsum", terms, equation="ij->i")
        self.add("Add", logits, self.weight(f"{side}.error.bias", 1), output=f"{side}_logits")


def encoder_graph(config: Mapping[str, Any], head_width: int) -> bytes:
    """`padded`, `words` and `gaps` hold rows of `states`, and `real` holds places in `padded`."""
    graph, depth = _Graph(config), config["num_hidden_layers"]
    states, read = graph.norm("states", "norm"), list[str]()
    for number in range(depth):
        states = graph.layer(states, f"layers.{number}")
        if number in read_layers(depth):
            read.append(graph.add("Mul", states, graph.weight(f"share.{len(read)}", 1)))
    graph.add("Identity", states, output="top")
    rows = _asinh(graph, graph.add("Sum", *read))
    for side in ("words", "gaps"):
        graph.head(rows, side, head_width)
    declare = helper.make_tensor_value_info
    inputs = [
        declare("states", TensorProto.FLOAT, ["pieces", config["hidden_size"]]),
        declare("padded", TensorProto.INT64, ["sentences", "length"]),
        declare("real", TensorProto.INT64, ["pieces"]),
        declare("lengths", TensorProto.INT32, ["sentences"]),
        *(declare(name, TensorProto.INT64, [name, 2]) for name in ("words", "gaps")),
    ]
    names = [
        "top",
        *(f"{side}_{own}" for side in ("words", "gaps") for own in ("logits", "hidden")),
    ]
    outputs = [declare(name, TensorProto.FLOAT, None) for name in names]
    return helper.make_model(
        helper.make_graph(graph.nodes, "encoder", inputs, outputs, graph.weights),
        opset_imports=[helper.make_opsetid("", _OPSET), helper.make_opsetid(_FUSED, 1)],
        ir_version=_IR_VERSION,
    ).SerializeToString()


def _asinh(graph: _Graph, states: str) -> str:
    """onnxruntime's own Asinh goes one number at a time."""
    one = graph.add("Constant", value_float=1.0)
    root = graph.add("Sqrt", graph.add("Add", graph.add("Mul", states, states), one))
    size = graph.add("Log", graph.add("Add", graph.add("Abs", states), root))
    return graph.add("Mul", size, graph.add("Sign", states))
