"""Lists the rare words that the lexicon lacks, and well-known misspellings."""

import argparse
import lzma
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from ....core.model_folder import ModelFolder
from ....core.packed_words import STORABLE, pack_words
from ....english.words.edit_distance import unaccented
from ....english.words.lexicon import Lexicon
from ....english.words.rare_words import RARE_WORDS, Listing
from ...data.misspellings import read_pairs
from ...data.native_text import read_lines, text_files
from .build import LICENCE, RARE_LISTS, STANDARD_LISTS
from .word_sources import read_scowl

BY_SCOWL_SIZE = {70: Listing.UNCOMMON, 80: Listing.RARE, 95: Listing.OBSCURE}
BY_DOCUMENTS = {12: Listing.CURRENT, 5: Listing.UNCOMMON, 3: Listing.RARE, 2: Listing.OBSCURE}
NAME_SIZE, NAME_DOCUMENTS = 80, 3

_CODE = re.compile(r"`[^`\n]*`")
_MARKS = ".,;:!?()\"'“”‘’"


def document_counts(paths: Iterable[Path]) -> Counter[str]:
    """Count the documents that use each word, as it is written, outside inline code."""
    counts: Counter[str] = Counter()
    for path in paths:
        for document in "\n".join(read_lines(path)).split("\n\n"):
            counts.update({chunk.strip(_MARKS) for chunk in set(_CODE.sub("", document).split())})
    return counts


def listings(
    sizes: dict[str, int],
    terms: Iterable[str],
    documents: Counter[str],
    misspelt: Iterable[str],
    lexicon: Lexicon,
) -> dict[str, Listing]:
    """Give each string that the lexicon lacks the best standing that any source gives it."""
    found: dict[str, Listing] = {}

    def add(entry: str, listing: Listing) -> None:
        word = unaccented(entry).lower()
        if STORABLE.fullmatch(word) and not lexicon.is_word(entry):
            listing = listing if entry.islower() else Listing.NAME
            found[word] = max(listing, found.get(word, listing))

    for entry, size in sizes.items():
        if entry.islower() or size <= NAME_SIZE:
            add(entry, next(own for most, own in BY_SCOWL_SIZE.items() if size <= most))
    for entry in terms:
        add(entry, Listing.UNCOMMON)
    for entry, count in documents.items():
        if count >= (min(BY_DOCUMENTS) if entry.islower() else NAME_DOCUMENTS):
            add(entry, next(own for least, own in BY_DOCUMENTS.items() if count >= least))
    for word in map(str.lower, misspelt):
        if STORABLE.fullmatch(word) and not lexicon.is_word(word):
            found[word] = Listing.MISSPELLING
    return found


def prose_files(folders: Sequence[Path], held_out: Sequence[str]) -> list[Path]:
    paths = [path for folder in folders for path in text_files(folder)]
    return [path for path in paths if path.name.partition(".")[0] not in held_out]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("--scowl", type=Path, default=Path("/usr/share/dict/scowl"))
    for name, about in {
        "--prose": "folders of text, with a blank line between documents",
        "--words": "lists with a word a line",
        "--misspellings": "tables of a misspelling and its correction",
    }.items():
        parser.add_argument(name, type=Path, nargs="*", default=[], help=about)
    parser.add_argument("--held-out", nargs="*", default=[], help="names of prose to leave out")
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    lexicon = Lexicon.load(model)
    misspelt = list(read_pairs(args.misspellings))
    listed = listings(
        read_scowl(args.scowl, *STANDARD_LISTS, *RARE_LISTS, largest=max(BY_SCOWL_SIZE)),
        [entry for path in args.words for entry in read_lines(path)],
        document_counts(prose_files(args.prose, args.held_out)),
        [written for written, _ in misspelt],
        lexicon,
    )
    model.add(
        RARE_WORDS,
        # A small dictionary keeps the memory for unpacking small.
        lzma.compress(
            pack_words(listed).encode(),
            filters=[{"id": lzma.FILTER_LZMA2, "dict_size": 1 << 21, "lc": 4, "pb": 0}],
        ),
        data="SCOWL, cspell's word lists, words of the edited prose, and lists of misspellings",
        licence=LICENCE,
    )
    for listing, count in sorted(Counter(listed.values()).items()):
        print(f"{count:,} {listing.name.lower()}")


if __name__ == "__main__":
    main()
