"""A tagger's labels, examples in the form that it learns from, and batches with no padding."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...tagger.input import Encoded, Ints
from ...tagger.labels import OTHER, Words, literal_words
from ...tagger.pieces import BytePieces
from ...tagger.scheme import GAP_LABELS, RESPELLINGS, WORD_LABELS, Scheme
from ..data.synthetic_errors import Example

MAX_LENGTH = 128
ALTERNATIVES = 3
"""At most this many labels share the credit for one step; -1 fills the unused places."""
_BLOCKS_IN_A_BATCH = 6

Floats = NDArray[np.float32]


class Labels(NamedTuple):
    words: list[str]
    gaps: list[str]

    def with_respellings(self) -> tuple[list[str], list[str]]:
        """Return the names behind the numbers in `Targets`."""
        return [*self.words, *RESPELLINGS], self.gaps


class Targets(NamedTuple):
    """What is to be learned of a sentence's words, or of its gaps."""

    errors: Floats
    """For each, the chance that it is wrong. The rest has a row for each way to mend one."""
    sites: Ints
    labels: Ints
    chances: Floats
    ties: Floats


class Row(NamedTuple):
    words: Words
    encoded: Encoded
    targets: tuple[Targets, Targets]
    trust: float = 1.0
    """The weight of a site that was left alone; some corpora leave many errors in."""


def choose_labels(examples: Iterable[Example], scheme: Scheme, min_count: int) -> Labels:
    """Add to the fixed labels the literals that enough steps need."""
    counts: tuple[Counter[str], Counter[str]] = (Counter(), Counter())
    for words, edits in examples:
        for site, labels, _ in scheme.marks(words, edits):
            is_respelt = labels[1:] and not scheme.is_word(words[site // 2])
            if labels and literal_words(labels[0]) and not is_respelt:
                counts[site % 2][labels[0]] += 1
    gaps, words_ = ([label for label, n in own.most_common() if n >= min_count] for own in counts)
    return Labels([*WORD_LABELS, *words_], [*GAP_LABELS, *gaps])


class RowMaker:
    def __init__(self, labels: Labels, scheme: Scheme, pieces: BytePieces) -> None:
        self.scheme, self.pieces = scheme, pieces
        sides = labels.with_respellings()
        self.ids = [{label: i for i, label in enumerate(side)} for side in sides]

    def __call__(self, example: Example, trust: float = 1.0) -> Row:
        marks, size = self.scheme.marks(*example), len(example.words)
        sides = []
        for ids, is_word in zip(self.ids, (1, 0)):
            own = [mark for mark in marks if mark.site % 2 == is_word]
            labels = np.full((len(own), ALTERNATIVES), -1, np.int64)
            for row, mark in zip(labels, own):
                found = [ids[name] for name in mark.labels if name in ids] or [ids[OTHER]]
                row[: len(found)] = found[:ALTERNATIVES]
            sites = np.array([mark.site // 2 for mark in own], np.int64)
            errors = np.zeros(size + 1 - is_word, np.float32)
            errors[sites] = 1
            ties = np.array([mark.is_tied for mark in own], np.float32)
            sides.append(Targets(errors, sites, labels, np.ones_like(ties), ties))
        return Row(example.words, self.pieces.encode(example.words), (sides[0], sides[1]), trust)


def joined(own: Sequence[Targets]) -> Targets:
    """Return the targets of several texts as one, with their sites counted through."""
    starts = np.cumsum([0, *(len(targets.errors) for targets in own)])
    moved = (targets._replace(sites=targets.sites + at) for targets, at in zip(own, starts))
    return Targets(*map(np.concatenate, zip(*moved)))


def batches(rows: Iterable[Row], size: int, rng: random.Random) -> list[list[Row]]:
    """Deal blocks of one length, which need no attention mask, into batches of about `size`."""
    by_length: dict[int, list[Row]] = defaultdict(list)
    for row in rows:
        if len(row.encoded.pieces) <= MAX_LENGTH:
            by_length[len(row.encoded.pieces)].append(row)
    blocks, block_size = [], size // _BLOCKS_IN_A_BATCH
    for length, same in by_length.items():
        rng.shuffle(same)
        count = max(1, block_size // length)
        blocks += [same[i : i + count] for i in range(0, len(same), count)]
    rng.shuffle(blocks)
    dealt: list[list[Row]] = []
    filled = size
    for block in blocks:
        if filled + block_size // 2 > size:
            dealt.append([])
            filled = 0
        dealt[-1] += block
        filled += len(block) * len(block[0].encoded.pieces)
    return dealt
