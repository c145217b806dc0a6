"""A sentence's translation options and their features, none of which depends on the weights."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from math import log
from typing import NamedTuple

import numpy as np

from ...core.edit import Edit
from ...core.memory import CACHE_SIZE
from ...core.model_folder import ModelFolder
from ...core.protocols import EditExpert, Floats, Proposer
from ...core.sentence import Sentence
from ...english.edits import bare
from ...english.negation import drops_negation
from ...english.phrase_table import Change, ChangeMaker, PhraseTable, Words, table_words
from ...experts.language_models import Gains

PAIR_FEATURES = ("forward", "backward", "phrases", "change_count", "singleton")
_EDIT_FEATURES = ("edits", "substituted", "inserted", "deleted", "case", "log_odds")
_LEXICAL_FEATURES = ("lexical_forward", "lexical_backward")
_NOT_IN_TABLE = (0.0, 0.0, 1.0, 0.0, 0.0)
_NEPERS_PER_LOG10 = log(10)
# A change of case gains nothing, give or take the last bits.
_ROUNDING = 1e-4

PairFeatures = tuple[float, ...]
Phrase = tuple[int, int, PairFeatures]
"""The source span of a phrase pair, and its values of `PAIR_FEATURES`."""


class Rewrite(NamedTuple):
    """Edits that go together, and the pairs that make them, each in its own context."""

    edits: tuple[Edit, ...]
    phrases: list[Phrase]
    proposer: str | None = None


@dataclass(frozen=True)
class Options:
    words: Words
    copies: list[Phrase]
    """The pairs that change nothing."""
    rewrites: list[Rewrite]
    features: Floats
    """For each rewrite: the features of its edits, then its gain under each n-gram model."""


class OptionFinder:
    """Takes up to `limit` changing pairs for each phrase, with at least `min_probability`.

    A rewrite is dropped if that probability, times its gain under the first n-gram model, is below
    `min_promise`. One from a proposer is dropped if that model scores it below the source.
    """

    def __init__(
        self,
        model: ModelFolder,
        gains: Sequence[Gains],
        proposers: Mapping[str, Proposer],
        experts: Sequence[EditExpert],
        limit: int,
        min_probability: float,
        min_promise: float,
    ) -> None:
        self._table = PhraseTable.load(model)
        self._make = ChangeMaker(model)
        self._gains, self._proposers, self._experts = gains, proposers, experts
        self._limit, self._min_probability = limit, min_probability
        self._log_min_promise = log(min_promise)
        self._pairs = lru_cache(CACHE_SIZE)(self._scored_pairs)
        self.feature_names = [
            *_EDIT_FEATURES,
            *_LEXICAL_FEATURES,
            *(f"proposer/{name}" for name in proposers),
            *(name for expert in experts for name in expert.feature_names),
        ]

    def options(self, sentence: Sentence) -> Options:
        # The copy takes with it whatever is derived from the sentence here.
        sentence = sentence.copy()
        copies, changing = self._look_up(sentence)
        found = (*self._from_table(sentence, changing), *self._from_proposers(sentence))
        rewrites = [
            rewrite._replace(phrases=_covering(rewrite, len(sentence)))
            for rewrite in found
            if _can_apply(sentence, rewrite.edits)
        ]
        rewrites = _sparing_a_negation(sentence, rewrites)
        return Options(sentence.words, copies, rewrites, self._features(sentence, rewrites))

    def _look_up(
        self, sentence: Sentence
    ) -> tuple[list[Phrase], dict[tuple[Change, ...], list[Phrase]]]:
        words, length = sentence.derive(table_words), len(sentence)
        copies: list[Phrase] = []
        changing: dict[tuple[Change, ...], list[Phrase]] = {}
        unknown = set(range(length))
        for first, last, phrase in self._table.matches(words, range(length + 1)):
            start, end = max(first - 1, 0), min(last - 1, length)
            if start < end:
                copy, pairs = self._pairs(phrase)
                if copy:
                    copies.append((start, end, copy))
                if last - first == 1:
                    unknown.discard(start)
                for changes, features in pairs:
                    placed = tuple([(a + first - 1, b + first - 1, new) for a, b, new in changes])
                    changing.setdefault(placed, []).append((start, end, features))
        return copies + [(i, i + 1, _NOT_IN_TABLE) for i in sorted(unknown)], changing

    def _scored_pairs(
        self, phrase: str
    ) -> tuple[PairFeatures | None, list[tuple[tuple[Change, ...], PairFeatures]]]:
        entry = self._table.entry(phrase)
        total, copy = entry.seen + 1, None
        if entry.kept or " " not in phrase:
            kept = entry.kept + 1
            copy = (log(kept / total), log(kept / (entry.target_seen + 1)), 1.0, 0.0, 0.0)
        return copy, [
            (changes, (log(seen / total), log(seen / (targets + 1)), 1.0, log(seen), seen == 1))
            for changes, seen, targets in self._table.pairs(phrase)[: self._limit]
            if seen >= self._min_probability * total
        ]

    def _from_table(
        self, sentence: Sentence, changing: Mapping[tuple[Change, ...], list[Phrase]]
    ) -> Iterator[Rewrite]:
        gain = self._gains[0].gain
        for changes, phrases in changing.items():
            forward = max([features[0] for _, _, features in phrases])
            fluency = _NEPERS_PER_LOG10 * gain(sentence, _joined(sentence.words, changes))
            if forward + fluency >= self._log_min_promise:
                yield Rewrite(tuple([self._make(sentence, *change) for change in changes]), phrases)

    def _from_proposers(self, sentence: Sentence) -> Iterator[Rewrite]:
        for name, proposer in self._proposers.items():
            for edit in proposer.propose(sentence):
                # A missing space is no matter of fluency, and a listed fix needs no proof of it.
                is_exempt = edit.start in sentence.tight or edit.log_odds
                if is_exempt or self._gains[0].gain(sentence, edit) >= -_ROUNDING:
                    yield Rewrite((edit,), [(edit.start, edit.end, _NOT_IN_TABLE)], name)

    def _features(self, sentence: Sentence, rewrites: Sequence[Rewrite]) -> Floats:
        if not rewrites:
            return np.zeros((0, len(self.feature_names) + len(self._gains)))
        edits = [(sentence, edit) for rewrite in rewrites for edit in rewrite.edits]
        own = [self._describe(sentence, e, r.proposer) for r in rewrites for e in r.edits]
        rows = np.hstack([own, *(expert.score_edits(edits) for expert in self._experts)])
        firsts = np.cumsum([0] + [len(rewrite.edits) for rewrite in rewrites[:-1]])
        joined = [_joined(sentence.words, [e[:3] for e in rewrite.edits]) for rewrite in rewrites]
        gains = [[model.gain(sentence, edit) for model in self._gains] for edit in joined]
        return np.hstack([np.add.reduceat(rows, firsts), gains])

    def _describe(self, sentence: Sentence, edit: Edit, proposer: str | None) -> list[float]:
        start, end, intended = bare(sentence, edit)
        written = sentence.derive(table_words)[start + 1 : end + 1]
        is_case = sentence.lower[start:end] == tuple(map(str.lower, intended))
        growth = len(intended) - len(written)
        return [
            *(1.0, min(len(written), len(intended)), max(growth, 0), max(-growth, 0), is_case),
            edit.log_odds,
            *((0.0, 0.0) if proposer else self._table.lexical_weights(written, intended)),
            *[name == proposer for name in self._proposers],
        ]


def rewritten(words: Words, start: int, end: int, changes: Sequence[Change]) -> Words:
    """Return a span's words after the changes inside it."""
    result: Words = ()
    for first, last, new in changes:
        result += words[start:first] + new
        start = last
    return result + words[start:end]


