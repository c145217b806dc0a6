"""Estimates the TreeNode language models, of words and of tags, from parsed native text."""

import argparse
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...english.words.lexicon import Lexicon
from ...english.words.tokens import norm
from ...experts.tree.tree_node import TAG_MODEL, WORD_MODEL, Vocabulary, tag_symbol
from ...learning.ngram import estimate
from ..data.parsed_text import read_shard, shard_paths
from .language_model import NATIVE_LICENCE, pack_arpa

VOCABULARY_SIZE = 5_000
MIN_COUNTS = (1, 2, 2)
_TAG_MODEL_WORDS = 1_000
_TAG_MODEL_MIN_COUNTS = (1, 3, 6)
_ENOUGH_SHARDS_FOR_TAGS = 20


def word_vocabulary(model: ModelFolder, size: int, linear: bool = False) -> Vocabulary:
    """Keep the commonest words, with punctuation and the classes of numbers."""
    lexicon = Lexicon.load(model)
    ranked = sorted(lexicon.words(), key=lambda entry: (-entry[1], entry[0]))
    words = {word for word, _ in ranked[:size] if " " not in norm(word)}
    tag_counts: Counter[str] = Counter({"[NNP]": 1})
    for word, count in ranked:
        tag = lexicon.likely_tag(word)
        if word not in words or tag.startswith("NNP"):
            tag_counts[tag_symbol(word, tag)] += count + 1
    words |= {*".,;:!?()\"'-%", *map(norm, ("1", "2", "1999"))}
    return Vocabulary(frozenset(words), dict(sorted(tag_counts.items())), linear)


def add_tree_node_model(
    model: ModelFolder,
    name: str,
    sentences: Iterable[Sentence],
    vocabulary: Vocabulary,
    min_counts: Sequence[int] = MIN_COUNTS,
) -> None:
    """Store a quantised trie if KenLM's `build_binary` is on the PATH, or else the ARPA file."""
    trigrams = estimate(_sequences(sentences, vocabulary), 3, min_counts)
    print(name, "interpolation weights:", *(f"{w:.3f}" for w in trigrams.weights), flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        path = arpa = Path(scratch) / "model.arpa"
        trigrams.write_arpa(arpa)
        if shutil.which("build_binary"):
            pack_arpa(arpa, path := arpa.with_suffix(".lm"))
        model.add(f"{name}.lm", path, data="parsed native text", licence=NATIVE_LICENCE)
    model.add(f"{name}.json", vocabulary.to_bytes(), data="native text", licence=NATIVE_LICENCE)


def _sequences(sentences: Iterable[Sentence], vocabulary: Vocabulary) -> Iterator[list[str]]:
    symbol = lru_cache(maxsize=500_000)(vocabulary.symbol)
    for sentence in sentences:
        symbols = list(map(symbol, sentence.words, sentence.tags))
        for nodes in vocabulary.structure(sentence).sequences:
            if nodes:
                yield [symbols[i] for i in nodes]


def read_shards(paths: Iterable[Path]) -> Iterator[Sentence]:
    for path in paths:
        yield from read_shard(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parsed", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("--vocabulary", type=int, default=VOCABULARY_SIZE, help="number of words")
    parser.add_argument("--min-counts", type=int, nargs=3, default=MIN_COUNTS)
    args = parser.parse_args()
    model, shards = ModelFolder.create(args.model), shard_paths(args.parsed)
    words = word_vocabulary(model, args.vocabulary)
    add_tree_node_model(model, WORD_MODEL, read_shards(shards), words, args.min_counts)
    tags = Vocabulary(word_vocabulary(model, _TAG_MODEL_WORDS).words, {})
    sentences = read_shards(shards[:_ENOUGH_SHARDS_FOR_TAGS])
    add_tree_node_model(model, TAG_MODEL, sentences, tags, _TAG_MODEL_MIN_COUNTS)


if __name__ == "__main__":
    main()
