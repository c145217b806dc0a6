"""Turns words into the teacher's input: RoBERTa's subwords for the text as it would be typed."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ...core.memory import CACHE_SIZE
from ...english.words.detokenise import as_typed
from ..input import Encoded

_FIRST_PIECES, _LAST_PIECES = 5, 2
_LONGEST_WORD = 60


class BytePieces:
    """`tokenizer` is the base model's, from transformers."""

    def __init__(self, tokenizer: Any) -> None:
        self._tokenizer = tokenizer.backend_tokenizer
        # A writer's "<mask>" is text.
        self._tokenizer.encode_special_tokens = True
        self._opening, self._closing = tokenizer.cls_token_id, tokenizer.sep_token_id
        self._unknown = tokenizer.unk_token_id
        self.of_text = lru_cache(CACHE_SIZE)(self._of_text)

    def sizes(self, words: Sequence[str]) -> list[int]:
        return [len(self.of_text(text)) for text in _typed(words)]

    def encode(self, words: Sequence[str]) -> Encoded:
        pieces, starts = [self._opening], [1]
        for text in _typed(words):
            pieces += self.of_text(text)
            starts.append(len(pieces))
        return Encoded(np.array([*pieces, self._closing], np.int64), np.array(starts, np.int64))

    def _of_text(self, text: str) -> tuple[int, ...]:
        ids = self._tokenizer.encode(text[:_LONGEST_WORD], add_special_tokens=False).ids
        # The ending says more about grammar than the middle does.
        del ids[_FIRST_PIECES:-_LAST_PIECES]
        return tuple(ids) or (self._unknown,)


def _typed(words: Sequence[str]) -> list[str]:
    typed = as_typed(words)
    for i in range(1, len(typed)):
        # spaCy cuts "do|n't", and RoBERTa has read "don|'t".
        if typed[i].lower() == "n't":
            typed[i - 1], typed[i] = typed[i - 1] + typed[i][0], typed[i][1:]
    return typed
