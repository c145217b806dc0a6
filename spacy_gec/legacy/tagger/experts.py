"""What the edit tagger thinks of a token, and of an edit from whichever proposer."""

import math
from collections.abc import Sequence

import numpy as np

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.protocols import Floats
from ...core.ranges import PositiveShare
from ...core.sentence import Sentence
from ...tagger.labels import Labeller, Step, Words
from .edit_tagger import EditTagger
from .tagging import Tagging, site_of
from .word_pieces import hyphen_parts

_FLOOR = 1e-7
_NEAR = 3
"""Sites on each side that count as an edit's neighbours: words and gaps alternate."""


class TaggerDetector:
    """Suspects a token if the tagger doubts it, or the gap before it.

    The steps that are at least as likely as `beside` settle their share of the doubt. Set it as the
    tagger's proposer is, and the others guess only where the tagger has no fix of its own.
    """

    def __init__(
        self,
        model: ModelFolder,
        min_probability: float,
        threads: int = 1,
        tagger: EditTagger | None = None,
        beside: PositiveShare | None = None,
    ) -> None:
        self._tagger, self._least = tagger or EditTagger.load(model, threads), min_probability
        self._beside = beside

    def suspects(self, sentences: Sequence[Sentence]) -> list[list[int]]:
        return [*map(self._suspects, self._tagger.tag(sentences))]

    def _suspects(self, tagging: Tagging) -> list[int]:
        sites = [site for site, error in enumerate(tagging.errors) if error >= self._least]
        sites = [site for site in sites if self._unsettled(tagging, site) >= self._least]
        return sorted({min(site // 2, len(tagging.words) - 1) for site in sites})

    def _unsettled(self, tagging: Tagging, site: int) -> float:
        steps = self._tagger.likely_steps(tagging, site, self._beside) if self._beside else ()
        return tagging.errors[site] - sum(probability for _, probability in steps)


class TaggerExpert:
    """A step that has no label is scored by the label for all such changes."""

    feature_names = tuple(
        f"tagger/{name}"
        for name in (
            "log_probability",
            "probability",
            "expressible",
            "mean_probability",
            "steps",
            "keep",
            "log_keep",
            "log_error",
            "share",
            "neighbour_error",
            "expected_errors",
        )
    )

    def __init__(
        self, model: ModelFolder, threads: int = 1, tagger: EditTagger | None = None
    ) -> None:
        self._tagger = tagger or EditTagger.load(model, threads)
        self._labeller = Labeller.load(model)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        taggings = self._tagger.tag([sentence for sentence, _ in edits])
        rows = [self._row(tagging, edit) for tagging, (_, edit) in zip(taggings, edits)]
        return np.array(rows, np.float64).reshape(-1, len(self.feature_names))

    def _row(self, tagging: Tagging, edit: Edit) -> tuple[float, ...]:
        steps = self._steps(tagging.words, edit)
        sites = [site_of(step) for step in steps] or [site_of(Step(*edit[:3]))]
        named = [self._tagger.probability(tagging, step) for step in steps] or [None]
        each = [tagging.unnamed(site) if p is None else p for p, site in zip(named, sites)]
        expressible, probability = None not in named, math.prod(each)
        errors = [tagging.errors[site] for site in sites]
        keep = math.prod(1 - error for error in errors)
        after = max(sites[-1] + 1, 2 * steps[-1].end if steps else 0)
        near = tagging.errors[max(0, sites[0] - _NEAR) : sites[0]]
        near += tagging.errors[after : after + _NEAR]
        return (
            _log(probability),
            probability * expressible,
            expressible,
            sum(p or 0 for p in named) / len(named),
            len(steps),
            keep,
            _log(keep),
            _log(1 - keep),
            min(1.0, probability / max(math.prod(errors), _FLOOR)),
            max(near, default=0.0),
            sum(tagging.errors),
        )

    def _steps(self, words: Words, edit: Edit) -> list[Step]:
        new, written = edit.words, words[edit.start : edit.end]
        if len(written) > 1 and "-" not in "".join(written):
            # The tagger joins two words by putting a hyphen in the gap between them.
            new = tuple([part for word in new for part in hyphen_parts(word)])
        return self._labeller.steps(words, [(edit.start, edit.end, new)])


def _log(probability: float) -> float:
    return math.log(max(probability, _FLOOR))
