"""The edit tagger's labels, the examples of each training stage, and batches with no padding."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...documents.markup.layout import code_word
from ...tagger.input import Encoded, Ints
from ...tagger.labels import GAP_LABELS, OTHER, WORD_LABELS, Labeller, Step, Words, literal
from ..data.synthetic_errors import Example

MAX_LENGTH = 128
_ALTERNATIVES = 3
"""At most this many labels share the credit for one step; -1 fills the unused places."""
_NATIVE_WORDS = range(6, 36)
_FAMILIAR = 0.9
_JOIN_HYPHENS = 0.4


class Labels(NamedTuple):
    words: list[str]
    gaps: list[str]


class Opinion(NamedTuple):
    """What another tagger thinks of a sentence's words, or of its gaps."""

    error_logits: NDArray[np.float16]
    sites: NDArray[np.int16]
    """The sites that it doubts. Each has a row in `labels`, the likeliest, and in `chances`."""
    labels: NDArray[np.int16]
    chances: NDArray[np.float16]


class Row(NamedTuple):
    encoded: Encoded
    word_targets: Ints
    gap_targets: Ints
    trust: float = 1.0
    """The weight of a site that was left alone; some corpora leave many errors in."""
    opinions: tuple[Opinion, Opinion] | None = None
    """Of the words and of the gaps. The student learns these in place of the targets."""


def choose_labels(examples: Sequence[Example], labeller: Labeller, min_count: int) -> Labels:
    """Add to the fixed labels the literals that enough steps have no other way to make."""
    words: Counter[str] = Counter()
    gaps: Counter[str] = Counter()
    for example in examples:
        for step in labeller.steps(example.words, example.edits):
            if labeller.labels_of(example.words, step) == [label := literal(step.words)]:
                (gaps if step.start == step.end else words)[label] += 1
    return Labels(
        [*WORD_LABELS, *(label for label, n in words.most_common() if n >= min_count)],
        [*GAP_LABELS, *(label for label, n in gaps.most_common() if n >= min_count)],
    )


class RowMaker:
    def __init__(
        self, labels: Labels, labeller: Labeller, encode: Callable[[Words], Encoded]
    ) -> None:
        self._labeller, self._encode = labeller, encode
        self._words, self._gaps = ({label: i for i, label in enumerate(side)} for side in labels)

    def __call__(self, example: Example, trust: float = 1.0) -> Row:
        targets = np.full((2, len(example.words) + 1, _ALTERNATIVES), -1, np.int64)
        targets[:, :, 0] = 0
        words, gaps = targets[0, :-1], targets[1]
        for step in self._labeller.steps(example.words, example.edits):
            side, ids = (gaps, self._gaps) if step.start == step.end else (words, self._words)
            labels = self._labeller.labels_of(example.words, step)
            found = [ids[label] for label in labels if label in ids][:_ALTERNATIVES] or [ids[OTHER]]
            side[step.start, : len(found)] = found
            words[step.start + 1 : step.end, 0] = self._words[OTHER]
        return Row(self._encode(example.words), words, gaps, trust)


def batches(
    rows: Iterable[Row], size: int, rng: random.Random, block_size: int = 160
) -> list[list[Row]]:
    """Deal blocks of one length, which need no attention mask, into batches of about `size`."""
    by_length: dict[int, list[Row]] = defaultdict(list)
    for row in rows:
        if len(row.encoded.pieces) <= MAX_LENGTH:
            by_length[len(row.encoded.pieces)].append(row)
    blocks = []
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


def native_sample(
    paths: Sequence[Path], size: int, rng: random.Random, vocabulary: Container[str] | None = None
) -> list[tuple[str, ...]]:
    """Return about `size` words, an equal share from each file, and mostly of the vocabulary."""
    sample = []
    for path in paths:
        lines = path.read_text(encoding="utf-8").splitlines()
        wanted = size // len(paths)
        for line in rng.sample(lines, min(len(lines), wanted)):
            words = tuple(line.split())
            familiar = sum(vocabulary is None or word.lower() in vocabulary for word in words)
            if len(words) in _NATIVE_WORDS and familiar >= _FAMILIAR * len(words):
                sample.append(words)
                wanted -= len(words)
                if wanted <= 0:
                    break
    return sample


def varied(example: Example, rng: random.Random, share: float) -> Example:
    """Make a share of the corrections beforehand, as the beam will have when it asks again."""
    if len(example.edits) < 2:
        return example
    partly = example.fixed(edit for edit in example.edits if rng.random() < share)
    return partly if partly.words else example


def with_whole_hyphens(example: Example, rng: random.Random) -> Example:
    """Sometimes write "well - known" as one token, as some tokenizers do."""
    words, edits = example
    if "-" not in words or rng.random() >= _JOIN_HYPHENS:
        return example
    for i in range(len(words) - 2, 0, -1):
        free = all(edit.end <= i - 1 or edit.start >= i + 2 for edit in edits)
        if words[i] == "-" and free and words[i - 1].isalnum() and i + 1 < len(words):
            words, edits = _joined(
                Example(words, edits), i - 1, i + 2, "".join(words[i - 1 : i + 2])
            )
    return Example(words, edits)


def with_whole_code(example: Example) -> Example:
    """Make code between backticks one token, as it is when a Doc is read."""
    ticks = [i for i, word in enumerate(example.words) if word == "`"]
    if len(ticks) % 2 == 0:
        for start, last in reversed(list(zip(ticks[::2], ticks[1::2]))):
            code = code_word("".join(example.words[start : last + 1]))
            example = _joined(example, start, last + 1, code)
    return example


def _joined(example: Example, start: int, end: int, word: str) -> Example:
    """Put one word for several. Edits that reach into them are dropped."""
    words, edits = example
    lost = end - start - 1
    before = [e for e in edits if e.end <= start]
    after = [Step(e.start - lost, e.end - lost, e.words) for e in edits if e.start >= end]
    return Example((*words[:start], word, *words[end:]), (*before, *after))
