"""Divides a Doc's words into passages: sentences, or pieces of very long ones."""

import warnings
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from .markup.layout import LINE_END, Block
from .protected import PROSE
from .sentence_ends import sentence_starts
from .words import LIMITS, Word

_JOINING = frozenset(PROSE["layout"]["joining_words"].split())
_OPENING = frozenset(PROSE["layout"]["opening_words"].split())
_CLOSERS = frozenset("\"')]”’»")
_WINDOW = 500


@dataclass(frozen=True)
class Passage:
    words: Sequence[Word]
    kind: str = "paragraph"
    """The kind of its block, or "line" for a short line that may be an unmarked heading."""
    open_start: bool = False
    open_end: bool = False

    @property
    def tokens(self) -> tuple[str, ...]:
        return tuple([word.text for word in self.words])


def find_passages(text: str, words: Sequence[Word], blocks: Sequence[Block]) -> Iterator[Passage]:
    starts = [word.start for word in words]
    for block in blocks:
        inside = words[bisect_left(starts, block.start) : bisect_left(starts, block.end)]
        if not inside:
            continue
        sure = {} if block.is_counted else _sentence_starts(text, inside, block.kind)
        kind = block.kind
        # Subtitles often go without their last full stop.
        may_go_on = block.open_end or kind == "speech"
        if kind == "paragraph" and not sure and _is_short_line(text, inside):
            kind = "line" if inside[-1] is words[-1] else "heading"
        for first, last in pairwise([0, *sorted(sure), len(inside)]):
            part = inside[first:last]
            is_line = kind == "paragraph" and _is_short_line(text, part)
            passage = Passage(
                part,
                "line" if is_line else kind,
                open_start=not sure.get(first, not block.open_start),
                open_end=not sure.get(last, not may_go_on or ends_with_stop(part)),
            )
            yield from pieces(passage)


def whole_line(text: str, words: Sequence[Word], blocks: Sequence[Block]) -> Iterator[Passage]:
    """Yield a tokenised line as one sentence, whatever its punctuation."""
    if words:
        is_line = blocks[0].kind == "paragraph" and _is_short_line(text, words)
        yield from pieces(Passage(words, "line" if is_line else blocks[0].kind))


def pieces(passage: Passage) -> Iterator[Passage]:
    """Cut a passage that is too long to decode, after a punctuation mark where there is one."""
    words, limit = passage.words, LIMITS["sentence_tokens"]
    if len(words) > limit:
        warnings.warn(
            f"spacy-gec split a sentence of more than {limit} tokens and corrected the pieces.",
            stacklevel=2,
        )
    first = 0
    while len(words) - first > limit:
        cuts = range(first + limit, first + limit // 2, -1)
        after_marks = (cut for cut in cuts if words[cut - 1].text in ".;:,!?")
        at_spaces = (cut for cut in cuts if words[cut - 1].end < words[cut].start)
        cut = next(after_marks, None) or next(at_spaces, cuts[0])
        yield replace(passage, words=words[first:cut], open_end=True)
        passage, first = replace(passage, open_start=True), cut
    yield replace(passage, words=words[first:])


def ends_with_stop(words: Sequence[Word]) -> bool:
    last = next((word.text for word in reversed(words) if word.text not in _CLOSERS), "")
    return last.endswith((".", "!", "?", "…"))


def _sentence_starts(text: str, words: Sequence[Word], kind: str) -> dict[int, bool]:
    """Map each later sentence's first word to whether the writer surely meant a break there."""
    found = [i for i in _punctuated_starts(words) if words[i].starts_sentence is None]
    found += [i for i, word in enumerate(words) if word.starts_sentence]
    starts = _line_starts(text, words) if kind == "paragraph" else {}
    for i in filter(None, found):
        starts[i] = starts.get(i, False) or ends_with_stop(words[max(i - 4, 0) : i])
    return starts


def _punctuated_starts(words: Sequence[Word]) -> list[int]:
    # A mark inside code or an address ends nothing.
    tokens = ["X" if word.protected and word.text in ".!?" else word.text for word in words]
    starts, first = [], 0
    # Pairing quotation marks looks back, so a huge paragraph is taken a window at a time.
    while first < len(tokens):
        found = [first + i for i in sentence_starts(tokens[first : first + _WINDOW])[1:]]
        starts += found
        first = found[-1] if found and first + _WINDOW < len(tokens) else first + _WINDOW
    return starts


def _line_starts(text: str, words: Sequence[Word]) -> dict[int, bool]:
    """Tell the line ends that end a sentence from those that wrapping made."""
    breaks = [i for i in range(1, len(words)) if _breaks_line(text, words, i)]
    if not breaks:
        return {}
    lines = [words[first:last] for first, last in pairwise([0, *breaks, len(words)])]
    width = max(line[-1].end - line[0].start for line in lines)
    is_list = not any(word.text in ".!?" for word in words)
    starts = {}
    for i, (line, following) in zip(breaks, pairwise(lines)):
        word = following[0]
        if line[-1].text in _JOINING or word.starts_sentence is False:
            continue
        had_room = line[-1].end - line[0].start + 1 + len(word.text) < width * 2 // 3
        if _opens(word):
            starts[i] = True
        elif is_list or (had_room and word.text[0].isupper()):
            starts[i] = False
    return starts


def _breaks_line(text: str, words: Sequence[Word], i: int) -> bool:
    if words[i].starts_line is not None:
        return bool(words[i].starts_line)
    return bool(LINE_END.search(text, words[i - 1].end, words[i].start))


def _opens(word: Word) -> bool:
    return word.text[0].isupper() and word.text.lower() in _OPENING


def _is_short_line(text: str, words: Sequence[Word]) -> bool:
    return (
        len(words) <= PROSE["layout"]["longest_heading"]
        and not ends_with_stop(words)
        and not LINE_END.search(text, words[0].start, words[-1].end)
        and not any(word.starts_line for word in words[1:])
    )
