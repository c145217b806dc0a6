"""Runs steps or stages of a workflow config.

`--NAME VALUE...`, at the end, replaces one of its values. A step that is named always runs, and
writes into the value `model`. A stage writes into `staged`, and skips what is up to date.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from .stages import Record, Stages, run_jobs
from .unquoted import unquoted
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
    parser.add_argument("steps", nargs="+", help="steps or stages")
    parser.add_argument("--dry", action="store_true", help="print the commands, and run nothing")
    words = unquoted(sys.argv[1:] if argv is None else argv)
    flags = [word for word in words if word in ("--dry", "--help")]
    words = [word for word in words if word not in flags]
    first = next((i for i, word in enumerate(words) if word.startswith("--")), len(words))
    args = parser.parse_args([*flags, *words[:first]])
    try:
        run(Workflow(args.config, given_values(words[first:])), args.steps, args.dry)
    except WorkflowError as error:
        parser.error(str(error))


def run(workflow: Workflow, names: Sequence[str], is_dry: bool) -> None:
    redo = [n if n in workflow.stages else workflow.step_named(n) for n in workflow.value("redo")]
    jobs = {name: workflow.jobs(name) for name in names if name not in workflow.stages}
    for name in names:
        if name in workflow.stages:
            Stages(workflow).run(name, redo, is_dry)
            continue
        if workflow.stages and jobs[name] and not is_dry:
            # It writes over the files that the stages keep in the same work folder.
            Record(workflow).forget(workflow.step_named(name))
        run_jobs(name, jobs[name], is_dry)


if __name__ == "__main__":
    main()
