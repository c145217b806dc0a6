"""Rewrites examples into the shapes that a decoder will meet."""

import random

from ...documents.markup.layout import code_word
from ...tagger.labels import Step
from .synthetic_errors import Example

_JOIN_HYPHENS = 0.4
_FARTHEST_MOVE = 6


def with_whole_moves(example: Example) -> Example:
    """Make one edit of words that are taken out in one place and put in nearby."""
    words, edits = example.words, list(example.edits[:1])
    for edit in example.edits[1:]:
        last = edits[-1]
        gone = [
            w.lower() for own in (last, edit) if not own.words for w in words[own.start : own.end]
        ]
        added = [w.lower() for own in (last, edit) if own.start == own.end for w in own.words]
        if gone and gone == added and gone[0].isalpha() and edit.start - last.end <= _FARTHEST_MOVE:
            between = words[last.end : edit.start]
            edits[-1] = Step(last.start, edit.end, (*last.words, *between, *edit.words))
        else:
            edits.append(edit)
    return Example(words, tuple(edits))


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
