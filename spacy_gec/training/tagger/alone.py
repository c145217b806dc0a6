"""Scores a tagger by itself, without the beam, the other proposers or a scorer."""

from collections.abc import Sequence

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...experts.tagger import TaggerExpert
from ...metrics import Counts, m2_score
from ...proposers.tagger import TaggerProposer
from ...tagger.edit_tagger import EditTagger
from ..data.learner_data import Annotated

_THRESHOLDS = (0.2, 0.3, 0.4, 0.5, 0.6)
_ROUNDS = 4


class TaggerAlone:
    """Makes the edits above a threshold, likeliest first, and asks again."""

    def __init__(self, model: ModelFolder, tagger: EditTagger | None = None) -> None:
        self._proposer = TaggerProposer(model, min(_THRESHOLDS), limit=1, tagger=tagger)
        self._expert = TaggerExpert(model, tagger=tagger)
        self._column = self._expert.feature_names.index("tagger/probability")

    def correct(self, sentence: Sentence, threshold: float) -> tuple[str, ...]:
        for _ in range(_ROUNDS):
            edits = [edit for edit in self._proposer.propose(sentence) if sentence.allows(edit)]
            scores = self._expert.score_edits([(sentence, edit) for edit in edits])[:, self._column]
            chosen: list[Edit] = []
            for score, edit in sorted(zip(scores, edits), reverse=True):
                # Edits that touch are often two cures for one error, so the weaker one waits.
                apart = all(edit.end < other.start or other.end < edit.start for other in chosen)
                if score >= threshold and apart:
                    chosen.append(edit)
            if not chosen:
                break
            for edit in sorted(chosen, reverse=True):
                if sentence.allows(edit):
                    sentence = sentence.apply(edit)
        return sentence.words


def best_score(
    model: ModelFolder, dev: Sequence[Annotated], tagger: EditTagger | None = None
) -> tuple[float, Counts]:
    """Return the threshold at which the tagger alone does best, and its counts there."""
    alone, sentences = TaggerAlone(model, tagger), [item.sentence.copy() for item in dev]
    (tagger or EditTagger.load(model)).tag(sentences)
    outputs = [[alone.correct(sentence, t) for t in _THRESHOLDS] for sentence in sentences]
    gold = [item.gold for item in dev]
    counts = [m2_score(output, gold, 0.5) for output in zip(*outputs)]
    return max(zip(_THRESHOLDS, counts), key=lambda pair: pair[1].f())
