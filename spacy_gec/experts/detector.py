"""Tells the few tokens that are worth correcting from the many that are not, before any edit."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.ranges import (
    Range,
)
from ..core.sentence import Sentence
from ..english.words.lexicon import Lexicon
from ..english.words.tokens import norm, shape
from ..learning.hashing import Templates, hash_slots
from ..learning.wide_deep import WideDeep
from .language_models import Gains

# A slot holds one trait of the token at an offset.
_TRAITS = "word shape cluster tag dep".split()
_NEAR = {
    **{"l2": ("word", -2), "l1": ("word", -1), "w": ("word", 0)},
    **{"r1": ("word", 1), "r2": ("word", 2), "shape": ("shape", 0), "lshape": ("shape", -1)},
    **{"lc": ("cluster", -1), "c": ("cluster", 0), "rc": ("cluster", 1)},
    **{"lt2": ("tag", -2), "lt1": ("tag", -1), "t": ("tag", 0), "rt1": ("tag", 1)},
    **{"rt2": ("tag", 2), "ldep": ("dep", -1), "dep": ("dep", 0)},
}
SLOTS = [*_NEAR, "head", "head_tag", "head_dep", "opening"]
EMBEDDED = Templates(SLOTS, SLOTS)
CROSSED = Templates(
    SLOTS,
    """
    w l1+w w+r1 l1+w+r1 l2+l1+w w+r1+r2 w+head l1+t lt1+w w+rt1 lt2+lt1+t lt1+t+rt1 l2+l1+t
    lt1+t+dep+head_tag ldep+dep+opening w+head_tag+head_dep
    """.split(),
)
_PAD = 2
_LOOKED_AT = (-1, 0, 1, 2)


class TokenFeatures:
    """What surrounds each token, and how much it surprises the language models."""

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._models = [
            model.shared(Gains, "words.lm", False),
            model.shared(Gains, "classes.lm", True),
        ]
        self._word = lru_cache(CACHE_SIZE)(self._describe)

    def __call__(self, sentences: Sequence[Sentence]) -> tuple[Floats, NDArray[np.uint32]]:
        """Return the real values and the hashed slots of every token."""
        # Padding between the sentences lets one shifted index serve them all.
        names, values = [("",) * len(_TRAITS)] * _PAD, [(0.0,) * 4] * _PAD
        rows: list[int] = []
        heads: list[int] = []
        for sentence in sentences:
            first, words = len(names), [*map(self._word, sentence.words), ("", "", "", 0.0, 0.0)]
            rows += range(first, first + len(sentence))
            heads += [first + head for head in sentence.heads]
            names += [
                (*w[:3], tag, dep) for w, tag, dep in zip(words, sentence.tags, sentence.deps)
            ]
            scores = [gains.scored(sentence).scores for gains in self._models]
            values += [(*word[3:], *both) for word, *both in zip(words, *scores)]
            names += names[:_PAD]
            values += values[: _PAD - 1]
        at, sizes = np.array(rows, np.intp), np.array([len(s) for s in sentences], np.intp)
        starts = np.cumsum(sizes) - sizes
        openings = np.repeat(at[starts], sizes)
        hashed, table = hash_slots(names, len(_TRAITS)), np.array(values)
        slots = [hashed[at + offset, _TRAITS.index(trait)] for trait, offset in _NEAR.values()]
        slots += [hashed[heads, _TRAITS.index(trait)] for trait in ("word", "tag", "dep")]
        means = np.repeat(np.add.reduceat(table[at], starts) / sizes[:, None], sizes, axis=0)
        places = np.log1p([at - openings, openings + np.repeat(sizes, sizes) - at - 1]).T
        dense = np.hstack([*(table[at + offset] for offset in _LOOKED_AT), means, places])
        return dense, np.column_stack([*slots, hashed[openings, 0]])

    def _describe(self, word: str) -> tuple[str, str, str, float, float]:
        lexicon = self._lexicon
        names = norm(word), shape(word), str(lexicon.cluster(word) & 1023)
        return *names, math.log1p(lexicon.count(word)), word.isalpha() and not lexicon.is_word(word)


_Threshold = Annotated[float, Range("above 0 and below 1", lambda value: 0 < value < 1)]


class NgramDetector:
    """A small network that has learnt where the edit scorer finds likely edits."""

    def __init__(self, model: ModelFolder, part: str, min_probability: _Threshold) -> None:
        self._features, self._network = TokenFeatures(model), model.load(part, WideDeep.read)
        self._least = math.log(min_probability / (1 - min_probability))

    def suspects(self, sentences: Sequence[Sentence]) -> list[list[int]]:
        # Rounding hides the last bits, which BLAS varies with the size of the batch.
        logits = self._network.scores(*self._features(sentences), EMBEDDED, CROSSED).round(6)
        flags = iter((logits >= self._least).tolist())
        return [[i for i in range(len(sentence)) if next(flags)] for sentence in sentences]
