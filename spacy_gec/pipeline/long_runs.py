"""Keeps from spaCy's tokenizer the text on which it takes quadratic time.

The tokenizer takes one mark at a time off the ends of a stretch without spaces, and searches the
whole stretch each time.
"""

import re
from collections.abc import Iterator

from spacy.language import Language
from spacy.tokens import Doc

_LONGEST_STRETCH = 1000
_LONGEST_MARKS = 100
_SUSPECT = re.compile(rf"(?<!\S)\S{{{_LONGEST_MARKS + 1},}}")
# To the tokenizer, "'s" is one more mark.
_MARKS = re.compile(rf"(?:[^\w\s]|_|(?<=['’])[sS]){{{_LONGEST_MARKS + 1},}}")


def make_doc(nlp: Language, text: str) -> Doc:
    """Like `nlp.make_doc`, but a long run stays in tokens so long that a component skips them."""
    runs = list(_long_runs(text))
    if not runs:
        return nlp.make_doc(text)
    words: list[str] = []
    spaces: list[bool] = []
    position = 0
    for start, end in (*runs, (len(text), len(text))):
        if words and text[position : position + 1] == " ":
            spaces[-1] = True
            position += 1
        for token in nlp.make_doc(text[position:start]):
            words.append(token.text)
            spaces.append(bool(token.whitespace_))
        # spaCy's tests for an address are quadratic in one token too.
        count = -((start - end) // _LONGEST_STRETCH)
        cuts = [start + (end - start) * i // count for i in range(count)]
        words += [text[i:j] for i, j in zip(cuts, [*cuts[1:], end])]
        spaces += [False] * count
        position = end
    return Doc(nlp.vocab, words=words, spaces=spaces)


def _long_runs(text: str) -> Iterator[tuple[int, int]]:
    for stretch in _SUSPECT.finditer(text):
        position, end = stretch.span()
        marks = [run.span() for run in _MARKS.finditer(text, position, end)]
        for first, last in (*marks, (end, end)):
            if first - position > _LONGEST_STRETCH:
                yield position, first
            if first < last:
                yield first, last
            position = last
