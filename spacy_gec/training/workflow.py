"""Reads a workflow config, whose format configs/workflow/full.toml explains."""

import json
import re
import runpy
import sys
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_PLACEHOLDER = re.compile(r"\{(\w+)\}")


class WorkflowError(ValueError):
    """A workflow config cannot be used."""


@dataclass(frozen=True)
class Job:
    """One run of a module's command line."""

    module: str
    arguments: list[str]

    def run(self) -> None:
        sys.argv[1:] = self.arguments
        runpy.run_module(self.module, run_name="__main__", alter_sys=True)


class Workflow:
    def __init__(self, path: Path, given: Mapping[str, Sequence[str]] | None = None) -> None:
        """`given` replaces some of the config's values, and is taken literally."""
        config = _read(path, ())
        self._path, self._given = path, dict(given or {})
        self._values: dict[str, Any] = config.get("values", {})
        self.steps: dict[str, dict[str, Any]] = config.get("steps", {})
        for name in self._given:
            self._check("value", name, self._values)

    def jobs(self, step: str) -> list[Job]:
        """Return a step's one job, or those of its subtables in order."""
        self._check("step", step, self.steps)
        table = self.steps[step]
        tables = [table] if "run" in table else list(table.values())
        if not tables or not all(isinstance(own, dict) and "run" in own for own in tables):
            raise WorkflowError(f"{self._path}: the step {step!r} has a job with no `run`.")
        return [self._job(own) for own in tables]

    def _job(self, table: Mapping[str, Any]) -> Job:
        module, *positional = table["run"].split()
        arguments = self._words(positional)
        for key, value in table.items():
            flag = "--" + key.replace("_", "-")
            if value is True:
                arguments.append(flag)
            elif key != "run" and (words := self._words(value)):
                arguments += [flag, *words]
        return Job(f"{__package__}.{module}", arguments)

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

    def _check(self, kind: str, name: str, known: Mapping[str, Any]) -> None:
        if name not in known:
            raise WorkflowError(f"{self._path} has no {kind} {name!r}. It has: {', '.join(known)}.")


def _read(path: Path, above: tuple[Path, ...]) -> dict[str, Any]:
    if path.resolve() in above:
        raise WorkflowError(f"{path} is its own base.")
    try:
        config = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        raise WorkflowError(f"{path} cannot be read: {error}") from error
    if unknown := config.keys() - {"base", "values", "steps"}:
        raise WorkflowError(f"{path} has {min(unknown)!r}; it takes `base`, `values` and `steps`.")
    if "base" not in config:
        return config
    return merged(_read(path.parent / config.pop("base"), (*above, path.resolve())), config)


def merged(base: Any, update: Any) -> Any:
    """Return `update` on top of `base`, table by table."""
    if not (isinstance(base, dict) and isinstance(update, dict)):
        return update
    return base | {key: merged(base.get(key), value) for key, value in update.items()}
