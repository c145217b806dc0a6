"""Adds corrections to the tables of counts that a preset reads."""

import gzip
import json
from collections import Counter
from collections.abc import Iterator, Sequence

from ...english.learner_edits import LearnerEdits
from ...english.phrase_table import PhraseTable
from ...english.words.tokens import plain
from ..data.learner_data import Annotated
from ..parts.learner_parts import count_edits, counted_phrases
from ..parts.phrase_table import count_phrases, extend_table
from .start import Start

_INSERTIONS_IN_CONTEXT = 6


def extended_tables(start: Start, data: Sequence[Annotated]) -> Iterator[tuple[str, bytes]]:
    """Yield each table's name and new content."""
    for name in start.parts(LearnerEdits):
        yield name, _extended_edits(start.model.file(name).read_bytes(), data)
    for name in start.parts(PhraseTable):
        counts = count_phrases(item.gold for item in data)
        yield name, extend_table(start.model.file(name), counts, effort=0)


def _extended_edits(content: bytes, data: Sequence[Annotated]) -> bytes:
    table, more = (json.loads(gzip.decompress(packed)) for packed in (content, count_edits(data)))
    corrections, occurrences = table["corrections"], Counter(table["occurrences"])
    for written, counts in more["corrections"].items():
        total = Counter(corrections.get(written, {})) + Counter(counts)
        corrections[written] = dict(total.most_common())
    # A phrase that only the old table corrects must also be counted where it was left alone.
    for item in data:
        lower = tuple(map(plain, item.sentence.lower))
        occurrences.update(counted_phrases(lower, corrections))
    for context, missing in more["insertions"].items():
        both = dict.fromkeys([*table["insertions"].get(context, ()), *missing])
        table["insertions"][context] = list(both)[:_INSERTIONS_IN_CONTEXT]
    text = json.dumps(table | {"occurrences": occurrences}, separators=(",", ":"))
    return gzip.compress(text.encode(), compresslevel=6, mtime=0)
