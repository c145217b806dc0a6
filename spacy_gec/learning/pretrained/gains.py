"""What a small change of a text adds to its log probability under a pretrained model."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple, Protocol

import numpy as np

from .loading import Pretrained

Pieces = tuple[int, ...]
Pair = tuple[str, str]

_MAX_CHANGE = 24
"""Of a longer change, only this many pieces are read."""
_ROW = 256
_MASKED_BATCH = 512
_HIDDEN = -1e9


class TextGains(Protocol):
    kind: str

    def gains(self, pairs: Sequence[Pair]) -> list[float]:
        """Return, in nats, how much likelier the second text of each pair is than the first."""


@lru_cache(maxsize=2)
def load_gains(name: str, precision: str, window: int) -> TextGains:
    model = Pretrained(name, precision)
    return MaskedGains(model) if model.masked else CausalGains(model, window)


class _Change(NamedTuple):
    left: Pieces
    old: Pieces
    new: Pieces
    right: Pieces


def _changes(model: Pretrained, pairs: Sequence[Pair], ending: str = "") -> Iterator[_Change]:
    texts = list(dict.fromkeys(text for pair in pairs for text in pair))
    encoded = model.encode([text + ending for text in texts]) if texts else []
    pieces = dict(zip(texts, map(tuple, encoded)))
    for before, after in pairs:
        old, new = pieces[before], pieces[after]
        start = _shared(old, new)
        left, old, new = old[:start], old[start:], new[start:]
        end = _shared(old[::-1], new[::-1])
        old, new, right = old[: len(old) - end], new[: len(new) - end], old[len(old) - end :]
        yield _Change(left, old[:_MAX_CHANGE], new[:_MAX_CHANGE], right)


def _shared(first: Pieces, second: Pieces) -> int:
    differences = (i for i, (a, b) in enumerate(zip(first, second)) if a != b)
    return next(differences, min(len(first), len(second)))


def _require_length(model: Pretrained, length: int) -> None:
    if model.max_length < length:
        raise ValueError(
            f"The language model {model.name!r} reads {model.max_length} pieces at once, and "
            f"{length} are needed. Choose another model, or a smaller `window`."
        )


class _Trie:
    """Texts that share their prefixes, as one row of input. A node attends to its ancestors."""

    def __init__(self) -> None:
        self.nodes: dict[tuple[int, int], int] = {}
        """The number of each (parent, piece)."""
        self.queries: list[tuple[int, int, int]] = []
        self.sizes: list[int] = []

    def add(self, context: Pieces, scored: Pieces) -> None:
        node = -1
        for i, piece in enumerate((context + scored)[:-1], 1):
            node = self.nodes.setdefault((node, piece), len(self.nodes))
            if i >= len(context):
                self.queries.append((0, node, scored[i - len(context)]))
        self.sizes.append(len(scored))

    def totals(self, model: Pretrained) -> list[float]:
        """Return the log probability of what each call of `add` asked for."""
        sees = np.eye(len(self.nodes), dtype=bool)
        for (parent, _), node in self.nodes.items():
            if parent >= 0:
                sees[node] |= sees[parent]
        scores = model.log_probabilities(
            self.queries,
            input_ids=[[piece for _, piece in self.nodes]],
            position_ids=sees.sum(axis=1)[None] - 1,
            attention_mask=np.where(sees, 0, _HIDDEN).astype(np.float32)[None, None],
        )
        return [sum(scores[end - n : end]) for n, end in zip(self.sizes, accumulate(self.sizes))]


class CausalGains:
    """Scores the changed pieces and `window` more, after at most `context` pieces before them."""

    kind = "causal"

    def __init__(self, model: Pretrained, window: int = 5, context: int = 64) -> None:
        if window < 1:
            raise ValueError("The language model's `window` must be at least 1.")
        self._longest = 1 + context + _MAX_CHANGE + window
        _require_length(model, self._longest)
        self._model, self._window, self._context = model, window, context
        marks = (
            model.tokenizer.bos_token_id,
            model.tokenizer.eos_token_id,
            *model.encode(["."])[0],
        )
        self._opening = next(mark for mark in marks if mark is not None)
        self.shares_prefixes = self._follows_masks()

    def gains(self, pairs: Sequence[Pair]) -> list[float]:
        texts = []
        # The line end lets the model say whether the sentence may stop where it does.
        for left, old, new, right in _changes(self._model, pairs, ending="\n"):
            context, after = (self._opening, *left[-self._context :]), right[: self._window]
            texts.append([(context, middle + after if old != new else ()) for middle in (old, new)])
        asked = list(dict.fromkeys(text for both in texts for text in both if text[1]))
        scores = self._together(asked) if self.shares_prefixes else self._apart(asked)
        totals = dict(zip(asked, scores))
        return [totals.get(new, 0.0) - totals.get(old, 0.0) for old, new in texts]

    def _together(self, texts: Sequence[tuple[Pieces, Pieces]]) -> Iterator[float]:
        trie = _Trie()
        previous: tuple[int, ...] = (self._opening,)
        for context, scored in texts:
            # A new row starts with a new sentence if it can, since that has no prefix to lose.
            is_full = len(trie.nodes) + self._longest > min(2 * _ROW, self._model.max_length)
            is_new = len(trie.nodes) >= _ROW and _shared(context, previous) < 3
            if trie.sizes and (is_full or is_new):
                yield from trie.totals(self._model)
                trie = _Trie()
            trie.add(context, scored)
            previous = context
        if trie.sizes:
            yield from trie.totals(self._model)

    def _apart(self, texts: Sequence[tuple[Pieces, Pieces]]) -> Iterator[float]:
        for context, scored in texts:
            queries = [(0, len(context) - 1 + i, piece) for i, piece in enumerate(scored)]
            yield sum(self._model.log_probabilities(queries, input_ids=[context + scored]))

    def _follows_masks(self) -> bool:
        """Recurrent models and those with ALiBi take order from the row, and cannot read a trie."""
        probes = self._model.encode(["We saw two cats there.", "We saw a dog.", "They left."])
        texts = [((self._opening,), tuple(pieces[: self._context])) for pieces in probes]
        try:
            together = list(self._together(texts))
        except (TypeError, ValueError, RuntimeError, IndexError):
            return False
        tolerance = 1e-3 if self._model.precision == "float32" else 1.0
        return np.allclose(together, list(self._apart(texts)), rtol=0, atol=tolerance)


class MaskedGains:
    """Masks each changed piece in turn, with `context` pieces on each side (pseudo-likelihood).

    Where the texts differ in length, the piece on each side of the change is scored too. Where one
    piece replaces another, a single pass scores both.
    """

    kind = "masked"

    def __init__(self, model: Pretrained, context: int = 12) -> None:
        _require_length(model, 2 * context + _MAX_CHANGE + 4)
        tokenizer = model.tokenizer
        self._marks = tokenizer.cls_token_id, tokenizer.mask_token_id, tokenizer.sep_token_id
        if None in self._marks:
            raise ValueError(f"The tokenizer of {model.name!r} lacks a start, mask or end token.")
        self._model, self._context = model, context

    def gains(self, pairs: Sequence[Pair]) -> list[float]:
        opening, mask, closing = self._marks
        # By length, so that no batch needs padding: each input, and the terms that it answers.
        inputs: dict[int, dict[Pieces, list[tuple[int, int, int, int]]]] = defaultdict(dict)
        for number, (left, old, new, right) in enumerate(_changes(self._model, pairs)):
            left, right = left[-self._context :], right[: self._context]
            reach = len(old) != len(new)
            for sign, middle in ((-1, old), (1, new)):
                text = (opening, *left, *middle, *right, closing)
                first, last = 1 + len(left) - reach, 1 + len(left) + len(middle) + reach
                for i in range(max(first, 1), min(last, len(text) - 1)):
                    masked = (*text[:i], mask, *text[i + 1 :])
                    inputs[len(text)].setdefault(masked, []).append((i, text[i], number, sign))
        gains = [0.0] * len(pairs)
        for length, asked in inputs.items():
            rows, size = list(asked), max(1, _MASKED_BATCH // length)
            for batch in (rows[i : i + size] for i in range(0, len(rows), size)):
                terms = [(row, *term) for row, text in enumerate(batch) for term in asked[text]]
                scores = self._model.log_probabilities([t[:3] for t in terms], input_ids=batch)
                for (*_, number, sign), score in zip(terms, scores):
                    gains[number] += sign * score
        return gains
