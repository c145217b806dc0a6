"""Joint inference as an integer linear program (Wu and Ng 2013).

A weight here is the paper's less that of the unchanged sentence, which leaves the optimum where it
is and makes the variables for keeping a word needless.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import combinations, islice
from typing import Literal

import numpy as np

from ...core.candidates import candidates
from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, Outcome, compose
from ...core.protocols import EditExpert, Expert, Floats, Proposer, Screen
from ...core.ranges import (
    Calibration,
    Count,
    NotNegative,
)
from ...core.sentence import Sentence
from ...english.syntax.relations import agreeing_verb
from ..edit_gains import feature_gains
from ..joint_edits import conflict, following, in_turn, place
from ..linear_model import LinearModel
from ..whole_fixes import halves
from .constraints import ConstraintFamily
from .program import Program, Solution, best_solutions

Pair = tuple[Edit, Edit]
"""The left edit, then the right one."""


@dataclass(frozen=True)
class Variables:
    """A sentence's variables and their features, which serve for any weights."""

    sentence: Sentence
    edits: Sequence[Edit]
    features: Floats
    pairs: Mapping[Pair, Floats] = field(default_factory=dict)
    """What the right edit adds once the left one is made."""


class IlpDecoder:
    """An edit's weight is the weighted sum of what it adds to the features, less `edit_cost`.

    The features named in `averages` count once for each token, so that one cost suits sentences of
    any length.

    `second_order` "max" is the paper's: a variable for the article and the number of each noun
    phrase, weighted by equation 19. With "joint", two edits made together are worth just what the
    experts give them together. That pairs edits which lose less than `pair_margin` alone, and lie
    within `pair_window` tokens or on words that must agree.
    """

    def __init__(
        self,
        model: ModelFolder,
        proposers: Mapping[str, Proposer],
        experts: Mapping[str, Expert | EditExpert],
        weights: Mapping[str, float],
        edit_cost: float = 0.0,
        averages: Sequence[str] = (),
        calibration: Calibration = (1.0, 0.0),
        screen: Screen | None = None,
        constraints: Mapping[str, ConstraintFamily] | None = None,
        second_order: Literal["max", "joint"] | None = None,
        pair_margin: float = 0.0,
        pair_window: Count = 2,
        time_limit: NotNegative = 2.0,
    ) -> None:
        self.constraints = dict(constraints or {})
        for name, family in self.constraints.items():
            if not hasattr(family, "constrain"):
                raise ValueError(
                    f"The constraints {name!r} need a `factory` whose object has a `constrain` "
                    "method. To switch a family off, set it to None."
                )
        self.proposers, self.screen = list(proposers.values()), screen
        self.linear_model = LinearModel(list(experts.values()), weights, calibration)
        self.edit_cost, self.time_limit = edit_cost, time_limit
        self.averaged = np.isin(self.linear_model.feature_names, averages)
        self.second_order = second_order
        self.pair_margin, self.pair_window = pair_margin, pair_window

    def decode(self, sentences: Sequence[Sentence], n_best: int = 1) -> list[list[Outcome]]:
        # The copies take with them whatever proposers and experts derive.
        variables = self.add_pairs(self.first_order([sentence.copy() for sentence in sentences]))
        return [self.outcomes(own, n_best) for own in variables]

    def first_order(self, sentences: Sequence[Sentence]) -> list[Variables]:
        found = list(zip(sentences, candidates(sentences, self.proposers, self.screen)))
        gains = feature_gains(self.linear_model, found)
        return [Variables(*item, features) for item, features in zip(found, gains)]

    def add_pairs(self, variables: Sequence[Variables]) -> list[Variables]:
        """Return the variables with the second-order ones among them."""
        if self.second_order is None:
            return list(variables)
        pairs: list[dict[Pair, Floats]] = [{} for _ in variables]
        asked, answers = [], []
        for own, found in zip(variables, pairs):
            sentence = own.sentence
            partners: dict[Edit, list[Edit]] = {}
            for left, right in self._pairs(own):
                partners.setdefault(left, []).append(right)
            places = [place(sentence, edit) for edit in own.edits] if partners else []
            for left, rights in partners.items():
                # An expert may share a probability among rivals, so they are scored too.
                wanted = {place(sentence, right) for right in rights}
                rivals = [e for e, at in zip(own.edits, places) if at in wanted]
                rivals = [e for e in rivals if not conflict(sentence, left, e)]
                moved = [following(sentence, [left], edit) for edit in rivals]
                asked.append((sentence.apply(left), moved))
                answers.append((found, {(left, right): rivals.index(right) for right in rights}))
        for (found, rows), gains in zip(answers, feature_gains(self.linear_model, asked)):
            found.update({pair: gains[row] for pair, row in rows.items()})
        return [replace(own, pairs=found) for own, found in zip(variables, pairs)]

    def gains(self, variables: Variables) -> dict[Edit, float]:
        """Return each edit's first-order weight (equation 2)."""
        return dict(zip(variables.edits, self._weigh(variables.sentence, variables.features)))

    def program(self, variables: Variables) -> Program:
        sentence, gains = variables.sentence, self.gains(variables)
        weights, pair_weights = dict(gains), {}
        if self.second_order and variables.pairs:
            after_left = self._weigh(sentence, np.array(list(variables.pairs.values())))
            for (u, v), gain in zip(variables.pairs, after_left):
                if self.second_order == "joint":
                    pair_weights[u, v] = gain - gains[v]
                    continue
                # By equation 19, an edit paired with the written word counts again if it gains.
                # Those pairs go into the edits' own weights, and out again where both are made.
                again_u, again_v = max(gains[u], 0.0), max(gains[v], 0.0)
                weights[u], weights[v] = gains[u] + again_u, gains[v] + again_v
                pair_weights[u, v] = max(gains[u] + gain, gains[u], gains[v]) - again_u - again_v
        for half in halves([edit for edit, gain in gains.items() if gain > 0]):
            weights[half] = -abs(weights[half])
        constraints = []
        for name, family in self.constraints.items():
            for constraint in family.constrain(sentence, variables.edits):
                if not constraint.terms.keys() <= gains.keys():
                    raise ValueError(f"The constraints {name!r} name an edit that is no candidate.")
                constraints.append(constraint)
        return Program(weights, pair_weights, partial(conflict, sentence), constraints)

    def outcomes(self, variables: Variables, n_best: int = 1) -> list[Outcome]:
        program, gains = self.program(variables), self.gains(variables)
        distinct: dict[tuple[str, ...], Outcome] = {}
        # Different edits may give the same words, so a few more solutions may be needed.
        for made in islice(best_solutions(program, self.time_limit), 2 * n_best):
            outcome = Outcome(self._choices(variables, gains, made), program.value(made))
            distinct.setdefault(outcome.words(variables.sentence.words), outcome)
            if len(distinct) == n_best:
                break
        return sorted(distinct.values(), key=lambda outcome: -outcome.score)

    def _choices(
        self, variables: Variables, gains: Mapping[Edit, float], made: Solution
    ) -> tuple[Choice, ...]:
        confidence = self.linear_model.confidence
        choices = [Choice(edit, confidence(gain)) for edit, gain in gains.items() if edit in made]
        return compose(variables.sentence.words, in_turn(variables.sentence, choices))

    def scales(self, sentence: Sentence) -> Floats:
        return np.where(self.averaged, len(sentence), 1.0)

    def _weigh(self, sentence: Sentence, features: Floats) -> list[float]:
        weights = self.linear_model.weights * self.scales(sentence)
        # Rounding hides the last bits, which BLAS varies with the size of the batch.
        gains = np.round(features @ weights - self.edit_cost, 6).tolist()
        if not all(map(math.isfinite, gains)):
            raise ValueError("An expert or a weight gave an edit a score that is not finite.")
        return gains

    def _pairs(self, variables: Variables) -> Iterator[Pair]:
        sentence = variables.sentence
        if self.second_order == "max":
            nouns = [edit for edit in variables.edits if edit.type == "NOUN:NUM"]
            articles = [edit for edit in variables.edits if edit.type == "DET"]
            pairs = [(u, v) for u in articles for v in nouns if u.start <= u.head == v.start]
        else:
            edits = [e for e, gain in self.gains(variables).items() if gain > -self.pair_margin]
            edits.sort(key=partial(place, sentence))
            pairs = [pair for pair in combinations(edits, 2) if self._interact(sentence, *pair)]
        return (pair for pair in pairs if not conflict(sentence, *pair))

    def _interact(self, sentence: Sentence, left: Edit, right: Edit) -> bool:
        if right.start - left.end <= self.pair_window:
            return True
        if right.start == right.end:
            return False
        if left.type == "DET":
            return right.start in (left.head, sentence.heads[left.start])
        return left.type == "NOUN:NUM" and agreeing_verb(sentence, left.start) == right.start
