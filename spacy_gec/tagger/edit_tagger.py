"""What the edit tagger says of a sentence, in steps and their probabilities."""

import gzip
import json
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.words.lexicon import Lexicon
from .input import WordPieces
from .labels import GAP_LABELS, OTHER, Labeller, Step, Words, literal, literal_words
from .runtime import Logs, TaggerRuntime

TAGGER_NETWORK = "learner/tagger.onnx"
TAGGER_SETUP = "learner/tagger.json.gz"

_OTHER = GAP_LABELS.index(OTHER)
_OTHER_ARTICLE = {literal(("a",)): literal(("an",)), literal(("an",)): literal(("a",))}


class Tagging:
    """A sentence's log probabilities by site, where gap i is site 2i and word i is site 2i + 1."""

    def __init__(self, words: Words, of_words: Logs, of_gaps: Logs) -> None:
        self.words, self._logs = words, (of_gaps, of_words)
        keep = np.empty(2 * len(words) + 1)
        keep[::2], keep[1::2] = of_gaps[:, 0], of_words[:, 0]
        self.errors: list[float] = (-np.expm1(keep)).tolist()
        """The probability that each site needs any change."""
        self.steps: dict[tuple[int, float], list[tuple[Step, float]]] = {}
        """What `likely_steps` has found, since several parts of a decoder ask."""

    def at(self, site: int) -> Logs:
        return self._logs[site % 2][site // 2]

    def unnamed(self, site: int) -> float:
        """Return the probability of a change for which there is no label."""
        return math.exp(self.at(site)[_OTHER])


def site_of(step: Step) -> int:
    return 2 * step.start + (step.end > step.start)


class EditTagger:
    def __init__(self, model: ModelFolder, threads: int = 1) -> None:
        if threads < 1:
            raise ValueError(f"The tagger's `threads` must be at least 1, not {threads}.")
        setup = model.load(TAGGER_SETUP, _read_setup)
        pieces = WordPieces(setup["tokenizer"], setup["tags"], Lexicon.load(model))
        self._run = TaggerRuntime(model.file(TAGGER_NETWORK), pieces, threads)
        self._labeller = Labeller.load(model)
        self._labels: tuple[list[str], ...] = (setup["gap_labels"], setup["word_labels"])
        self._ids = [{label: i for i, label in enumerate(side)} for side in self._labels]

    @staticmethod
    def load(model: ModelFolder, threads: int = 1) -> "EditTagger":
        return model.shared(EditTagger, threads)

    def tag(self, sentences: Sequence[Sentence]) -> list[Tagging]:
        """A sentence keeps its tagging, so ask for many at once before asking for each."""
        return Sentence.derive_all(sentences, self._tag)

    def probability(self, tagging: Tagging, step: Step) -> float | None:
        """Sum over the labels that give the same words as a step; None if there is none."""
        words, site = tagging.words, site_of(step)
        labels = self._labeller.labels_of(words, step)
        written = [word.lower() for word in words[step.start : step.end]]
        if labels and labels[-1] in _OTHER_ARTICLE and written not in (["a"], ["an"]):
            # Which form the article takes is a matter of sound, which a rule knows better.
            labels.append(_OTHER_ARTICLE[labels[-1]])
        ids = [self._ids[site % 2][label] for label in labels if label in self._ids[site % 2]]
        if not ids:
            return None
        sites = [site] if step.words else [2 * i + 1 for i in _repeats(words, step.start)]
        return min(1.0, sum(math.exp(tagging.at(s)[i]) for s in sites for i in ids))

    def likely_steps(self, tagging: Tagging, site: int, least: float) -> list[tuple[Step, float]]:
        """Return a site's steps that have at least this probability, the likeliest first."""
        if tagging.errors[site] < least:
            return []
        if (site, least) not in tagging.steps:
            tagging.steps[site, least] = self._steps(tagging, site, least)
        return tagging.steps[site, least]

    def _steps(self, tagging: Tagging, site: int, least: float) -> list[tuple[Step, float]]:
        found: dict[Step, float] = {}
        position, labels = site // 2, self._labels[site % 2]
        # Several labels may add up to a step that none of them would earn alone.
        for i in np.flatnonzero(tagging.at(site) >= math.log(least / 3)).tolist():
            if site % 2:
                step = self._labeller.step_of(tagging.words, position, labels[i])
            else:
                new = literal_words(labels[i])
                step = Step(position, position, new) if new else None
            if step is not None and (probability := self.probability(tagging, step) or 0) >= least:
                found[step] = probability
        return sorted(found.items(), key=lambda item: -item[1])

    def _tag(self, sentences: Sequence[Sentence]) -> list[Tagging]:
        words = [sentence.words for sentence in sentences]
        return [Tagging(own, *logs) for own, logs in zip(words, self._run(words))]


def _read_setup(path: Path) -> dict[str, Any]:
    return json.loads(gzip.decompress(path.read_bytes()))


def _repeats(words: Words, position: int) -> range:
    """Return the run of equal words around one: deleting any of them comes to the same."""
    word, start, stop = words[position].lower(), position, position + 1
    while start and words[start - 1].lower() == word:
        start -= 1
    while stop < len(words) and words[stop].lower() == word:
        stop += 1
    return range(start, stop)
