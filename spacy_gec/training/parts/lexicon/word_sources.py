"""Gathers what the lexicon is built from: SCOWL, WordNet's tables, treebanks and counts."""

import gzip
import json
from collections import Counter, defaultdict
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any

from ....english.data_files import read_sections
from ....english.words.tokens import plain
from ...data.treebanks import read_treebanks
from .word_counts import WordCounts

MORPHOLOGY = read_sections("morphology.txt")
TRUSTED_SIZE = 60  # the size that SCOWL advises for spell checking
UNLISTED_SIZE = 90


def lookups_table(name: str) -> Any:
    """Return an English table of spacy-lookups-data."""
    path = files("spacy_lookups_data") / "data" / f"en_{name}.json.gz"
    return json.loads(gzip.decompress(path.read_bytes()))


def read_scowl(folder: Path, *spellings: str, largest: int = 85) -> dict[str, int]:
    """Return each entry of the named lists with its size: 10 is the commonest, 95 the rarest."""
    sizes: dict[str, int] = {}
    for spelling in spellings:
        paths = sorted(folder.glob(f"{spelling}-*.[1-9][05]"))
        if not paths:
            raise FileNotFoundError(
                f"{folder} has no SCOWL list named {spelling}-words.NN. Install Debian's scowl "
                "package, or give --scowl the `final` folder of a SCOWL release."
            )
        for path in paths:
            if (size := int(path.suffix[1:])) > largest:
                continue
            content = path.read_bytes()
            try:
                text = content.decode("utf-8")
            except UnicodeDecodeError:  # Debian recodes the lists; the releases are in Latin-1
                text = content.decode("latin-1")
            for entry in text.split():
                sizes[entry] = min(size, sizes.get(entry, size))
    return sizes


def treebank_tags(folder: Path) -> dict[str, Counter[str]]:
    """Return the tags of each lower-case word in the training trees."""
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    for tree in read_treebanks(folder, "train"):
        for node in tree:
            tags[plain(node.word).lower()][node.tag] += 1
    return dict(tags)


@dataclass(frozen=True)
class Evidence:
    counts: WordCounts
    tags: dict[str, Counter[str]]
    common_words: dict[str, int]
    """The accepted words that are written in lower case, each with its SCOWL size."""
    lemmas: dict[str, set[str]]
    """The base forms of each class: "noun", "verb", "adj" and "adv"."""

    def count(self, word: str) -> int:
        """Uses in lower case, which leaves names out."""
        return self.counts.cased[word]


_CLASS_TAGS = {"noun": ("NN", "NNS"), "verb": ("VB", "VBP"), "adj": ("JJ",), "adv": ("RB",)}
_CLOSED_TAGS = {"IN", "DT", "PRP", "PRP$", "CC", "WP", "WDT", "WRB", "TO", "CD", "MD", "RB", "UH"}


def base_forms(
    words: dict[str, int], tags: dict[str, Counter[str]], counts: WordCounts
) -> dict[str, set[str]]:
    """Return WordNet's lemmas, less function words ("it" is not a noun), plus the treebanks'."""
    lemmas = {}
    for name, listed in lookups_table("lemma_index").items():
        own_tags = _CLASS_TAGS[name]
        found = words.keys() & listed
        for word in words.keys() & tags.keys():
            uses = tags[word]
            share = sum(uses[tag] for tag in own_tags) / uses.total()
            is_closed = uses.total() >= 20 and uses.most_common(1)[0][0] in _CLOSED_TAGS
            if (is_closed and share < 0.01) or (uses.total() >= 500 and share < 0.002):
                found.discard(word)
            elif uses[own_tags[0]] >= 2 and share > 0.5:
                found.add(word)
        lemmas[name] = {word for word in found if len(word) > 1 and word.isalpha()}
    # Newer nouns ("app", "dataset") show themselves by their articles.
    lemmas["noun"] |= {
        word
        for word in words.keys() - set().union(*lemmas.values())
        if counts.cued[f"a {word}"] + counts.cued[f"an {word}"] >= 3 and word + "s" in words
    }
    return lemmas
