"""Exact bottom-up decoding of a dependency tree (Zhang and Wang 2014, section 3.3)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from ...english.syntax.trees import NO_PARENT, Forest

T = TypeVar("T")

Path = tuple[int, "Path"] | None
"""The candidates chosen so far in a sequence, last first."""


@dataclass(frozen=True)
class TreeLattice(Generic[T]):
    """The correction candidates of each node. The first is the written word, which wins ties."""

    forest: Forest
    candidates: Sequence[Sequence[T]]
    emissions: Sequence[Sequence[float]]
    trigram: Callable[[T | None, T | None, T | None], float]
    """Scores a candidate after two others. None stands before a sequence and at its end."""

    def best_selection(self) -> list[int]:
        """Return the candidate of each node that gives the highest total score."""
        parents, sequences = self.forest
        roots = [node for node, parent in enumerate(parents) if parent == NO_PARENT]
        top_down = list(roots)
        for node in top_down:
            top_down += [i for i in sequences[node] if i != node]

        scores = [list(emissions) for emissions in self.emissions]
        back_pointers: dict[int, list[Path]] = {}
        for node in reversed(top_down):
            # A sequence without a choice adds the same to every selection.
            if any(len(scores[i]) > 1 for i in sequences[node]):
                found = [self._viterbi(node, own, scores) for own in range(len(scores[node]))]
                scores[node] = [score for score, _ in found]
                back_pointers[node] = [path for _, path in found]

        selection = [0] * len(parents)
        for root in roots:
            selection[root] = scores[root].index(max(scores[root]))
        for node in top_down:
            path = back_pointers[node][selection[node]] if node in back_pointers else None
            for i in reversed(sequences[node]):
                if path is not None:
                    selection[i], path = path
        return selection

    def margin(self, selection: Sequence[int], node: int) -> float:
        """Return what a selection would lose if one node went back to the written word."""
        reverted = [*selection[:node], 0, *selection[node + 1 :]]
        heads = {node, self.forest.parents[node]} - {NO_PARENT}
        gain = sum([self._score(h, selection) - self._score(h, reverted) for h in heads])
        return gain + self.emissions[node][selection[node]] - self.emissions[node][0]

    def _score(self, head: int, selection: Sequence[int]) -> float:
        chosen = [self.candidates[i][selection[i]] for i in self.forest.sequences[head]]
        padded = [None, None, *chosen, None]
        return sum(map(self.trigram, padded, padded[1:], padded[2:])) if chosen else 0.0

    def _viterbi(self, head: int, own: int, scores: list[list[float]]) -> tuple[float, Path]:
        """Equations 2 and 3: the best of a head's sequence, given the head's own candidate."""
        trigram = self.trigram
        states: dict[tuple[T | None, T | None], tuple[float, Path]] = {(None, None): (0.0, None)}
        for node in self.forest.sequences[head]:
            following: dict[tuple[T | None, T | None], tuple[float, Path]] = {}
            for i in (own,) if node == head else range(len(scores[node])):
                third, emission = self.candidates[node][i], scores[node][i]
                for (first, second), (score, path) in states.items():
                    total = score + trigram(first, second, third) + emission
                    rival = following.get((second, third))
                    if rival is None or total > rival[0]:
                        following[second, third] = total, (i, path)
            states = following
        ended = [(score + trigram(*last, None), path) for last, (score, path) in states.items()]
        return max(ended, key=lambda found: found[0])
