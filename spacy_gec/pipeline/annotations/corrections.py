"""A Doc's corrections: storing them, reading them, and the text that they give.

A correction is stored once, as a span whose id holds its `Change` and its rule.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from functools import lru_cache
from threading import Lock
from typing import Any, cast
from weakref import WeakKeyDictionary, WeakSet

from spacy.lang.en import English
from spacy.language import Language
from spacy.tokens import Doc, Span, SpanGroup
from spacy.vocab import Vocab

from ...catalogue import general_rule
from ...documents.change import Change, splice
from ...english.messages import explain
from . import store
from .named import NamedChange

_CONTEXT = 40

_HOSTS: WeakSet[Language] = WeakSet()
"""The pipelines that hold a component. A Doc does not know the tokenizer that made it."""
_HOSTS_LOCK = Lock()


@dataclass(frozen=True, slots=True)
class Correction:
    """Replace `original`, which is `doc.text[start_char:end_char]`, with `replacement`."""

    start_char: int
    end_char: int
    start: int
    end: int
    original: str
    replacement: str
    type: str
    confidence: float
    message: str
    rule: str = ""
    """The kind of error; if none is given, the general rule of its type."""

    def __post_init__(self) -> None:
        if not self.rule:
            object.__setattr__(self, "rule", general_rule(self.type))

    def __setstate__(self, state: Sequence[Any]) -> None:
        """One that was pickled before corrections had rules is a field short."""
        Correction.__init__(self, *state)

    def to_dict(self) -> dict[str, Any]:
        """Return the fields, ready for `json.dumps`."""
        return asdict(self)


def as_change(c: Correction) -> Change:
    return Change(c.start_char, c.end_char, c.replacement, c.type, c.confidence)


class TokenIndex:
    """Finds the tokens at a range of characters."""

    def __init__(self, doc: Doc) -> None:
        self.text = doc.text
        self.starts = [token.idx for token in doc]
        self.ends = [token.idx + len(token) for token in doc]

    def tokens(self, start_char: int, end_char: int) -> tuple[int, int]:
        """Return the tokens that the range touches, not counting whitespace at its ends."""
        original = self.text[start_char:end_char]
        if not original.strip():
            return (position := bisect_right(self.ends, start_char)), position
        start_char += len(original) - len(original.lstrip())
        end_char -= len(original) - len(original.rstrip())
        return bisect_right(self.ends, start_char), bisect_left(self.starts, end_char)

    def fits(self, span: store.Place) -> bool:
        """Tell whether a span's tokens are still those at its characters."""
        found = self.starts[span.start : span.start + 1] + self.ends[span.end - 1 : span.end]
        return found == [span.start_char, span.end_char]

    def anchor(self, change: Change) -> tuple[int, int]:
        """Return the tokens of a correction's span; for an insertion, the one it is written on."""
        start, end = self.tokens(change.start_char, change.end_char)
        if start < end:
            return start, end
        follows_word = start > 0 and self.ends[start - 1] == change.start_char
        if start == len(self.starts) or (follows_word and self.text[change.start_char - 1].strip()):
            start -= 1
        return start, start + 1

    def corrections(self, named: Sequence[NamedChange]) -> list[Correction]:
        """Explain changes that are ordered and apart, each among its corrected neighbours."""
        found, changes = [], [change for change, _ in named]
        for i, ((start, end, new, type, confidence, reason), rule) in enumerate(named):
            first = max(start - _CONTEXT, 0)
            near = [c for c in changes[max(i - 2, 0) : i] if c.start_char >= first]
            before, after = splice(self.text, near, first, start), self.text[end : end + _CONTEXT]
            old, tokens = self.text[start:end], self.tokens(start, end)
            message = explain(type, old, new, before, after, reason)
            found.append(Correction(start, end, *tokens, old, new, type, confidence, message, rule))
        return found


@dataclass
class _View:
    group: object
    sizes: tuple[int, int]
    corrections: list[Correction]
    anchors: list[int]


# Reading each sentence's share must not cost a pass over the whole Doc. An entry dies with its Doc.
_VIEWS: WeakKeyDictionary[Doc, _View] = WeakKeyDictionary()


