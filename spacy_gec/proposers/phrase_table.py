"""Proposes the changes that the phrase table finds likely in their context."""

from collections.abc import Iterator
from functools import lru_cache

from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.ranges import (
    Count,
    Share,
)
from ..core.sentence import Sentence
from ..english.phrase_table import MAX_LENGTH, Change, ChangeMaker, PhraseTable, table_words

_DISCOUNT = 0.7


class PhraseProposer:
    """Takes up to `limit` changes from each phrase, those with at least `min_probability`."""

    def __init__(self, model: ModelFolder, min_probability: Share = 0.05, limit: Count = 4) -> None:
        self._table = PhraseTable.load(model)
        self._make = ChangeMaker(model)
        self._min_probability, self._limit = min_probability, limit
        self._likely = lru_cache(CACHE_SIZE)(self._likely_changes)

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        if not sentence.doubted or not self._limit:
            return
        words = sentence.derive(table_words)
        doubted = [
            *sentence.doubted,
            *([len(sentence)] if sentence.in_doubt(len(sentence)) else []),
        ]
        # For each start in `words`, the end that a phrase needs to touch a doubted token.
        needed = {i + 1 - back: i + 1 for i in doubted[::-1] for back in range(MAX_LENGTH + 1)}
        found: dict[Change, None] = {}
        for first, last, phrase in self._table.matches(words, sorted(s for s in needed if s >= 0)):
            for start, end, new in self._likely(phrase) if last >= needed[first] else ():
                found[first - 1 + start, first - 1 + end, new] = None
        for change in found:
            if sentence.in_doubt(change[0]):
                yield self._make(sentence, *change)

    def _likely_changes(self, phrase: str) -> tuple[Change, ...]:
        entry = self._table.entry(phrase)
        least = self._min_probability * (entry.seen + 1) + _DISCOUNT
        likely = [change for change, count in entry.changes.items() if count >= least]
        return tuple(likely[: self._limit])
