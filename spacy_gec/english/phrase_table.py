"""The phrase table: what became of each phrase that learners wrote.

A phrase pair is stored as the changes that turn its source into its target, so it is already cut
into minimal edits. Words are lower case, and a sentence's two ends count as words.
"""

import json
import lzma
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ..core import families
from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.packed_table import PackedTable
from ..core.sentence import Sentence
from .edits import EditMaker
from .error_types import ErrorTyper
from .words.tokens import norm

PHRASE_TABLE = "learner/phrases.txt.xz"
MAX_LENGTH = 5
NULL = ""
"""What an inserted or a deleted word is aligned to; as a phrase, any gap."""

Words = tuple[str, ...]
Change = tuple[int, int, Words]
"""Start, end and new words."""


class Pair(NamedTuple):
    changes: tuple[Change, ...]
    seen: int
    target_seen: int
    """How often the corrected text has the target."""


class Entry(NamedTuple):
    """All that is known of one source phrase."""

    seen: int
    kept: int
    target_seen: int
    changes: Mapping[Change, int]
    """How often each change was made, alone or with others."""


_NO_CHANGES: Mapping[Change, int] = {}


@lru_cache(CACHE_SIZE)
def table_word(word: str) -> str:
    return norm(word).replace(" ", "")


def padded(words: Iterable[str]) -> Words:
    """Return a sentence as the table sees it. Token i is at i + 1."""
    return ("<s>", *map(table_word, words), "</s>")


def table_words(sentence: Sentence) -> Words:
    """Use it through `sentence.derive`."""
    return padded(sentence.words)


def word_links(written: Words, intended: Words) -> list[tuple[str, str]]:
    """Align the two sides of a change: equal words, then the rest in order or all with all."""
    links = [(word, word) for word in written if word in intended]
    old = [word for word in written if word not in intended]
    new = [word for word in intended if word not in written]
    if len(old) == len(new):
        return links + list(zip(old, new))
    return links + [(source, target) for source in old or [NULL] for target in new or [NULL]]


class PhraseTable:
    """The file has a line of word links, a line of source phrases and a line of their entries."""

    def __init__(self, path: Path) -> None:
        links, sources, entries = lzma.decompress(path.read_bytes()).split(b"\n")
        self._links: dict[str, int] = json.loads(links)
        # A text meets few of the entries, so each is parsed on first use.
        self._packed = lru_cache(CACHE_SIZE)(PackedTable(sources, entries).get)
        self.entry = lru_cache(CACHE_SIZE)(self._entry)
        self.lexical_weights = lru_cache(CACHE_SIZE)(self._lexical_weights)

    @staticmethod
    def load(model: ModelFolder) -> "PhraseTable":
        return model.load(PHRASE_TABLE, PhraseTable)

    def matches(self, words: Words, starts: Iterable[int]) -> Iterator[tuple[int, int, str]]:
        """Yield the span and text of each source phrase that begins at one of `starts`."""
        for start in starts:
            phrase, end, last = words[start], start + 1, min(start + MAX_LENGTH, len(words))
            # The table has every beginning of a phrase that it has.
            while self._packed(phrase):
                yield start, end, phrase
                if end == last:
                    break
                phrase, end = f"{phrase} {words[end]}", end + 1

    def find(self, words: Sequence[str]) -> Entry | None:
        phrase = " ".join(words)
        return self.entry(phrase) if self._packed(phrase) else None

    def pairs(self, phrase: str) -> list[Pair]:
        """Return what a source phrase became when it changed, commonest first."""
        rows = json.loads(f"[{self._packed(phrase)}]")[3:]
        return [Pair(tuple(_changes(row)), *row[:2]) for row in rows]

    def _entry(self, phrase: str) -> Entry:
        head, has_rows, rows = (self._packed(phrase) or "").partition(",[")
        seen, changed, surplus = map(int, head.split(","))
        counts: dict[Change, int] = {}
        for row in json.loads(f"[[{rows}]") if has_rows else ():
            for change in _changes(row):
                counts[change] = counts.get(change, 0) + row[0]
        return Entry(seen, seen - changed, seen - changed + surplus, counts or _NO_CHANGES)

    def _lexical_weights(self, written: Words, intended: Words) -> tuple[float, float]:
        """Return a change's log lexical weights both ways (Koehn et al. 2003), less a copy's."""
        forward: dict[str, list[float]] = {}
        backward: dict[str, list[float]] = {}
        for source, target in word_links(written, intended):
            given_source, given_target = self._word_probabilities(source, target)
            forward.setdefault(target, []).append(given_source)
            backward.setdefault(source, []).append(given_target)
        copies = [self._word_probabilities(word, word) for word in written]
        return (
            _log_means(forward.values()) - sum(math.log(p) for p, _ in copies),
            _log_means(backward.values()) - sum(math.log(p) for _, p in copies),
        )

    def _word_probabilities(self, source: str, target: str) -> tuple[float, float]:
        old, new = self.find([source]), self.find([target])
        if source == target:
            count = old.kept + 1 if old else 1
        else:
            # Links that were seen once are not stored.
            count = self._links.get(f"{source} {target}", 1)
        totals = old.seen if old else 0, new.target_seen if new else 0
        return count / max(totals[0] + 1, count), count / max(totals[1] + 1, count)


def _changes(row: list[Any]) -> list[Change]:
    """A stored row has a pair's two counts, then the start, end and words of each change."""
    return [(row[i], row[i + 1], tuple(row[i + 2].split())) for i in range(2, len(row), 3)]


def _log_means(groups: Iterable[list[float]]) -> float:
    return sum(math.log(sum(group) / len(group)) for group in groups)


class ChangeMaker:
    """Turns a change of the table into a typed edit with the capitals that the sentence needs."""

    def __init__(self, model: ModelFolder) -> None:
        self._type_of = ErrorTyper.load(model).type_of
        self._make = EditMaker(model, families.PHRASE)

    def __call__(self, sentence: Sentence, start: int, end: int, words: Words) -> Edit:
        return self._make(sentence, start, end, words, self._type_of(sentence, start, end, words))