def get_corrections(doc: Doc | Span, spans_key: str | None = None) -> list[Correction]:
    """Return the corrections under a `spans_key`; of a span, those whose own span starts in it."""
    if isinstance(doc, Doc):
        return list(_view(doc, spans_key).corrections)
    view = _view(doc.doc, spans_key)
    return [c for c, at in zip(view.corrections, view.anchors) if doc.start <= at < doc.end]


def corrected_text(doc: Doc | Span, spans_key: str | None = None) -> str:
    changes = [as_change(correction) for correction in get_corrections(doc, spans_key)]
    if isinstance(doc, Doc):
        return splice(doc.text, changes)
    # A deletion at either end takes a space outside the span with it.
    offset = doc.start_char
    moved = [
        change._replace(start_char=max(change[0] - offset, 0), end_char=change[1] - offset)
        for change in changes
    ]
    return splice(doc.text, moved)


def corrected_doc(doc: Doc, spans_key: str | None = None) -> Doc:
    """Return the corrected text, tokenised as the pipeline does it and not yet annotated."""
    with _HOSTS_LOCK:
        host = next((nlp for nlp in _HOSTS if nlp.vocab is doc.vocab), None)
    return (host or _english(doc.vocab)).tokenizer(corrected_text(doc, spans_key))


def add_host(nlp: Language) -> None:
    with _HOSTS_LOCK:
        _HOSTS.add(nlp)


def original_range(
    doc: Doc, start_char: int, end_char: int, spans_key: str | None = None
) -> tuple[int, int]:
    """Map a range of the corrected text to the range of `doc.text` that it came from.

    A range that reaches into a replacement takes in all that was replaced.
    """
    if not 0 <= start_char <= end_char:
        raise ValueError(f"({start_char}, {end_char}) is not a range of characters.")
    start, end, growth = start_char, end_char, 0
    for correction in _view(doc, spans_key).corrections:
        first = correction.start_char + growth
        last = first + len(correction.replacement)
        if first > end_char:
            break
        growth += len(correction.replacement) - len(correction.original)
        if start_char >= first:
            start = start_char - growth if start_char >= last else correction.start_char
        if end_char > first:
            end = end_char - growth if end_char >= last else correction.end_char
    return start, max(start, end)


def add_corrections(
    doc: Doc, spans_key: str, changes: Iterable[NamedChange], replacing: Iterable[NamedChange] = ()
) -> None:
    """Add the changes that overlap none already there, after taking out those in `replacing`."""
    gone = set(replacing)
    kept = [change for change in _changes(store.claim(doc, spans_key)) if change not in gone]
    for named in changes:
        i = bisect_left(kept, named.change[:2], key=lambda other: other.change[:2])
        if not any(named.change.overlaps(other) for other, _ in kept[max(i - 1, 0) : i + 1]):
            kept.insert(i, named)
    _place_spans(doc, spans_key, kept)


def _place_spans(doc: Doc, key: str, changes: list[NamedChange]) -> None:
    spans = []
    if changes:
        index = TokenIndex(doc)
        spans = [store.as_span(doc, *index.anchor(c.change), c.change.type, c.row) for c in changes]
    doc.spans[key] = SpanGroup(doc, name=key, attrs=doc.spans[key].attrs, spans=spans)


def _changes(group: SpanGroup) -> list[NamedChange]:
    return sorted(map(NamedChange.from_row, store.read_spans(group)))


def _view(doc: Doc, spans_key: str | None) -> _View:
    key = spans_key or store.main_key(doc)
    if key not in doc.spans:
        return _View(None, (0, 0), [], [])
    view, group = _VIEWS.get(doc), cast(SpanGroup, doc.spans[key])
    if view is None or view.group is not group or view.sizes != (len(doc), len(group)):
        changes, index = _changes(group), TokenIndex(doc)
        # spaCy does not move a group's spans when a later component merges or splits tokens.
        if changes and not all(map(index.fits, store.places(group))):
            _place_spans(doc, key, changes)
            group = doc.spans[key]
        anchors = [index.anchor(change)[0] for change, _ in changes]
        sizes = len(doc), len(group)
        view = _VIEWS[doc] = _View(group, sizes, index.corrections(changes), anchors)
    return view


@lru_cache(maxsize=1)
def _english(vocab: Vocab) -> Language:
    return English(vocab)
