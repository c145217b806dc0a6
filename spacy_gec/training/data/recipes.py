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
    corpora, prose, dev = (recipe.get(name, {}) for name in ("corpora", "prose", "dev"))
    for section in (*corpora.values(), *prose.values(), *dev.values(), recipe.get("misspellings")):
        files = (section or {}).get("files", [])
        for file in [f for f in files if f.startswith(_OPTIONAL) and not (data / f).exists()]:
            missing.add(file)
            files.remove(file) if isinstance(files, list) else files.pop(file)
    if missing:
        names = ", ".join(sorted(missing))
        print(f"Going on without these optional sources, which {data} lacks: {names}.", flush=True)
    for name, section in prose.items():
        if not section["files"]:
            print(f"The prose {name!r} is drawn from all of {data / 'native'} instead.", flush=True)
            section["files"] = {f"native/{own.name}": 1 for own in text_files(data / "native")}
    for name in [name for name, section in dev.items() if not section["files"]]:
        del dev[name]
    return recipe
