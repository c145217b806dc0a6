"""N-best lists for training and tuning: decoded once, cached, and scored a sentence at a time."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, Outcome
from ...core.sentence import Sentence
from ...metrics import Counts, GoldSentence, sentence_counts
from ...pipeline.config.presets import read_preset
from ...pipeline.config.registry import build
from ..data.learner_data import FoldModel

N_BEST = 10
# The choice among annotators needs the corpus F, which is not known yet; it hardly depends on it.
_TYPICAL_F = 0.4


def worth(counts: Counts, beta: float = 0.5) -> float:
    """Return what a sentence adds to the corpus F, up to a factor."""
    weight = beta * beta
    return (1 + weight) * counts.correct - _TYPICAL_F * (counts.proposed + weight * counts.gold)


class ListScorer:
    """Gives M2 counts against the kindest annotator, and remembers them."""

    def __init__(self, gold: GoldSentence, beta: float = 0.5) -> None:
        self._gold, self._beta = gold, beta
        self._known: dict[tuple[str, ...], Counts] = {}

    def counts(self, words: tuple[str, ...]) -> Counts:
        if words not in self._known:
            options = sentence_counts(words, self._gold)
            self._known[words] = max(options, key=lambda counts: worth(counts, self._beta))
        return self._known[words]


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
    partial = path.with_suffix(".partial")
    partial.write_text(json.dumps([_stored(outcomes) for outcomes in lists]), encoding="utf-8")
    partial.replace(path)
    return lists


def _stored(outcomes: Sequence[Outcome]) -> tuple[list[Any], list[Any]]:
    numbers: dict[Choice, int] = {}
    rows = [(o.score, [numbers.setdefault(c, len(numbers)) for c in o.choices]) for o in outcomes]
    return [(*choice.edit, choice.confidence) for choice in numbers], rows


def _outcomes(edits: list[Any], rows: list[Any]) -> list[Outcome]:
    choices = [
        Choice(Edit(start, end, tuple(words), kind, tuple(tags), head, proposer), confidence)
        for start, end, words, kind, tags, head, proposer, confidence in edits
    ]
    return [Outcome(tuple([choices[i] for i in used]), score) for score, used in rows]
