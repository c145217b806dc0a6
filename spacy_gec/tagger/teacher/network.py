"""The teacher in torch: a frozen RoBERTa with low-rank adapters, a word head and a gap head."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from ..input import Encoded, Shapes, end_to_end, shapes_of
from ..labels import literal_words
from .input import BytePieces

_ADAPTER_SCALE = 2.0
_ERROR_BIAS = -3.5
_WORD_SCORE_SCALE = 0.7
_IMPOSSIBLE = -1e4


@dataclass(frozen=True)
class Design:
    """All that is needed, with the base model, to rebuild a teacher around its weights."""

    base: str
    base_checksum: str
    rank: int
    adapted_layers: int
    head_width: int
    word_labels: list[str]
    gap_labels: list[str]


class Sites(NamedTuple):
    """A head's reading of some words or gaps."""

    error_logits: Tensor
    hidden: Tensor
    top: Tensor
    """The last layer at the word, or at the word after the gap."""
    written: Tensor
    """The id of a word's only subword; -1 for longer words and for gaps."""


class Adapted(nn.Module):
    def __init__(self, base: nn.Linear, rank: int) -> None:
        super().__init__()
        self.base: nn.Module = base
        self.down = nn.Linear(base.in_features, rank, bias=False)
        self.up = nn.Linear(rank, base.out_features, bias=False)
        nn.init.zeros_(self.up.weight)

    def forward(self, states: Tensor) -> Tensor:
        return self.base(states).addmm_(self.down(states) * _ADAPTER_SCALE, self.up.weight.T)

    def merged(self) -> nn.Linear:
        assert isinstance(self.base, nn.Linear)
        self.base.weight.data = self.base.weight.data.addmm(
            self.up.weight.data, self.down.weight.data, alpha=_ADAPTER_SCALE
        )
        return self.base


