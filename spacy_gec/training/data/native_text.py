"""Tokenises edited English and sets a sample aside for parsing.

The output is `sample/NAME.txt` and `rest/NAME.txt`: a sentence a line, a space between tokens.
The classifiers learn from the sample, with n-gram features from a model of the rest. A model that
had seen their sentences would make those features look better than they are on new text.
"""

import argparse
import lzma
import random
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

import spacy

from ...core.text_files import read_text
from ...documents.sentence_ends import sentence_starts

_PARAGRAPHS_IN_BLOCK = 50


def text_files(folder: Path) -> list[Path]:
    paths = sorted([*folder.glob("*.txt"), *folder.glob("*.txt.xz")])
    if not paths:
        raise FileNotFoundError(f"{folder} has no .txt or .txt.xz file.")
    return paths


def read_tokenised(*folders: Path) -> Iterator[list[str]]:
    """Yield the sentences that this step wrote into the given folders."""
    for folder in folders:
        for path in text_files(folder):
            with path.open(encoding="utf-8") as lines:
                yield from map(str.split, lines)


class ChunkTokenizer:
    """spaCy's English tokens, several times faster for remembering every spaced chunk."""

    def __init__(self) -> None:
        self._nlp = spacy.blank("en")
        self._nlp.vocab.lex_attr_getters = {}  # type: ignore[attr-defined]
        self._split = lru_cache(maxsize=2_000_000)(self._tokenise)

    def sentences(self, paragraph: str) -> Iterator[list[str]]:
        words = [word for chunk in paragraph.split() for word in self._split(chunk)]
        starts = sentence_starts(words)
        for start, end in zip(starts, [*starts[1:], len(words)]):
            yield words[start:end]

    def _tokenise(self, chunk: str) -> tuple[str, ...]:
        return tuple([token.text for token in self._nlp.tokenizer(chunk)])


def read_lines(path: Path) -> list[str]:
    if path.suffix == ".xz":
        return lzma.decompress(path.read_bytes()).decode("utf-8-sig").splitlines()
    return read_text(path).splitlines()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("native", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("--share", type=float, default=0.22, help="of each file, for the sample")
    parser.add_argument("--favour", nargs="*", default=[], help="files that give thrice the share")
    args = parser.parse_args()
    paths = text_files(args.native)
    for part in ("sample", "rest"):
        (args.output / part).mkdir(parents=True, exist_ok=True)
        for stale in (args.output / part).glob("*.txt"):
            stale.unlink()
    tokenizer = ChunkTokenizer()
    for path in paths:
        name = path.name.removesuffix(".xz").removesuffix(".txt")
        share = args.share * (3 if name in args.favour else 1)
        paragraphs = read_lines(path)
        # Neighbouring paragraphs share phrases, so they go to the same side where the file allows.
        size = max(1, min(_PARAGRAPHS_IN_BLOCK, len(paragraphs) // 200))
        rng = random.Random(name)
        with (
            (args.output / "sample" / f"{name}.txt").open("w", encoding="utf-8") as sample,
            (args.output / "rest" / f"{name}.txt").open("w", encoding="utf-8") as rest,
        ):
            for first in range(0, len(paragraphs), size):
                side = sample if rng.random() < share else rest
                for paragraph in paragraphs[first : first + size]:
                    side.writelines(" ".join(s) + "\n" for s in tokenizer.sentences(paragraph))
        print(name, flush=True)


if __name__ == "__main__":
    main()
