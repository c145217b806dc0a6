"""Counts words, their capitals and the contexts that tell count nouns from mass nouns."""

import json
import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from ....core.whole_files import write_whole
from ....english.words.tokens import plain
from ...data.native_text import text_files

COUNT_CUES = ("a", "an", "each", "every", "another")
MASS_CUES = ("much", "of", "for", "with", "without", "some", "more", "about")

_PHRASE_ENDS = r"[.,;?!)]|of|in|to|that|which|for|on|with|is|was|from|at|by|about"
# The noun must end its phrase: "a water pipe" says nothing of "water".
_CUED_NOUN = re.compile(
    rf" ((?:{'|'.join(COUNT_CUES + MASS_CUES)}|the) [a-z]+)(?= (?:{_PHRASE_ENDS})\s)"
)
# The first word of a sentence or a quotation has a capital whatever its usual case.
_OPENING = re.compile(r"""(?:\n(?:[^\w\s]+ )*|[“":] )(\w\S*)""")
_CHUNK_CHARACTERS = 1 << 22


@dataclass
class WordCounts:
    total: Counter[str] = field(default_factory=Counter)
    """By lower-case word."""
    cased: Counter[str] = field(default_factory=Counter)
    """By written form, away from sentence starts."""
    sources: Counter[str] = field(default_factory=Counter)
    """How many of the texts have each lower-case word."""
    cued: Counter[str] = field(default_factory=Counter)
    """By pair of cue and noun, as in "much water"."""


def count_words(tokenised: Path, cache: Path | None = None) -> WordCounts:
    """Count what `native_text` wrote. A cache folder spares reading an unchanged file again."""
    counts = WordCounts()
    vocabularies: dict[str, set[str]] = {}
    for part in ("sample", "rest"):
        for path in text_files(tokenised / part):
            forms, openings, cued = _cached_counts(path, cache)
            vocabulary = vocabularies.setdefault(path.name, set())
            for written, count in forms.items():
                form = plain(written)
                counts.total[form.lower()] += count
                counts.cased[form] += max(0, count - openings.get(written, 0))
                vocabulary.add(form.lower())
            counts.cued.update(cued)
    for vocabulary in vocabularies.values():
        counts.sources.update(vocabulary)
    return counts


def _cached_counts(path: Path, cache: Path | None) -> list[dict[str, int]]:
    if cache is None:
        return _count_file(path)
    stored = cache / f"{path.parent.name}-{path.stem}.json"
    stamp = [str(path.resolve()), path.stat().st_size, path.stat().st_mtime_ns]
    if stored.exists() and (content := json.loads(stored.read_bytes()))["stamp"] == stamp:
        return content["counts"]
    counts = _count_file(path)
    cache.mkdir(parents=True, exist_ok=True)
    write_whole(stored, json.dumps({"stamp": stamp, "counts": counts}).encode())
    return counts


def _count_file(path: Path) -> list[dict[str, int]]:
    forms: Counter[str] = Counter()
    openings: Counter[str] = Counter()
    cued: Counter[str] = Counter()
    with path.open(encoding="utf-8") as file:
        while lines := file.readlines(_CHUNK_CHARACTERS):
            text = "\n" + "".join(lines)
            forms.update(text.split())
            openings.update(_OPENING.findall(text))
            cued.update(_CUED_NOUN.findall(text))
    return [forms, openings, cued]
