"""Scores raw text against pairs of source and correction, by the word edits that both make."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from pathlib import Path

from ...core.pair_files import pairs_from_table
from ...core.text_files import read_text
from ...metrics import Counts

_WORD_OR_MARK = re.compile(r"[\w'’]+|\S")


def read_pairs(path: Path) -> list[tuple[str, str]]:
    return [(pair.source, pair.targets[0]) for pair in pairs_from_table(read_text(path), str(path))]


def word_edit_counts(outputs: Sequence[str], pairs: Sequence[tuple[str, str]]) -> Counts:
    """An edit is right only if its span and its words are those of the correction."""
    total = Counts()
    for output, (source, correction) in zip(outputs, pairs, strict=True):
        proposed, gold = _word_edits(source, output), _word_edits(source, correction)
        total += Counts(len(proposed & gold), len(proposed), len(gold))
    return total


def spread_documents(path: Path, words: int) -> list[str]:
    """Return about so many words from all over a file whose documents blank lines part."""
    documents = [text.replace("\n", "\n\n") for text in read_text(path).strip().split("\n\n")]
    return documents[:: max(1, sum(len(text.split()) for text in documents) // words)]


def change_rate(texts: Sequence[str], outputs: Sequence[str]) -> float:
    """Return the changes in 1,000 words. An added comma is mostly taste, and does not count."""
    paragraphs = zip(*("\n".join(side).split("\n") for side in (texts, outputs)), strict=True)
    edits = [edit for old, new in paragraphs if old != new for edit in _word_edits(old, new)]
    changes = sum(start != end or new != [","] for start, end, *new in edits)
    return 1000 * changes / sum(len(text.split()) for text in texts)


def _word_edits(source: str, changed: str) -> set[tuple[object, ...]]:
    old, new = _WORD_OR_MARK.findall(source), _WORD_OR_MARK.findall(changed)
    blocks = SequenceMatcher(a=old, b=new, autojunk=False).get_opcodes()
    return {(start, end, *new[i:j]) for kind, start, end, i, j in blocks if kind != "equal"}
