"""Runs steps of a workflow config. `--NAME VALUE...`, at the end, replaces one of its values."""

import argparse
import shlex
import sys
from collections.abc import Sequence
from multiprocessing import Process
from pathlib import Path

from .workflow import Workflow, WorkflowError


def given_values(words: Sequence[str]) -> dict[str, list[str]]:
    """Read `--train a.m2 b.m2 --jobs=1`. The first word is an option."""
    values: dict[str, list[str]] = {}
    current: list[str] = []
    for word in words:
        if word.startswith("--"):
            name, equals, value = word[2:].partition("=")
            current = values[name.replace("-", "_")] = [value] if equals else []
        else:
            current.append(word)
    return values


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m spacy_gec.training", description=__doc__)
    parser.add_argument("config", type=Path, help="such as configs/workflow/full.toml")
    parser.add_argument("steps", nargs="+")
    parser.add_argument("--dry", action="store_true", help="print the commands, and run nothing")
    words = list(sys.argv[1:] if argv is None else argv)
    flags = [word for word in words if word in ("--dry", "--help")]
    words = [word for word in words if word not in flags]
    first = next((i for i, word in enumerate(words) if word.startswith("--")), len(words))
    args = parser.parse_args([*flags, *words[:first]])
    try:
        workflow = Workflow(args.config, given_values(words[first:]))
        jobs = [job for step in args.steps for job in workflow.jobs(step)]
    except WorkflowError as error:
        parser.error(str(error))
    for job in jobs:
        print(shlex.join(["python", "-m", job.module, *job.arguments]), flush=True)
        if not args.dry:
            # A process of its own gives back the job's memory, and need not import spaCy again.
            process = Process(target=job.run)
            process.start()
            process.join()
            if process.exitcode:
                sys.exit(f"{job.module} failed, with status {process.exitcode}.")


if __name__ == "__main__":
    main()
