"""Correction steps one after another, with no search (Dahlmeier and Ng 2012, section 4.4)."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, NamedTuple

from ..core import families
from ..core.candidates import candidates
from ..core.edit import Edit
from ..core.hypothesis import Hypothesis
from ..core.model_folder import ModelFolder
from ..core.outcome import Choice, Outcome
from ..core.protocols import EditExpert, Expert, Proposer, Screen
from ..core.ranges import (
    Calibration,
)
from ..core.sentence import Sentence
from ..english.edits import edit_key
from ..english.words.inflection import Inflector
from ..learning.arrays import sigmoid
from .edit_gains import feature_gains
from .joint_edits import conflict, in_turn, place
from .linear_model import LinearModel
from .whole_fixes import completed, composed, halves


class Prediction(NamedTuple):
    """The edit that a step likes best at one place."""

    edit: Edit
    label: str
    score: float


@dataclass(frozen=True)
class Step:
    """Makes the edits of some error types whose `feature` is above the threshold of their class."""

    types: Collection[str]
    feature: str
    threshold: float = 0.0
    """For the classes that `thresholds` does not name."""
    thresholds: Mapping[str, float] = field(default_factory=dict)
    calibration: Calibration = (1.0, 0.0)

    def margin(self, prediction: Prediction) -> float:
        return prediction.score - self.thresholds.get(prediction.label, self.threshold)

    def confidence(self, prediction: Prediction) -> float:
        slope, intercept = self.calibration
        return float(sigmoid(slope * prediction.score + intercept))


@dataclass
class Run:
    """One sentence on its way through the steps."""

    sentence: Sentence
    made: list[Choice] = field(default_factory=list)
    score: float = 0.0
    seen: dict[str, tuple[int, list[Prediction]]] = field(default_factory=dict)
    """For each step: how many edits were made before it, and what it predicted."""


Predictions = dict[str, list[Prediction]]
"""What each step would predict for one sentence."""
Predictor = Callable[[Sequence[Sentence]], list[Predictions]]


class CascadeDecoder:
    """With a `filter`, an edit is made only if it raises that expert's score of the sentence."""

    def __init__(
        self,
        model: ModelFolder,
        proposers: Mapping[str, Proposer],
        experts: Mapping[str, Expert | EditExpert],
        steps: Mapping[str, Annotated[Mapping[str, Any], Step]],
        screen: Screen | None = None,
        filter: Expert | None = None,
    ) -> None:
        self.proposers, self.screen, self.filter = list(proposers.values()), screen, filter
        self._model = model
        self.steps = {name: Step(**settings) for name, settings in steps.items()}
        features = {step.feature for step in self.steps.values()}
        needed = [e for e in experts.values() if not features.isdisjoint(e.feature_names)]
        self._experts = LinearModel(needed, {})
        if missing := sorted(features - set(self._experts.feature_names)):
            raise ValueError(f"A step reads the feature {missing[0]!r}, which no expert gives.")

    def decode(self, sentences: Sequence[Sentence], n_best: int = 1) -> list[list[Outcome]]:
        runs = run_steps(self.steps, self.predict, sentences)
        inflector = Inflector.load(self._model)
        return [
            [Outcome(completed(s, composed(s, run.made), inflector), run.score)]
            for s, run in zip(sentences, runs)
        ]

    def predict(self, sentences: Sequence[Sentence]) -> list[Predictions]:
        """Predict for all steps at once, since most steps hand the sentence on unchanged."""
        # The copies take with them whatever proposers and experts derive.
        copies = [sentence.copy() for sentence in sentences]
        proposers = self.proposers if self.steps else []
        found = list(zip(copies, candidates(copies, proposers, self.screen)))
        names = self._experts.feature_names
        predictions = []
        for (sentence, edits), gains in zip(found, feature_gains(self._experts, found)):
            own: Predictions = {}
            for name, step in self.steps.items():
                # Rounding hides the last bits, which BLAS varies with the size of the batch.
                scores = gains[:, names.index(step.feature)].round(5).tolist()
                scored = [pair for pair in zip(edits, scores) if pair[0].type in step.types]
                own[name] = self._filtered(sentence, _best_at_each_place(sentence, scored))
            predictions.append(own)
        return predictions

    def _filtered(self, sentence: Sentence, predictions: list[Prediction]) -> list[Prediction]:
        if self.filter is None or not predictions:
            return predictions
        source = Hypothesis(sentence)
        before = self.filter.score([source])[0, 0]
        after = self.filter.score([source.extend(p.edit) for p in predictions])[:, 0]
        return [prediction for prediction, score in zip(predictions, after) if score > before]


def run_steps(
    steps: Mapping[str, Step], predict: Predictor, sentences: Sequence[Sentence]
) -> list[Run]:
    runs = [Run(sentence) for sentence in sentences]
    current: dict[int, Predictions] = {}
    for name, step in steps.items():
        changed = [i for i in range(len(runs)) if i not in current]
        current.update(zip(changed, predict([runs[i].sentence for i in changed])))
        for i, run in enumerate(runs):
            run.seen[name] = len(run.made), current[i][name]
            if accepted := _accepted(step, run.sentence, current[i][name]):
                run.score += math.fsum(map(step.margin, accepted))
                choices = [Choice(p.edit, step.confidence(p)) for p in accepted]
                for choice in in_turn(run.sentence, choices):
                    run.sentence = run.sentence.apply(choice.edit)
                    run.made.append(choice)
                del current[i]
    return runs


def _accepted(step: Step, sentence: Sentence, predictions: list[Prediction]) -> list[Prediction]:
    accepted: list[Prediction] = []
    parts = halves([p.edit for p in predictions if step.margin(p) > 0])
    predictions = [prediction for prediction in predictions if prediction.edit not in parts]
    for prediction in sorted(predictions, key=step.margin, reverse=True):
        if step.margin(prediction) <= 0:
            break
        if not any(conflict(sentence, prediction.edit, other.edit) for other in accepted):
            accepted.append(prediction)
    return accepted


def _best_at_each_place(sentence: Sentence, scored: list[tuple[Edit, float]]) -> list[Prediction]:
    best: dict[tuple[int, int], tuple[Edit, float]] = {}
    for edit, score in scored:
        at = place(sentence, edit)
        if at not in best or score > best[at][1]:
            best[at] = edit, score
    return [Prediction(edit, _label(sentence, edit), score) for edit, score in best.values()]


def _label(sentence: Sentence, edit: Edit) -> str:
    """Return the class that a classifier predicted, or else the rule that proposed the edit."""
    if edit.proposer in (families.ARTICLE, families.PREPOSITION):
        intended = edit_key(sentence, edit)[1]
        return "a" if intended == "an" else intended or "none"
    if edit.proposer == families.NOUN_NUMBER:
        return "plural" if edit.tags[:1] == ("NNS",) else "singular"
    return edit.proposer
