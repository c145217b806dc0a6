"""The words that a decoder sees, each tied to its characters in the Doc."""

import re
import tomllib
import unicodedata
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain
from operator import attrgetter
from pathlib import Path

from spacy.attrs import IDX, LENGTH, SENT_START
from spacy.lang.en import English
from spacy.tokens import Doc

from .hyphenation import divided_words
from .markup.decoded import Decoded
from .markup.escapes import escaped_runs, escaped_words, without_escapes
from .markup.layout import MARK, STAND_IN, Layout
from .protected import Range, addresses, is_opaque, spaced_paths

LIMITS: dict[str, int] = tomllib.loads(
    (Path(__file__).parent / "data" / "limits.toml").read_text(encoding="utf-8")
)

_PROSE_RUN = re.compile(rb"[^\x01]+")
_MARKUP_RUN = re.compile(rb"\x01+|\x02+|\x03+")
_IS_NOT_PROSE = bytes([0] + [1] * 255)
_CHUNK = re.compile(r"[^\s\ufeff\u200b]+")
# Some keyboards give another mark for the apostrophe, and a finger may land beside it.
_CLITIC = re.compile(r"""n['’`´‘ʼ′;"]t|['’`´‘ʼ′](?:s|m|d|re|ve|ll)""", re.IGNORECASE)
_AS_APOSTROPHES = str.maketrans(dict.fromkeys('`´‘ʼ′;"', "'"))
_AFFIXES = re.compile(rf"""([("“‘\[]*)(\w.*?)({_CLITIC.pattern})?([.,;:!?)"”\]]*)""", re.IGNORECASE)
_LEADING = frozenset('([{“‘"-–—/')
_LONG_RUN = re.compile(r"(?<!\S)\S{500,}")
_MOST_STRINGS = 100_000
"""A vocabulary only grows, so a fuller one is dropped."""
_PUNCTUATION = re.compile(r"\.{2,}|.")


@dataclass(slots=True)
class Word:
    text: str
    start: int
    end: int
    outer_start: int
    """With `outer_end`, the extent of the word and the markup that clings to it."""
    outer_end: int
    protected: bool
    starts_sentence: bool | None
    """What the host says, if anything."""
    divided_at: int = 0
    """How many of its letters stand before a hyphen that ends a line."""
    starts_line: bool | None = None
    """Given where the Doc's text does not show it, as line ends are escaped."""

    def moved(self, place: Callable[[int, int], Range]) -> "Word":
        start, end = place(self.start, self.end)
        outer_start, outer_end = place(self.outer_start, self.outer_end)
        return replace(self, start=start, end=end, outer_start=outer_start, outer_end=outer_end)


def read_words(
    doc: Doc, text: str, layout: Layout, kept: Iterable[Range], tokenized: bool
) -> list[Word]:
    """Return the host's tokens without whitespace and markup; `kept` ranges are protected.

    Unless the text came tokenised, a token that holds several words is split, and the tokens
    of one word are joined.
    """
    if layout.decoded:
        return _decoded_words(*layout.decoded, kept)
    roles, protected = _masks(layout, tokenized)
    taken = roles.translate(_IS_NOT_PROSE)
    ready = deque(() if tokenized else _whole_words(layout, roles, taken, protected))
    for start, end in kept:
        protected[start:end] = b"\1" * (end - start)
    words: list[Word] = []
    starts_sentence: bool | None = None
    for first, last, host_says in _tokens(doc):
        # The host may start a sentence on a token that is dropped here.
        starts_sentence = starts_sentence or host_says
        if _is_ordinary(token := text[first:last]) and 1 not in taken[first:last]:
            is_kept = 1 in protected[first:last]
            words.append(Word(token, first, last, first, last, is_kept, starts_sentence))
            starts_sentence = None
            continue
        found = [_word(text, *span) for span in _word_ranges(first, last, text, taken, tokenized)]
        while ready and ready[0].start < last:
            found.append(ready.popleft())
        for word in sorted(found, key=attrgetter("start")):
            span = slice(word.start, word.end)
            word.protected |= 1 in protected[span] or MARK in roles[span]
            word.starts_sentence, starts_sentence = starts_sentence, None
            words.append(_bounded(word))
    if MARK in roles:
        words = words if tokenized else _join_across_marks(words, roles)
        _attach_marks(words, roles)
    return words


def _decoded_words(decoded: Decoded, layout: Layout, kept: Iterable[Range]) -> list[Word]:
    """The host's tokens are those of the escaped text, so the decoded one is tokenised here."""
    if len(_english().vocab.strings) > _MOST_STRINGS:
        _english.cache_clear()
    # spaCy's tokenizer takes quadratic time on a very long run, such as an image's data.
    shown = _LONG_RUN.sub(lambda run: " " * len(run[0]), decoded.text)
    doc, inner = _english().make_doc(shown), [decoded.from_raw(*span) for span in kept]
    words = read_words(doc, decoded.text, layout, inner, tokenized=False)
    for last, word in zip(words, words[1:]):
        word.starts_line = "\n" in layout.text[last.end : word.start]
    return [word.moved(decoded.to_raw) for word in words]


@cache
def _english() -> English:
    return English()


def _word(text: str, start: int, end: int, read_as: str = "") -> Word:
    """The models know "é" as one character. A word not read as written is never changed."""
    word = unicodedata.normalize("NFC", read_as or text[start:end])
    if _CLITIC.fullmatch(word):
        word = word.translate(_AS_APOSTROPHES)
    return Word(word, start, end, start, end, word != text[start:end], None)


