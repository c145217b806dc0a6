"""Runs the stages of `all` into a staged model, and skips the steps that are up to date.

A step may read whatever an earlier one wrote. So once it runs, every later step must run again.
"""

import hashlib
import json
import os
import sys
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from ..core.model_folder import ModelFolder
from ..core.whole_files import write_whole
from .workflow import Job, Workflow


def run_jobs(step: str, jobs: Sequence[Job], is_dry: bool) -> None:
    if not jobs:
        print(f"Skipping '{step}': it is for a tagger that `taggers` leaves out.", flush=True)
    for job in jobs:
        print(job, flush=True)
        if not is_dry:
            job.run()


class Record:
    """What each finished step of the stages ran, read and wrote."""

    def __init__(self, workflow: Workflow) -> None:
        self._path = workflow.folder("staged") / "steps.json"
        steps = [step for own in workflow.stages.values() for step in own]
        self.order = [s for s in steps if not workflow.steps.get(s, {}).get("always")]
        try:
            self.runs = json.loads(self._path.read_bytes()) if self._path.exists() else {}
        except ValueError as error:
            sys.exit(f"{self._path} is damaged ({error}). Delete it, and every step runs again.")

    def parts(self) -> dict[str, Any]:
        return {name: own for run in self.runs.values() for name, own in run["parts"].items()}

    def add(self, step: str, run: Mapping[str, Any]) -> None:
        self._write(self.runs | {step: run})

    def forget(self, step: str) -> None:
        """Count a step, and all after it, as not run."""
        if self.runs and step in self.order:
            earlier = self.order[: self.order.index(step)]
            self._write({name: run for name, run in self.runs.items() if name in earlier})

    def _write(self, runs: dict[str, Any]) -> None:
        self.runs = runs
        write_whole(self._path, json.dumps(runs, indent=1).encode())


class Stages:
    def __init__(self, workflow: Workflow) -> None:
        self._stages, self._staged = workflow.stages, workflow.folder("staged")
        self._model, self._record = self._staged / "model", Record(workflow)
        places = {"model": [str(self._model)], "reports": [str(self._staged / "results")]}
        staged, last = workflow.with_values(places), list(self._stages)[-1]
        self._jobs = {
            step: (workflow if stage == last else staged).jobs(step)
            for stage, steps in self._stages.items()
            for step in steps
        }
        self._work = [workflow.folder("work").resolve(), self._staged.resolve()]
        # A checkpoint only spares some of a training run, so it is no input.
        self._no_inputs = [*self._work, *(Path(p).resolve() for p in workflow.value("checkpoints"))]
        self._checksum = cache(_checksum)

    def run(self, stage: str, redo: Collection[str], is_dry: bool) -> None:
        order, steps = list(self._jobs), self._stages[stage]
        for step in order[: order.index(steps[0])] if steps and not is_dry else ():
            if step in self._record.order and (reason := self._why_run(step)):
                own = next(name for name in self._stages if step in self._stages[name])
                sys.exit(f"Run the stage '{own}' first, for its step '{step}': {reason}.")
        for step in steps:
            if is_dry or step not in self._record.order:
                run_jobs(step, self._jobs[step], is_dry)
                self._checksum.cache_clear()
            elif reason := "`redo` names it" if {step, stage} & {*redo} else self._why_run(step):
                print(f"Running '{step}': {reason}.", flush=True)
                self._run_step(step)
            else:
                print(f"Skipping '{step}': nothing changed. To run it, set `redo`.", flush=True)

    def _run_step(self, step: str) -> None:
        self._record.forget(step)
        model = ModelFolder.create(self._model)
        model.keep_only(self._record.parts())
        run: dict[str, Any] = {"commands": self._commands(step), "inputs": self._inputs(step)}
        run_jobs(step, self._jobs[step], is_dry=False)
        parts = ModelFolder(self._model).parts
        run["parts"] = {name: own for name, own in parts.items() if own != model.parts.get(name)}
        run["files"] = [str(path) for path in self._paths(step) if _is_in(path, self._work)]
        self._record.add(step, run)

    def _why_run(self, step: str) -> str | None:
        if not (run := self._record.runs.get(step)):
            return "it has not finished, or an earlier step has run since"
        if run["commands"] != self._commands(step):
            return "its settings have changed"
        if changed := run["inputs"].items() ^ self._inputs(step).items():
            return f"{min(changed)[0]} has changed"
        paths = [*run["files"], *(self._model / name for name in run["parts"])]
        if gone := [path for path in paths if not os.path.exists(path)]:
            return f"{gone[0]} is gone"
        now, then = ModelFolder.create(self._model).parts, self._record.parts()
        replaced = [name for name in run["parts"] if now.get(name) != then[name]]
        return f"{self._model / replaced[0]} has changed" if replaced else None

    def _commands(self, step: str) -> list[list[str]]:
        """Another number of processes is no reason to train again."""
        lines = ([job.module, *job.arguments] for job in self._jobs[step])
        return [[w for last, w in zip(["", *line], line) if last != "--jobs"] for line in lines]

    def _paths(self, step: str) -> list[Path]:
        words = (word for job in self._jobs[step] for word in job.arguments)
        return [Path(word) for word in words if os.path.exists(word)]

    def _inputs(self, step: str) -> dict[str, str]:
        files = (file for path in self._paths(step) for file in self._files(path))
        return {str(file): self._checksum(file) for file in files}

    def _files(self, path: Path) -> Iterator[Path]:
        """Linked folders count too. Hidden files, such as those of a clone's .git, do not."""
        if _is_in(path, self._no_inputs):
            return
        if path.is_file():
            yield path
        elif path.is_dir():
            for inner in sorted(path.glob("[!.]*")):
                yield from self._files(inner)


def _is_in(path: Path, folders: Sequence[Path]) -> bool:
    return any(map(path.resolve().is_relative_to, folders))


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:16]
