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


def _word_edits(source: str, changed: str) -> set[tuple[object, ...]]:
    old, new = _WORD_OR_MARK.findall(source), _WORD_OR_MARK.findall(changed)
    blocks = SequenceMatcher(a=old, b=new, autojunk=False).get_opcodes()
    return {(start, end, *new[i:j]) for kind, start, end, i, j in blocks if kind != "equal"}
