"""The tree decoder (Zhang and Wang 2014): the general module, then the special one."""

from collections.abc import Mapping, Sequence
from typing import Any, Required, TypedDict

from ...core.candidates import candidates
from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, Outcome
from ...core.protocols import EditExpert, Proposer, Screen
from ...core.ranges import (
    Calibration,
)
from ...core.sentence import Sentence
from ...english.words.inflection import Inflector
from ..whole_fixes import completed, composed
from .stages import STAGES, GeneralStage, Stage


class StageSettings(TypedDict, total=False):
    bias: Required[Mapping[str, float]]
    weights: Mapping[str, float]
    calibration: Calibration


class GeneralSettings(StageSettings):
    models: Mapping[str, float]


class Stages(TypedDict, total=False):
    general: GeneralSettings
    determiner: StageSettings
    preposition: StageSettings
    other: StageSettings


class TreeDecoder:
    """Runs the stages that `stages` has settings for, each on the output of the one before."""

    def __init__(
        self,
        model: ModelFolder,
        proposers: Mapping[str, Proposer],
        stages: Stages,
        experts: Mapping[str, EditExpert] | None = None,
        screen: Screen | None = None,
    ) -> None:
        self._proposers, self._screen = list(proposers.values()), screen
        self._model = model
        judges = list((experts or {}).values())
        settings: Mapping[str, Any] = stages
        self.stages = [
            GeneralStage(model, judges, **settings[name])
            if name == "general"
            else Stage(name, judges, **settings[name])
            for name in STAGES
            if name in stages
        ]

    def propose(self, sentences: Sequence[Sentence]) -> list[list[Edit]]:
        return candidates(sentences, self._proposers, self._screen)

    def decode(self, sentences: Sequence[Sentence], n_best: int = 1) -> list[list[Outcome]]:
        """Each stage commits to its best answer, so there is one outcome whatever `n_best` is."""
        # The copies take with them whatever proposers and experts derive.
        current = [sentence.copy() for sentence in sentences]
        proposed = self.propose(current)
        steps: list[list[Choice]] = [[] for _ in sentences]
        for stage in self.stages:
            changed = {i: own for i, own in enumerate(stage.choose(current, proposed)) if own}
            for i, choices in changed.items():
                current[i] = _apply(current[i], choices, steps[i])
            if stage is not self.stages[-1]:
                for i, edits in zip(changed, self.propose([current[i] for i in changed])):
                    proposed[i] = edits
        inflector = Inflector.load(self._model)
        made = (completed(s, composed(s, own), inflector) for s, own in zip(sentences, steps))
        return [[Outcome(choices, sum([c.confidence for c in choices], 0.0))] for choices in made]


def _apply(sentence: Sentence, choices: Sequence[Choice], steps: list[Choice]) -> Sentence:
    """Apply ordered edits one after another, and add each to `steps` as it was applied."""
    length = len(sentence)
    for choice in choices:
        edit = choice.edit.moved(len(sentence) - length)
        if sentence.allows(edit):
            sentence = sentence.apply(edit)
            steps.append(Choice(edit, choice.confidence))
    return sentence
