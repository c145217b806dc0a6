"""Monotone phrase-based translation from the learner's English into correct English."""

from collections.abc import Mapping, Sequence
from heapq import nlargest
from itertools import islice
from math import inf
from operator import mul
from typing import Annotated, NamedTuple

import numpy as np

from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, Outcome
from ...core.protocols import EditExpert, Floats, Proposer
from ...core.ranges import (
    Calibration,
    Count,
    NotNegative,
    Positive,
    Range,
    Share,
)
from ...core.sentence import Sentence
from ...english.words.tokens import norm
from ...experts.language_models import Gains, word_classes
from ...learning.language_model import LanguageModel
from ..linear_model import probability
from .options import PAIR_FEATURES, OptionFinder, Options, PairFeatures, Phrase, rewritten
from .search import Arc, Derivation, WeightedModel, best_derivations


class _Origin(NamedTuple):
    """What an arc was made from. `gain` is what its rewrite alone adds to the source's score."""

    features: PairFeatures
    rewrite: int | None = None
    gain: float = 0.0


class SmtDecoder:
    """A log-linear model over phrase pairs, their edits and n-gram models.

    The lattice holds the rewrites that gain most alone: `rewrites`, and `rewrites_per_token` more.
    The search of that lattice is exact. `OptionFinder` explains the other limits.
    """

    def __init__(
        self,
        model: ModelFolder,
        weights: Mapping[str, float],
        language_models: Annotated[Sequence[str], Range("one or more parts", bool)] = ("words.lm",),
        class_models: Sequence[str] = (),
        proposers: Mapping[str, Proposer] | None = None,
        experts: Mapping[str, EditExpert] | None = None,
        calibration: Calibration = (1.0, 0.0),
        limit: Count = 20,
        min_probability: Share = 0.005,
        min_promise: Positive = 0.02,
        rewrites: Count = 10,
        rewrites_per_token: NotNegative = 0.2,
    ) -> None:
        parts = [(part, False) for part in language_models] + [(p, True) for p in class_models]
        self.finder = OptionFinder(
            model,
            [model.shared(Gains, *part) for part in parts],
            proposers or {},
            list((experts or {}).values()),
            limit,
            min_probability,
            min_promise,
        )
        self._models = [
            (model.load(part, LanguageModel), model.shared(word_classes) if classes else norm)
            for part, classes in parts
        ]
        names = (part.removesuffix(".lm") for part, _ in parts)
        self.feature_names = [*PAIR_FEATURES, *self.finder.feature_names, *names]
        self.weights = np.array([weights.get(name, 0.0) for name in self.feature_names])
        self.calibration = calibration
        self._rewrites, self._rewrites_per_token = rewrites, rewrites_per_token

    def decode(self, sentences: Sequence[Sentence], n_best: int = 1) -> list[list[Outcome]]:
        return [
            [self.outcome(options, found) for found in self.search(options, n_best)]
            for options in map(self.finder.options, sentences)
        ]

    def search(self, options: Options, n_best: int) -> list[Derivation]:
        weights = self.weights[-len(self._models) :].tolist()
        models = [WeightedModel(*model, weight) for model, weight in zip(self._models, weights)]
        derivations = best_derivations(len(options.words), self.lattice(options), models)
        return list(islice((d for d in derivations if d.words or not options.words), n_best))

    def lattice(self, options: Options) -> list[Arc]:
        words, size = options.words, len(PAIR_FEATURES)
        pair_weights, others = self.weights[:size].tolist(), self.weights[size:]

        def score(phrase: Phrase) -> float:
            return sum(map(mul, phrase[2], pair_weights))

        arcs = [
            Arc(p[0], p[1], words[p[0] : p[1]], score(p), origin=_Origin(p[2]))
            for p in options.copies
        ]
        before, after = _best_copies(len(words), arcs)
        weighted = options.features * others
        of_edits = weighted[:, : -len(self._models)].sum(axis=1).tolist()
        gains = [
            total - after[0] + max([before[p[0]] + score(p) + after[p[1]] for p in rewrite.phrases])
            for total, rewrite in zip(weighted.sum(axis=1).tolist(), options.rewrites)
        ]
        room = self._rewrites + int(self._rewrites_per_token * len(words))
        for index in nlargest(room, range(len(gains)), gains.__getitem__):
            edits, phrases, _ = options.rewrites[index]
            changes = [edit[:3] for edit in edits]
            for phrase in phrases:
                start, end, features = phrase
                target = rewritten(words, start, end, changes)
                inserts = edits[0].end == start, edits[-1].start == end
                origin = _Origin(features, index, gains[index])
                arcs.append(
                    Arc(start, end, target, score(phrase) + of_edits[index], *inserts, origin)
                )
        return arcs

    def outcome(self, options: Options, derivation: Derivation) -> Outcome:
        if derivation.words == options.words:  # Perhaps by edits that undo each other.
            return Outcome((), derivation.score)
        slope, intercept = self.calibration
        choices = [
            Choice(edit, probability(edit.log_odds or slope * arc.origin.gain + intercept))
            for arc in derivation.arcs
            if arc.origin.rewrite is not None
            for edit in options.rewrites[arc.origin.rewrite].edits
        ]
        return Outcome(tuple(choices), derivation.score)

    def features(self, options: Options, derivation: Derivation) -> Floats:
        """Return the values whose weighted sum is the derivation's score."""
        origins = [arc.origin for arc in derivation.arcs]
        pairs = np.array([origin.features for origin in origins]).reshape(-1, len(PAIR_FEATURES))
        used = [origin.rewrite for origin in origins if origin.rewrite is not None]
        edits = options.features[used, : -len(self._models)]
        fluency = [model.score([*map(view, derivation.words)]) for model, view in self._models]
        return np.concatenate([pairs.sum(axis=0), edits.sum(axis=0), fluency])


def _best_copies(length: int, copies: Sequence[Arc]) -> tuple[list[float], list[float]]:
    """Return the best score of copying the source up to each position, and from it on."""
    before, after = [0.0] + [-inf] * length, [-inf] * length + [0.0]
    spans = sorted([(arc.start, arc.end, arc.score) for arc in copies])
    for start, end, score in spans:
        before[end] = max(before[end], before[start] + score)
    for start, end, score in reversed(spans):
        after[start] = max(after[start], after[end] + score)
    return before, after