class Layer(nn.Module):
    """Works on sentences laid end to end, so that nothing is padding."""

    def __init__(self, source: Any, heads: int, rank: int) -> None:
        super().__init__()
        attention = source.attention.self
        parts = (attention.query, attention.key, attention.value)
        self.width, self.heads = attention.query.in_features, heads
        qkv = nn.Linear(self.width, 3 * self.width, device="meta")
        qkv.weight, qkv.bias = (
            nn.Parameter(torch.cat([getattr(part, name) for part in parts]), requires_grad=False)
            for name in ("weight", "bias")
        )
        linear = (
            qkv,
            source.attention.output.dense,
            source.intermediate.dense,
            source.output.dense,
        )
        self.qkv, self.mix, self.up, self.down = (Adapted(m, rank) if rank else m for m in linear)
        self.mix_norm, self.norm = source.attention.output.LayerNorm, source.output.LayerNorm

    def forward(self, states: Tensor, shapes: Shapes) -> Tensor:
        blocks = zip(self.qkv(states).split([count * length for count, length in shapes]), shapes)
        attended = torch.cat([self._attend(block, count) for block, (count, _) in blocks])
        states = self.mix_norm(states + self.mix(attended))
        return self.norm(states + self.down(functional.gelu(self.up(states))))

    def _attend(self, qkv: Tensor, count: int) -> Tensor:
        split = qkv.view(count, -1, 3, self.heads, self.width // self.heads).permute(2, 0, 3, 1, 4)
        query, key, value = split.unbind()
        attended = functional.scaled_dot_product_attention(query, key, value)
        return attended.transpose(1, 2).reshape(-1, self.width)


class Head(nn.Module):
    """Says whether a site is wrong and, apart from that, which label would mend it."""

    vectors: Tensor
    pieces: Tensor

    def __init__(self, labels: Sequence[str], base: Any, pieces: BytePieces, width: int) -> None:
        super().__init__()
        table = base.get_input_embeddings().weight
        self.hidden = nn.Linear(2 * table.shape[1], width)
        self.error = nn.Linear(width, 1)
        self.query = nn.Linear(width, table.shape[1])
        # The first label is KEEP, which `error` speaks for.
        self.label = nn.Linear(width, len(labels) - 1)
        for weight in (self.query.weight, self.query.bias, self.label.weight):
            nn.init.zeros_(weight)
        nn.init.constant_(self.error.bias, _ERROR_BIAS)
        # Labels come commonest first, so Zipf's law is a fair first guess.
        self.label.bias.data = -torch.arange(1.0, len(labels)).log()
        ids = [_label_pieces(label, pieces) for label in labels[1:]]
        is_literal = torch.tensor([bool(own) for own in ids])[:, None]
        vectors = torch.stack([table[list(own or (0,))].mean(0) for own in ids])
        vectors = (vectors - table.mean(0)) * is_literal * _WORD_SCORE_SCALE
        self.register_buffer("vectors", vectors, persistent=False)
        single = [own[0] if len(own) == 1 else -2 for own in ids]
        self.register_buffer("pieces", torch.tensor(single), persistent=False)

    def forward(self, mixed: Tensor, top: Tensor, written: Tensor) -> Sites:
        hidden = functional.gelu(self.hidden(mixed.flatten(1)))
        return Sites(self.error(hidden)[:, 0].float(), hidden, top, written)


def _label_pieces(label: str, pieces: BytePieces) -> tuple[int, ...]:
    texts = (word if not word[0].isalnum() else f" {word}" for word in literal_words(label))
    return tuple(piece for text in texts for piece in pieces.of_text(text))


class TeacherNetwork(nn.Module):
    """Takes over the modules of `base`, a RoBERTa with its masked-word head."""

    def __init__(self, base: Any, design: Design, pieces: BytePieces) -> None:
        super().__init__()
        base.requires_grad_(False)
        source, config = base.roberta.embeddings, base.config
        self.pieces, self.positions = source.word_embeddings, source.position_embeddings
        self.kind, self.norm = source.token_type_embeddings, source.LayerNorm
        self._first_position = config.pad_token_id + 1
        depth = config.num_hidden_layers
        ranks = [design.rank * (depth - i <= design.adapted_layers) for i in range(depth)]
        self.layers = nn.ModuleList(
            Layer(layer, config.num_attention_heads, rank)
            for layer, rank in zip(base.roberta.encoder.layer, ranks)
        )
        self._read = sorted({max(0, depth - back) for back in (5, 3, 1)})
        self.layer_shares = nn.Parameter(torch.zeros(len(self._read)))
        self.masked_word = nn.Sequential(base.lm_head.dense, nn.GELU(), base.lm_head.layer_norm)
        self.words = Head(design.word_labels, base, pieces, design.head_width)
        self.gaps = Head(design.gap_labels, base, pieces, design.head_width)

    def trained(self) -> dict[str, nn.Parameter]:
        return {name: weight for name, weight in self.named_parameters() if weight.requires_grad}

    def merge_adapters(self) -> None:
        for name, module in list(self.named_modules()):
            if isinstance(module, Adapted):
                self.set_submodule(name, module.merged())

    def forward(self, sentences: Sequence[Encoded]) -> tuple[Sites, Sites]:
        """Return the readings of all words and all gaps. Put sentences of one length together."""
        device = self.layer_shares.device
        ids, positions, words, gaps = (
            torch.from_numpy(a).to(device) for a in end_to_end(sentences)
        )
        shapes = shapes_of(sentences)
        states = self.pieces(ids) + self.positions(positions + self._first_position)
        states = self.norm(states + self.kind.weight[0])
        read = []
        for depth, layer in enumerate(self.layers):
            states = layer(states, shapes)
            if depth in self._read:
                read.append(states)
        mixed = sum(share * own for share, own in zip(self.layer_shares.softmax(0), read))
        # Two of RoBERTa's dimensions are tens of times the size of the rest.
        mixed = torch.asinh(2 * torch.as_tensor(mixed))
        written = ids[words[:, 0]].where(words[:, 0] == words[:, 1], -1)
        pick = functional.embedding
        return (
            self.words(pick(words, mixed), pick(words[:, 0], states), written),
            self.gaps(pick(gaps, mixed), pick(gaps[:, 1], states), torch.full_like(gaps[:, 0], -1)),
        )

    def label_logs(self, head: Head, sites: Sites, rows: Tensor) -> Tensor:
        """Return the log probability of each label but KEEP, given that these sites are wrong.

        A literal's score starts from what RoBERTa's masked-word head makes of it.
        """
        hidden = sites.hidden[rows]
        query = self.masked_word(sites.top[rows]) + head.query(hidden)
        logits = (head.label(hidden) + query @ head.vectors.T).float()
        is_written = head.pieces == sites.written[rows, None]
        return logits.masked_fill(is_written, _IMPOSSIBLE).log_softmax(-1)
