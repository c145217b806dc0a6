"""One tagger's part of a recipe such as configs/taggers.toml, and the examples that it draws."""

import argparse
import hashlib
import json
import random
import tomllib
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from ...core.model_folder import ModelFolder
from ...core.text_files import read_text
from ...core.whole_files import write_whole
from ...tagger.labels import Step
from ..data.mixture import Mixture
from ..data.synthetic_errors import Example


def add_recipe_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("tagger", help="its name in the recipe, such as xlarge")
    parser.add_argument("model", type=Path)
    parser.add_argument("recipe", type=Path, help="such as configs/taggers.toml")
    parser.add_argument("data", type=Path, help="the folder that the recipe's files are in")
    parser.add_argument("work", type=Path, help="each tagger gets a folder in it")


def digest(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:10]


class Recipe:
    def __init__(self, args: argparse.Namespace, model: ModelFolder) -> None:
        self.whole: dict[str, Any] = tomllib.loads(read_text(args.recipe))
        if args.tagger not in self.whole.get("taggers", {}):
            raise ValueError(f"{args.recipe} has no section [taggers.{args.tagger}].")
        self.settings: dict[str, Any] = self.whole["taggers"][args.tagger]
        self.work: Path = args.work / args.tagger
        self._data, self._model, self._drawn = args.data, model, args.work / "drawn"

    @property
    def base(self) -> str:
        """One that starts with "./" is a folder among the data."""
        name = self.settings["base"]
        return str((self._data / name).resolve()) if name.startswith("./") else name

    @cached_property
    def mixture(self) -> Mixture:
        return Mixture(self.whole, self._data, self._model)

    @cached_property
    def stages(self) -> dict[str, dict[str, Any]]:
        """Each by its name and a digest of all that leads up to its end."""
        keys = ("base", "revision", "rounded", "rank", "adapted_layers", "head_width")
        keys += ("rates", "batch_size")  # type: ignore[assignment]
        so_far = digest([self.settings.get(key) for key in keys], self._sources(self.labels))
        stages = {}
        for name in self.settings["stages"]:
            stage = self.whole["stages"][name]
            so_far = digest(so_far, stage, self._sources(stage))
            stages[f"{name}-{so_far}"] = stage
        return stages

    @property
    def labels(self) -> dict[str, Any]:
        return self.whole["labels"][self.settings["labels"]]

    def examples(self, section: dict[str, Any], seed: str) -> Iterator[tuple[Example, float]]:
        """Yield the examples of a section's `sources`, each with its trust. They are kept."""
        for (name, line), source in zip(section["sources"].items(), self._sources(section)):
            path = self._drawn / f"{seed}-{name}-{digest(source)}.json"
            how = dict(line)
            origin = how.pop("source", name)
            if not path.exists():
                print(f"{seed}: drawing from {name}", flush=True)
                drawn = self.mixture.draw(origin, rng=random.Random(f"{seed} {name}"), **how)
                path.parent.mkdir(parents=True, exist_ok=True)
                write_whole(path, json.dumps(drawn).encode())
            trust = self.whole["corpora"].get(origin, {}).get("trust", 1.0)
            for words, edits in json.loads(path.read_bytes()):
                steps = (Step(start, end, tuple(new)) for start, end, new in edits)
                yield Example(tuple(words), tuple(steps)), trust

    def _sources(self, section: dict[str, Any]) -> list[Any]:
        """Return each source's line with what the recipe says of its files."""
        known = self.whole["corpora"] | self.whole["prose"]
        lines = section["sources"].items()
        return [[line, known[line.get("source", name)]] for name, line in lines]
