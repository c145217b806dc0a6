"""How the cost grows with a second process, a longer document and a text with no full stop.

    python benchmarks/scaling.py DATA/learner/wi/*.dev.json

The two sides of each ratio correct the same words, each in a new process, and take turns. The
machine needs two idle cores.
"""

import multiprocessing
import re
import time
import warnings
from collections import deque
from statistics import median

import common

_DOCUMENT_ESSAYS = 5
_RUN_ON_WORDS = 3000

Run = tuple[list[str], int, int]
"""The texts, `n_process` and `batch_size`."""


def seconds(system: str, texts: list[str], processes: int, batch_size: int) -> float:
    """Return the time on the clock, once the model is loaded."""
    # A spawned process would spawn its workers too. A user's program has the platform's default.
    multiprocessing.set_start_method(None, force=True)
    nlp = common.add_pipes(common.import_spacy(system).blank("en"), system)
    nlp(common.FIRST_SENTENCE)
    warnings.filterwarnings("ignore", "spacy-gec split a sentence")
    started = time.perf_counter()
    deque(nlp.pipe(texts, n_process=processes, batch_size=batch_size), maxlen=0)
    return time.perf_counter() - started


def comparisons(essays: list[str], batch_size: int) -> dict[str, tuple[Run, Run]]:
    """Return the runs whose times are divided, by the title of their column."""
    long, short = (
        ["\n\n".join(group) for group in common.groups(essays[: 10 * _DOCUMENT_ESSAYS], size)]
        for size in (10 * _DOCUMENT_ESSAYS, _DOCUMENT_ESSAYS)
    )
    plain = " ".join(" ".join(essays).split()[:_RUN_ON_WORDS])
    return {
        "Speed of two processes": ((essays, 1, batch_size), (essays, 2, batch_size)),
        "Cost in a document ten times as long": ((long, 1, 1), (short, 1, 1)),
        f"Cost of {_RUN_ON_WORDS:,} words with no full stop": (
            ([re.sub("[.!?]", "", plain)], 1, 1),
            ([plain], 1, 1),
        ),
    }


def ratio(system: str, runs: tuple[Run, Run], repeats: int) -> str:
    found = []
    for _ in range(repeats):
        above, below = (common.in_new_process(seconds, system, *run) for run in runs)
        found.append(above / below)
    return f"{median(found):.2f}× ({min(found):.2f} to {max(found):.2f})"


def main() -> None:
    parser = common.essay_parser(__doc__, ["gec_beam/default", "gec_beam/classic"])
    parser.add_argument("--batch-size", type=int, default=50, help="essays sent to a process")
    parser.add_argument("--repeats", type=int, default=3)
    args = parser.parse_args()
    essays = common.read_essays(args)
    columns = comparisons(essays, args.batch_size)
    rows = [
        [f"`{name}`", *(ratio(name, runs, args.repeats) for runs in columns.values())]
        for name in args.systems
    ]
    note = (
        f"The median and range of {args.repeats} runs. "
        f"The processes share {len(essays)} essays in batches of {args.batch_size}."
    )
    common.report(args.report, ("System", *columns), rows, note)


if __name__ == "__main__":
    main()
