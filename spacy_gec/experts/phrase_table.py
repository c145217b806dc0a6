"""What the phrase table says of an edit in its context, whichever proposer made it."""

from collections.abc import Sequence
from math import log, log1p

import numpy as np

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.edits import bare
from ..english.phrase_table import PhraseTable, table_word, table_words

# Words of context to the left and to the right, narrowest first.
_CONTEXTS = ((1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1), (1, 2))
_UNSEEN = 0.1
_SMOOTHING = 20
_PRIOR_COUNT = 0.4
_MAX_RATE = 0.95


class PhraseExpert:
    """Probabilities and counts are logs.

    - `rate`: P(edit) after each wider context in turn has revised it; `lift`: by how much.
    - `best`: the highest forward probability of a pair that makes the edit.
    - `longest`, `count`, `context`: the forward probability, count and words of context of the
      widest such pair.
    - `backward`: P(written | intended), without context.
    - `kept`, `keep_rate`: how often the words stayed in the widest context that the table has.
    """

    feature_names = tuple(
        f"phrase/{name}"
        for name in (
            *("rate", "lift", "best", "longest", "count", "context"),
            *("backward", "kept", "keep_rate"),
        )
    )

    def __init__(self, model: ModelFolder) -> None:
        self._find = PhraseTable.load(model).find

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = [self._evidence(sentence, edit) for sentence, edit in edits]
        return np.array(rows, dtype=float).reshape(-1, len(self.feature_names))

    def _evidence(self, sentence: Sentence, edit: Edit) -> tuple[float, ...]:
        find, source = self._find, sentence.derive(table_words)
        start, end, new = bare(sentence, edit)
        start, end, new = start + 1, end + 1, tuple(map(table_word, new))
        length = end - start
        entry, target = find(source[start:end]), find(new)
        count = entry.changes.get((0, length, new), 0) if entry else 0
        seen, kept = entry[:2] if entry else (0, 0)
        backward = (count + _UNSEEN) / (max(target.target_seen if target else 0, count) + 1)
        rate = prior = best = longest = (count + _UNSEEN) / (seen + _SMOOTHING)
        context = 0
        for left, right in _CONTEXTS if entry else ():
            if left > start or end + right > len(source):
                continue
            if entry := find(source[start - left : end + right]):
                seen, kept = entry[:2]
                made = entry.changes.get((left, left + length, new), 0)
                # The posterior mean of a Poisson rate, with the narrower contexts as its prior.
                rate = min(rate * (made + _PRIOR_COUNT) / (seen * rate + _PRIOR_COUNT), _MAX_RATE)
                if made:
                    longest, count, context = made / (seen + 1), made, left + right
                    best = max(best, longest)
        return (
            *(log(rate), log(rate / prior), log(best), log(longest), log1p(count), context),
            *(log(backward), log1p(kept), log((kept + 1) / (seen + 1))),
        )
