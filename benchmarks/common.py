"""What the speed benchmarks share: the essays, the pipelines, and a new process for each run."""

import argparse
import json
import os
import random
import resource
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")

FIRST_SENTENCE = "She bought a apples and put it in in the box."
_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS")


def essay_parser(description: str | None, systems: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("essays", type=Path, nargs="+", help="JSON lines with a `text` field")
    parser.add_argument("--systems", nargs="+", default=systems, help="FACTORY[/PRESET][+FACTORY]")
    parser.add_argument("--every", type=int, default=1, help="use every nth essay")
    parser.add_argument("--report", type=Path)
    return parser


def read_essays(args: argparse.Namespace) -> list[str]:
    """Shuffled, since the files go from beginners' short essays to long ones."""
    lines = [line for path in args.essays for line in path.read_bytes().splitlines()]
    essays = [json.loads(line)["text"] for line in lines[:: args.every]]
    random.Random(0).shuffle(essays)
    return essays


def groups(essays: list[str], size: int) -> list[list[str]]:
    return [essays[first : first + size] for first in range(0, len(essays), size)]


@contextmanager
def new_process() -> Iterator[Callable[..., Any]]:
    """Yield a function that makes a call there. No run shares another's caches or memory."""
    os.environ.update(dict.fromkeys(_THREAD_LIMITS, "1"))
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        yield lambda function, *arguments: pool.submit(function, *arguments).result()


def in_new_process(function: Callable[..., T], *arguments: Any) -> T:
    with new_process() as call:
        return call(function, *arguments)


def import_spacy(system: str = "") -> Any:
    if not system.endswith(("/large", "/xlarge")):
        # spaCy imports torch wherever it is installed, and a plain install has none.
        sys.modules.setdefault("torch", None)  # type: ignore[arg-type]
    import spacy

    return spacy


def add_pipes(nlp: Any, system: str) -> Any:
    for component in system.split("+"):
        factory, _, preset = component.partition("/")
        nlp.add_pipe(factory, config={"preset": preset or "default"})
    return nlp


def count_tokens(texts: Iterable[str]) -> int:
    docs = import_spacy().blank("en").pipe(texts)
    return sum(not token.is_space for doc in docs for token in doc)


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 1024 ** (2 if sys.platform == "darwin" else 1)


def report(path: Path | None, header: Sequence[str], rows: list[list[str]], note: str) -> None:
    # Imported late, as it brings in spaCy before `import_spacy` can hide torch.
    from spacy_gec.training.reports.tables import table, write_report

    write_report(path, table(header, rows, note))
