"""The words that a decoder sees, each tied to its characters in the Doc."""

import re
import tomllib
import unicodedata
import warnings
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from spacy.attrs import IDX, LENGTH, SENT_START
from spacy.lang.en import English
from spacy.tokens import Doc, Span

from .markup.escapes import escaped_runs, escaped_words, without_escapes
from .protected import Range, addresses, inline_code, inline_markup, is_opaque

LIMITS: dict[str, int] = tomllib.loads(
    (Path(__file__).parent / "data" / "limits.toml").read_text(encoding="utf-8")
)

_NOT_NAMES = frozenset(["CARDINAL", "DATE", "MONEY", "ORDINAL", "PERCENT", "QUANTITY", "TIME"])
_NAMES_IF_CAPITALISED = frozenset(["LANGUAGE", "NORP"])
_PROSE_RUN = re.compile(rb"[^\x01]+")
_CHUNK = re.compile(r"[^\s\ufeff\u200b]+")
_AFFIXES = re.compile(
    r"""([("“‘\[]*)(\w.*?)(n['’]t|['’](?:s|m|d|re|ve|ll))?([.,;:!?)"”\]]*)""", re.IGNORECASE
)
_MARK = re.compile(r"\.{2,}|.")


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


def read_words(
    doc: Doc, text: str, hidden: Sequence[Range], kept: Iterable[Range], tokenized: bool
) -> list[Word]:
    """Return the host's tokens without whitespace and markup; `kept` ranges are protected.

    Unless the text came tokenised, a token that holds several words is split.
    """
    markup, protected = _masks(text, hidden)
    taken, escaped = bytearray(markup), deque[tuple[int, int, str]]()
    for start, end in () if tokenized else escaped_runs(text):
        if not any(markup[start:end]) and not any(protected[start:end]):
            taken[start:end] = b"\1" * (end - start)
            escaped += escaped_words(text, start, end)
    names = [(ent.start_char, ent.end_char) for ent in doc.ents if _is_name(ent)]
    for start, end in (*names, *kept):
        protected[start:end] = b"\1" * (end - start)
    words: list[Word] = []
    starts_sentence: bool | None = None
    for first, last, host_says in _tokens(doc):
        # The host may start a sentence on a token that is dropped here.
        starts_sentence = starts_sentence or host_says
        if not escaped and _is_ordinary(word := text[first:last]) and 1 not in taken[first:last]:
            is_kept = 1 in protected[first:last]
            words.append(Word(word, first, last, first, last, is_kept, starts_sentence))
            starts_sentence = None
            continue
        found = [(i, j, text[i:j]) for i, j in _word_ranges(first, last, text, taken, tokenized)]
        while escaped and escaped[0][0] < last:
            found.append(escaped.popleft())
        for start, end, word in sorted(found):
            # The models know "é" as one character. A word not read as written is never changed.
            word = unicodedata.normalize("NFC", word)
            is_kept = word != text[start:end] or 1 in protected[start:end] or 1 in markup[start:end]
            if len(word) > LIMITS["token_characters"]:
                word = word[: LIMITS["token_characters"]]
                if not is_kept:
                    warnings.warn(
                        f"spacy-gec passed over a token of more than {len(word)} characters.",
                        stacklevel=2,
                    )
                is_kept = True
            is_kept = is_kept or is_opaque(word)
            words.append(Word(word, start, end, start, end, is_kept, starts_sentence))
            starts_sentence = None
    _attach_markup(words, text, markup, hidden)
    return words


def _tokens(doc: Doc) -> list[tuple[int, int, bool | None]]:
    """Return each token's range and `is_sent_start`, without making Token objects."""
    rows = doc.to_array([IDX, LENGTH, SENT_START]).astype("int64").reshape(-1, 3).tolist()
    return [(start, start + size, flag > 0 if flag else None) for start, size, flag in rows]


def _is_ordinary(token: str) -> bool:
    """Nearly every token is one word as it stands, and can skip the other checks."""
    is_plain_word = token.isascii() and token.isalpha() and len(token) <= LIMITS["token_characters"]
    return is_plain_word or token in (".", ",")


def _is_name(entity: Span) -> bool:
    # A recogniser takes "english" for a language too, and that still needs its capital.
    if entity.label_ in _NAMES_IF_CAPITALISED:
        return not entity.text.islower()
    return entity.label_ not in _NOT_NAMES


def _masks(text: str, hidden: Sequence[Range]) -> tuple[bytearray, bytearray]:
    """Return a flag for each character that is markup, and one for each that is protected."""
    markup, protected = bytearray(len(text)), bytearray(len(text))
    visible = list(text)
    for start, end in hidden:
        markup[start:end] = b"\1" * (end - start)
        visible[start:end] = "\n" * (end - start)
    shown = "".join(visible)
    for start, end in inline_code(shown):
        protected[start:end] = b"\1" * (end - start)
    for start, end in inline_markup(shown):
        if not protected[start]:
            markup[start:end] = b"\1" * (end - start)
            if text[start] not in "*_~":  # These also occur in addresses.
                visible[start:end] = " " * (end - start)
    for start, end in addresses(without_escapes("".join(visible))):
        protected[start:end] = b"\1" * (end - start)
        markup[start:end] = bytes(end - start)
    return markup, protected


def _word_ranges(
    start: int, end: int, text: str, markup: bytearray, tokenized: bool
) -> Iterator[Range]:
    if tokenized or (text[start:end].isalpha() and not any(markup[start:end])):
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
    if len(chunk) > LIMITS["token_characters"] or chunk.lower() in ("n't", "n’t"):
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
    return [piece for piece in (*opening, stem, clitic, *_MARK.findall(closing)) if piece]


def _attach_markup(
    words: list[Word], text: str, markup: bytearray, hidden: Sequence[Range]
) -> None:
    for start, end in hidden:
        markup[start:end] = bytes(end - start)
    if 1 not in markup:
        return
    taken = 0
    for word, following in zip(words, [*(word.start for word in words[1:]), len(text)]):
        while word.outer_start > taken and markup[word.outer_start - 1]:
            word.outer_start -= 1
        while word.outer_end < following and markup[word.outer_end]:
            word.outer_end += 1
        taken = word.outer_end
