"""Reads a workflow config, whose format configs/workflow/full.toml explains."""

import copy
import json
import os
import re
import runpy
import shlex
import sys
import tomllib
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from multiprocessing import Process
from pathlib import Path
from typing import Any

from ..core.model_folder import BUNDLED
from ..legacy import workflow as former

_FULL = Path("configs/workflow/full.toml")
_NEXT_PRESETS = Path("configs/next")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_NO_OPTIONS = ("run", "taggers", "otherwise", "always")


class WorkflowError(ValueError):
    """A workflow config cannot be used."""


@dataclass(frozen=True)
class Job:
    """One run of a module's command line."""

    module: str
    arguments: list[str]
    missing: list[str]
    """The optional sources that the config names for it, and that are not there."""

    def __str__(self) -> str:
        notes = (
            f"Going on without the optional {path}, which is missing." for path in self.missing
        )
        return "\n".join([*notes, shlex.join(["python", "-m", self.module, *self.arguments])])

    def run(self) -> None:
        if ".taggers." in self.module:
            # This takes seconds, which the later jobs then save. The job reports a missing extra.
            with suppress(ImportError):
                import_module("transformers.models.roberta.modeling_roberta")
        # A process of its own gives back the job's memory, and need not import spaCy again.
        process = Process(target=self._run_here)
        process.start()
        process.join()
        if process.exitcode:
            sys.exit(f"{self.module} failed, with status {process.exitcode}.")

    def _run_here(self) -> None:
        sys.argv[1:] = self.arguments
        runpy.run_module(self.module, run_name="__main__", alter_sys=True)


class Workflow:
    def __init__(self, path: Path, given: Mapping[str, Sequence[str]] | None = None) -> None:
        """`given` replaces some of the config's values, and is taken literally."""
        config = _read(path, ())
        if former.is_earlier_full_config(config):
            config = merged(_read(_FULL, ()), config)
        self._path, self._given = path, dict(given or {})
        self._values: dict[str, Any] = config.get("values", {})
        self.steps = former.todays_steps(config.get("steps", {}), path)
        self.stages: dict[str, list[str]] = config.get("stages", {})
        for name in self._given:
            self._check("value", name, self._values)
        if not self._given.get("taggers"):
            # project.yml always gives this one, and empty means all.
            self._given.pop("taggers", None)

    def with_values(self, given: Mapping[str, Sequence[str]]) -> "Workflow":
        other = copy.copy(self)
        other._given = self._given | dict(given)
        return other

    def value(self, name: str) -> list[str]:
        return self._named(name, ()) if name in self._values else []

    def folder(self, name: str) -> Path:
        return Path(*self._words(f"{{{name}}}/"))

    def step_named(self, name: str) -> str:
        """Return the step that does the job of a name, which may be an earlier release's."""
        step = name if name in self.steps else former.STEPS.get(name, name)
        self._check("step", step, self.steps)
        return step

    def jobs(self, step: str) -> list[Job]:
        """Return a step's one job, or those of its subtables in order."""
        table = self.steps[self.step_named(step)]
        tables = [table] if "run" in table else list(table.values())
        if not tables or not all(isinstance(own, dict) and "run" in own for own in tables):
            raise WorkflowError(f"{self._path}: the step {step!r} has a job with no `run`.")
        return [self._job(job) for own in tables for job in self._for_each_tagger(own)]

    def _for_each_tagger(self, table: Mapping[str, Any]) -> list[Mapping[str, Any]]:
        if "taggers" not in table:
            return [table]
        known = self._words(self._values.get("taggers", table["taggers"]))
        chosen = self._given.get("taggers", known)
        for name in chosen:
            self._check("tagger", name, known)
        texts = (json.dumps(table).replace("{tagger}", n) for n in table["taggers"] if n in chosen)
        return [*map(json.loads, dict.fromkeys(texts))]

    def _job(self, table: Mapping[str, Any]) -> Job:
        module, *positional = table["run"].split()
        arguments, missing = self._words(positional), list[str]()
        for key, value in table.items():
            if key in _NO_OPTIONS:
                continue
            flag = "--" + key.replace("_", "-")
            if value is True:
                arguments.append(flag)
                continue
            words = self._words(value)
            missing += filter(self._is_missing, words)
            words = [word for word in words if word not in missing]
            if words := words or self._words(table.get("otherwise", {}).get(key, [])):
                arguments += [flag, *words]
        return Job(f"{__package__}.{module}", [*map(_located, arguments)], missing)

    def _is_missing(self, word: str) -> bool:
        is_optional = any(map(Path(word).is_relative_to, self.value("optional")))
        return is_optional and not os.path.exists(word)

    def _words(self, value: Any, within: tuple[str, ...] = ()) -> list[str]:
        """Return what stands for a value on a command line: nothing for `false` or `[]`."""
        if value is False:
            return []
        if isinstance(value, list):
            return [word for item in value for word in self._words(item, within)]
        if not isinstance(value, str):
            return [json.dumps(value)]
        if whole := _PLACEHOLDER.fullmatch(value):
            return self._named(whole[1], within)

        def one_word(match: re.Match[str]) -> str:
            if len(words := self._named(match[1], within)) != 1:
                raise WorkflowError(f"{self._path}: {value!r} needs one value for {match[0]}.")
            return words[0]

        return [_PLACEHOLDER.sub(one_word, value)]

    def _named(self, name: str, within: tuple[str, ...]) -> list[str]:
        self._check("value", name, self._values)
        if name in within:
            raise WorkflowError(f"{self._path}: the value {name!r} is defined by itself.")
        if name in self._given:
            return list(self._given[name])
        return self._words(self._values[name], (*within, name))

    def _check(self, kind: str, name: str, known: Collection[str]) -> None:
        if name not in known:
            raise WorkflowError(f"{self._path} has no {kind} {name!r}. It has: {', '.join(known)}.")


def _located(word: str) -> str:
    """Return the config that `preset:FACTORY/NAME` stands for, and other words as they are."""
    word = former.todays_path(word)
    if not word.startswith("preset:"):
        return word
    name = word.removeprefix("preset:") + ".cfg"
    path = _NEXT_PRESETS / name if (_NEXT_PRESETS / name).exists() else BUNDLED / "presets" / name
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def _read(path: Path, above: tuple[Path, ...]) -> dict[str, Any]:
    if path.resolve() in above:
        raise WorkflowError(f"{path} is its own base.")
    try:
        config = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        raise WorkflowError(f"{path} cannot be read: {error}") from error
    if unknown := config.keys() - {"base", "values", "stages", "steps"}:
        raise WorkflowError(
            f"{path} has {min(unknown)!r}; it takes `base`, `values`, `stages` and `steps`."
        )
    if "base" not in config:
        return config
    return merged(_read(path.parent / config.pop("base"), (*above, path.resolve())), config)


def merged(base: Any, update: Any) -> Any:
    """Return `update` on top of `base`, table by table."""
    if not (isinstance(base, dict) and isinstance(update, dict)):
        return update
    return base | {key: merged(base.get(key), value) for key, value in update.items()}
