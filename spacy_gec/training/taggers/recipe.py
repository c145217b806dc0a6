"""One tagger's part of a recipe such as configs/taggers.toml, and the examples that it draws."""

import argparse
import hashlib
import json
import math
import random
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from ...core.model_folder import ModelFolder
from ...core.whole_files import write_whole
from ...tagger.labels import Step
from ..data.mixture import Mixture
from ..data.recipes import read_recipe
from ..data.synthetic_errors import Example

_DECISIVE = "base revision rounded rank adapted_layers head_width rates batch_size".split()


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
        self.whole = read_recipe(args.recipe, args.data)
        self._path, self._data, self._model, self._root = args.recipe, args.data, model, args.work
        self.name: str = args.tagger
        self.settings = self._section("taggers", self.name)
        self.work: Path = args.work / self.name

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
        return self._stages_of(self.name)

    @property
    def labels(self) -> dict[str, Any]:
        return self._section("labels", self.settings["labels"])

    def examples(self, section: dict[str, Any], seed: str) -> Iterator[tuple[Example, float]]:
        """Yield the examples of a section's own `sources`, each with its trust. They are kept."""
        for name, (line, files) in zip(section["sources"], self._sources(section)):
            if "labelled" in line:
                continue
            how = dict(line)
            trust = how.pop("trust", files.get("trust", 1.0))
            path = self._root / "drawn" / f"{seed}-{name}-{digest([how, files])}.json"
            origin = how.pop("source", name)
            if not path.exists():
                print(f"{seed}: drawing from {name}", flush=True)
                drawn = self.mixture.draw(origin, rng=random.Random(f"{seed} {name}"), **how)
                path.parent.mkdir(parents=True, exist_ok=True)
                write_whole(path, json.dumps(drawn).encode())
            for words, edits in json.loads(path.read_bytes()):
                steps = (Step(start, end, tuple(new)) for start, end, new in edits)
                yield Example(tuple(words), tuple(steps)), trust

    def chunks(self, labelled: str, words: int) -> list[Path]:
        """Return the files in which `taggers.label` puts about so many of a tagger's words."""
        folder = self._root / labelled / f"labelled-{self._labelling(labelled)}"
        each = sum(line["words"] for line in self._section("labelled", "sources").values())
        return [folder / f"{number}.npz" for number in range(1, math.ceil(words / each) + 1)]

    def _stages_of(self, tagger: str, learners: Sequence[str] = ()) -> dict[str, dict[str, Any]]:
        """`learners` are the taggers that wait for this one's labels."""
        if tagger in learners:
            raise ValueError(f"In {self._path}, {tagger} would learn from its own labels.")
        settings, stages = self._section("taggers", tagger), {}
        labels = self._section("labels", settings["labels"])
        so_far = digest([settings.get(key) for key in _DECISIVE], self._sources(labels))
        for name in settings["stages"]:
            stage = self._section("stages", name)
            is_taught = any("labelled" in line for line in stage["sources"].values())
            if is_taught and (tagger == "open" or "licence" in settings):
                raise ValueError(
                    f"{tagger} must not learn from the stage {name}: a tagger's labels derive "
                    "from its own data, whose terms may differ."
                )
            so_far = digest(so_far, stage, self._sources(stage, [*learners, tagger]))
            stages[f"{name}-{so_far}"] = stage
        return stages

    def before_teaching(self, tagger: str, learners: Sequence[str] = ()) -> list[str]:
        """Return the stages that a tagger has had when it labels text for the others."""
        settings = self._section("taggers", tagger)
        names = settings["stages"]
        if (last := settings.get("teaches_after", names[-1])) not in names:
            raise ValueError(f"In {self._path}, {tagger} has no stage {last} to teach after.")
        return [*self._stages_of(tagger, learners)][: names.index(last) + 1]

    def _labelling(self, tagger: str, learners: Sequence[str] = ()) -> str:
        stages = self.before_teaching(tagger, learners)
        text = {"sources": self._section("labelled", "sources")}
        return digest(stages, self._sources(text, [*learners, tagger]))

    def _sources(self, section: dict[str, Any], learners: Sequence[str] = ()) -> list[Any]:
        """Return each source's line with what the recipe says of its files, or of its labelling."""
        found: list[Any] = []
        for name, line in section["sources"].items():
            origin = line.get("source", name)
            if "labelled" in line:
                found.append([line, self._labelling(line["labelled"], learners)])
            else:
                kind = "corpora" if origin in self.whole["corpora"] else "prose"
                found.append([line, self._section(kind, origin)])
        return found

    def _section(self, kind: str, name: str) -> dict[str, Any]:
        if name not in self.whole.get(kind, {}):
            raise ValueError(f"{self._path} has no section [{kind}.{name}].")
        return self.whole[kind][name]
