"""A tagger in torch: a frozen RoBERTa with low-rank adapters, a word head and a gap head."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from .input import Encoded, Shapes, end_to_end, shapes_of
from .pieces import BytePieces
from .respellings import FIRST_WEIGHTS, MOST_RESPELLINGS, Respellings
from .scheme import RESPELL, WORD_LABELS
from .stored import ADAPTER_SCALE, WORD_SCORE_SCALE, Design, read_layers

_ERROR_BIAS = -3.5
_FIRST_TRUST = 0.35
"""How far a respelling's first score follows the masked-word head."""
_IMPOSSIBLE = -1e4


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
        return self.base(states).addmm_(self.down(states) * ADAPTER_SCALE, self.up.weight.T)

    def merged(self) -> nn.Linear:
        assert isinstance(self.base, nn.Linear)
        self.base.weight.data = self.base.weight.data.addmm(
            self.up.weight.data, self.down.weight.data, alpha=ADAPTER_SCALE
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
        self.tie = nn.Linear(width, 1)
        # The weights of a respelling's features, and last that of its fit to the context.
        self.respelling = nn.Linear(width, len(FIRST_WEIGHTS) + 1)
        for layer in (self.query, self.label, self.tie, self.respelling):
            nn.init.zeros_(layer.weight)
        nn.init.zeros_(self.query.bias)
        self.respelling.bias.data = torch.tensor([*FIRST_WEIGHTS, _FIRST_TRUST])
        nn.init.constant_(self.error.bias, _ERROR_BIAS)
        # Labels come commonest first, so Zipf's law is a fair first guess.
        self.label.bias.data = -torch.arange(1.0, len(labels)).log()
        ids = [pieces.of_label(label) for label in labels[1:]]
        is_literal = torch.tensor([bool(own) for own in ids])[:, None]
        vectors = torch.stack([table[list(own or (0,))].mean(0) for own in ids])
        vectors = (vectors - table.mean(0)) * is_literal * WORD_SCORE_SCALE
        self.register_buffer("vectors", vectors, persistent=False)
        single = [own[0] if len(own) == 1 else -2 for own in ids]
        self.register_buffer("pieces", torch.tensor(single), persistent=False)

    def forward(self, mixed: Tensor, top: Tensor, written: Tensor) -> Sites:
        hidden = functional.gelu(self.hidden(mixed.flatten(1)))
        return Sites(self.error(hidden)[:, 0].float(), hidden, top, written)


class TaggerNetwork(nn.Module):
    """Takes over the modules of `base`, a RoBERTa with its masked-word head."""

    centre: Tensor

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
        self._read = read_layers(depth)
        self.layer_shares = nn.Parameter(torch.zeros(len(self._read)))
        self.masked_word = nn.Sequential(base.lm_head.dense, nn.GELU(), base.lm_head.layer_norm)
        self._byte_pieces = pieces
        self.register_buffer("centre", self.pieces.weight.mean(0), persistent=False)
        self.words = Head(design.word_labels, base, pieces, design.head_width)
        self.gaps = Head(design.gap_labels, base, pieces, design.head_width)

    def trained(self) -> dict[str, nn.Parameter]:
        return {name: weight for name, weight in self.named_parameters() if weight.requires_grad}

    def take(self, weights: Mapping[str, Any]) -> None:
        for name, weight in self.trained().items():
            weight.data = torch.tensor(weights[name])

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
        query = self._query(head, sites, rows)
        logits = (head.label(sites.hidden[rows]) + query @ head.vectors.T).float()
        is_written = head.pieces == sites.written[rows, None]
        return logits.masked_fill(is_written, _IMPOSSIBLE).log_softmax(-1)

    def with_respellings(
        self,
        logs: Tensor,
        sites: Sites,
        rows: Tensor,
        words: Sequence[str | None],
        known: Respellings,
    ) -> Tensor:
        """Add to the `label_logs` of some words a column for each respelling; None gets none."""
        wanted = torch.tensor([i for i, word in enumerate(words) if word], dtype=torch.int64)
        found = self._byte_pieces.of_respellings([*filter(None, words)], known)
        ids, shares, features = (torch.from_numpy(own).to(logs.device) for own in found)
        vectors = (self.pieces(ids) * shares[..., None]).sum(2) - self.centre
        fit = vectors @ self._query(self.words, sites, rows[wanted])[..., None].float()
        weights = self.words.respelling(sites.hidden[rows[wanted]]).float()
        logits = (torch.cat([features, fit], 2) @ weights[..., None])[..., 0]
        missing = shares[..., 0] == 0
        own = logits.masked_fill(missing, _IMPOSSIBLE).log_softmax(-1)
        added = logs.new_full((len(logs), MOST_RESPELLINGS), _IMPOSSIBLE)
        added[wanted] = own.masked_fill(missing, _IMPOSSIBLE)
        return torch.cat([logs, added + logs[:, WORD_LABELS.index(RESPELL) - 1, None]], 1)

    def _query(self, head: Head, sites: Sites, rows: Tensor) -> Tensor:
        return self.masked_word(sites.top[rows]) + head.query(sites.hidden[rows])
