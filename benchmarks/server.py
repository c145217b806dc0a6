"""What `spacy-gec serve` costs against Python, on loopback, and whether its memory grows.

    python benchmarks/server.py DATA/learner/wi/*.dev.json --stream DATA/learner/wi/*.train.m2 ...

The sides of each ratio correct the same texts, each once, and take turns. The machine needs two
idle cores.
"""

import json
import os
import random
import re
import string
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import cache
from http.client import HTTPConnection, HTTPException
from itertools import islice
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import common
import memory
import psutil

_WORDS = 100
_WORDS_IN_THE_LONG_RUN = 40
_CLIENTS = 16
_WARM_UP_TEXTS = 5
_TIMEOUT_SECONDS = 120


class Server:
    """Counts the requests that it was sent, and those that did not get their own result."""

    def __init__(self, process: subprocess.Popen[str]) -> None:
        ready = re.search(r":(\d+)", process.stdout.readline())
        if not ready:
            raise SystemExit("The server did not start.")
        self._port, self._process = int(ready[1]), psutil.Process(process.pid)
        self.sent = self.wrong = 0

    def seconds(self, texts: list[str], clients: int) -> float:
        waiting = iter(texts)
        with ThreadPoolExecutor(clients) as threads:
            started = time.perf_counter()
            right = sum(threads.map(self._send, [waiting] * clients))
            elapsed = time.perf_counter() - started
        self.sent += len(texts)
        self.wrong += len(texts) - right
        return elapsed

    def megabytes(self) -> float:
        family = [self._process, *self._process.children(recursive=True)]
        return sum(process.memory_info().rss for process in family) / 1024**2

    def _send(self, texts: Iterator[str]) -> int:
        right = 0
        with closing(HTTPConnection("127.0.0.1", self._port, _TIMEOUT_SECONDS)) as connection:
            for text in texts:
                try:
                    connection.request("POST", "/correct", json.dumps({"text": text}))
                    right += is_answer_to(text, json.load(connection.getresponse()))
                except (OSError, HTTPException, ValueError):
                    connection.close()
        return right


def is_answer_to(text: str, reply: dict[str, Any]) -> bool:
    """Another text's corrections would not turn this one into the corrected text."""
    for correction in reversed(reply.get("corrections", [])):
        start, end = correction["start_char"], correction["end_char"]
        text = text[:start] + correction["replacement"] + text[end:]
    return text == reply.get("corrected_text")


@contextmanager
def serving(system: str, jobs: int) -> Iterator[Server]:
    factory, _, preset = system.partition("/")
    command = [sys.executable, "-m", "spacy_gec", "serve", "--port", "0", "--jobs", str(jobs)]
    command += ["--decoder", factory.removeprefix("gec_"), "--preset", preset or "default"]
    with TemporaryDirectory() as folder:
        if not preset.endswith("large"):
            # As in `common.import_spacy`: a plain install has no torch.
            Path(folder, "torch.py").write_text("raise ImportError")
        environment = os.environ | {"PYTHONPATH": folder}
        with subprocess.Popen(
            command, stdout=subprocess.PIPE, env=environment, text=True
        ) as process:
            try:
                yield Server(process)
            finally:
                process.terminate()


@cache
def pipeline(system: str) -> Any:
    return common.add_pipes(common.import_spacy(system).blank("en"), system)


def python_seconds(system: str, texts: list[str]) -> float:
    nlp = pipeline(system)
    started = time.perf_counter()
    for doc in nlp.pipe(texts) if texts[1:] else [nlp(texts[0])]:
        _ = doc._.corrections, doc._.corrected_text
    return time.perf_counter() - started


def cut(texts: Iterator[str], size: int) -> Iterator[str]:
    words = (word for text in texts for word in text.split())
    while len(piece := list(islice(words, size))) == size:
        yield " ".join(piece)


