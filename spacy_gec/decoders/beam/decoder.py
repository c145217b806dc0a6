"""Beam search over whole-sentence hypotheses (Dahlmeier and Ng 2012, Algorithm 1)."""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from heapq import nlargest
from operator import attrgetter
from zlib import crc32

from ...core.batches import batches
from ...core.candidates import candidates
from ...core.edit import Edit
from ...core.hypothesis import Hypothesis
from ...core.memory import collector_paused
from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, Outcome
from ...core.protocols import EditExpert, Expert, Proposer, Screen
from ...core.ranges import (
    Calibration,
    Count,
    Positive,
    PositiveCount,
    PositiveShare,
)
from ...core.sentence import Sentence
from ..linear_model import LinearModel
from ..whole_fixes import composed, halves
from .locality import Locality, edited_spans

_SCORE = attrgetter("score")
_BATCH_TOKENS = 2000
_STRONGEST_EVIDENCE = 6.0
"""In log odds. A rule may add far more, and is no surer for that."""


@dataclass
class _Search:
    """The state of Algorithm 1 for one sentence."""

    source: tuple[str, ...]
    best: Hypothesis
    beam: list[Hypothesis]
    previous: dict[tuple[str, ...], Hypothesis]
    rng: random.Random
    focus: dict[Hypothesis, set[int]] = field(default_factory=dict)
    expanded: set[tuple[str, ...]] = field(default_factory=set)
    """The words of the hypotheses that have entered the beam."""


class BeamDecoder:
    """Searches many sentences in step, so that the experts get large batches.

    With a `window`, a hypothesis is not searched whole again, and with `leap` a step may make
    several edits; see `Locality`. `revisions` names the types that may edit a word a second time.
    `calibration` turns an edit's gain into its confidence, or its value of the feature `evidence`.
    The curve levels off at `ceiling`.
    Where the feature `certainty` is not zero, it is the confidence itself.
    """

    def __init__(
        self,
        model: ModelFolder,
        proposers: Mapping[str, Proposer],
        experts: Mapping[str, Expert | EditExpert],
        weights: Mapping[str, float],
        calibration: Calibration = (1.0, 0.0),
        screen: Screen | None = None,
        beam_width: PositiveCount = 10,
        max_iterations: Count = 10,
        temperature: Positive = 10.0,
        cooling: PositiveShare = 0.9,
        window: Count | None = None,
        retry_margin: float = 0.0,
        revisions: Sequence[str] | None = None,
        leap: bool = False,
        evidence: str | None = None,
        certainty: str | None = None,
        ceiling: PositiveShare = 1.0,
    ) -> None:
        self.proposers, self.screen = list(proposers.values()), screen
        self.linear_model = LinearModel(list(experts.values()), weights, calibration)
        self.beam_width, self.max_iterations = beam_width, max_iterations
        self.temperature, self.cooling = temperature, cooling
        self.revisions, self.ceiling = revisions, ceiling
        names = self.linear_model.feature_names
        self._evidence = names.index(evidence) if evidence in names else None
        self._certainty = names.index(certainty) if certainty in names else None
        self._locality = None if window is None else Locality(window, retry_margin)
        self._leap = leap and self.linear_model.is_additive

    def decode(self, sentences: Sequence[Sentence], n_best: int = 1) -> list[list[Outcome]]:
        return [
            [self.outcome(sentence, hypothesis) for hypothesis in nlargest(n_best, found, _SCORE)]
            for sentence, found in zip(sentences, self.search(sentences))
        ]

    def search(self, sentences: Sequence[Sentence]) -> Iterator[list[Hypothesis]]:
        """Yield, for each sentence, every hypothesis that was scored, the source first."""
        for batch in batches(sentences, len, _BATCH_TOKENS):
            yield from self._search_batch(batch)

    @collector_paused()
    def _search_batch(self, sentences: Sequence[Sentence]) -> list[list[Hypothesis]]:
        # The copies take with them whatever proposers and experts derive during the search.
        sources = [Hypothesis(sentence.copy()) for sentence in sentences]
        self.linear_model.score(sources)
        searches = [
            _Search(h.words, h, [h] if h.words else [], {h.words: h}, _generator(h))
            for h in sources
        ]
        temperature = self.temperature
        for _ in range(self.max_iterations):
            children = self._propose([(search, h) for search in searches for h in search.beam])
            self.linear_model.score([child for own in children.values() for child in own])
            if self.linear_model.is_additive:
                for search in searches:
                    for parent in search.beam:
                        children[parent] = _recombined(search, parent, children[parent])
            for search in searches:
                proposed = [
                    (h, children[parent]) for parent in search.beam for h in children[parent]
                ]
                pool = {h: siblings for h, siblings in proposed if _accept(h, search, temperature)}
                chosen = nlargest(self.beam_width, pool, _SCORE)
                search.beam = [self._advance(h, pool[h], search) for h in chosen]
                search.expanded.update(h.words for h in search.beam)
                search.best = max([search.best, *search.beam], key=_SCORE)
            temperature *= self.cooling
        return [list(search.previous.values()) for search in searches]

    def _propose(
        self, beams: Sequence[tuple[_Search, Hypothesis]]
    ) -> dict[Hypothesis, list[Hypothesis]]:
        """Return each hypothesis's children that its search has not met before.

        Where a score is a sum over edits, words that one edit did not earn may be earned by two.
        So only those that entered the beam count as met.
        """
        sentences = [
            h.sentence.focused(search.focus[h]) if h in search.focus else h.sentence
            for search, h in beams
        ]
        children = {}
        for (search, parent), edits in zip(
            beams, candidates(sentences, self.proposers, self.screen)
        ):
            if earlier := edited_spans(parent):
                edits = [e for e in edits if not _second_guesses(e, earlier, self.revisions)]
            made = map(parent.extend, edits)
            met = search.expanded if self.linear_model.is_additive else search.previous
            new: dict[tuple[str, ...], Hypothesis] = {}
            for child in made:
                if child.words not in met and child.words != search.source:
                    new.setdefault(child.words, child)
                    search.previous.setdefault(child.words, child)
            children[parent] = list(new.values())
        return children

    def _advance(
        self, chosen: Hypothesis, siblings: list[Hypothesis], search: _Search
    ) -> Hypothesis:
        """Return the hypothesis that enters the beam, and note where to search it."""
        if self._locality is None:
            return chosen
        reached, made = chosen, [chosen]
        for sibling, edit in self._locality.independent(chosen, siblings) if self._leap else ():
            reached = reached.extend(edit)
            self.linear_model.repeat(reached, like=sibling)
            _keep_the_better(search, reached)
            made.append(sibling)
        search.focus[reached] = self._locality.focus(reached, made, siblings)
        return reached

    def outcome(self, source: Sentence, hypothesis: Hypothesis) -> Outcome:
        steps = [
            Choice(edit, self._confidence(before, after))
            for before, edit, after in hypothesis.steps()
        ]
        return Outcome(composed(source, steps), hypothesis.score)

    def _confidence(self, before: Hypothesis, after: Hypothesis) -> float:
        """The gain stands in where the expert says nothing, as of a user's own proposer."""
        added = self.linear_model.features(after) - self.linear_model.features(before)
        certainty, evidence = (
            0.0 if column is None else round(float(added[column]), 6)
            for column in (self._certainty, self._evidence)
        )
        evidence = min(evidence, _STRONGEST_EVIDENCE) or after.score - before.score
        return certainty or self._calibrated(evidence)

    def _calibrated(self, evidence: float) -> float:
        return self.ceiling * self.linear_model.confidence(evidence)


