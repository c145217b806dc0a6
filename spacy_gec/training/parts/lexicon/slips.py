"""Learns what slips look like, and which real words they make."""

import argparse
import gzip
import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

from ....core.model_folder import ModelFolder
from ....english.words.edit_distance import edit_cost
from ....english.words.lexicon import Lexicon
from ....english.words.slip_model import SLIPS
from ...data.misspellings import Misspellings, Pair, read_pairs

MEANT_USES = 150
"""A rarer word is not proposed for another real word."""
LEAST_ODDS, MOST_PROPOSALS = 5e-4, 4
SLIP_COST = 1.5

_WORD = re.compile(r"[A-Za-z]+")
_CLASSES = ({"IN", "TO", "RP"}, {"DT"})


def real_word_slips(sentences: Iterable[Pair], lexicon: Lexicon) -> Iterator[Pair]:
    """Yield the real words that were corrected to a word of much the same spelling."""
    for source, target in sentences:
        if source != target:
            old, new = _WORD.findall(source.lower()), _WORD.findall(target.lower())
            for kind, i, i_end, j, j_end in SequenceMatcher(None, old, new).get_opcodes():
                if kind == "replace" and i_end - i == j_end - j == 1:
                    pair = old[i], new[j]
                    is_close = all(map(lexicon.is_word, pair)) and edit_cost(*pair) <= SLIP_COST
                    if is_close and not _is_grammar(*pair, lexicon):
                        yield pair


def _is_grammar(one: str, other: str, lexicon: Lexicon) -> bool:
    """Short prepositions are all spelt much alike, and so are articles. Each have a proposer."""
    tags = {lexicon.likely_tag(one), lexicon.likely_tag(other)}
    return max(len(one), len(other)) <= 3 and any(tags <= own for own in _CLASSES)


def real_words(misspellings: Misspellings, lexicon: Lexicon) -> dict[str, str]:
    """Map each word to those that it is likeliest a slip for, by Bayes's rule."""
    odds: dict[str, dict[str, float]] = defaultdict(dict)
    for intended, count in lexicon.words(MEANT_USES):
        is_common = intended.isalpha() and lexicon.usual_case(intended)[0] == intended
        if is_common and (len(intended) > 1 or intended == "a"):
            for written, weight in misspellings.real_words(intended).items():
                own = weight * count / lexicon.count(written)
                if own >= LEAST_ODDS and not _is_grammar(written, intended, lexicon):
                    odds[written][intended] = own
    return {
        written: " ".join(sorted(own, key=own.__getitem__, reverse=True)[:MOST_PROPOSALS])
        for written, own in odds.items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    for name, about in {
        "--misspellings": "tables of a misspelling and its correction",
        "--pairs": "tables of a sentence and its correction, for slips that make real words",
    }.items():
        parser.add_argument(name, type=Path, nargs="*", default=[], help=about)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    lexicon = Lexicon.load(model)
    in_context = real_word_slips(read_pairs(args.pairs), lexicon)
    slips = Misspellings([*read_pairs(args.misspellings), *in_context], model)
    rates = {
        old: {new: float(f"{rate:.2g}") for new, rate in own.items()}
        for old, own in slips.slip_model.rates.items()
    }
    tables: dict[str, Any] = {"rates": rates, "real_words": real_words(slips, lexicon)}
    model.add(
        SLIPS,
        gzip.compress(json.dumps(tables, separators=(",", ":"), sort_keys=True).encode(), mtime=0),
        data="Lists of misspellings, and corrected sentences that allow commercial use",
        licence="CC BY-SA 4.0",
    )
    print(f"{len(tables['real_words']):,} real words that may be slips")


if __name__ == "__main__":
    main()
