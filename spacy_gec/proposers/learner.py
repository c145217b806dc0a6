"""Proposes the corrections that the same words got most often in learner data."""

from collections.abc import Iterator
from functools import lru_cache

from ..core import families
from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.ranges import (
    Count,
    Share,
)
from ..core.sentence import Sentence
from ..english.edits import EditMaker
from ..english.error_types import ErrorTyper
from ..english.learner_edits import LEARNER_EDITS, MAX_PHRASE, LearnerEdits, gap_contexts
from ..english.words.tokens import plain_lower


class LearnerEditProposer:
    def __init__(
        self,
        model: ModelFolder,
        limit: Count = 8,
        min_rate: Share = 0.002,
        part: str = LEARNER_EDITS,
    ) -> None:
        self._table = LearnerEdits.load(model, part)
        self._typer = ErrorTyper.load(model)
        self._make = EditMaker(model, families.LEARNER)
        self._limit, self._min_rate = limit, min_rate
        self._corrections = lru_cache(CACHE_SIZE)(self._common_corrections)

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        lower, tags = sentence.derive(plain_lower), sentence.tags
        known, insertions, make = self._table.corrections, self._table.insertions, self._make
        size = len(lower)
        for start in [*sentence.doubted, *([size] if sentence.in_doubt(size) else [])]:
            contexts = gap_contexts(lower, tags, start)
            phrases = dict.fromkeys([p for c in contexts for p in insertions.get(c, ())])
            for words in map(tuple, map(str.split, phrases)):
                kind = self._typer.type_of(sentence, start, start, words)
                yield make(sentence, start, start, words, kind)
            for end in range(start + 1, min(start + MAX_PHRASE, size) + 1):
                written = " ".join(lower[start:end])
                if written in known:
                    for words in self._corrections(written):
                        kind = self._typer.type_of(sentence, start, end, words)
                        yield make(sentence, start, end, words, kind)

    def _common_corrections(self, written: str) -> list[tuple[str, ...]]:
        least = self._min_rate * self._table.occurrences[written]
        common = [
            tuple(intended.split())
            for intended, count in self._table.corrections[written].items()
            # Capitals and hyphens have proposers of their own, which keep the writer's case.
            if count >= least and intended.lower() != written and "-" not in intended.split()
        ]
        return common[: self._limit]
