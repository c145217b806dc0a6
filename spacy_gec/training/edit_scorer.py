"""Trains the edit scorer on the candidates of every training sentence.

A scorer with `stacked = true` under `[training]` learns from fold 0 alone. Its inputs, the tagger
and another scorer, are then trained without that fold.
"""

import argparse
import hashlib
import json
from collections.abc import Sequence
from functools import partial
from multiprocessing import Pool
from pathlib import Path
from typing import Any

import numpy as np
from spacy.util import minibatch

from ..core.candidates import candidates
from ..core.memory import collector_paused
from ..core.model_folder import NON_COMMERCIAL, ModelFolder
from ..experts.edit_scorer import CROSSED, EMBEDDED, SLOTS, EditFeatures, spans
from ..learning.arrays import Arrays, dump_arrays, read_arrays
from ..learning.wide_deep import Instances, Settings, Trainer, WideDeep
from ..pipeline.presets import read_config
from ..pipeline.registry import build
from .learner_data import FOLDS, Annotated, FoldModel, read_annotated, split_fold
from .targets import Targets


@collector_paused()
def extract(model: ModelFolder, decoder: dict[str, Any], data: Sequence[Annotated]) -> Arrays:
    """Return the scorer's inputs and target for every candidate, rivals side by side."""
    proposers = list(build(decoder["proposers"], model).values())
    screen = build(decoder.get("screen"), model)
    features = EditFeatures(model, build(decoder["experts"]["edits"]["inputs"], model))
    columns: dict[str, list[Any]] = {"dense": [], "slots": [], "groups": [], "targets": []}
    names: set[str] = set()
    groups = 0
    for batch in minibatch(data, 100):
        edits, targets = [], []
        for item in batch:
            sentence, judge = item.sentence.copy(), Targets(item)
            for edit in candidates(sentence, proposers, screen):
                if (target := judge.target(edit)) is not None:
                    edits.append((sentence, edit))
                    targets.append(target)
        if not edits:
            continue
        numbers = spans(edits)
        names.update(edit.proposer for _, edit in edits)
        columns["dense"].append(features.dense(edits).astype(np.float32))
        columns["slots"].append(features.slots(edits))
        columns["groups"].append(numbers + groups)
        # Rivals share one unit of probability, even where two of them are right.
        columns["targets"].append(targets / np.maximum(np.bincount(numbers, targets), 1)[numbers])
        groups += numbers.max() + 1
    arrays = {name: np.concatenate(parts) for name, parts in columns.items() if parts}
    return arrays | {"inputs": np.array(features.names), "proposers": np.array(sorted(names))}


def extract_fold(args: argparse.Namespace, fold: int) -> Path:
    """Cache a fold's instances, under a name that changes with the config and the parts."""
    base = ModelFolder.open(args.model)
    model = FoldModel(args.folds / str(fold), base)
    decoder = read_config(args.config, base)["decoder"]
    _, data = split_fold(read_annotated(args.train, base), fold)
    scorer = decoder["experts"]["edits"]
    parts = _parts_read(model, base, decoder, data[:50])
    recipe = [decoder["proposers"], decoder.get("screen"), scorer["inputs"], SLOTS, parts]
    digest = hashlib.sha256(json.dumps(recipe).encode()).hexdigest()[:12]
    path = model.path / f"{args.config.stem}-{digest}.npz"
    if not path.exists():
        for stale in model.path.glob(f"{args.config.stem}-*.npz"):
            stale.unlink()
        path.with_suffix(".partial").write_bytes(dump_arrays(extract(model, decoder, data)))
        path.with_suffix(".partial").replace(path)
    return path


def _parts_read(
    model: FoldModel, base: ModelFolder, decoder: dict[str, Any], sample: Sequence[Annotated]
) -> list[str]:
    """Return the checksums of the parts that extraction loads."""
    extract(model, decoder, sample)
    return sorted((base.parts | model.parts)[name]["sha256"] for name in model.names_read)


def join(folds: Sequence[Arrays]) -> Instances:
    folds = [fold for fold in folds if "targets" in fold]
    if not folds:
        raise ValueError("The training files give no candidate edit to learn from.")
    offsets = np.cumsum([0, *(fold["groups"].max() + 1 for fold in folds)])
    return Instances(
        np.concatenate([fold["dense"] for fold in folds]),
        np.concatenate([fold["slots"] for fold in folds]),
        np.concatenate([fold["groups"] + offset for fold, offset in zip(folds, offsets)]),
        np.concatenate([fold["targets"] for fold in folds]).astype(np.float32),
    )


def train(folds: Sequence[Arrays], settings: Settings) -> WideDeep:
    trainer = Trainer(join(folds), EMBEDDED, CROSSED, settings)
    for epoch, loss in enumerate(trainer.epochs(), 1):
        print(f"epoch {epoch}  loss {loss:.4f}", flush=True)
    trainer.network.labels = {
        "inputs": folds[0]["inputs"].tolist(),
        "proposers": sorted({name for fold in folds for name in fold["proposers"].tolist()}),
    }
    return trainer.network


def _extract_folds(args: argparse.Namespace, folds: Sequence[int]) -> list[Arrays]:
    with Pool(args.jobs, maxtasksperchild=1) as pool:
        return [read_arrays(path) for path in pool.imap(partial(extract_fold, args), folds)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("config", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("folds", type=Path)
    parser.add_argument("--train", type=Path, nargs="+", required=True)
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    parser.add_argument("--for-stacking", action="store_true", help="also train without fold 0")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    config = read_config(args.config, model)
    settings = dict(config.get("training", {}))
    stacked = settings.pop("stacked", False)
    folds = _extract_folds(args, [0] if stacked else range(FOLDS))
    part = config["decoder"]["experts"]["edits"]["part"]
    targets = [(model, folds)]
    if args.for_stacking:
        targets.append((ModelFolder.create(args.folds / "0"), folds[1:]))
    for folder, instances in targets:
        content = train(instances, Settings(**settings)).to_bytes()
        folder.add(part, content, data="annotated training sets", licence=args.licence)


if __name__ == "__main__":
    main()
