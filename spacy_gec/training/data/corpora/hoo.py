"""Reads a split of HOO 2011: `Raw/NNNN.txt`, with its edits in `Gold/NNNNGE.xml`."""

from collections import Counter
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import spacy
from spacy.language import Language
from spacy.util import compile_infix_regex

from ....metrics import GoldSentence
from .character_edits import CharacterEdit, Converter

# Common in papers, and unknown to spaCy, which would end a sentence at each.
_ABBREVIATIONS = ("al.", "cf.")


def read_hoo(folder: Path) -> tuple[list[GoldSentence], Counter[str]]:
    """Return the sentences, and how many edits were dropped for each reason."""
    paths = sorted(folder.glob("Raw/*.txt"))
    if not paths:
        raise FileNotFoundError(f"{folder} has no Raw/*.txt file.")
    converter = Converter(_for_papers())
    sentences: list[GoldSentence] = []
    for path in paths:
        raw, gold = path.read_bytes(), folder / "Gold" / f"{path.stem}GE.xml"
        try:
            edits = [_edit(element, raw) for element in ElementTree.parse(gold).iter("edit")]
            sentences += converter.sentences(raw.decode(), edits)
        except (ElementTree.ParseError, ValueError) as error:
            raise ValueError(f"{gold} does not fit {path}: {error}.") from error
    return sentences, converter.dropped


def _for_papers() -> Language:
    """Hyphenated words stay whole, so that a change of hyphenation is one edit."""
    nlp = spacy.blank("en")
    infixes = [pattern for pattern in nlp.Defaults.infixes or () if "-|–|—" not in str(pattern)]
    tokenizer: Any = nlp.tokenizer
    tokenizer.infix_finditer = compile_infix_regex(infixes).finditer
    for word in _ABBREVIATIONS:
        tokenizer.add_special_case(word, [{"ORTH": word}])
    return nlp


def _edit(element: ElementTree.Element, raw: bytes) -> CharacterEdit:
    # The offsets count bytes.
    offsets = [int(element.get(key, "")) for key in ("start", "end")]
    if not 0 <= offsets[0] <= offsets[1] <= len(raw):
        raise ValueError(f"the edit from {offsets[0]} to {offsets[1]} is not within the text")
    start, end = (len(raw[:offset].decode()) for offset in offsets)
    # <empty/> deletes. A correction with nothing in it says that the text may stay as it is.
    options = ["" if c.find("empty") is not None else c.text for c in element.iter("correction")]
    corrections = tuple(text for text in options if text is not None)
    return CharacterEdit(start, end, corrections, element.get("type", "OTHER"), None not in options)
