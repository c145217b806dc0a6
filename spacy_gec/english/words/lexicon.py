"""What is known of a word out of context: spelling, frequency, case, tag, class, countability."""

import gzip
import json
import zlib
from array import array
from collections.abc import Iterator, Sequence
from enum import IntEnum
from pathlib import Path
from typing import Any

from ...core.model_folder import ModelError, ModelFolder
from .tokens import capitalise, plain

LEXICON = "lexicon.json.gz"

_LONGEST_TELLING_ENDING = 4
_COLUMNS = {"standings": "b", "counts": "I", "clusters": "I", "tags": "B", "case_shares": "b"}


class Standing(IntEnum):
    """How far a string in the lexicon counts as a word."""

    SEEN = 0  # in the native text, but not vouched for
    NAME = 1  # a rare name, which without its capital is more likely a slip for a common word
    WORD = 2


def read_lexicon(path: Path) -> dict[str, Any]:
    """Return the tables that `training.lexicon` wrote."""
    try:
        tables = json.loads(gzip.decompress(path.read_bytes()))
        return tables | {name: array(code, tables[name]) for name, code in _COLUMNS.items()}
    except (OSError, EOFError, ValueError, KeyError, zlib.error) as error:
        raise ModelError(f"{path} is not a lexicon ({error}). Train it again.") from error


def endings(word: str) -> list[str]:
    """Return the endings from which a word's tag is guessed, longest first."""
    return [word[-size:] for size in range(min(_LONGEST_TELLING_ENDING, len(word) - 2), 0, -1)]


class Lexicon:
    """Every method takes a word in any case."""

    def __init__(self, model: ModelFolder) -> None:
        tables = model.load(LEXICON, read_lexicon)
        self._words: list[str] = tables["words"].split()
        self._rows = dict(zip(self._words, range(len(self._words))))
        self._standings: Sequence[int] = tables["standings"]
        self._counts: Sequence[int] = tables["counts"]
        self._clusters: Sequence[int] = tables["clusters"]
        self._tag_names: list[str] = tables["tag_names"]
        self._tags: Sequence[int] = tables["tags"]
        self._ending_tags: dict[str, str] = tables["ending_tags"]
        # A percentage, negative where the usual form starts with a capital.
        self._case_shares: Sequence[int] = tables["case_shares"]
        self._odd_cases = {form.lower(): form for form in tables["odd_cases"].split()}
        self._countability: dict[str, int] = tables["countability"]
        self._respellings: dict[str, dict[str, str]] = tables["respellings"]

    @staticmethod
    def load(model: ModelFolder) -> "Lexicon":
        return model.shared(Lexicon)

    def is_word(self, word: str) -> bool:
        """Tell whether this is an American or British word, a known name or a contraction.

        Case matters only for a rare name that is one slip from a common word: it needs its capital.
        """
        row = self._row(word)
        if row is None:
            return False
        standing = self._standings[row]
        return standing == Standing.WORD or (standing == Standing.NAME and word[0].isupper())

    def words(self, min_count: int = 0) -> Iterator[tuple[str, int]]:
        """Yield, with its count, each word that `is_word` in lower case."""
        wanted = int(Standing.WORD)
        rows = zip(self._words, self._counts, self._standings)
        return (row[:2] for row in rows if row[2] == wanted and row[1] >= min_count)

    def in_dialect(self, word: str, dialect: str) -> str:
        """Return the dialect's spelling in lower case, or the word as given if it has no other."""
        if dialect not in self._respellings:
            raise ValueError(f"Unknown dialect {dialect!r}: choose 'american' or 'british'.")
        return self._respellings[dialect].get(word.lower(), word)

    def count(self, word: str) -> int:
        """Return how often the native text has the word; 0 for rare strings that are not words."""
        row = self._row(word)
        return 0 if row is None else self._counts[row]

    def usual_case(self, word: str) -> tuple[str, float]:
        """Return the commonest cased form away from sentence starts, and its share of the uses.

        The share is smoothed, so little evidence gives a low one, and an unknown word gives 0.
        """
        row = self._row(word)
        if row is None:
            return word.lower(), 0.0
        form, share = self._words[row], self._case_shares[row]
        usual = self._odd_cases.get(form) or (capitalise(form) if share < 0 else form)
        return usual, abs(share) / 100

    def likely_tag(self, word: str) -> str:
        """Return the commonest Penn tag; for an unknown word, a guess from its shape and ending."""
        row = self._row(word)
        if row is not None:
            return self._tag_names[self._tags[row]]
        if not any(map(str.isalpha, word)):
            return "CD" if any(map(str.isdigit, word)) else "SYM"
        if word[0].isupper():
            return "NNP"
        tags = self._ending_tags
        return next((tags[ending] for ending in endings(word) if ending in tags), "NN")

    def cluster(self, word: str) -> int:
        """Return the word's Brown cluster, or 0 if it has none.

        The path from the root starts at the lowest bit, so `cluster & ((1 << n) - 1)` is the
        coarser class at depth n. Paths have up to 18 bits.
        """
        row = self._row(word)
        return 0 if row is None else self._clusters[row]

    def countability(self, singular: str) -> float:
        """Return a score from 0 (mass noun) to 1 (count noun); 0.5 where nothing is known."""
        return self._countability.get(singular.lower(), 50) / 100

    def _row(self, word: str) -> int | None:
        row = self._rows.get(word)
        return self._rows.get(plain(word).lower()) if row is None else row
