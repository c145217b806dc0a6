"""The n-gram experts."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

import numpy as np

from ..core.edit import Edit
from ..core.hypothesis import Hypothesis
from ..core.memory import CACHE_SIZE
from ..core.model_folder import FIELD, ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.words.lexicon import Lexicon
from ..english.words.tokens import norm
from ..learning.language_model import LanguageModel, ScoredText

_FREQUENT = 20_000
_CLASS_MASK = (1 << 9) - 1


def word_classes(model: ModelFolder) -> Callable[[str], str]:
    """Return the map from a token to what the word-class model sees.

    The commonest words stand for themselves; the others for their Brown cluster and usual tag.
    """
    lexicon = Lexicon.load(model)

    def word_class(word: str) -> str:
        if not word.isalpha() or lexicon.count(word) >= _FREQUENT:
            return word if len(word) < 4 or word.isalpha() else "X"
        return f"{lexicon.likely_tag(word)}{lexicon.cluster(word) & _CLASS_MASK}"

    return lru_cache(CACHE_SIZE)(lambda token: " ".join(map(word_class, norm(token).split())))


class LanguageModelExpert:
    """Log probability for each token (Dahlmeier and Ng 2012, equation 1); with `total`, in all."""

    def __init__(self, model: ModelFolder, field: bool = False, total: bool = False) -> None:
        self._model = model.load(f"{FIELD * field}words.lm", LanguageModel)
        name = "field_model" if field else "language_model"
        self.feature_names = (name, f"{name}/total")[: 1 + total]

    def score(self, hypotheses: Sequence[Hypothesis]) -> Floats:
        texts = [" ".join(map(norm, hypothesis.words)) for hypothesis in hypotheses]
        totals = np.array([self._model.kenlm.score(text) for text in texts])
        # A hyphen is a token to the model, so it counts as one here.
        averages = totals / [text.count(" ") + 1 for text in texts]
        return np.column_stack([averages, totals])[:, : len(self.feature_names)]


class Gains:
    """What edits add to a sentence's log probability under one model."""

    def __init__(self, model: ModelFolder, part: str, classes: bool) -> None:
        self._model = model.load(part, LanguageModel)
        self._view = view = model.shared(word_classes) if classes else norm
        self.words = lru_cache(CACHE_SIZE)(lambda tokens: " ".join(map(view, tokens)).split())

    def scored(self, sentence: Sentence) -> ScoredText:
        return sentence.derive(self._score)

    def gain(self, sentence: Sentence, edit: Edit) -> float:
        return self.scored(sentence).gain(edit.start, edit.end, self.words(edit.words))

    def _score(self, sentence: Sentence) -> ScoredText:
        return ScoredText(self._model, [*map(self._view, sentence.words)])


class GainExpert:
    """An edit's gain in log probability, and how surprising its surroundings were before it."""

    def __init__(self, model: ModelFolder, part: str = "words.lm", classes: bool = False) -> None:
        self._gains = model.shared(Gains, part, classes)
        name = part.removeprefix("learner/").removesuffix(".lm")
        features = ("gain", "before", "at", "after", "sentence")
        self.feature_names = tuple(f"{name}/{feature}" for feature in features)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = []
        scored, words = self._gains.scored, self._gains.words
        for sentence, group in groupby(edits, key=itemgetter(0)):
            text = scored(sentence)
            scores = [*text.scores, 0.0]
            mean = sum(scores) / len(text.scores)
            for _, (start, end, new, *_) in group:
                around = scores[start - 1], scores[start], scores[max(end, start + 1)]
                rows.append((text.gain(start, end, words(new)), *around, mean))
        return np.array(rows).reshape(-1, len(self.feature_names))
