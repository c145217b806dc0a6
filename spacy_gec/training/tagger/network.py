"""The edit tagger in torch: a BERT encoder over unpadded sentences, a word head and a gap head."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from ...tagger.input import Encoded, Shapes, end_to_end, shapes_of
from .examples import Labels

_ROUND_ROWS = 32
"""Every new matrix shape compiles a kernel, so row counts are rounded up to few values."""
_KEEP_BIAS = 4.0
_HEAD_DROPOUT = 0.1


def has_bfloat16() -> bool:
    """Without the instructions bfloat16 is emulated, and slower than float32."""
    return any(
        getattr(torch.cpu, check, bool)()
        for check in ("_is_avx512_bf16_supported", "_is_amx_tile_supported")
    )


class Layer(nn.Module):
    def __init__(self, source: Any, heads: int) -> None:
        super().__init__()
        attention = source.attention.self
        parts = (attention.query, attention.key, attention.value)
        self.width, self.heads = attention.query.in_features, heads
        self.qkv = nn.Linear(self.width, 3 * self.width)
        self.qkv.weight.data = torch.cat([part.weight.data for part in parts])
        self.qkv.bias.data = torch.cat([part.bias.data for part in parts])
        self.mix, self.mix_norm = source.attention.output.dense, source.attention.output.LayerNorm
        self.up, self.down = source.intermediate.dense, source.output.dense
        self.norm = source.output.LayerNorm

    def forward(self, states: Tensor, shapes: Shapes) -> Tensor:
        blocks = zip(self.qkv(states).split([count * length for count, length in shapes]), shapes)
        attended = torch.cat([self._attend(block, count) for block, (count, _) in blocks])
        states = self.mix_norm(states + self.mix(attended))
        return self.norm(states + self.down(functional.gelu(self.up(states))))

    def keep_units(self, units: Tensor) -> None:
        """Drop the other units of the feed-forward part."""
        up, down = self.up, self.down
        up.weight, up.bias = (nn.Parameter(w.data[units]) for w in (up.weight, up.bias))
        down.weight = nn.Parameter(down.weight.data[:, units].contiguous())
        up.out_features = down.in_features = len(up.bias)

    def _attend(self, qkv: Tensor, count: int) -> Tensor:
        size = self.width // self.heads
        split = qkv.view(count, -1, 3, self.heads, size).permute(2, 0, 3, 1, 4)
        query, key, value = split.contiguous().unbind()
        # On short sentences in bfloat16 this is several times faster than torch's fused attention.
        weights = (query @ key.transpose(2, 3) * size**-0.5).softmax(-1)
        return (weights @ value).transpose(1, 2).reshape(-1, self.width)


class TaggerNetwork(nn.Module):
    def __init__(self, bert: Any, labels: Labels, traits: int) -> None:
        super().__init__()
        width, source = bert.config.hidden_size, bert.embeddings
        self.pieces = source.word_embeddings.requires_grad_(False)
        self.positions, self.norm = source.position_embeddings, source.LayerNorm
        self.positions.weight.data += source.token_type_embeddings.weight.data[0]
        self.traits = nn.Embedding(traits, width)
        nn.init.zeros_(self.traits.weight)
        heads = bert.config.num_attention_heads
        self.layers = nn.ModuleList(Layer(layer, heads) for layer in bert.encoder.layer)
        self.word_hidden, self.gap_hidden = nn.Linear(width, width), nn.Linear(2 * width, width)
        self.word_output = nn.Linear(width, len(labels.words))
        self.gap_output = nn.Linear(width, len(labels.gaps))
        for output in (self.word_output, self.gap_output):
            # Labels come commonest first, so Zipf's law is a fair first guess.
            output.bias.data = -torch.arange(1.0, output.out_features + 1).log()
            output.bias.data[0] = _KEEP_BIAS

    def forward(
        self, pieces: Tensor, positions: Tensor, words: Tensor, gaps: Tensor, shapes: Shapes
    ) -> tuple[Tensor, Tensor]:
        """Return log probabilities. `words` and `gaps` hold the rows of their two end pieces."""
        states = self.pieces(pieces[:, 0]) + self.positions(positions)
        states = self.norm(states + self.traits(pieces[:, 1:]).sum(1))
        for layer in self.layers:
            states = layer(states, shapes)
        states = functional.dropout(states, _HEAD_DROPOUT, self.training)
        word = functional.embedding(words, states).mean(1)
        word = word + functional.gelu(self.word_hidden(word))
        sides = functional.embedding(gaps, states)
        gap = sides.mean(1) + functional.gelu(self.gap_hidden(sides.flatten(1)))
        return (
            self.word_output(word).float().log_softmax(-1),
            self.gap_output(gap).float().log_softmax(-1),
        )

    def read(self, sentences: Sequence[Encoded]) -> tuple[Tensor, Tensor]:
        """Put sentences of one length together. Some spare rows may follow each output."""
        shapes = shapes_of(sentences)
        pieces, positions, words, gaps = map(_rounded, end_to_end(sentences))
        if spare := len(pieces) - sum(count * length for count, length in shapes):
            shapes.append((1, spare))
        return self(pieces, positions, words, gaps, shapes)

    def resize(self, widths: Iterable[int]) -> None:
        """Make room for other weights, with so many feed-forward units in each layer."""
        for layer, units in zip(self.layers, widths, strict=True):
            assert isinstance(layer, Layer)
            layer.up, layer.down = nn.Linear(layer.width, units), nn.Linear(units, layer.width)

    def relabel(self, old: Labels, new: Labels) -> None:
        for output, before, after in zip((self.word_output, self.gap_output), old, new):
            weight, bias = output.weight.data, output.bias.data
            # A new label starts as the mean of the rarer half, and a little less likely.
            rare = slice(len(before) // 2, None)
            weight = torch.cat([weight, weight[rare].mean(0, keepdim=True)])
            bias = torch.cat([bias, bias[rare].mean(0, keepdim=True) - 1])
            places = {label: i for i, label in enumerate(before)}
            order = [places.get(label, -1) for label in after]
            output.weight, output.bias = nn.Parameter(weight[order]), nn.Parameter(bias[order])
            output.out_features = len(after)


def _rounded(array: np.ndarray) -> Tensor:
    spare = np.zeros((-len(array) % _ROUND_ROWS, *array.shape[1:]), array.dtype)
    return torch.from_numpy(np.concatenate([array, spare]))