def _generator(source: Hypothesis) -> random.Random:
    """Seeded by the sentence, so that annealing gives one result in any batch or process."""
    return random.Random(crc32(" ".join(source.words).encode("utf-8", "surrogatepass")))


def _recombined(
    search: _Search, parent: Hypothesis, children: Sequence[Hypothesis]
) -> list[Hypothesis]:
    """Return the children that are the best way to their words, and no half of a gainful fix."""
    parts = halves([h.edit for h in children if h.edit and h.score > parent.score])
    for half in (h for h in children if h.edit in parts):
        if search.previous.get(half.words) is half:
            del search.previous[half.words]
    return [h for h in children if h.edit not in parts and _keep_the_better(search, h)]


def _keep_the_better(search: _Search, hypothesis: Hypothesis) -> bool:
    known = search.previous.setdefault(hypothesis.words, hypothesis)
    if hypothesis.score > known.score:
        known = search.previous[hypothesis.words] = hypothesis
    return known is hypothesis


def _accept(hypothesis: Hypothesis, search: _Search, temperature: float) -> bool:
    delta = hypothesis.score - search.best.score
    return delta > 0 or math.exp(delta / temperature) > search.rng.random()


def _second_guesses(
    edit: Edit, earlier: list[tuple[int, int, Edit]], revisions: Sequence[str] | None
) -> bool:
    """Tell whether an edit redoes one of its own type, or revises a word that it may not.

    A word may be edited twice, for spelling and then for number. But "in" to "on" to "at" must
    not collect the reward for two edits; "at" was proposed in one step already. Nor may a word be
    put in beside one that went. A word put in or taken out beside a replaced one is the other half
    of its fix, as "to" is of "studying" to "study".
    """
    # An article may still come before a corrected word, and take over its capital.
    is_barred = revisions is not None and edit.type not in revisions and not edit.growth
    for start, end, made in earlier:
        if made.type == edit.type:
            touches = (start == end or edit.start == edit.end) and bool(edit.growth and made.growth)
            if edit.start < end + touches and start < edit.end + touches:
                return True
        elif is_barred and edit.start < end and start < edit.end:
            return True
    return False
