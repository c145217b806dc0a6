"""N-best lists for training and tuning: decoded once, cached, and scored a sentence at a time."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, Outcome
from ...core.protocols import Floats
from ...core.sentence import Sentence
from ...core.whole_files import write_whole
from ...learning.pro import RankedList
from ...metrics import Counts, GoldSentence, sentence_counts
from ...pipeline.config.presets import read_preset
from ...pipeline.config.registry import build
from ..data.learner_data import FoldModel
from .corpus_f import kindest

N_BEST = 10


class ListScorer:
    """Gives M2 counts against the kindest annotator, and remembers them."""

    def __init__(self, gold: GoldSentence, beta: float = 0.5) -> None:
        self._gold, self._beta = gold, beta
        self._known: dict[tuple[str, ...], Counts] = {}

    def counts(self, words: tuple[str, ...]) -> Counts:
        if words not in self._known:
            self._known[words] = kindest(sentence_counts(words, self._gold), self._beta)
        return self._known[words]


@dataclass
class Pool:
    """Every hypothesis of one sentence that some iteration of PRO has ranked high."""

    gold: GoldSentence
    features: dict[tuple[str, ...], Floats] = field(default_factory=dict)
    counts: dict[tuple[str, ...], list[Counts]] = field(default_factory=dict)

    def add(self, words: tuple[str, ...], features: Floats) -> None:
        self.features[words] = features.copy()
        if words not in self.counts:
            self.counts[words] = sentence_counts(words, self.gold)

    def matrix(self) -> Floats:
        return np.array(list(self.features.values()))

    def ranked(self, scale: Floats, beta: float, valid_weight: float) -> RankedList:
        best = [max(counts, key=lambda c: c.f(beta)) for counts in self.counts.values()]
        metric = np.array([counts.f(beta) for counts in best])
        importance = np.array([valid_weight if counts.correct else 1.0 for counts in best])
        return RankedList(self.matrix() / scale, metric, importance)


def cached_lists(
    preset: str,
    model: ModelFolder,
    sentences: Sequence[Sentence],
    cache: Path,
    fold: Path | None = None,
    n_best: int = N_BEST,
) -> list[list[Outcome]]:
    """Decode with a preset such as "gec_smt/default", and with a fold's parts if one is given.

    The cache goes by the tuned settings, which change whenever the decoder is trained again.
    """
    settings = read_preset(preset, model)["decoder"]
    key = json.dumps([settings, n_best, fold and fold.name, [(s.words, s.tags) for s in sentences]])
    path = cache / f"{hashlib.sha256(key.encode()).hexdigest()[:12]}.json"
    if path.exists():
        return [_outcomes(*stored) for stored in json.loads(path.read_bytes())]
    decoder = build(settings, model if fold is None else FoldModel(fold, model))
    lists = decoder.decode(sentences, n_best)
    cache.mkdir(parents=True, exist_ok=True)
    write_whole(path, json.dumps([_stored(outcomes) for outcomes in lists]).encode())
    return lists


def _stored(outcomes: Sequence[Outcome]) -> tuple[list[Any], list[Any]]:
    numbers: dict[Choice, int] = {}
    rows = [(o.score, [numbers.setdefault(c, len(numbers)) for c in o.choices]) for o in outcomes]
    return [(*choice.edit, choice.confidence) for choice in numbers], rows


def _outcomes(edits: list[Any], rows: list[Any]) -> list[Outcome]:
    choices = [
        Choice(Edit(start, end, tuple(words), kind, tuple(tags), *rest), confidence)
        for start, end, words, kind, tags, *rest, confidence in edits
    ]
    return [Outcome(tuple([choices[i] for i in used]), score) for score, used in rows]
