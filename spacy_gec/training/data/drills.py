"""Sentences chosen for one construction, most of them with its usual slip put in."""

import random
import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from ...tagger.labels import Step
from .synthetic_errors import Example

_SENTENCE_WORDS = range(4, 31)
_SLIPPED = 0.7


def drills(
    paragraphs: Iterable[str],
    sentences: Callable[[str], Iterable[Sequence[str]]],
    words: int,
    rng: random.Random,
    pattern: str,
    written: str,
) -> Iterator[Example]:
    """Yield about so many words of sentences that match, with `written` for the pattern's group.

    The pattern must match the text both as it stands and with a space between all its tokens.
    """
    find = re.compile(pattern)
    if find.groups != 1:
        raise ValueError(f"A drill's pattern needs one group, round the right words: {pattern}")
    slip = written.split()
    for paragraph in filter(find.search, paragraphs):
        for sentence in (tuple(s) for s in sentences(paragraph) if len(s) in _SENTENCE_WORDS):
            if not (match := find.search(text := " ".join(sentence))):
                continue
            if (words := words - len(sentence)) < 0:
                return
            start, end = (len(text[:at].split()) for at in match.span(1))
            if rng.random() < _SLIPPED:
                mend = Step(start, start + len(slip), sentence[start:end])
                yield Example((*sentence[:start], *slip, *sentence[end:]), (mend,))
            else:
                yield Example(sentence, ())
