"""Reads a recipe of the scorers or the taggers, less the optional sources that are missing."""

import tomllib
from pathlib import Path
from typing import Any

from ...core.text_files import read_text
from .native_text import text_files

_OPTIONAL = ("more/", "native/")


def read_recipe(path: Path, data: Path) -> dict[str, Any]:
    """A corpus with no file left gives nothing. Prose with none is drawn from all of `native`."""
    recipe, missing = tomllib.loads(read_text(path)), set()
    for files in _lists_of_files(recipe):
        for file in [f for f in files if f.startswith(_OPTIONAL) and not (data / f).exists()]:
            missing.add(file)
            files.remove(file) if isinstance(files, list) else files.pop(file)
    if missing:
        names = ", ".join(sorted(missing))
        print(f"Going on without these optional sources, which {data} lacks: {names}.", flush=True)
    for name, section in recipe.get("prose", {}).items():
        if not section["files"]:
            print(f"The prose {name!r} is drawn from all of {data / 'native'} instead.", flush=True)
            section["files"] = {f"native/{own.name}": 1 for own in text_files(data / "native")}
    if "dev" in recipe:
        recipe["dev"] = {name: own for name, own in recipe["dev"].items() if own["files"]}
    return recipe


def last_change(recipe: dict[str, Any], data: Path) -> float:
    """Return the time at which any of the recipe's files was last written."""
    paths = (data / file for files in _lists_of_files(recipe) for file in files)
    return max((path.stat().st_mtime for path in paths if path.exists()), default=0.0)


def _lists_of_files(recipe: dict[str, Any]) -> list[Any]:
    """Prose has a table of shares in place of a list."""
    sections = [
        own for kind in ("corpora", "prose", "dev") for own in recipe.get(kind, {}).values()
    ]
    return [own.get("files", []) for own in (*sections, recipe.get("misspellings", {}))]
