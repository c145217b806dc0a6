"""Refits the edit scorer, to targets that lie between the user's and its own."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...core.model_folder import ModelFolder
from ...english.house_rules import HOUSE
from ...experts.edit_scorer import CROSSED, EMBEDDED
from ...learning.arrays import Arrays, sigmoid
from ...learning.wide_deep import Settings, Trainer, WideDeep, rival_logits
from ..data.learner_data import Annotated
from ..parts.edit_scorer import join, starting_odds
from ..parts.scorer_data import extract
from .progress import chunks
from .start import Start

_SETTINGS = Settings(
    epochs=3, dropout=0.5, learn_rate=0.001, wide_rate=0.02, embedding_rate=0.005, batch_size=256
)
_LEAST_WIDE = 1 << 18


def instances(start: Start, model: ModelFolder, data: Sequence[Annotated]) -> Arrays:
    """Return the candidates of sentences that `model`'s tables and tagger have not seen."""
    decoder = start.config["decoder"]
    proposers = decoder["proposers"] | {HOUSE: None}
    own = decoder | {"proposers": proposers, "experts": {"edits": start.scorer}}
    found = [arrays for part in chunks(data) if "targets" in (arrays := extract(model, own, part))]
    return vars(join(found)) | {"inputs": found[0]["inputs"]} if found else {}


def refitted(start: Start, folds: Sequence[Arrays], trust: float) -> bytes:
    """`trust` is the share of each target that comes from the user's corrections."""
    network = start.model.load(start.scorer["part"], WideDeep.read).trainable()
    # A row is named by the top bits of a hash, so a small table grows without changing a score.
    wide = network.weights["wide"]
    network.weights["wide"] = np.repeat(wide, max(1, _LEAST_WIDE // len(wide)))
    data, names = join(folds), next(filter(None, folds))["inputs"].tolist()
    places = {name: [i for i, own in enumerate(names) if own == name] for name in names}
    dense = data.dense[:, [places[name].pop(0) for name in network.labels["inputs"]]]
    named = {"dense": data.dense, "inputs": np.array(names)}
    odds = starting_odds(named, start.scorer.get("start"))
    scores = network.scores(dense, data.slots, EMBEDDED, CROSSED) + odds
    own = sigmoid(rival_logits(scores, data.groups))
    targets = (trust * data.targets + (1 - trust) * own).astype(np.float32)
    mixed = replace(data, dense=dense, targets=targets, offsets=np.zeros_like(targets) + odds)
    trainer = Trainer(mixed, EMBEDDED, CROSSED, _SETTINGS, start=network)
    for _ in trainer.epochs():
        pass
    return trainer.network.to_bytes()
