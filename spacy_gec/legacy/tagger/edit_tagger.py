"""What the edit tagger says of a sentence, in steps and their probabilities."""

import gzip
import json
import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...english.words.lexicon import Lexicon
from ...tagger.labels import Labeller, Step, Words, literal, literal_words
from .runtime import TaggerRuntime
from .tagging import Logs, Tagging, site_of
from .word_pieces import WordPieces

TAGGER_NETWORK = "learner/tagger.onnx"
TAGGER_SETUP = "learner/tagger.json.gz"
TEACHER = "learner/teacher.safetensors"

Network = Callable[[Sequence[Words]], list[tuple[Logs, Logs]]]
"""Gives the log probabilities at the words and at the gaps of each sentence."""

_REACH = 2
_CONTEXT = 12
"""Tagging again takes `_REACH` words on each side of a doubt, and shows so many more."""
_OTHER_ARTICLE = {literal(("a",)): literal(("an",)), literal(("an",)): literal(("a",))}


class EditTagger:
    """`labels` names the network's columns for gaps, then for words.

    With `min_doubt`, an edited sentence keeps the tagging of the one that it came from, and the
    network is asked again only about sites that are still so likely to be wrong.
    """

    def __init__(
        self,
        model: ModelFolder,
        network: Network,
        labels: Sequence[list[str]],
        min_doubt: float | None = None,
    ) -> None:
        self._run, self._labels, self._min_doubt = network, labels, min_doubt
        self._labeller = Labeller.load(model)
        self._ids = [{label: i for i, label in enumerate(side)} for side in labels]

    @staticmethod
    def load(model: ModelFolder, threads: int = 1) -> "EditTagger":
        """Return the bundled small tagger."""
        return model.shared(_student, threads)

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
        carried = [self._carried(sentence) for sentence in sentences]
        stale = [*map(self._stale, sentences, carried)]
        shown = {
            i: slice(max(0, places.start - _CONTEXT), places.stop + _CONTEXT)
            for i, places in enumerate(stale)
            if places or carried[i] is None
        }
        texts = [sentences[i].words[part] for i, part in shown.items()]
        fresh = {i: Tagging(text, *logs) for i, text, logs in zip(shown, texts, self._run(texts))}
        return [
            fresh[i]
            if old is None
            else old.revised(stale[i], fresh[i], shown[i].start)
            if i in fresh
            else old
            for i, old in enumerate(carried)
        ]

    def _carried(self, sentence: Sentence) -> Tagging | None:
        """Return the tagging of a sentence that this one was edited from, moved to its words."""
        if self._min_doubt is None or sentence.origin is None:
            return None
        parent, edit = sentence.origin
        tagging = parent.derived(self._tag) or self._carried(parent)
        return tagging and tagging.after(edit)

    def _stale(self, sentence: Sentence, carried: Tagging | None) -> range:
        """Return the words to ask the network about."""
        if carried is None or self._min_doubt is None:
            return range(len(sentence))
        doubts = [site // 2 for site, p in enumerate(carried.errors) if p >= self._min_doubt]
        doubts = [i for i in doubts if sentence.in_focus(i)] + _respelt(sentence, self._tag)
        if not doubts:
            return range(0)
        return range(max(0, min(doubts) - _REACH), min(len(sentence), max(doubts) + 1 + _REACH))


def _respelt(sentence: Sentence, tagged: Callable[..., Any]) -> list[int]:
    """Return the words respelt since the last tagging. A misspelling may have hidden an error."""
    if sentence.origin is None or sentence.derived(tagged):
        return []
    parent, edit = sentence.origin
    earlier = [i + edit.growth * (i >= edit.end) for i in _respelt(parent, tagged)]
    return earlier + [edit.start] * (edit.type == "SPELL")


def load_teacher(
    model: ModelFolder, base: str | None, precision: str, min_doubt: float, remember: int
) -> EditTagger:
    from .teacher_runtime import Remembering, TeacherRuntime

    network = model.shared(TeacherRuntime, base, precision)
    return EditTagger(model, Remembering(network, remember), network.labels, min_doubt)


def _student(model: ModelFolder, threads: int) -> EditTagger:
    if threads < 1:
        raise ValueError(f"The tagger's `threads` must be at least 1, not {threads}.")
    setup = model.load(TAGGER_SETUP, read_setup)
    pieces = WordPieces(setup["tokenizer"], setup["tags"], Lexicon.load(model))
    network = TaggerRuntime(model.file(TAGGER_NETWORK), pieces, threads)
    return EditTagger(
        model, network, (setup["gap_labels"], setup["word_labels"]), setup.get("min_doubt")
    )


def read_setup(path: Path) -> dict[str, Any]:
    return json.loads(gzip.decompress(path.read_bytes()))


def _repeats(words: Words, position: int) -> range:
    """Return the run of equal words around one: deleting any of them comes to the same."""
    word, start, stop = words[position].lower(), position, position + 1
    while start and words[start - 1].lower() == word:
        start -= 1
    while stop < len(words) and words[stop].lower() == word:
        stop += 1
    return range(start, stop)
