"""Turns edits of a text's characters into the sentences and token edits of an M2 file."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product

from spacy.language import Language
from spacy.pipeline import Sentencizer
from spacy.tokens import Token

from ....metrics import GoldEdit, GoldSentence

Words = tuple[str, ...]

_CLOSING = tuple(".,;:!?)]")
_OPENING = frozenset("\"'([“‘")


@dataclass(frozen=True)
class CharacterEdit:
    start: int
    end: int
    corrections: tuple[str, ...]
    """Empty where the annotator saw an error and gave no correction."""
    type: str
    required: bool = True


@dataclass
class _Group:
    """Edits that share a token, and the tokens from `first` up to `last` that they touch."""

    first: int
    last: int
    edits: list[CharacterEdit]


class Converter:
    """Cuts a text with a pipeline's tokenizer, and counts the edits that it drops, by reason."""

    def __init__(self, nlp: Language) -> None:
        self._tokenizer, self._sentencizer = nlp.tokenizer, Sentencizer()
        self.dropped: Counter[str] = Counter()

    def sentences(self, text: str, edits: Sequence[CharacterEdit]) -> Iterator[GoldSentence]:
        """Each line of the text is a paragraph, and no edit may reach beyond one."""
        for edit in edits:
            where = f"the edit from {edit.start} to {edit.end}"
            if not 0 <= edit.start <= edit.end <= len(text):
                raise ValueError(f"{where} is not within the text")
            if "\n" in text[edit.start : edit.end]:
                raise ValueError(f"{where} reaches over the end of a paragraph")
        offset = 0
        for paragraph in text.split("\n"):
            own = [
                replace(edit, start=edit.start - offset, end=edit.end - offset)
                for edit in edits
                if offset <= edit.start <= offset + len(paragraph)
            ]
            yield from self._paragraph(paragraph, own)
            offset += len(paragraph) + 1

    def _paragraph(self, text: str, edits: list[CharacterEdit]) -> Iterator[GoldSentence]:
        doc = self._sentencizer(self._tokenizer(text))
        tokens = [token for token in doc if not token.is_space]
        if not tokens:
            self.dropped.update("in an empty paragraph" for _ in edits)
            return
        found = (self._token_edit(text, tokens, group) for group in self._groups(tokens, edits))
        placed = [(_home(edit, len(tokens)), edit) for edit in found if edit]
        numbers = [token.i for token in tokens]
        starts = {_with_opening(tokens, bisect_left(numbers, s.start)) for s in doc.sents}
        cuts = {cut for cut in starts if not any(e.start < cut < e.end for _, e in placed)}
        for first, last in pairwise(sorted(cuts | {0, len(tokens)})):
            own = tuple(
                edit._replace(start=edit.start - first, end=edit.end - first)
                for place, edit in placed
                if first <= place < last
            )
            yield GoldSentence(tuple(token.text for token in tokens[first:last]), {0: own})

    def _groups(self, tokens: Sequence[Token], edits: list[CharacterEdit]) -> list[_Group]:
        starts, ends = [t.idx for t in tokens], [_end(t) for t in tokens]
        spans = [
            _Group(bisect_right(ends, e.start), bisect_left(starts, e.end), [e]) for e in edits
        ]
        corrected = [span for span in spans if span.edits[0].corrections]
        groups: list[_Group] = []
        for span in sorted(spans, key=lambda span: (span.edits[0].start, span.edits[0].end)):
            (edit,) = span.edits
            if not edit.corrections and any(_overlap(span, other) for other in corrected):
                self.dropped["uncorrected, and overlapping a correction"] += 1
            elif groups and span.first < groups[-1].last:
                groups[-1].last = max(groups[-1].last, span.last)
                groups[-1].edits.append(edit)
            else:
                groups.append(span)
        return groups

    def _token_edit(self, text: str, tokens: Sequence[Token], group: _Group) -> GoldEdit | None:
        edits, covered = group.edits, tokens[group.first : group.last]
        written = tuple(token.text for token in covered)
        if not edits[0].corrections:
            return GoldEdit(group.first, group.last, (written,), "UNK", edits[0].required)
        start = min([edits[0].start, *(token.idx for token in covered)])
        end = max([edits[-1].end, *map(_end, covered)])
        options = []
        for chosen in product(*(edit.corrections for edit in edits)):
            pieces, position = list[str](), start
            for edit, correction in zip(edits, chosen):
                pieces += text[position : edit.start], correction
                position = edit.end
            changed = self._tokenizer("".join(pieces) + text[position:end])
            options.append(tuple(token.text for token in changed if not token.is_space))
        options = [words for words in dict.fromkeys(options) if words != written]
        if not options:
            self.dropped["changing no token"] += len(edits)
            return None
        left = _shared([written, *options])
        right = _shared([words[left:][::-1] for words in (written, *options)])
        corrections = tuple(words[left : len(words) - right] for words in options)
        required = any(edit.required for edit in edits)
        return GoldEdit(
            group.first + left, group.last - right, corrections, edits[0].type, required
        )


def _end(token: Token) -> int:
    return token.idx + len(token)


def _home(edit: GoldEdit, length: int) -> int:
    """Return a token of the edit's sentence. A closing mark is inserted into the one before."""
    closes = edit.start == edit.end > 0 and " ".join(edit.corrections[0]).startswith(_CLOSING)
    return edit.start - (closes or edit.start == length)


def _with_opening(tokens: Sequence[Token], start: int) -> int:
    """The sentencizer leaves a sentence's opening quote or bracket with the one before."""
    if 1 < start < len(tokens):
        before, mark, word = tokens[start - 2 : start + 1]
        if mark.text in _OPENING and _end(before) < mark.idx and _end(mark) == word.idx:
            return start - 1
    return start


def _overlap(a: _Group, b: _Group) -> bool:
    return a.first < b.last and b.first < a.last


def _shared(sequences: Sequence[Words]) -> int:
    """Return how many words all the sequences begin with."""
    columns = list(zip(*sequences))
    return next((i for i, column in enumerate(columns) if len(set(column)) > 1), len(columns))
