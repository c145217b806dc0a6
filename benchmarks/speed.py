"""Speed on raw essays against Harper, on one core, in one run.

    python benchmarks/speed.py DATA/learner/wi/*.dev.json --systems gec_beam/classic gec_ilp/default

Each system runs in a process of its own, so none profits from another's caches. Times are CPU
times, and leave out loading the model, which has its own column.
"""

import argparse
import json
import os
import resource
import time
from multiprocessing import get_context
from pathlib import Path

FIRST_SENTENCE = "She bought a apples and put it in in the box."


def measure(system: str, essays: list[str]) -> tuple[float, float, float]:
    """Return the seconds to the first result, the seconds for the essays, and peak megabytes."""
    if system == "harper":
        import harper

        started = time.process_time()
        linter = harper.Linter()

        def run(texts: list[str]) -> None:
            for text in texts:
                linter.lint(text)
    else:
        import spacy

        nlp = spacy.blank("en")
        started = time.process_time()
        for component in system.split("+"):
            factory, _, preset = component.partition("/")
            nlp.add_pipe(factory, config={"preset": preset or "default"})

        def run(texts: list[str]) -> None:
            for _ in nlp.pipe(texts):
                pass

    run([FIRST_SENTENCE])
    loaded = time.process_time()
    run(essays)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return loaded - started, time.process_time() - loaded, peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("essays", type=Path, nargs="+", help="JSON lines with a `text` field")
    parser.add_argument("--systems", nargs="+", default=["gec_beam/classic", "gec_beam/default"])
    parser.add_argument("--every", type=int, default=1, help="use every nth essay")
    parser.add_argument("--report", type=Path)
    args = parser.parse_args()
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", RAYON_NUM_THREADS="1")
    import spacy

    lines = [line for path in args.essays for line in path.read_bytes().splitlines()]
    essays = [json.loads(line)["text"] for line in lines[:: args.every]]
    tokens = sum(not token.is_space for doc in spacy.blank("en").pipe(essays) for token in doc)
    report = [
        "| System | Tokens a second | Against Harper | First result, s | Peak memory, MB |",
        "| --- | --- | --- | --- | --- |",
    ]
    with get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        results = {name: pool.apply(measure, (name, essays)) for name in ["harper", *args.systems]}
    for name, (first, seconds, peak) in results.items():
        speed, ratio = tokens / seconds, results["harper"][1] / seconds
        report.append(f"| `{name}` | {speed:,.0f} | {ratio:.2f}× | {first:.1f} | {peak:.0f} |")
    text = "\n".join([*report, "", f"{len(essays)} essays, {tokens:,} tokens.", ""])
    print(text)
    if args.report:
        args.report.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
