"""Names the kind of each edit, and says why it was made."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from .rule import general_rule


class Explanation(NamedTuple):
    rule: str
    message: str
    """Empty where the kind is not known."""


class Explainer:
    def __init__(self, model: ModelFolder) -> None:
        self._model = model

    @staticmethod
    def load(model: ModelFolder) -> "Explainer":
        return model.shared(Explainer)

    def explain(self, sentence: Sentence, edits: Sequence[Edit]) -> list[Explanation]:
        return [Explanation(general_rule(edit.type), "") for edit in edits]
