"""The text that a scorer learns from beside learners' essays, drawn as a recipe says."""

import argparse
import hashlib
import json
import random
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.model_folder import ModelFolder
from ...core.whole_files import write_whole
from ...english.learner_edits import LEARNER_EDITS
from ...english.phrase_table import PHRASE_TABLE
from ...english.syntax.analyser import ANALYSER
from ...english.words.lexicon import LEXICON
from ...learning.arrays import Arrays
from ...tagger.labels import Step
from ..data.learner_data import Annotated, parsed, split_fold
from ..data.mixture import Mixture
from ..data.recipes import last_change, read_recipe
from ..data.synthetic_errors import Example

_MIXTURE_SECTIONS = ("learners", "corpora", "prose", "misspellings")


class Share(NamedTuple):
    """Some sentences, and the folder of the parts that were made without them."""

    folder: Path
    data: Sequence[Annotated]
    excess: Sequence[float] = ()
    """For each, in log odds, how much denser its source's errors are than those of real text."""

    def offsets(self, instances: Arrays) -> NDArray[np.float32]:
        excess = np.array(self.excess or [0.0] * len(self.data), np.float32)
        return np.repeat(excess, [len(item.sentence) for item in self.data])[instances["tokens"]]

    def thinned(self, count: int) -> "Share":
        """Keep about so many sentences, from all over."""
        step = max(1, len(self.data) // count)
        return Share(self.folder, self.data[::step], self.excess[::step])


def fold_share(folds: Path, data: Sequence[Annotated], fold: int) -> Share:
    folder = ModelFolder.create(folds / str(fold))
    if missing := [part for part in (LEARNER_EDITS, PHRASE_TABLE) if not folder.has(part)]:
        print(
            f"{folder.path} lacks {' and '.join(missing)}. The model's own have seen that fold, so "
            "a preset that reads them will trust them too much: run `learner-parts` and "
            "`phrase-table` first."
        )
    return Share(folder.path, split_fold(data, fold)[1])


class Sources:
    """Draws the sections of a recipe such as configs/scorers.toml, and keeps them in `work`."""

    def __init__(
        self, recipe: Path, data: Path, model: ModelFolder, work: Path, held_out: bool = False
    ) -> None:
        self.recipe: dict[str, Any] = read_recipe(recipe, data)
        self._path, self._data, self._model = recipe, data, model
        self._work, self._held_out = work, held_out
        self._mixture = Mixture(self.recipe, data, model, held_out)

    def shares(self, section: str) -> dict[str, Share]:
        if section not in self.recipe:
            raise ValueError(f"{self._path} has no section [{section}].")
        return {name: self._share(name, **how) for name, how in self.recipe[section].items()}

    def _share(self, name: str, excess: float = 0.0, source: str = "", **how: Any) -> Share:
        folder = self._work / (f"{name}-held-out" if self._held_out else name)
        gold = [example.as_gold() for example in self._drawn(folder, source or name, how)]
        return Share(folder, parsed(gold, self._model), [excess] * len(gold))

    def _drawn(self, folder: Path, source: str, how: dict[str, Any]) -> list[Example]:
        sections = [self.recipe.get(section) for section in _MIXTURE_SECTIONS]
        parts = [self._model.parts[part]["sha256"] for part in (ANALYSER, LEXICON)]
        inputs = json.dumps([source, how, sections, parts, str(self._data)])
        path = folder / f"drawn-{hashlib.sha256(inputs.encode()).hexdigest()[:12]}.json"
        if not path.exists() or path.stat().st_mtime < last_change(self.recipe, self._data):
            examples = self._mixture.draw(source, rng=random.Random(folder.name), **how)
            folder.mkdir(parents=True, exist_ok=True)
            write_whole(path, json.dumps(examples).encode())
        return [
            Example(tuple(words), tuple(Step(start, end, tuple(new)) for start, end, new in edits))
            for words, edits in json.loads(path.read_bytes())
        ]


def add_source_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--sources", type=Path, nargs=2, metavar=("RECIPE", "DATA"), help="more text to learn from"
    )


def further_shares(
    args: argparse.Namespace, model: ModelFolder, section: str, held_out: bool = False
) -> list[Share]:
    if not args.sources:
        return []
    recipe, data = args.sources
    return [*Sources(recipe, data, model, args.folds, held_out).shares(section).values()]


def trained_on(args: argparse.Namespace) -> str:
    further = ", further corrected text and native text with made slips" if args.sources else ""
    return f"annotated training sets{further}"
