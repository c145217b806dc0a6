"""The edit scorer's training instances: every candidate of some sentences, extracted once."""

import hashlib
import json
from collections.abc import Sequence
from typing import Any

import numpy as np
from spacy.util import minibatch

from ...core.candidates import candidates
from ...core.memory import collector_paused
from ...core.model_folder import ModelFolder
from ...core.whole_files import write_whole
from ...experts.edit_scorer import SLOTS, EditFeatures, spans
from ...learning.arrays import Arrays, dump_arrays, read_arrays
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated, FoldModel, guarded
from ..data.targets import Targets


def extract(model: ModelFolder, decoder: dict[str, Any], data: Sequence[Annotated]) -> Arrays:
    """Return the scorer's inputs and target for every candidate, rivals side by side.

    `tokens` has the place of each candidate, counted over all the sentences.
    """
    proposers = list(build(decoder["proposers"], model).values())
    screen = build(decoder.get("screen"), model)
    features = EditFeatures(model, build(decoder["experts"]["edits"]["inputs"], model))
    columns: dict[str, list[Any]] = {"dense": [], "slots": [], "groups": [], "targets": []}
    names: set[str] = set()
    tokens: list[int] = []
    groups = first_token = 0
    for batch in minibatch(data, 100):
        with collector_paused():
            sentences = [guarded(item.sentence, model) for item in batch]
            edits, targets = [], []
            proposed = candidates(sentences, proposers, screen)
            for judge, sentence, found in zip(map(Targets, batch), sentences, proposed):
                for edit in found:
                    # A listed edit brings its own odds, and the scorer has no say.
                    if not edit.log_odds and (target := judge.target(edit)) is not None:
                        edits.append((sentence, edit))
                        targets.append(target)
                        tokens.append(first_token + min(edit.start, len(sentence) - 1))
                first_token += len(sentence)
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
    labels = {"inputs": np.array(features.names), "proposers": np.array(sorted(names))}
    return arrays | labels | {"tokens": np.array(tokens, np.intp)}


def extract_cached(
    name: str, model: FoldModel, decoder: dict[str, Any], data: Sequence[Annotated]
) -> Arrays:
    """Keep the instances in the fold's folder until the config, a part or the text changes."""
    extract(model, decoder, data[:50])
    parts = sorted(model.checksum(part) for part in model.names_read)
    inputs, texts = decoder["experts"]["edits"]["inputs"], [item.gold.words for item in data]
    recipe = json.dumps([decoder["proposers"], decoder.get("screen"), inputs, SLOTS, parts, texts])
    path = model.path / f"{name}-{hashlib.sha256(recipe.encode()).hexdigest()[:12]}.npz"
    if not path.exists():
        for stale in model.path.glob(f"{name}-*.npz"):
            stale.unlink()
        write_whole(path, dump_arrays(extract(model, decoder, data)))
    return read_arrays(path)
