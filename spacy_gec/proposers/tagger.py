"""Proposes the edits that the tagger finds likely."""

from collections import Counter
from collections.abc import Iterator

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.ranges import PositiveCount, PositiveShare
from ..core.sentence import Sentence
from ..tagger.tagger import Tagger, bundled


class TaggerProposer:
    """`limit` is the most edits of one span. `tagger` replaces the bundled one."""

    def __init__(
        self,
        model: ModelFolder,
        min_probability: PositiveShare = 0.1,
        limit: PositiveCount = 4,
        threads: PositiveCount = 1,
        tagger: Tagger | None = None,
    ) -> None:
        self._tagger = tagger or bundled(model, threads=threads)
        self._least, self._limit = min_probability, limit

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        made: Counter[tuple[int, int]] = Counter()
        for edit, fix in self._tagger.offers(sentence).values() if sentence.positions else ():
            if fix.probability >= self._least and made[edit[:2]] < self._limit:
                made[edit[:2]] += 1
                yield edit
