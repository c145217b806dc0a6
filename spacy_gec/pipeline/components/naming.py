"""Gives each edit its rule, and leaves out the rules that the user ignores."""

from collections.abc import Iterable, Sequence

from ...catalogue import DIALECT_RULE, HOUSE_RULE, Explainer, Explanation, general_rule
from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, Outcome
from ...core.sentence import Sentence
from ...english.house_rules import HOUSE
from ...english.messages import DIALECT_REASONS, ERROR_TYPES
from ..annotations.named import NamedChoice
from ..config.settings import Settings
from .whole_fixes import without


class Namer:
    """Names the edits of one sentence. An edit keeps its first name in later alternatives."""

    def __init__(
        self,
        sentence: Sentence,
        model: ModelFolder,
        settings: Settings,
        named: Iterable[Choice] = (),
    ) -> None:
        self._sentence, self._model, self._ignored = sentence, model, settings.ignore_rules
        self._names = {c.edit: (c.rule, c.reason) for c in map(NamedChoice.of, named)}

    @staticmethod
    def prepare(asked: Iterable[tuple["Namer", Sequence[Choice]]]) -> None:
        """Find the names for many calls of `choices` at once, which saves most of the parsing."""
        needed, known = [], set[tuple[Namer, Edit]]()
        for namer, choices in asked:
            edits = [choice.edit for choice in choices]
            for edit in edits:
                if rule := _fixed_rule(edit):
                    namer._names[edit] = rule, ""
            if new := {(namer, edit) for edit in edits if edit not in namer._names} - known:
                known |= new
                needed.append((namer, edits))
        if not needed:
            return
        explainer = Explainer.load(needed[0][0]._model)
        found = explainer.explain_all([(namer._sentence, edits) for namer, edits in needed])
        for (namer, edits), explanations in zip(needed, found, strict=True):
            for edit, explanation in zip(edits, explanations, strict=True):
                namer._names.setdefault(edit, (explanation.rule, _template(explanation)))

    def outcome(self, outcome: Outcome) -> Outcome:
        return Outcome(self.choices(outcome.choices), outcome.score)

    def choices(self, choices: Sequence[Choice]) -> tuple[Choice, ...]:
        """Name edits that are ordered and apart, and return those that are wanted."""
        Namer.prepare([(self, choices)])
        edits = [choice.edit for choice in choices]
        named = [NamedChoice(c.edit, c.confidence, *self._names[c.edit]) for c in choices]
        if ignored := [choice.edit for choice in named if choice.rule in self._ignored]:
            kept = without(self._sentence, edits, ignored)
            return tuple(choice for choice in named if choice.edit in kept)
        return tuple(named)


def _fixed_rule(edit: Edit) -> str | None:
    """Return the rule of an edit that the user's own settings, corrections or code asked for."""
    if edit.proposer == HOUSE:
        return HOUSE_RULE
    if edit.proposer in DIALECT_REASONS:
        return DIALECT_RULE
    return None if edit.type in ERROR_TYPES else general_rule(edit.type)


def _template(explanation: Explanation) -> str:
    return explanation.message.replace("{", "{{").replace("}", "}}")
