"""GLEU in its 2016 revision, as the JFLEG benchmark computes it."""

import math
import random
import statistics
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .m2 import Text, as_words
from .m2_files import Words

_ORDER = 4
_DRAWS = 500
_SEED_STEP = 101


class Gleu(NamedTuple):
    """Over the draws of one reference for each sentence."""

    mean: float
    standard_deviation: float


def gleu_score(
    hypotheses: Sequence[Text], sources: Sequence[Text], references: Sequence[Sequence[Text]]
) -> Gleu:
    """Score a corpus. Each item of `references` is one whole rewrite of it, like one file."""
    if not references:
        raise ValueError("GLEU needs at least one set of references.")
    if any(len(texts) != len(sources) for texts in (hypotheses, *references)):
        raise ValueError(
            f"There are {len(sources)} sources, but {len(hypotheses)} hypotheses and reference "
            f"sets of {[len(texts) for texts in references]} sentences."
        )
    table = [
        _statistics(as_words(hypothesis), as_words(source), map(as_words, rewrites))
        for hypothesis, source, *rewrites in zip(hypotheses, sources, *references)
    ]
    scores = []
    for draw in range(_DRAWS if len(references) > 1 else 1):
        # The published figures come from Python 2's randint, which drew like this.
        generator = random.Random(draw * _SEED_STEP)
        rows = [options[int(generator.random() * len(options))] for options in table]
        scores.append(_gleu([sum(column) for column in zip(*rows)]))
    return Gleu(statistics.fmean(scores), statistics.pstdev(scores))


def _statistics(hypothesis: Words, source: Words, references: Iterable[Words]) -> list[list[int]]:
    """Return, for each reference, both lengths and then each order's numerator and denominator."""
    orders = [(n, _ngrams(hypothesis, n), _ngrams(source, n)) for n in range(1, _ORDER + 1)]
    rows = []
    for reference in references:
        row = [len(hypothesis), len(reference)]
        for n, written, original in orders:
            wanted = _ngrams(reference, n)
            left_in = sum(k for ngram, k in (written & original).items() if ngram not in wanted)
            row += max((written & wanted).total() - left_in, 0), written.total()
        rows.append(row)
    return rows


def _ngrams(words: Words, n: int) -> Counter[Words]:
    return Counter(words[i : i + n] for i in range(len(words) - n + 1))


def _gleu(totals: list[int]) -> float:
    if not totals or 0 in totals:
        return 0.0
    length, reference_length = totals[:2]
    log_precision = sum(math.log(a / b) for a, b in zip(totals[2::2], totals[3::2])) / _ORDER
    return math.exp(min(0.0, 1 - reference_length / length) + log_precision)
