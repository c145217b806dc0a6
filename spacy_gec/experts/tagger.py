"""What the tagger thinks of a token, and of an edit from whichever proposer."""

import math
from collections.abc import Sequence
from statistics import median

import numpy as np

from ..core.edit import Edit
from ..core.families import GUARDED, TAGGER
from ..core.model_folder import ModelFolder
from ..core.protocols import Detector, Floats
from ..core.ranges import PositiveCount, Share
from ..core.sentence import Sentence
from ..english.edits import bare
from ..learning.arrays import sigmoid
from ..tagger.tagger import Tagger, bundled
from ..tagger.verdict import Fix, Verdict

_LEAST, _ROUNDING = 0.002, 1e-4
_UNNAMED_SHARE = 0.25
"""An edit that no label makes gets so much of the doubt that no label explains."""
_NEAR = 3
"""Sites on each side that count as an edit's neighbours: words and gaps alternate."""


class TaggerDetector:
    """Suspects a token if the tagger doubts it, or the gap before it."""

    def __init__(
        self,
        model: ModelFolder,
        min_probability: Share,
        threads: PositiveCount = 1,
        tagger: Tagger | None = None,
    ) -> None:
        self._tagger, self._least = tagger or bundled(model, threads=threads), min_probability

    def suspects(self, sentences: Sequence[Sentence]) -> list[list[int]]:
        return [
            sorted(
                {min(site // 2, len(s) - 1) for site, p in enumerate(errors) if p >= self._least}
            )
            for s, (errors, _) in zip(sentences, self._tagger.tag(sentences))
        ]


class TaggerScreen:
    """Keeps other built-in proposers' edits where the log odds of an error reach `min_logit`.

    Edits with `log_odds` of their own pass, and so do those of `exempt` proposers.
    """

    def __init__(
        self,
        model: ModelFolder,
        min_logit: float,
        detector: Detector | None = None,
        exempt: Sequence[str] = (),
        threads: PositiveCount = 1,
        tagger: Tagger | None = None,
    ) -> None:
        self._tagger, self._detector = tagger or bundled(model, threads=threads), detector
        self._least = float(sigmoid(min_logit))
        self._screened = GUARDED - {TAGGER, *exempt}

    def narrow(self, sentences: Sequence[Sentence]) -> Sequence[Sentence]:
        self._tagger.tag(sentences)
        if self._detector is None:
            return sentences
        return [*map(Sentence.suspecting, sentences, self._detector.suspects(sentences))]

    def keep(self, sentence: Sentence, edits: Sequence[Edit]) -> list[Edit]:
        (verdict,) = self._tagger.tag([sentence])
        return [
            edit
            for edit in edits
            if edit.log_odds
            or edit.proposer not in self._screened
            or max(verdict.errors[site] for site in _sites(sentence, edit)) >= self._least
        ]


class TaggerExpert:
    """The features are described in docs/tagger.md."""

    feature_names = tuple(
        f"tagger/{name}"
        for name in (
            *("log_odds", "probability", "offered", "mean_probability", "steps", "tie", "error"),
            *("error_logit", "share", "unnamed", "neighbour_error", "expected_errors", "edited"),
            *("usual_gap_error", "usual_word_error"),
        )
    )

    def __init__(
        self, model: ModelFolder, threads: PositiveCount = 1, tagger: Tagger | None = None
    ) -> None:
        self._tagger = tagger or bundled(model, threads=threads)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        verdicts = self._tagger.tag([sentence for sentence, _ in edits])
        rows = [self._row(verdict, *own) for verdict, own in zip(verdicts, edits)]
        return np.array(rows, np.float64).reshape(-1, len(self.feature_names))

    def _row(self, verdict: Verdict, sentence: Sentence, edit: Edit) -> tuple[float, ...]:
        offers, errors = self._tagger.offers(sentence), verdict.errors
        offered = offers.get(edit[:3])
        sites = [site for site, _ in offered[1].steps] if offered else _sites(sentence, edit)
        unnamed = max(verdict.doubts[s].unnamed if s in verdict.doubts else 0.0 for s in sites)
        fix = offered[1] if offered else Fix((), max(_LEAST, unnamed * _UNNAMED_SHARE), 0.0, 0.0)
        error = min(max(errors[site] for site in sites), 1 - _LEAST) + _LEAST / 10
        # Against making no edit of this span, as the scorer counts its rivals.
        none = 1 - sum(own.probability for key, (_, own) in offers.items() if key[:2] == edit[:2])
        near = errors[max(0, sites[0] - _NEAR) : sites[0]] + errors[sites[-1] + 1 :][:_NEAR]
        return (
            math.log(fix.probability / max(none, _LEAST)),
            fix.probability,
            bool(offered),
            fix.mean,
            len(fix.steps),
            fix.tie,
            error,
            math.log(error / (1 - error)),
            min(1.0, fix.probability / error),
            unnamed,
            max(near, default=0.0),
            math.log1p(sum(errors)),
            sentence.origin is not None,
            # The tagger is never as sure of a learner's right words as of a fluent writer's.
            *(math.log(median(errors[side::2]) + _ROUNDING) for side in (0, 1)),
        )


def _sites(sentence: Sentence, edit: Edit) -> Sequence[int]:
    start, end, _ = bare(sentence, edit)
    return range(2 * start + 1, 2 * end) if start < end else [2 * start]
