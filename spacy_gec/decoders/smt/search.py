"""Exact n-best search through a monotone lattice of phrases under n-gram models."""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import Any, NamedTuple

import kenlm

from ...learning.language_model import LanguageModel

Words = tuple[str, ...]
_END = -1


class Arc(NamedTuple):
    """Translates the source from `start` up to `end`, which is at least one token."""

    start: int
    end: int
    words: Words
    score: float
    inserts_first: bool = False
    inserts_last: bool = False
    """Two insertions may not meet in one gap."""
    origin: Any = None


class Derivation(NamedTuple):
    words: Words
    score: float
    arcs: list[Arc]


class WeightedModel(NamedTuple):
    model: LanguageModel
    view: Callable[[str], str]
    """Spells a token as the model's words."""
    weight: float


class _Histories:
    """Numbers the joint states of the models. KenLM shortens each to the words that matter."""

    def __init__(self, models: Sequence[WeightedModel]) -> None:
        self._models = [(m.model.kenlm.BaseScore, m.view, m.weight) for m in models]
        first = tuple(kenlm.State() for _ in models)
        for weighted, state in zip(models, first):
            weighted.model.kenlm.BeginSentenceWrite(state)
        self._states = [first]
        self._numbers = {first: 0}
        self._steps: dict[tuple[int, str], tuple[int, float]] = {}

    def advance(self, history: int, words: Words) -> tuple[int, float]:
        total, steps = 0.0, self._steps
        for word in words:
            history, score = steps.get((history, word)) or self._step(history, word)
            total += score
        return history, total

    def finish(self, history: int) -> float:
        return sum(
            weight * score(state, "</s>", kenlm.State())
            for (score, _, weight), state in zip(self._models, self._states[history])
        )

    def _step(self, history: int, word: str) -> tuple[int, float]:
        total, states = 0.0, []
        for (score, view, weight), state in zip(self._models, self._states[history]):
            for piece in view(word).split():
                before, state = state, kenlm.State()
                total += weight * score(before, piece, state)
            states.append(state)
        joint = tuple(states)
        number = self._numbers.setdefault(joint, len(self._states))
        if number == len(self._states):
            self._states.append(joint)
        step = self._steps[history, word] = number, total
        return step


def best_derivations(
    length: int, arcs: Sequence[Arc], models: Sequence[WeightedModel]
) -> Iterator[Derivation]:
    """Yield each distinct sentence once, by its best derivation, best first.

    This is A* whose estimate of the rest is exact. A path is dropped if a better one has reached
    its node with the same words, so the many segmentations of one sentence cost no more than one.
    Every token needs an arc of its own without insertions.
    """
    edges, rest = _search_graph(length, arcs, models)
    order = count()
    queue: list[tuple[float, int, int, float, Words, Any]] = [(-rest[0], 0, 0, 0.0, (), None)]
    reached: set[tuple[int, Words]] = set()
    while queue:
        _, _, node, score, words, path = heappop(queue)
        if path and path[0]:
            words += path[0].words
        if (node, words) in reached:
            continue
        reached.add((node, words))
        if node == _END:
            yield Derivation(words, score, _unwind(path))
            continue
        for following, gain, arc in edges[node]:
            total = score + gain
            priority = -total - rest[following]
            heappush(queue, (priority, next(order), following, total, words, (arc, path)))


def _search_graph(
    length: int, arcs: Sequence[Arc], models: Sequence[WeightedModel]
) -> tuple[list[list[tuple[int, float, Arc | None]]], list[float]]:
    """Return each node's edges, and the best score from it to the end.

    A node is a position, a history, and whether an insertion has just been made.
    """
    histories = _Histories(models)
    leaving: list[list[Arc]] = [[] for _ in range(length + 1)]
    for arc in arcs:
        leaving[arc.start].append(arc)
    nodes: list[dict[tuple[int, bool], int]] = [{} for _ in leaving]
    nodes[0][0, False] = 0
    edges: list[list[tuple[int, float, Arc | None]]] = [[]]
    for here, choices in zip(nodes, leaving):
        for (history, has_inserted), node in here.items():
            for arc in choices:
                if has_inserted and arc.inserts_first:
                    continue
                after, score = histories.advance(history, arc.words)
                following = nodes[arc.end].setdefault((after, arc.inserts_last), len(edges))
                if following == len(edges):
                    edges.append([])
                edges[node].append((following, score + arc.score, arc))
    for (history, _), node in nodes[length].items():
        edges[node].append((_END, histories.finish(history), None))
    rest = [0.0] * (len(edges) + 1)
    for here in reversed(nodes):
        for node in here.values():
            rest[node] = max([gain + rest[following] for following, gain, _ in edges[node]])
    return edges, rest


def _unwind(path: Any) -> list[Arc]:
    arcs = []
    while path:
        arc, path = path
        if arc:
            arcs.append(arc)
    return arcs[::-1]
