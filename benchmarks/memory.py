"""Peak memory as a long stream of essays goes through one pipeline.

    python benchmarks/memory.py DATA/learner/wi/*.train.m2 DATA/learner/fce/train.derived.m2

No essay comes twice, so every cache is filled. spaCy's vocabulary keeps each new word, unless the
texts are read in memory zones.
"""

import argparse
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from itertools import islice
from pathlib import Path

import common

_SENTENCES_IN_A_TEXT = 15
_TEXTS_IN_A_CALL = 20
_READINGS = 5


def texts(paths: list[Path]) -> Iterator[str]:
    for path in paths:
        with path.open(encoding="utf-8") as lines:
            sentences = (line[2:].strip() for line in lines if line.startswith("S "))
            while text := " ".join(islice(sentences, _SENTENCES_IN_A_TEXT)):
                yield text


def peaks(system: str, paths: list[Path], step: int, in_zones: bool) -> list[float]:
    nlp = common.add_pipes(common.import_spacy(system).blank("en"), system)
    found: list[float] = []
    tokens = 0
    stream = texts(paths)
    while group := list(islice(stream, _TEXTS_IN_A_CALL)):
        with nlp.memory_zone() if in_zones else nullcontext():
            tokens += sum(map(len, nlp.pipe(group)))
        if tokens >= step * (len(found) + 1):
            found.append(common.peak_megabytes())
        if len(found) == _READINGS:
            return found
    raise ValueError(f"The files have only {tokens:,} tokens. Give more, or lower --tokens.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+", help="M2 files, read as plain text")
    parser.add_argument("--systems", nargs="+", default=["gec_beam/default"])
    parser.add_argument("--tokens", type=int, default=1_000_000)
    parser.add_argument("--report", type=Path)
    args = parser.parse_args()
    step = args.tokens // _READINGS

    def row(system: str, in_zones: bool) -> list[str]:
        found = common.in_new_process(peaks, system, args.files, step, in_zones)
        title = f"`{system}`, in memory zones" if in_zones else f"`{system}`"
        return [title, *(f"{megabytes:.0f}" for megabytes in found)]

    with ThreadPoolExecutor() as pool:
        rows = [r for name in args.systems for r in pool.map(row, [name] * 2, [False, True])]
    header = ("System", *(f"{step * n:,}" for n in range(1, _READINGS + 1)))
    common.report(args.report, header, rows, "Peak memory in MB, after so many tokens.")


if __name__ == "__main__":
    main()