def _bounded(word: Word) -> Word:
    if len(word.text) > LIMITS["token_characters"]:
        word.text = word.text[: LIMITS["token_characters"]]
        if not word.protected:
            warnings.warn(
                f"spacy-gec passed over a token of more than {len(word.text)} characters.",
                stacklevel=2,
            )
        word.protected = True
    word.protected = word.protected or is_opaque(word.text)
    return word


def _whole_words(
    layout: Layout, roles: bytearray, taken: bytearray, protected: bytearray
) -> list[Word]:
    """Return the words that do not follow the host's tokens, and add them to what is `taken`."""
    text, words = layout.text, list[Word]()

    def take(start: int, end: int) -> None:
        taken[start:end] = b"\1" * (end - start)

    for start, (end, word) in sorted(layout.stand_ins.items()):
        if roles[start] == STAND_IN and not (words and start < words[-1].end):
            words.append(Word(word, start, end, start, end, True, None))
    for start, end in escaped_runs(text) if layout.has_references else ():
        if 1 not in taken[start:end] and 1 not in protected[start:end]:
            take(start, end)
            words += (_word(text, *found) for found in escaped_words(text, start, end))
    for start, end, first, second in divided_words(layout):
        if not taken[start] and not taken[end - 1]:
            take(start, end)
            words.append(Word(first + second, start, end, start, end, False, None, len(first)))
    return sorted(words, key=attrgetter("start"))


def _tokens(doc: Doc) -> list[tuple[int, int, bool | None]]:
    """Return each token's range and `is_sent_start`, without making Token objects."""
    rows = doc.to_array([IDX, LENGTH, SENT_START]).astype("int64").reshape(-1, 3).tolist()
    return [(start, start + size, flag > 0 if flag else None) for start, size, flag in rows]


def _is_ordinary(token: str) -> bool:
    """Nearly every token is one word as it stands, and can skip the other checks."""
    is_plain_word = token.isascii() and token.isalpha() and len(token) <= LIMITS["token_characters"]
    return is_plain_word or token in (".", ",")


def _masks(layout: Layout, tokenized: bool) -> tuple[bytearray, bytearray]:
    """Return each character's role, and a flag for each that is protected."""
    text, roles, protected = layout.text, bytearray(layout.roles), bytearray(layout.kept)
    parts, position = list[str](), 0
    for run in _MARKUP_RUN.finditer(roles):
        start, end = run.span()
        # These marks also occur in addresses.
        may_be_address = run[0][0] == MARK and not text[start:end].strip("*_~")
        parts += text[position:start], text[start:end] if may_be_address else "\n" * (end - start)
        position = end
        if tokenized and run[0][0] == STAND_IN:
            roles[start:end], protected[start:end] = bytes(end - start), b"\1" * (end - start)
    shown = "".join(parts) + text[position:]
    plain = without_escapes(shown) if layout.has_references else shown
    for start, end in chain(spaced_paths(shown), addresses(plain)):
        roles[start:end], protected[start:end] = bytes(end - start), b"\1" * (end - start)
    return roles, protected


def _word_ranges(
    start: int, end: int, text: str, markup: bytearray, tokenized: bool
) -> Iterator[Range]:
    # To Unicode, one of the apostrophes is a letter.
    is_letters = text[start:end].isalpha() and "ʼ" not in text[start:end]
    if tokenized or (is_letters and not any(markup[start:end])):
        if not text[start:end].isspace() and not all(markup[start:end]):
            yield start, end
        return
    for run in _PROSE_RUN.finditer(markup, start, end):
        for chunk in _CHUNK.finditer(text, *run.span()):
            position = chunk.start()
            for piece in _split_affixes(chunk[0]):
                yield position, position + len(piece)
                position += len(piece)


def _split_affixes(chunk: str) -> list[str]:
    """Split off what a merge or a coarse tokenizer left on a word, as spaCy's tokenizer does."""
    if len(chunk) > LIMITS["token_characters"] or _CLITIC.fullmatch(chunk):
        return [chunk]
    match = _AFFIXES.fullmatch(chunk)
    if not match:
        return [chunk]
    opening, stem, clitic, closing = match.groups("")
    is_abbreviation = "." in stem or (len(stem) == 1 and stem.isupper())
    if closing[:1] == "." and (
        is_abbreviation or stem + "." in English.Defaults.tokenizer_exceptions
    ):
        stem, closing = (stem, closing) if clitic else (stem + ".", closing[1:])
    return [piece for piece in (*opening, stem, clitic, *_PUNCTUATION.findall(closing)) if piece]


def _join_across_marks(words: list[Word], roles: bytearray) -> list[Word]:
    r"""Read "un**believ**able" and "caf\'e" as one word each, which is never changed."""
    joined = words[:1]
    for word in words[1:]:
        last = joined[-1]
        gap = roles[last.end : word.start]
        if gap and gap.count(MARK) == len(gap) and (last.text[-1] + word.text[0]).isalpha():
            last.text = (last.text + word.text)[: LIMITS["token_characters"]]
            last.end = last.outer_end = word.end
            last.protected, last.divided_at = True, 0
        else:
            joined.append(word)
    return joined


def _attach_marks(words: list[Word], roles: bytearray) -> None:
    taken = 0
    for word, following in zip(words, [*(word.start for word in words[1:]), len(roles)]):
        while word.outer_start > taken and roles[word.outer_start - 1] == MARK:
            word.outer_start -= 1
        while word.outer_end < following and roles[word.outer_end] == MARK:
            word.outer_end += 1
        if word.text in _LEADING and word.outer_end == following < len(roles):
            word.outer_end = word.end  # In "([link]", the second bracket opens the next word.
        taken = word.outer_end
