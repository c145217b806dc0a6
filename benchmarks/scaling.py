"""How the cost grows with a second process, a longer document and a text with no full stop.

    python benchmarks/scaling.py DATA/learner/wi/*.dev.json

The two sides of each ratio correct the same words. The machine needs two idle cores.
"""

import multiprocessing
import re
import time
import warnings
from collections import deque

import common

_DOCUMENT_ESSAYS = 5
_RUN_ON_WORDS = 3000
_BATCH_ESSAYS = 16


def seconds(system: str, texts: list[str], processes: int = 1, together: bool = False) -> float:
    """Return the time on the clock, once the model is loaded."""
    # A spawned process would spawn its workers too. A user's program has the platform's default.
    multiprocessing.set_start_method(None, force=True)
    nlp = common.add_pipes(common.import_spacy(system).blank("en"), system)
    nlp(common.FIRST_SENTENCE)
    warnings.filterwarnings("ignore", "spacy-gec split a sentence")
    started = time.perf_counter()
    deque(nlp.pipe(texts, n_process=processes, batch_size=_BATCH_ESSAYS if together else 1), 0)
    return time.perf_counter() - started


def documents(essays: list[str], size: int) -> list[str]:
    return ["\n\n".join(essays[i : i + size]) for i in range(0, len(essays), size)]


def ratios(system: str, essays: list[str]) -> list[float]:
    def cost(*arguments: object) -> float:
        return common.in_new_process(seconds, system, *arguments)

    some = essays[: 20 * _DOCUMENT_ESSAYS]
    long, short = (documents(some, size * _DOCUMENT_ESSAYS) for size in (10, 1))
    plain = " ".join(" ".join(essays).split()[:_RUN_ON_WORDS])
    return [
        cost(essays, 1, True) / cost(essays, 2, True),
        cost(long) / cost(short),
        cost([re.sub("[.!?]", "", plain)]) / cost([plain]),
    ]


def main() -> None:
    args = common.essay_parser(__doc__, ["gec_beam/default", "gec_beam/classic"]).parse_args()
    essays = common.read_essays(args)
    rows = [[f"`{name}`", *(f"{r:.2f}×" for r in ratios(name, essays))] for name in args.systems]
    header = (
        "System",
        "Speed of two processes",
        "Cost in a document ten times as long",
        f"Cost of {_RUN_ON_WORDS:,} words with no full stop",
    )
    common.report(args.report, header, rows, f"{len(essays)} essays.")


if __name__ == "__main__":
    main()
