"""Turns words into the edit tagger's input, the same way in training and in use."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ...core.memory import CACHE_SIZE
from ...english.words.lexicon import Lexicon
from ...english.words.tokens import plain
from ...tagger.input import Encoded

Piece = tuple[int, int, int, int]
"""A subword's id, then rows of the trait table: its word's case, its standing and its tag."""

MAX_PIECES = 12
"""No word has more pieces than this."""
_PIECES_OF_PART = 4
_LONGEST_PART = 60
_MARK, _LOWER, _CAPITAL, _UPPER, _MIXED, _KNOWN, _UNKNOWN, _CONTINUED, _OTHER_TAG = range(9)
FIXED_TRAITS = _OTHER_TAG + 1
_INNER_HYPHEN = re.compile(r"(?<=\w)(-)(?=\w)")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


class WordPieces:
    """The encoder is uncased and knows little of spelling or syntax, so traits go in beside it."""

    def __init__(self, tokenizer_json: str, tags: Sequence[str], lexicon: Lexicon) -> None:
        from tokenizers import Tokenizer

        self._tokenizer = Tokenizer.from_str(tokenizer_json)
        self._tokenizer.no_padding()
        self._tokenizer.no_truncation()
        self._lexicon = lexicon
        self._tags = {tag: FIXED_TRAITS + i for i, tag in enumerate(tags)}
        self._opening, self._closing, self._unknown = map(self._mark, ("[CLS]", "[SEP]", "[UNK]"))
        self.of_word = lru_cache(CACHE_SIZE)(self._of_word)

    def encode(self, words: Sequence[str]) -> Encoded:
        pieces: list[Piece] = [self._opening]
        starts = [1]
        for word in words:
            pieces += self.of_word(word)
            starts.append(len(pieces))
        return Encoded(np.array([*pieces, self._closing], np.int64), np.array(starts, np.int64))

    def _mark(self, name: str) -> Piece:
        piece = self._tokenizer.token_to_id(name)
        if piece is None:
            raise ValueError(f"The tagger needs a BERT tokenizer, and this one has no {name}.")
        return piece, _MARK, _MARK, _MARK

    def _of_word(self, word: str) -> tuple[Piece, ...]:
        # "well-known" gets the pieces of "well - known", so the tokenisation hardly matters.
        parts = hyphen_parts(_SURROGATE.sub("?", plain(word)))
        pieces = [piece for part in parts for piece in self._of_part(part[:_LONGEST_PART])]
        return tuple(pieces[:MAX_PIECES]) or (self._unknown,)

    def _of_part(self, part: str) -> list[Piece]:
        ids = self._tokenizer.encode(part, add_special_tokens=False).ids
        # The ending says more about grammar than the middle does.
        del ids[_PIECES_OF_PART - 1 : -1]
        case = _case(part)
        standing = _UNKNOWN if part.isalpha() and not self._lexicon.is_word(part) else _KNOWN
        tag = self._tags.get(self._lexicon.likely_tag(part.lower()), _OTHER_TAG)
        return [(piece, case, standing, _CONTINUED if i else tag) for i, piece in enumerate(ids)]


def hyphen_parts(word: str) -> list[str]:
    """Cut "well-known" into "well", "-" and "known"."""
    return _INNER_HYPHEN.split(word, maxsplit=MAX_PIECES)


def _case(word: str) -> int:
    if word == word.lower():
        return _LOWER
    if word == word.capitalize():
        return _CAPITAL
    return _UPPER if word.isupper() else _MIXED
