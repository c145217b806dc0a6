"""Trains the edit scorer on the candidates of every training sentence, and then its detector.

A scorer with `stacked = true` under `[training]` learns from fold 0 alone. The tagger below
it is trained without that fold.
"""

import argparse
import json
from collections.abc import Iterable, Sequence
from multiprocessing import Pool
from pathlib import Path
from typing import Any

import numpy as np

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...experts import detector
from ...experts.edit_scorer import CROSSED, EMBEDDED
from ...learning.arrays import Arrays, sigmoid
from ...learning.hashing import Templates
from ...learning.wide_deep import Instances, Settings, Trainer, WideDeep, averaged, rival_logits
from ...pipeline.config.presets import override, read_config
from ..data.learner_data import FOLDS, Annotated, FoldModel, read_annotated
from ..workflow import merged
from .scorer_data import extract_cached
from .scorer_sources import Share, add_source_options, fold_share, further_shares, trained_on

_DOUBT = (0.1, 0.4)
"""Between these probabilities of its best edit, a token's target rises from 0 to 1."""
_DETECTOR_BATCH = 2000


def join(folds: Sequence[Arrays]) -> Instances:
    folds = [fold for fold in folds if "targets" in fold]
    if not folds:
        raise ValueError("The training files give no candidate edit to learn from.")
    firsts = np.cumsum([0, *(fold["groups"].max() + 1 for fold in folds)])
    return Instances(
        np.concatenate([fold["dense"] for fold in folds]),
        np.concatenate([fold["slots"] for fold in folds]),
        np.concatenate([fold["groups"] + first for fold, first in zip(folds, firsts)]),
        np.concatenate([fold["targets"] for fold in folds]).astype(np.float32),
        np.concatenate([f.get("offsets", np.zeros(len(f["targets"]), np.float32)) for f in folds]),
    )


def train_scorer(folds: Sequence[Arrays], settings: Settings) -> WideDeep:
    network = _fit(join(folds), EMBEDDED, CROSSED, settings)
    network.labels = {
        "inputs": folds[0]["inputs"].tolist(),
        "proposers": sorted({name for fold in folds for name in fold["proposers"].tolist()}),
    }
    return network


def train_detector(
    scorer: WideDeep,
    folds: Iterable[tuple[ModelFolder, Sequence[Annotated], Arrays]],
    settings: Settings,
) -> WideDeep:
    """Learn where the scorer finds likely edits: an error that it would miss is no loss."""
    inputs, targets = [], []
    for model, data, fold in folds:
        features = detector.TokenFeatures(model)
        for first in range(0, len(data), _DETECTOR_BATCH):
            batch = data[first : first + _DETECTOR_BATCH]
            dense, slots = features([item.sentence.copy() for item in batch])
            inputs.append((dense.astype(np.float32), slots))
        best = np.zeros(sum(len(item.sentence) for item in data))
        if "targets" in fold:
            scores = scorer.scores(fold["dense"], fold["slots"], EMBEDDED, CROSSED)
            np.maximum.at(best, fold["tokens"], sigmoid(rival_logits(scores, fold["groups"])))
        targets.append(np.interp(best, _DOUBT, (0, 1)).astype(np.float32))
    values, hashes = map(np.concatenate, zip(*inputs))
    instances = Instances(values, hashes, np.arange(len(hashes)), np.concatenate(targets))
    return _fit(instances, detector.EMBEDDED, detector.CROSSED, settings)


def _fit(data: Instances, embedded: Templates, crossed: Templates, settings: Settings) -> WideDeep:
    networks = []
    for seed in range(settings.runs):
        trainer = Trainer(data, embedded, crossed, settings, seed=seed)
        for epoch, loss in enumerate(trainer.epochs(), 1):
            print(f"epoch {epoch}  loss {loss:.4f}", flush=True)
        networks.append(trainer.network)
    return averaged(networks)


def without_detector(config: dict[str, Any]) -> dict[str, Any]:
    """Return the decoder's settings for the time before its detector is trained."""
    return override(config, {"decoder.screen.detector": None})["decoder"]


def _extract(name: str, model: Path, decoder: dict[str, Any], share: Share) -> Arrays:
    fold_model = FoldModel(share.folder, ModelFolder.open(model))
    arrays = extract_cached(name, fold_model, decoder, share.data)
    print(f"{share.folder.name}: {len(arrays['tokens'])} candidates", flush=True)
    return arrays


def extract_shares(
    name: str, model: ModelFolder, decoder: dict[str, Any], shares: Sequence[Share], jobs: int
) -> list[Arrays]:
    with Pool(jobs, maxtasksperchild=1) as pool:
        tasks = [(name, model.path, decoder, share) for share in shares]
        found = pool.starmap(_extract, tasks, chunksize=1)
    start = decoder["experts"]["edits"].get("start")
    return [
        arrays | {"offsets": share.offsets(arrays) + starting_odds(arrays, start)}
        for arrays, share in zip(found, shares)
    ]


def starting_odds(arrays: Arrays, start: str | None) -> Any:
    """Return the input that a scorer's `start` names, which its network only corrects."""
    if start is None or "dense" not in arrays:
        return np.float32(0)
    return arrays["dense"][:, arrays["inputs"].tolist().index(start)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("model", type=Path)
    add("config", type=Path)
    add("folds", type=Path)
    add("--train", type=Path, nargs="+", required=True)
    add_source_options(parser)
    add("--licence", default=NON_COMMERCIAL)
    add("--training", type=json.loads, default={}, help="JSON to go on top of `[training]`")
    add("--jobs", type=int, default=1)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    config = read_config(args.config, model)
    settings = merged(config.get("training", {}), args.training)
    stacked, data = settings.pop("stacked", False), read_annotated(args.train, model)
    numbers = [0] if stacked else range(FOLDS)
    shares = [fold_share(args.folds, data, fold) for fold in numbers]
    shares += further_shares(args, model, "stacked" if stacked else "classic", held_out=stacked)
    detector_settings = settings.pop("detector", None)
    decoder = without_detector(config) if detector_settings else config["decoder"]
    edits = decoder["experts"]["edits"]
    decoder = decoder | {"experts": {"edits": edits}}
    folds = extract_shares(args.config.stem, model, decoder, shares, args.jobs)

    def store(folder: ModelFolder, part: str, network: WideDeep) -> None:
        folder.add(part, network.to_bytes(), data=trained_on(args), licence=args.licence)

    part, scorer = edits["part"], train_scorer(folds, Settings(**settings))
    store(model, part, scorer)
    if detector_settings:
        seen = ((FoldModel(s.folder, model), s.data, fold) for s, fold in zip(shares, folds))
        network = train_detector(scorer, seen, Settings(**detector_settings))
        store(model, config["decoder"]["screen"]["detector"]["part"], network)


if __name__ == "__main__":
    main()
