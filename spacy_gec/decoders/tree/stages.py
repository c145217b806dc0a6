"""The stages of the tree decoder: Viterbi for the general module, best edits for the others."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from ...core.edit import Edit
from ...core.memory import CACHE_SIZE
from ...core.model_folder import ModelFolder
from ...core.outcome import Choice
from ...core.protocols import EditExpert, Floats
from ...core.sentence import Sentence
from ...english.edits import bare
from ...experts.tree.tree_node import END, START, Symbol, TreeNodeModel
from ...learning.arrays import sigmoid
from ..whole_fixes import halves
from .viterbi import TreeLattice

STAGES = ("general", "determiner", "preposition", "other")

Scored = tuple[Edit, float]
_Symbols = tuple[Symbol, ...]


def stage_of(edit: Edit) -> str:
    if edit.type in ("DET", "PREP"):
        return "determiner" if edit.type == "DET" else "preposition"
    return "general" if edit.end - edit.start == len(edit.words) == 1 else "other"


class Stage:
    """Makes each edit whose weighted features exceed the bias towards the written word.

    The keys of `bias` are kinds of edit: ERRANT's full name, such as "R:NOUN:NUM"; that with the
    new word's tag, "R:NOUN:NUM>NNS"; or "*" for any. An edit of no such kind is never tried.
    """

    def __init__(
        self,
        name: str,
        experts: Iterable[EditExpert],
        bias: Mapping[str, float],
        weights: Mapping[str, float] | None = None,
        calibration: Sequence[float] = (1.0, 0.0),
    ) -> None:
        self.name, self.bias, self.weights = name, bias, dict(weights or {})
        self._calibration = calibration
        self._experts = [e for e in experts if not self.weights.keys().isdisjoint(e.feature_names)]
        names = [feature for expert in self._experts for feature in expert.feature_names]
        if unknown := [feature for feature in self.weights if feature not in names]:
            raise ValueError(f"The {name} stage weighs {unknown}, which none of the experts gives.")
        self._columns = [names.index(feature) for feature in self.weights]

    def kind_of(self, sentence: Sentence, edit: Edit) -> str:
        """Return the narrowest key of `bias` that fits, or "" for an edit that is not tried."""
        if stage_of(edit) != self.name:
            return ""
        start, end, words = bare(sentence, edit)
        name = f"{'M' if start == end else 'R' if words else 'U'}:{edit.type}"
        kinds = (">".join([name, *edit.tags[:1]]), name, "*")
        return next((kind for kind in kinds if kind in self.bias), "")

    def features(
        self, sentences: Sequence[Sentence], proposed: Sequence[Sequence[Edit]]
    ) -> tuple[list[tuple[int, Edit]], Floats]:
        """Return the edits to try, with their sentences' numbers, and a column for each weight."""
        asked: list[tuple[Sentence, Edit]] = []
        rows, tried = [], []
        for number, (sentence, edits) in enumerate(zip(sentences, proposed)):
            own = {edit for edit in edits if self.kind_of(sentence, edit)}
            spans = {edit[:2] for edit in own}
            # An expert may weigh an edit against all its rivals, of whichever stage.
            for edit in edits:
                if edit in own:
                    rows.append(len(asked))
                    tried.append((number, edit))
                if edit[:2] in spans:
                    asked.append((sentence, edit))
        if not (asked and self._experts):
            return tried, np.zeros((len(tried), len(self._columns)))
        values = np.hstack([expert.score_edits(asked) for expert in self._experts])
        return tried, values[np.ix_(rows, self._columns)]

    def choose(
        self, sentences: Sequence[Sentence], proposed: Sequence[Sequence[Edit]]
    ) -> list[list[Choice]]:
        """Return each sentence's corrections, ordered and apart."""
        tried, features = self.features(sentences, proposed)
        # Rounding hides the last bits, which BLAS varies with the size of the batch.
        sums = np.round(features @ np.array([*self.weights.values()]), 8).tolist()
        scored: list[list[Scored]] = [[] for _ in sentences]
        for (number, edit), total in zip(tried, sums):
            scored[number].append((edit, total - self.bias[self.kind_of(sentences[number], edit)]))
        slope, intercept = self._calibration
        return [
            [
                Choice(edit, float(sigmoid(slope * margin + intercept)))
                for edit, margin in (self._search(sentence, own) if own else ())
            ]
            for sentence, own in zip(sentences, scored)
        ]

    def _search(self, sentence: Sentence, scored: Sequence[Scored]) -> list[Scored]:
        """Of two edits that touch, each was judged without the other, so the better one is kept."""
        chosen: list[Scored] = []
        parts = halves([edit for edit, margin in scored if margin > 0])
        for edit, margin in sorted(scored, key=lambda pair: -pair[1]):
            touches = any(edit.start <= e.end and e.start <= edit.end for e, _ in chosen)
            if margin > 0 and not touches and edit not in parts:
                chosen.append((edit, margin))
        return sorted(chosen, key=lambda pair: pair[0].start)


class GeneralStage(Stage):
    """Chooses all replacements together, adding the weighted scores of TreeNode `models`."""

    def __init__(
        self,
        model: ModelFolder,
        experts: Iterable[EditExpert],
        models: Mapping[str, float],
        bias: Mapping[str, float],
        weights: Mapping[str, float] | None = None,
        calibration: Sequence[float] = (1.0, 0.0),
    ) -> None:
        super().__init__("general", experts, bias, weights, calibration)
        if not models:
            raise ValueError("The general stage needs at least one TreeNode model in `models`.")
        self.models = {name: TreeNodeModel.load(model, name) for name in models}
        self._weighted = [(self.models[name], weight) for name, weight in models.items()]
        self._trigram = lru_cache(CACHE_SIZE)(self._score_trigram)

    def _search(self, sentence: Sentence, scored: Sequence[Scored]) -> list[Scored]:
        candidates = [[self._symbols(*token)] for token in zip(sentence.words, sentence.tags)]
        emissions = [[0.0] for _ in candidates]
        edits: list[list[Edit]] = [[] for _ in candidates]
        for edit, score in scored:
            node = edit.start
            tag = edit.tags[0] if edit.tags else sentence.tags[node]
            candidates[node].append(self._symbols(edit.words[0], tag))
            emissions[node].append(score)
            edits[node].append(edit)
        structure = self._weighted[0][0].structure(sentence)
        lattice = TreeLattice(structure, candidates, emissions, self._trigram)
        selection = lattice.best_selection()
        return [
            (edits[node][chosen - 1], lattice.margin(selection, node))
            for node, chosen in enumerate(selection)
            if chosen
        ]

    def _symbols(self, word: str, tag: str) -> _Symbols:
        return tuple([model.symbol(word, tag) for model, _ in self._weighted])

    def _score_trigram(
        self, first: _Symbols | None, second: _Symbols | None, third: _Symbols | None
    ) -> float:
        total = 0.0
        for i, (model, weight) in enumerate(self._weighted):
            symbol, share = third[i] if third else (END, 0.0)
            history = first[i][0] if first else START, second[i][0] if second else START
            total += weight * (model.trigram(*history, symbol) + share)
        return total
