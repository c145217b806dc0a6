"""Trains the scorer that joins the teacher's evidence to `classic`'s, on text new to both."""

import argparse
import random
from collections.abc import Sequence
from multiprocessing import Pool
from pathlib import Path
from typing import Any

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...english.syntax.analyser import Analyser
from ...learning.arrays import Arrays
from ...learning.wide_deep import Settings
from ...pipeline.config.presets import read_config
from ..data.learner_data import Annotated, FoldModel
from ..data.synthetic_errors import Example
from ..tagger.mixture import HELD_OUT_FOLD, Mixture, add_mixture_options, read_mixture_config
from .edit_scorer import train_scorer
from .scorer_data import extract_cached


def _extract(
    name: str, examples: Sequence[Example], model: Path, fold: Path, decoder: dict[str, Any]
) -> Arrays:
    blind = FoldModel(fold, ModelFolder.open(model))
    sentences = Analyser.load(blind).analyse([example.words for example in examples])
    data = [Annotated(s, example.as_gold()) for s, example in zip(sentences, examples)]
    arrays = extract_cached(name, blind, decoder, data)
    print(f"{name}: {len(arrays['tokens'])} candidates in {len(data)} sentences", flush=True)
    return arrays


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_mixture_options(parser)
    parser.add_argument("config", type=Path, help="the preset")
    parser.add_argument("folds", type=Path)
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args(argv)
    model, recipe = ModelFolder.create(args.model), read_mixture_config(args)
    config = read_config(args.config, model)
    scorer = config["decoder"]["experts"]["edits"]["scorer"]
    decoder = config["decoder"] | {"experts": {"edits": scorer}}
    mixture = Mixture(recipe, args.data, model, held_out=True)
    where = args.model, args.folds / str(HELD_OUT_FOLD), decoder
    jobs = [
        (f"{args.config.stem}_{name}", mixture.draw(name, rng=random.Random(name), **how), *where)
        for name, how in recipe["scorer"].items()
    ]
    with Pool(args.jobs) as pool:
        shares = pool.starmap(_extract, jobs, chunksize=1)
    network = train_scorer(shares, Settings(**config["training"]))
    data = "annotated training sets, documentation fixes and native text with made slips"
    model.add(scorer["part"], network.to_bytes(), data=data, licence=args.licence)


if __name__ == "__main__":
    main()
