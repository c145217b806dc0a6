"""Reads the JSON of FCE's BEA-2019 release: an essay a line, with edits of its characters."""

import json
from collections import Counter
from pathlib import Path

import spacy

from ....core.text_files import read_text, split_lines
from ....metrics import GoldSentence
from .character_edits import CharacterEdit, Converter

# The annotators typed either kind, so a difference between them is no correction.
_ASCII = str.maketrans("`‘’“”–—", "'''\"\"--")


def read_fce(path: Path) -> tuple[list[GoldSentence], Counter[str]]:
    """Return the sentences, and how many edits were dropped for each reason."""
    converter = Converter(spacy.blank("en"))
    sentences: list[GoldSentence] = []
    for number, line in enumerate(split_lines(read_text(path)), 1):
        try:
            if line.strip():
                sentences += converter.sentences(*_essay(line))
        except ValueError as error:
            raise ValueError(f"{path}, line {number}: {error}.") from error
    return sentences, converter.dropped


def _essay(line: str) -> tuple[str, list[CharacterEdit]]:
    try:
        essay = json.loads(line)
        ((_, edits),) = essay["edits"] or [(0, [])]
        return essay["text"].translate(_ASCII), [
            CharacterEdit(
                int(start), int(end), () if new is None else (new.translate(_ASCII),), kind
            )
            for start, end, new, kind in edits
        ]
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise ValueError(
            "expected JSON with `text`, and one annotator's `edits` as "
            "[[annotator, [[start, end, correction, type], ...]]]"
        ) from error