def _joined(words: Words, changes: Sequence[Change]) -> Edit:
    start, end = changes[0][0], changes[-1][1]
    new = changes[0][2] if len(changes) == 1 else rewritten(words, start, end, changes)
    return Edit(start, end, new, "")


def _can_apply(sentence: Sentence, edits: Sequence[Edit]) -> bool:
    return all(
        sentence.allows(edit) and sentence.words[edit.start : edit.end] != edit.words
        for edit in edits
    ) and not any(one.end > other.start for one, other in pairwise(edits))


def _sparing_a_negation(sentence: Sentence, rewrites: list[Rewrite]) -> list[Rewrite]:
    """The search joins rewrites freely, so only the last negation that may go is let go."""
    dropping = {e for rewrite in rewrites for e in rewrite.edits if drops_negation(sentence, e)}
    if not dropping:
        return rewrites
    last = max(edit.start for edit in dropping)
    barred = {edit for edit in dropping if edit.end <= last}
    return [rewrite for rewrite in rewrites if barred.isdisjoint(rewrite.edits)]


def _covering(rewrite: Rewrite, length: int) -> list[Phrase]:
    """Widen phrases to hold a word whose capital changes, and to hold a word at all."""
    reach = rewrite.edits[-1].end
    return [
        (min(start, length - 1), min(max(end, reach, start + 1), length), features)
        for start, end, features in rewrite.phrases
    ]
