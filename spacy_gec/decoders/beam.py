"""Beam search over whole-sentence hypotheses (Dahlmeier and Ng 2012, Algorithm 1)."""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from heapq import nlargest
from operator import attrgetter
from zlib import crc32

from ..core.candidates import candidates
from ..core.edit import Edit
from ..core.hypothesis import Hypothesis
from ..core.memory import collector_paused
from ..core.model_folder import ModelFolder
from ..core.outcome import Choice, Outcome, compose
from ..core.protocols import EditExpert, Expert, Proposer, Screen
from ..core.sentence import Sentence
from .linear_model import LinearModel

_SCORE = attrgetter("score")
_BATCH_TOKENS = 2000


@dataclass
class _Search:
    """The state of Algorithm 1 for one sentence."""

    best: Hypothesis
    beam: list[Hypothesis]
    previous: dict[tuple[str, ...], Hypothesis]
    rng: random.Random
    children: dict[Hypothesis, list[Hypothesis]] = field(default_factory=dict)


class BeamDecoder:
    """Searches many sentences in step, so that the experts get large batches.

    With a `window`, a hypothesis is not searched whole again. Edits are proposed within that many
    tokens of its last edit, at that edit's head and children, and wherever an edit of its parent
    lost less than `retry_margin`. `revisions` names the types that may edit a word a second time.
    """

    def __init__(
        self,
        model: ModelFolder,
        proposers: Mapping[str, Proposer],
        experts: Mapping[str, Expert | EditExpert],
        weights: Mapping[str, float],
        calibration: Sequence[float] = (1.0, 0.0),
        screen: Screen | None = None,
        beam_width: int = 10,
        max_iterations: int = 10,
        temperature: float = 10.0,
        cooling: float = 0.9,
        window: int | None = None,
        retry_margin: float = 0.0,
        revisions: Sequence[str] | None = None,
    ) -> None:
        if beam_width < 1 or temperature <= 0 or not 0 < cooling <= 1:
            raise ValueError("The beam needs beam_width >= 1, temperature > 0, 0 < cooling <= 1.")
        self.proposers, self.screen = list(proposers.values()), screen
        self.linear_model = LinearModel(list(experts.values()), weights, calibration)
        self.beam_width, self.max_iterations = beam_width, max_iterations
        self.temperature, self.cooling = temperature, cooling
        self.revisions = revisions
        self.window, self.retry_margin = window, retry_margin

    def decode(self, sentences: Sequence[Sentence], n_best: int = 1) -> list[list[Outcome]]:
        return [
            [self.outcome(sentence, hypothesis) for hypothesis in nlargest(n_best, found, _SCORE)]
            for sentence, found in zip(sentences, self.search(sentences))
        ]

    def search(self, sentences: Sequence[Sentence]) -> Iterator[list[Hypothesis]]:
        """Yield, for each sentence, every hypothesis that was scored, the source first."""
        batch: list[Sentence] = []
        tokens = 0
        for sentence in sentences:
            batch.append(sentence)
            tokens += len(sentence)
            if tokens >= _BATCH_TOKENS:
                yield from self._search_batch(batch)
                batch, tokens = [], 0
        yield from self._search_batch(batch)

    @collector_paused()
    def _search_batch(self, sentences: Sequence[Sentence]) -> list[list[Hypothesis]]:
        # The copies take with them whatever proposers and experts derive during the search.
        sources = [Hypothesis(sentence.copy()) for sentence in sentences]
        self.linear_model.score(sources)
        searches = [
            _Search(h, [h] if h.words else [], {h.words: h}, _generator(h)) for h in sources
        ]
        temperature = self.temperature
        for _ in range(self.max_iterations):
            active = [search for search in searches if search.beam]
            proposed = [self._propose(search) for search in active]
            self.linear_model.score([h for hypotheses in proposed for h in hypotheses])
            for search, hypotheses in zip(active, proposed):
                pool = [h for h in hypotheses if _accept(h, search, temperature)]
                search.beam = nlargest(self.beam_width, pool, _SCORE)
                search.best = max([search.best, *search.beam], key=_SCORE)
            temperature *= self.cooling
        return [list(search.previous.values()) for search in searches]

    def _propose(self, search: _Search) -> list[Hypothesis]:
        proposed = []
        for hypothesis in search.beam:
            sentence = self._in_focus(hypothesis, search)
            earlier = _edited_spans(hypothesis)
            children = search.children[hypothesis] = []
            for edit in candidates(sentence, self.proposers, self.screen):
                if earlier and _second_guesses(edit, earlier, self.revisions):
                    continue
                child = hypothesis.extend(edit)
                if search.previous.setdefault(child.words, child) is child:
                    children.append(child)
            proposed += children
        return proposed

    def _in_focus(self, hypothesis: Hypothesis, search: _Search) -> Sentence:
        sentence, parent, last = hypothesis.sentence, hypothesis.parent, hypothesis.edit
        if self.window is None or parent is None or last is None:
            return sentence
        end = last.start + len(last.words)
        focus = set(range(last.start - self.window, end + self.window))
        for i in range(last.start, end):
            head = sentence.heads[i]
            focus.update((head, *sentence.children[i], *sentence.children[head]))
        for sibling in search.children[parent]:
            if sibling.edit and sibling.score > parent.score - self.retry_margin:
                start = sibling.edit.start
                start += last.growth if start >= last.end else 0
                focus.add(min(start, len(sentence) - 1))
        return sentence.focused(focus)

    def outcome(self, source: Sentence, hypothesis: Hypothesis) -> Outcome:
        steps = [
            Choice(edit, self.linear_model.confidence(after.score - before.score))
            for before, edit, after in hypothesis.steps()
        ]
        return Outcome(compose(source.words, steps), hypothesis.score)


def _generator(source: Hypothesis) -> random.Random:
    """Seeded by the sentence, so that annealing gives one result in any batch or process."""
    return random.Random(crc32(" ".join(source.words).encode("utf-8", "surrogatepass")))


def _accept(hypothesis: Hypothesis, search: _Search, temperature: float) -> bool:
    delta = hypothesis.score - search.best.score
    return delta > 0 or math.exp(delta / temperature) > search.rng.random()


def _edited_spans(hypothesis: Hypothesis) -> list[tuple[int, int, str]]:
    """Return where each earlier edit's words now stand, with its type."""
    spans: list[tuple[int, int, str]] = []
    for _, edit, _ in hypothesis.steps():
        shifts = [edit.growth if start >= edit.end else 0 for start, _, _ in spans]
        spans = [(start + by, end + by, kind) for (start, end, kind), by in zip(spans, shifts)]
        spans.append((edit.start, edit.start + len(edit.words), edit.type))
    return spans


def _second_guesses(
    edit: Edit, earlier: list[tuple[int, int, str]], revisions: Sequence[str] | None
) -> bool:
    """Tell whether an edit redoes one of its own type, or revises a word that it may not.

    A word may be edited twice, for spelling and then for number. But "in" to "on" to "at" must
    not collect the reward for two edits; "at" was proposed in one step already.
    """
    # An article may still come before a corrected word, and take over its capital.
    is_barred = revisions is not None and edit.type not in revisions and not edit.growth
    for start, end, kind in earlier:
        if kind == edit.type:
            touches = start == end or edit.start == edit.end
            if edit.start < end + touches and start < edit.end + touches:
                return True
        elif is_barred and edit.start < end and start < edit.end:
            return True
    return False