def take(texts: Iterator[str], count: int) -> list[str]:
    if len(taken := list(islice(texts, count))) < count:
        raise SystemExit("The files have too little text. Give more, or lower the sizes.")
    return taken


def different_texts(paths: list[Path]) -> Iterator[str]:
    """Each ends in a made-up word, as names and slips keep bringing a real server new ones."""
    rng = random.Random(0)
    for text in cut(memory.texts(paths), _WORDS_IN_THE_LONG_RUN - 1):
        yield f"{text} {''.join(rng.choices(string.ascii_lowercase, k=9))}"


def latency(python: Callable[[list[str]], float], server: Server, texts: list[str]) -> str:
    times = [(server.seconds([text], 1), python([text])) for text in texts]
    served, called = (1000 * median(side) for side in zip(*times))
    return f"{median(a / b for a, b in times):.2f}× ({served:.0f} ms against {called:.0f})"


def throughput(
    python: Callable[[list[str]], float], servers: list[Server], rounds: list[list[str]]
) -> list[str]:
    ratios = []
    for texts in rounds:
        piped = python(texts)
        ratios.append([piped / server.seconds(texts, _CLIENTS) for server in servers])
    return [f"{median(own):.2f}× ({min(own):.2f} to {max(own):.2f})" for own in zip(*ratios)]


def growth(server: Server, texts: list[str], first: int) -> str:
    server.seconds(texts[:first], _CLIENTS)
    before = server.megabytes()
    server.seconds(texts[first:], _CLIENTS)
    after = server.megabytes()
    return f"{after / before - 1:.1%} ({before:.0f} MB to {after:.0f})"


def measure(system: str, essays: list[str], args: Any) -> list[str]:
    texts = cut(iter(essays), _WORDS)
    warm_up, singles = take(texts, _WARM_UP_TEXTS), take(texts, args.single)
    rounds = [take(texts, args.round) for _ in range(args.repeats)]
    stream = take(different_texts(args.stream), args.requests)
    with common.new_process() as call, serving(system, 1) as one, serving(system, 2) as two:

        def python(texts: list[str]) -> float:
            return call(python_seconds, system, texts)

        python(warm_up)
        for server in (one, two):
            server.seconds(warm_up, _CLIENTS)
        found = [latency(python, one, singles), *throughput(python, [one, two], rounds)]
    with serving(system, 2) as fresh:
        found.append(growth(fresh, stream, args.requests // 10))
    servers = one, two, fresh
    return [*found, f"{sum(s.wrong for s in servers)} of {sum(s.sent for s in servers):,}"]


def main() -> None:
    parser = common.essay_parser(__doc__, ["gec_beam/default"])
    add = parser.add_argument
    add("--stream", type=Path, nargs="+", required=True, help="M2 files, for the long run")
    add("--single", type=int, default=100, help="requests that are timed one by one")
    add("--round", type=int, default=144, help="requests in a round of throughput")
    add("--repeats", type=int, default=3, help="rounds")
    add("--requests", type=int, default=20_000, help="requests in the long run")
    args = parser.parse_args()
    essays = common.read_essays(args)
    titles = [
        f"Time for a {_WORDS}-word request, against the same call in Python",
        f"Throughput with {_CLIENTS} clients, against `nlp.pipe` on one core",
        "The same with `--jobs 2`",
        f"Growth in memory over {args.requests:,} different requests, "
        f"after the first {args.requests // 10:,}",
        "Requests lost or answered with another's result",
    ]
    columns = [measure(system, essays, args) for system in args.systems]
    note = (
        f"The median of {args.single} requests, and the median and range of {args.repeats} rounds "
        f"of {args.round}. Memory is that of the server and two workers, on requests of "
        f"{_WORDS_IN_THE_LONG_RUN} words, one of them made up."
    )
    header = ("Measure", *(f"`{system}`" for system in args.systems))
    common.report(args.report, header, [list(row) for row in zip(titles, *columns)], note)


if __name__ == "__main__":
    main()
