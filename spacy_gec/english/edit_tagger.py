"""Runs the edit tagger: for each word and each gap, a probability for every label."""

import gzip
import json
import math
import os
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.model_folder import ModelFolder
from .edit_labels import GAP_LABELS, OTHER, Labeller, Step, Words, literal, literal_words
from .lexicon import Lexicon
from .tagger_input import WordPieces

TAGGER_NETWORK = "learner/tagger.onnx"
TAGGER_SETUP = "learner/tagger.json.gz"
WINDOW = 126
"""The most pieces that the network sees at once, besides its two marks."""

_CONTEXT = 24
_CACHED_SENTENCES = 1024
_OTHER = GAP_LABELS.index(OTHER)
_OTHER_ARTICLE = {literal(("a",)): literal(("an",)), literal(("an",)): literal(("a",))}


class Tagging(NamedTuple):
    """Log probabilities by site, where gap i is site 2i and word i is site 2i + 1."""

    words: NDArray[np.float16]
    gaps: NDArray[np.float16]
    errors: tuple[float, ...]
    """The probability that each site needs any change."""

    def at(self, site: int) -> NDArray[np.float16]:
        return (self.words if site % 2 else self.gaps)[site // 2]

    def unnamed(self, site: int) -> float:
        """Return the probability of a change for which there is no label."""
        return math.exp(self.at(site)[_OTHER])


def site_of(step: Step) -> int:
    return 2 * step.start + (step.end > step.start)


def windows(sizes: Sequence[int]) -> Iterator[tuple[range, range]]:
    """Given each word's pieces, yield the words to show at once and those of them to judge."""
    if sum(sizes) <= WINDOW:
        yield range(len(sizes)), range(len(sizes))
        return
    ends = np.cumsum([0, *sizes])
    start = 0
    while start < len(sizes):
        stop = int(ends.searchsorted(ends[start] + WINDOW - 2 * _CONTEXT, "right")) - 1
        first = int(ends.searchsorted(ends[start] - _CONTEXT))
        last = int(ends.searchsorted(ends[stop] + _CONTEXT, "right")) - 1
        yield range(first, last), range(start, stop)
        start = stop


class EditTagger:
    def __init__(self, model: ModelFolder, threads: int = 1) -> None:
        if threads < 1:
            raise ValueError(f"The tagger's `threads` must be at least 1, not {threads}.")
        setup = model.load(TAGGER_SETUP, _read_setup)
        self._path, self._threads = model.file(TAGGER_NETWORK), threads
        self._labeller = Labeller.load(model)
        self._pieces = WordPieces(setup["tokenizer"], setup["tags"], Lexicon.load(model))
        self._labels: tuple[list[str], ...] = (setup["gap_labels"], setup["word_labels"])
        self._ids = [{label: i for i, label in enumerate(side)} for side in self._labels]
        self._sessions: dict[int, Any] = {}
        self.tag = lru_cache(maxsize=_CACHED_SENTENCES)(self._tag)

    @staticmethod
    def load(model: ModelFolder, threads: int = 1) -> "EditTagger":
        return model.shared(EditTagger, threads)

    def probability(self, words: Words, step: Step) -> float | None:
        """Sum over the labels that give the same words as a step; None if there is none."""
        site = site_of(step)
        labels = self._labeller.labels_of(words, step)
        written = [word.lower() for word in words[step.start : step.end]]
        if labels and labels[-1] in _OTHER_ARTICLE and written not in (["a"], ["an"]):
            # Which form the article takes is a matter of sound, which a rule knows better.
            labels.append(_OTHER_ARTICLE[labels[-1]])
        ids = [self._ids[site % 2][label] for label in labels if label in self._ids[site % 2]]
        if not ids:
            return None
        tagging = self.tag(words)
        sites = [site] if step.words else [2 * i + 1 for i in _repeats(words, step.start)]
        return min(1.0, sum(math.exp(tagging.at(s)[i]) for s in sites for i in ids))

    def likely_steps(self, words: Words, site: int, least: float) -> list[tuple[Step, float]]:
        """Return a site's steps that have at least this probability, the likeliest first."""
        tagging = self.tag(words)
        # Several labels may add up to a step that none of them would earn alone.
        if tagging.errors[site] < least / 2:
            return []
        found: dict[Step, float] = {}
        position, labels = site // 2, self._labels[site % 2]
        for i in np.flatnonzero(np.exp(tagging.at(site).astype(np.float32)) >= least / 3):
            if site % 2:
                step = self._labeller.step_of(words, position, labels[i])
            else:
                new = literal_words(labels[i])
                step = Step(position, position, new) if new else None
            if step is not None and (probability := self.probability(words, step) or 0) >= least:
                found[step] = probability
        return sorted(found.items(), key=lambda item: -item[1])

    def _tag(self, words: Words) -> Tagging:
        # One sentence a run: int8 takes its range from the whole input, so in a batch
        # a sentence's result would depend on its neighbours.
        word_rows, gap_rows = [], []
        for shown, judged in windows([len(self._pieces.of_word(word)) for word in words]):
            encoded = self._pieces.encode(words[shown.start : shown.stop])
            of_words, of_gaps = self._session().run(None, encoded._asdict())
            start, stop = judged.start - shown.start, judged.stop - shown.start
            word_rows.append(of_words[start:stop])
            gap_rows.append(of_gaps[start : stop + (judged.stop == len(words))])
        of_words, of_gaps = np.concatenate(word_rows), np.concatenate(gap_rows)
        keep = np.empty(2 * len(words) + 1)
        keep[::2], keep[1::2] = of_gaps[:, 0], of_words[:, 0]
        errors = tuple((-np.expm1(keep)).tolist())
        return Tagging(of_words.astype(np.float16), of_gaps.astype(np.float16), errors)

    def _session(self) -> Any:
        # A thread pool does not survive a fork, so a child starts its own. The parent's stays
        # in the dictionary, because closing it would wait for threads that are not there.
        owner = os.getpid() if self._threads > 1 else 0
        if owner not in self._sessions:
            import onnxruntime

            options = onnxruntime.SessionOptions()
            options.intra_op_num_threads, options.inter_op_num_threads = self._threads, 1
            options.add_session_config_entry("session.intra_op.allow_spinning", "0")
            self._sessions[owner] = onnxruntime.InferenceSession(
                str(self._path), options, providers=["CPUExecutionProvider"]
            )
        return self._sessions[owner]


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
