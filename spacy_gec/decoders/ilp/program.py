"""A 0-1 program over edits, and its solution with PuLP and HiGHS."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations

import highspy
import pulp

from ...core.edit import Edit

Solution = frozenset[Edit]

_TOLERANCE = 1e-9
# On programs this small, the heuristic takes longer than the search. Older versions lack it.
_JUMP = "mip_heuristic_run_feasibility_jump"
_OPTIONS = {_JUMP: False} if hasattr(highspy.HighsOptions, _JUMP) else {}


@dataclass(frozen=True)
class Constraint:
    """Bounds on a weighted sum of edits, each of which counts 1 if it is made and 0 if not."""

    terms: Mapping[Edit, float]
    at_most: float = math.inf
    at_least: float = -math.inf

    def holds(self, made: Collection[Edit] = ()) -> bool:
        """Without an argument, tell whether the unchanged sentence satisfies it."""
        total = sum([self.terms.get(edit, 0) for edit in made])
        return self.at_least - _TOLERANCE <= total <= self.at_most + _TOLERANCE

    def helpers(self) -> list[Edit]:
        """Return the edits that a solution might need in order to satisfy it."""
        return [
            edit
            for edit, factor in self.terms.items()
            if (factor < 0 and self.at_most < math.inf)
            or (factor > 0 and self.at_least > -math.inf)
        ]


@dataclass(frozen=True)
class Program:
    """Maximise the weights of the edits made, plus those of the pairs that are made whole."""

    weights: Mapping[Edit, float]
    pair_weights: Mapping[tuple[Edit, Edit], float]
    conflict: Callable[[Edit, Edit], bool]
    constraints: Sequence[Constraint]

    def value(self, made: Solution) -> float:
        pairs = [w for (u, v), w in self.pair_weights.items() if u in made and v in made]
        return math.fsum([*(self.weights[edit] for edit in made), *pairs])

    def allows(self, made: Solution) -> bool:
        return all(constraint.holds(made) for constraint in self.constraints) and not any(
            self.conflict(*pair) for pair in combinations(made, 2)
        )


def best_solutions(program: Program, time_limit: float) -> Iterator[Solution]:
    """Yield solutions from the best down: at least one, even if it is to change nothing.

    If none is found, the constraints that demand a change are dropped, since only they can
    contradict the rest. `time_limit` is in seconds, for each call of the solver.
    """
    made = _solve(program, time_limit)
    if made is None:
        program = replace(program, constraints=[c for c in program.constraints if c.holds()])
        made = _solve(program, time_limit) or frozenset()
    while made is not None:
        yield made
        others = Constraint({e: 1 if e in made else -1 for e in program.weights}, len(made) - 1)
        program = replace(program, constraints=[*program.constraints, others])
        made = _solve(program, time_limit)


def _solve(program: Program, time_limit: float) -> Solution | None:
    edits = _useful_edits(program)
    gaining = _best_of_rivals(program, edits)
    kept = set(edits)
    interact = any(w and u in kept and v in kept for (u, v), w in program.pair_weights.items())
    if not interact and program.allows(gaining):
        return gaining
    # The solver's status is not read: it differs between versions of PuLP, and after a time-out
    # the values may be a good solution or none at all.
    found = [frozenset[Edit](), _call_solver(program, edits, time_limit)]
    return max(filter(program.allows, found), key=program.value, default=None)


def _useful_edits(program: Program) -> list[Edit]:
    """Leave out each edit that gains nothing in any company, and that no constraint needs."""
    needed = {edit for constraint in program.constraints for edit in constraint.helpers()}
    bonus: dict[Edit, float] = defaultdict(float)
    for pair, weight in program.pair_weights.items():
        for edit in pair:
            bonus[edit] += max(weight, 0.0)
    return [e for e, w in program.weights.items() if w + bonus.get(e, 0.0) > 0 or e in needed]


def _best_of_rivals(program: Program, edits: Sequence[Edit]) -> Solution:
    """Take the best of each group of gaining edits that all conflict. No solution weighs more."""
    groups: list[list[Edit]] = []
    for edit in sorted(edits, key=lambda edit: -program.weights[edit]):
        if program.weights[edit] > 0:
            rivals = (g for g in groups if all(program.conflict(edit, other) for other in g))
            if group := next(rivals, None):
                group.append(edit)
            else:
                groups.append([edit])
    return frozenset(group[0] for group in groups)


def _call_solver(program: Program, edits: Sequence[Edit], time_limit: float) -> Solution:
    if not edits:
        return frozenset()
    problem = pulp.LpProblem("corrections", pulp.LpMaximize)
    # PuLP 3.3.0 has no `add_variable`, and later versions deprecate the constructor.
    binary = partial(getattr(problem, "add_variable", pulp.LpVariable), cat="Binary")
    z = {edit: binary(f"z{i}") for i, edit in enumerate(edits)}
    objective = [program.weights[edit] * variable for edit, variable in z.items()]
    for i, ((u, v), weight) in enumerate(program.pair_weights.items()):
        if weight and u in z and v in z:
            x = binary(f"x{i}")
            objective.append(weight * x)
            # Equation 17.
            problem += x <= z[u]
            problem += x <= z[v]
            problem += x >= z[u] + z[v] - 1
    problem += pulp.lpSum(objective)
    for u, v in combinations(edits, 2):
        if program.conflict(u, v):
            problem += z[u] + z[v] <= 1
    for constraint in program.constraints:
        terms = [factor * z[e] for e, factor in constraint.terms.items() if factor and e in z]
        if terms and constraint.at_most < math.inf:
            problem += pulp.lpSum(terms) <= constraint.at_most
        if terms and constraint.at_least > -math.inf:
            problem += pulp.lpSum(terms) >= constraint.at_least
    solver = partial(pulp.HiGHS, msg=False, timeLimit=time_limit, gapRel=0, gapAbs=0, **_OPTIONS)
    # Worker threads gain nothing here and do not survive a fork. But HiGHS will not start if other
    # code in the process has already fixed another number of them.
    for threads in (1, None):
        with suppress(pulp.PulpSolverError):
            problem.solve(solver(threads=threads))
            if problem.solverModel.getModelStatus() != highspy.HighsModelStatus.kNotset:
                return frozenset(edit for edit in z if (z[edit].varValue or 0) > 0.5)
    return frozenset()
