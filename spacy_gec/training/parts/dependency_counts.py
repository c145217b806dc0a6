"""Counts the dependency n-grams of parsed native text, for the reranker."""

import argparse
from pathlib import Path

import numpy as np

from ...core.model_folder import ModelFolder
from ...english.syntax.shallow_syntax import dependency_ngrams
from ...experts.rerank.dependency_counts import DEPENDENCY_COUNTS, MAX_LEVEL, SLOTS, slots
from ...learning.arrays import dump_arrays
from ..data.parsed_text import read_shard, shard_paths
from .language_model import NATIVE_LICENCE

_LONGEST_GAP = 255


def count_dependencies(parsed: Path, min_count: int) -> bytes:
    counts = np.zeros(SLOTS, np.int64)
    for path in shard_paths(parsed):
        np.add.at(counts, slots(n for s in read_shard(path) for n in dependency_ngrams(s)), 1)
    counts[counts < min_count] = 0
    stored = np.flatnonzero(counts)
    gaps = np.diff(stored, prepend=0)
    # Empty slots bridge the gaps that a byte cannot hold.
    bridges = [
        np.arange(end - gap + _LONGEST_GAP, end, _LONGEST_GAP)
        for end, gap in zip(stored[gaps > _LONGEST_GAP], gaps[gaps > _LONGEST_GAP])
    ]
    stored = np.sort(np.concatenate([stored, *bridges]))
    levels = np.minimum(np.log2(np.maximum(counts[stored], 1)), MAX_LEVEL)
    gaps = np.diff(stored, prepend=0)
    return dump_arrays({"gaps": gaps.astype(np.uint8), "levels": levels.astype(np.uint8)})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parsed", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("--min-count", type=int, default=2)
    args = parser.parse_args()
    content = count_dependencies(args.parsed, args.min_count)
    ModelFolder.create(args.model).add(
        DEPENDENCY_COUNTS, content, data="parsed native text", licence=NATIVE_LICENCE
    )


if __name__ == "__main__":
    main()
