"""Turns sentences and their corrections into the edits that an M2 file would give."""

import hashlib
import json
import re
import warnings
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path

from spacy.lang.en import English
from tqdm import tqdm

from ...core.batches import batches
from ...core.model_folder import ModelFolder
from ...core.pair_files import Pair, pairs_from_table
from ...core.text_files import read_text
from ...core.whole_files import write_whole
from ...documents.markup.layout import code_word
from ...documents.sentence_ends import sentence_starts
from ...english.alignment.aligner import ALIGNMENT_VERSION, align
from ...english.syntax.analyser import ANALYSER
from ...english.words.lexicon import LEXICON
from ...metrics.m2_files import GoldEdit, GoldSentence, Words, parse_m2
from ...pipeline.long_runs import make_doc

LONGEST_PAIR = 1000
"""Tokens on either side of a changed pair; the alignment takes their product in time."""

_BATCH_PAIRS = 500
_CODE = re.compile(r"(`[^`]+`)")
_TABLE_NAME = re.compile(r"\.[tc]sv(\.gz|\.xz)?$", re.IGNORECASE)
_M2_NAME = re.compile(r"\.m2(\.gz|\.xz)?$", re.IGNORECASE)
_M2_START = re.compile(r"\s*S(?: [^\t\r\n]*)?(?:[\r\n]|$)")


def is_corrections_file(path: Path) -> bool:
    return bool(_M2_NAME.search(path.name) or _TABLE_NAME.search(path.name))


def read_corrections(path: Path, cache_folder: Path | None = None) -> list[GoldSentence]:
    """Read an M2 file or a table of pairs, in which a cell may hold several sentences."""
    text, name = read_text(path), str(path)
    if _M2_NAME.search(name) or (not _TABLE_NAME.search(name) and _M2_START.match(text)):
        return parse_m2(text, name)
    pairs = pairs_from_table(text, name)
    warn_of_blanks(pairs, "left out")
    pairs = [pair for pair in pairs if all(pair.targets)]
    model = ModelFolder.open()
    aligned = _cached(pairs, model, cache_folder) if cache_folder else _as_read(pairs, model)
    return [sentence for whole in aligned for sentence in _sentences(whole)]


def warn_of_blanks(pairs: Sequence[Pair], outcome: str) -> None:
    if blank := [pair for pair in pairs if not all(pair.targets)]:
        others = f", as in {len(blank) - 1} more" if len(blank) > 1 else ""
        warnings.warn(
            f"{blank[0].place}: the correction is empty{others}, so the sentence is {outcome}. "
            "If a sentence is right, repeat it as its own correction.",
            stacklevel=2,
        )


def align_pairs(
    pairs: Sequence[Pair], model: ModelFolder, tokenized: bool = False
) -> Iterator[GoldSentence]:
    """Yield one sentence for each pair, with an annotator for each of its corrections."""
    for batch in batches(pairs, lambda pair: 1, _BATCH_PAIRS):
        rows = [_tokenize(pair, tokenized) for pair in batch]
        edits = iter(align([(row[0], target) for row in rows for target in row[1:]], model))
        for source, *targets in rows:
            yield GoldSentence(source, {i: next(edits) for i in range(len(targets))})


def _as_read(pairs: Sequence[Pair], model: ModelFolder) -> Iterator[GoldSentence]:
    """Align with code between backticks as one token, as it is when a Doc is read."""

    def spaced(text: str) -> str:
        pieces = enumerate(_CODE.split(text))
        return " ".join(code_word(own) if i % 2 else " ".join(_words(own)) for i, own in pieces)

    spaced_pairs = [Pair(p.place, spaced(p.source), tuple(map(spaced, p.targets))) for p in pairs]
    return align_pairs(spaced_pairs, model, tokenized=True)


def _tokenize(pair: Pair, tokenized: bool) -> list[Words]:
    sides = [
        tuple(text.split() if tokenized else _words(text)) for text in (pair.source, *pair.targets)
    ]
    if len(set(sides)) > 1 and (longest := max(map(len, sides))) > LONGEST_PAIR:
        raise ValueError(
            f"{pair.place}: this pair has {longest:,} tokens on one side, and the limit is "
            f"{LONGEST_PAIR:,}. Give each sentence or paragraph a line of its own."
        )
    return sides


def _words(text: str) -> list[str]:
    return [token.text for token in make_doc(_english(), " ".join(text.split()))]


@cache
def _english() -> English:
    return English()


def _sentences(whole: GoldSentence) -> Iterator[GoldSentence]:
    """Cut wherever a sentence ends both before and after the corrections."""
    edits = [edit for found in whole.edit_sets() for edit in found]
    starts = [
        i for i in sentence_starts(whole.words) if not any(e.start < i <= e.end for e in edits)
    ]
    for start, end in pairwise([*starts, len(whole.words) + 1]):
        annotations = {
            annotator: tuple(
                e._replace(start=e.start - start, end=e.end - start)
                for e in found
                if start <= e.start < end
            )
            for annotator, found in whole.annotations.items()
        }
        yield GoldSentence(whole.words[start:end], annotations)


def _cached(pairs: Sequence[Pair], model: ModelFolder, folder: Path) -> Iterator[GoldSentence]:
    """The cache is JSON, since M2 cannot hold a correction with `||` in it."""
    inputs = [
        ALIGNMENT_VERSION,
        _CODE.pattern,
        model.parts[ANALYSER],
        model.parts[LEXICON],
        [p[1:] for p in pairs],
    ]
    path = folder / f"{hashlib.sha256(json.dumps(inputs).encode()).hexdigest()[:12]}.json"
    if not path.exists():
        aligned = tqdm(_as_read(pairs, model), total=len(pairs), leave=False, disable=None)
        rows = [(s.words, s.edit_sets()) for s in aligned]
        folder.mkdir(parents=True, exist_ok=True)
        write_whole(path, json.dumps(rows).encode())
    for words, edit_sets in json.loads(path.read_bytes()):
        annotations = {
            annotator: tuple(
                GoldEdit(start, end, (tuple(correction),), name)
                for start, end, (correction,), name, _ in edits
            )
            for annotator, edits in enumerate(edit_sets)
        }
        yield GoldSentence(tuple(words), annotations)
