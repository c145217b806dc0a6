"""What kind of writer a sentence has. Learners drop articles, and fluent writers use odd words."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

import numpy as np

from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.data_files import word_lists
from ..english.words.lexicon import Lexicon
from .language_models import Gains

_PERSONAL = frozenset(word_lists("function_words")["personal"])
_RARE = 300
_LOG_COMMON = 3.5
_LOG_TOTAL = 7.9
"""The lexicon's counts sum to about ten to this power, so they give a word's chance alone."""
_PLAIN_MISFIT = 0.5
_REACH = 2

_OF_SENTENCE = ("code", "marks", "commas", "personal", "rare", "frequency", "length", "whole")
_OF_EDIT = ("misfits", "worst_misfit", "misfit", "next_misfit", "left_count", "right_count")


class WriterExpert:
    """Describes the sentence's register, and its signs of error apart from the edit's own.

    A *misfit* is a common word that its context makes less likely than it is alone. Rare words
    surprise the n-gram model too, but are no sign of a poor writer.
    """

    feature_names = tuple(f"writer/{name}" for name in (*_OF_SENTENCE, *_OF_EDIT))

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._gains = model.shared(Gains, "words.lm", False)
        self._word = lru_cache(CACHE_SIZE)(self._describe)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = []
        for sentence, group in groupby(edits, key=itemgetter(0)):
            register, counts, misfits, signs = sentence.derive(self._read)
            for _, (start, end, *_) in group:
                others = [by for i, by in signs if not start - _REACH < i < end + _REACH]
                rows.append(
                    (
                        *register,
                        sum(others) / (len(counts) + 3),
                        max(others, default=0.0),
                        misfits[start],
                        misfits[max(end, start + 1)],
                        counts[start - 1],
                        counts[end],
                    )
                )
        return np.array(rows, dtype=float).reshape(-1, len(self.feature_names))

    def _read(
        self, sentence: Sentence
    ) -> tuple[list[float], list[float], list[float], list[tuple[int, float]]]:
        """The lists of counts and misfits are padded for the sentence's ends."""
        words = sentence.words
        *traits, counts = zip(*map(self._word, words))
        is_whole = not words[0][0].islower() and not words[-1][-1].isalnum()
        shares = [sum(trait) / (len(words) + 3) for trait in (*traits, counts)]
        scores = self._gains.scored(sentence).scores
        misfits = [count - _LOG_TOTAL - score for count, score in zip(counts, scores)]
        plain = [(i, by) for i, by in enumerate(misfits) if by > _PLAIN_MISFIT]
        signs = [(i, by) for i, by in plain if counts[i] > _LOG_COMMON]
        return [*shares, math.log(len(words)), is_whole], [*counts, 0.0], [*misfits, 0, 0], signs

    def _describe(self, word: str) -> tuple[float, ...]:
        lexicon, is_letters = self._lexicon, word.isalpha()
        # Marks and numbers are as common as the commonest words.
        count = lexicon.count(word) if any(map(str.isalpha, word)) else 10**6
        is_cased_within = is_letters and not word[1:].islower() and len(word) > 1
        return (
            is_cased_within or "`" in word or "_" in word,
            word in "()[]:;/-–—",
            word == ",",
            word.lower() in _PERSONAL,
            is_letters and count < _RARE and lexicon.is_word(word),
            math.log10(count + 1),
        )
