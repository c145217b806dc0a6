"""The n-gram experts."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from ..core.edit import Edit
from ..core.hypothesis import Hypothesis
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.lexicon import Lexicon
from ..english.tokens import norm
from ..learning.language_model import LanguageModel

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

    return lru_cache(100_000)(lambda token: " ".join(map(word_class, norm(token).split())))


class LanguageModelExpert:
    """Log probability for each token (Dahlmeier and Ng 2012, equation 1)."""

    feature_names = ("language_model",)

    def __init__(self, model: ModelFolder) -> None:
        self._model = model.load("words.lm", LanguageModel)

    def score(self, hypotheses: Sequence[Hypothesis]) -> Floats:
        texts = [" ".join(map(norm, hypothesis.words)) for hypothesis in hypotheses]
        # A hyphen is a token to the model, so it counts as one here.
        scores = [self._model.kenlm.score(text) / (text.count(" ") + 1) for text in texts]
        return np.array(scores).reshape(-1, 1)


class Gains:
    """What edits add to a sentence's log probability under one model."""

    def __init__(self, model: ModelFolder, part: str, classes: bool) -> None:
        self._model = model.load(part, LanguageModel)
        self._view = model.shared(word_classes) if classes else norm

    def gain(self, sentence: Sentence, edit: Edit) -> float:
        tokens, windows = sentence.derive(self._prepare)
        start, end, words = edit[:3]
        new = windows.get((start, end, words))
        if new is None:
            new = self._model.window(tokens, start, end, [*map(self._view, words)])
            windows[start, end, words] = new
        old = windows.get((start, end))
        if old is None:
            old = windows[start, end] = self._model.window(tokens, start, end, tokens[start:end])
        return new - old

    def token_scores(self, sentence: Sentence) -> list[tuple[float, int]]:
        """For each token and the sentence's end: its log probability and its n-gram's length."""
        tokens, _ = sentence.derive(self._prepare)
        scores = self._model.kenlm.full_scores(" ".join(tokens))
        result = []
        for token in (*tokens, "</s>"):
            score, length, _ = next(scores)
            for _ in range(token.count(" ")):
                score += next(scores)[0]
            result.append((score, length))
        return result

    def _prepare(self, sentence: Sentence) -> tuple[tuple[str, ...], dict[tuple, float]]:
        return tuple(map(self._view, sentence.words)), {}


class GainExpert:
    """An edit's gain in log probability, and how surprising its surroundings were before it."""

    def __init__(self, model: ModelFolder, part: str = "words.lm", classes: bool = False) -> None:
        self._gains = model.shared(Gains, part, classes)
        name = part.removesuffix(".lm")
        features = ("gain", "before", "at", "after", "order_at", "order_after", "sentence")
        self.feature_names = tuple(f"{name}/{feature}" for feature in features)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = []
        for sentence, edit in edits:
            scores, mean = sentence.derive(self._surprise)
            at, after = (
                scores[edit.start],
                scores[min(max(edit.end, edit.start + 1), len(sentence))],
            )
            before = scores[edit.start - 1][0] if edit.start else 0.0
            gain = self._gains.gain(sentence, edit)
            rows.append((gain, before, at[0], after[0], at[1], after[1], mean))
        return np.array(rows).reshape(-1, len(self.feature_names))

    def _surprise(self, sentence: Sentence) -> tuple[list[tuple[float, int]], float]:
        scores = self._gains.token_scores(sentence)
        return scores, sum([score for score, _ in scores]) / len(scores)
