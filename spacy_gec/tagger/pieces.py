"""Turns words into a tagger's input: RoBERTa's subwords for the text as it would be typed."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.memory import CACHE_SIZE
from ..english.words.detokenise import as_typed
from .input import Encoded, Ints, windows
from .labels import literal_words
from .respellings import FIRST_WEIGHTS, MOST_RESPELLINGS, Respellings

_FIRST_PIECES, _LAST_PIECES = 5, 2
_LONGEST_WORD = 60
_PIECES_OF_A_RESPELLING = 3


class BytePieces:
    """`tokenizer` is the base model's, from the tokenizers library."""

    def __init__(self, tokenizer: Any) -> None:
        self._tokenizer = tokenizer
        # A writer's "<mask>" is text.
        tokenizer.encode_special_tokens = True
        marks = map(tokenizer.token_to_id, ("<s>", "</s>", "<unk>"))
        self._opening, self._closing, self._unknown = marks
        self.of_text = lru_cache(CACHE_SIZE)(self._of_text)

    def of_label(self, label: str) -> tuple[int, ...]:
        texts = (word if not word[0].isalnum() else f" {word}" for word in literal_words(label))
        return tuple(piece for text in texts for piece in self.of_text(text))

    def of_respellings(
        self, words: Sequence[str], respellings: Respellings
    ) -> tuple[Ints, NDArray[np.float32], NDArray[np.float32]]:
        """Return each word's respellings as subwords, the share of each subword, and features."""
        ids = np.zeros((len(words), MOST_RESPELLINGS, _PIECES_OF_A_RESPELLING), np.int64)
        shares = np.zeros(ids.shape, np.float32)
        features = np.zeros((*ids.shape[:2], len(FIRST_WEIGHTS)), np.float32)
        for row, choices in enumerate(map(respellings.of, words)):
            features[row, : len(choices.words)] = choices.features
            for rank, word in enumerate(choices.words):
                own = self.of_text(" " + respellings.cased(word))[:_PIECES_OF_A_RESPELLING]
                ids[row, rank, : len(own)], shares[row, rank, : len(own)] = own, 1 / len(own)
        return ids, shares, features

    def sizes(self, words: Sequence[str]) -> list[int]:
        return [len(self.of_text(text)) for text in _typed(words)]

    def encode(self, words: Sequence[str]) -> Encoded:
        return self._joined(map(self.of_text, _typed(words)))

    def windows(self, words: Sequence[str]) -> Iterator[tuple[Encoded, range, range]]:
        """Yield texts that the network can take, with the words that each shows and judges."""
        each = [*map(self.of_text, _typed(words))]
        for shown, judged in windows([*map(len, each)]):
            yield self._joined(each[shown.start : shown.stop]), shown, judged

    def _joined(self, words: Iterable[tuple[int, ...]]) -> Encoded:
        pieces, starts = [self._opening], [1]
        for word in words:
            pieces += word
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
