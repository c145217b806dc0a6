"""Reads the steps, modules and paths that an earlier release's workflow configs name."""

import os
import re
from pathlib import Path
from typing import Any

STEPS = {"tagger": "tagger-base", "tagger-export": "tagger-base"}

_STUDENTS = ["default", "open", "large"]
_MODULES = {
    "tagger.train": ("base", ["default"]),
    "tagger.export": ("base", ["default"]),
    "tagger.teacher": ("train", ["xlarge"]),
    "tagger.teacher_export": ("ship", ["xlarge"]),
    "tagger.opinions": ("label", ["xlarge"]),
    "tagger.distil": ("train", _STUDENTS),
    "tagger.distil_export": ("ship", _STUDENTS),
}
_PATHS = {
    r"(?:.*/)?configs/(gec_\w+/[^/]+)\.cfg": r"preset:\1",
    r"((?:.*/)?configs)/teacher(_toy)?\.toml": r"\1/taggers\2.toml",
}
_RETIRED_OPTIONS = {
    "parts.edit_scorer": {"for_stacking"},
    "taggers.ship": {"report"},
    "taggers.base": set(
        "model work encoder train final held_out_fold pieces native edited dev every batch_size "
        "rate licence report".split()
    ),
}


def is_earlier_full_config(config: dict[str, Any]) -> bool:
    """A copy of that release's full.toml has no stages, and lacks the newer steps and values."""
    return "stages" not in config and "teacher" in config.get("values", {})


def todays_path(word: str) -> str:
    for pattern, replacement in _PATHS.items():
        if (match := re.fullmatch(pattern, word)) and not os.path.exists(word):
            return match.expand(replacement)
    return word


def todays_steps(steps: dict[str, Any], config: Path) -> dict[str, dict[str, Any]]:
    """Return the steps as today's modules take them, and name the settings that are left out."""
    unused: list[str] = []

    def todays(name: str, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        module = table.get("run", "").partition(" ")[0]
        is_retired = name.removeprefix("steps.") in STEPS
        if is_retired and module in ("", *_MODULES):
            unused.append(name)
            return None
        if not module:
            inner = {key: todays(f"{name}.{key}", own) for key, own in table.items()}
            return {key: own for key, own in inner.items() if own is not None}
        if module in _MODULES:
            table = _on_todays_taggers(table)
        retired = _RETIRED_OPTIONS.get(table["run"].split()[0], set()) & table.keys()
        if module == "taggers.base":
            retired -= {"licence"}
        unused.extend(f"{name}.{key}" for key in sorted(retired) if table[key])
        return {key: value for key, value in table.items() if key not in retired}

    found = todays("steps", steps)
    if unused:
        print(f"{config}: today's training has no use for {', '.join(unused)}.", flush=True)
    return found


def _on_todays_taggers(table: dict[str, Any]) -> dict[str, Any]:
    """Each tagger had a work folder of its own. Now they share one, beside those."""
    module, *paths = table["run"].split()
    model, recipe, data, *_, work = paths or (table["model"], "{teacher}", "{data}", table["work"])
    name, taggers = _MODULES[module]
    shared = f"{os.path.dirname(work) or work}/taggers"
    run = f"taggers.{name} {{tagger}} {model} {recipe} {data} {shared}"
    return table | {"run": run, "taggers": taggers}
