"""Parses tokenised text into shards, and goes on where an earlier run stopped.

A shard has a sentence a line: words, tags, heads and relations, with tabs between the four.
"""

import argparse
import hashlib
import random
from collections.abc import Iterator
from multiprocessing import Pool
from pathlib import Path

from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...core.whole_files import replacing
from ...english.syntax.analyser import ANALYSER, Analyser
from .native_text import read_tokenised

_MAX_TOKENS = 60


def shard_paths(folder: Path) -> list[Path]:
    paths = sorted(folder.glob("*.tsv"))
    if not paths:
        raise FileNotFoundError(f"{folder} has no parsed text. Run the `parse` command first.")
    return paths


def read_shard(path: Path) -> Iterator[Sentence]:
    with path.open(encoding="utf-8") as lines:
        for line in lines:
            words, tags, heads, deps = (tuple(column.split()) for column in line.split("\t"))
            yield Sentence(words, tags, tuple(map(int, heads)), deps)


def write_shard(path: Path, sentences: list[Sentence]) -> None:
    with replacing(path) as partial, partial.open("w", encoding="utf-8") as file:
        for s in sentences:
            columns = (s.words, s.tags, map(str, s.heads), s.deps)
            file.write("\t".join(" ".join(column) for column in columns) + "\n")


def fingerprint(model: ModelFolder, lines: list[str]) -> str:
    """Name parsed text after its input, so that a change of text or analyser is parsed anew."""
    content = "\n".join([model.parts[ANALYSER]["sha256"], *lines])
    return hashlib.sha256(content.encode()).hexdigest()[:12]


def _parse(job: tuple[Path, Path, list[str]]) -> Path:
    model, path, lines = job
    analyser = Analyser.load(ModelFolder.open(model))
    write_shard(path, analyser.analyse([line.split() for line in lines]))
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tokenised", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("--shards", type=int, help="parse this many shards, not all")
    parser.add_argument("--shard-size", type=int, default=10_000, help="in sentences")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()
    lines = [" ".join(s) for s in read_tokenised(args.tokenised) if 0 < len(s) <= _MAX_TOKENS]
    # Online learners need the sources mixed, and any few shards then make a fair sample.
    random.Random(0).shuffle(lines)
    model = ModelFolder.open(args.model)
    shards = {}
    for number, first in enumerate(range(0, len(lines), args.shard_size)[: args.shards]):
        shard = lines[first : first + args.shard_size]
        shards[args.output / f"{number:04}-{fingerprint(model, shard)}.tsv"] = shard
    args.output.mkdir(parents=True, exist_ok=True)
    for stale in set(args.output.glob("*.tsv")) - set(shards):
        stale.unlink()
    jobs = [(args.model, path, shard) for path, shard in shards.items() if not path.exists()]
    with Pool(args.jobs) as pool:
        for path in pool.imap(_parse, jobs):
            print(path.name, flush=True)


if __name__ == "__main__":
    main()
