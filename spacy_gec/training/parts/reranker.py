"""Trains the reranker's presets on n-best lists made by cross-validation.

Each fold is decoded with a phrase table and a language model that have not seen it.
"""

import argparse
import gc
import hashlib
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...core.outcome import Outcome
from ...core.whole_files import write_whole
from ...decoders.rerank import alternatives
from ...experts.rerank.expert import Weights, dump_weights
from ...experts.rerank.features import COLUMNS, PARTS_READ, WIDTH, RerankFeatures
from ...learning.arrays import Arrays, dump_arrays, read_arrays
from ...learning.perceptron import Ranking, train_perceptron
from ...metrics import Counts
from ...pipeline.config.presets import read_config
from ..data.learner_data import FOLDS, Annotated, read_annotated, split_fold
from ..data.targets import Targets
from ..presets import add_preset
from ..tuning.corpus_f import worth
from ..tuning.nbest_lists import cached_lists

SMT = "gec_smt/default"
_BATCH_SIZE = 1000
_MAX_TOKENS = 50
_LISTS_TO_SCALE = 2000


def training_lists(
    model: ModelFolder, folds: Path, data: Sequence[Annotated], cache: Path, used: int = FOLDS
) -> list[Arrays]:
    """Return the lists' features of every set, merits and decoder scores, from `used` folds."""
    # Millions of small objects live on here, and looking them over takes a third of the time.
    gc.set_threshold(200_000)
    batches = []
    for fold in range(used):
        items = [item for item in split_fold(data, fold)[1] if len(item.sentence) <= _MAX_TOKENS]
        lists = cached_lists(SMT, model, [i.sentence for i in items], cache, folds / str(fold))
        for first in range(0, len(items), _BATCH_SIZE):
            part = slice(first, first + _BATCH_SIZE)
            batches.append(_cached_batch(model, items[part], lists[part], cache))
        print(f"Fold {fold}: {len(items)} lists", flush=True)
    return batches


def _cached_batch(
    model: ModelFolder, items: Sequence[Annotated], lists: Sequence[list[Outcome]], cache: Path
) -> Arrays:
    scores = np.array([outcome.score - each[0].score for each in lists for outcome in each])
    parts = [model.parts.get(name) for name in PARTS_READ]
    key = repr((parts, COLUMNS, [item.gold for item in items]))
    path = cache / f"{hashlib.sha256(key.encode() + scores.tobytes()).hexdigest()[:12]}.npz"
    if not path.exists():
        features = RerankFeatures(model, COLUMNS)
        matrix = features([alternatives(i.sentence, o) for i, o in zip(items, lists)]).matrix()
        arrays = {
            "data": matrix.data.astype(np.float16),
            "indices": matrix.indices.astype(np.int32),
            "indptr": matrix.indptr.astype(np.int32),
            "bounds": np.cumsum([0, *map(len, lists)]),
            "merits": np.concatenate([*map(_merits, items, lists)]),
            "scores": scores,
        }
        write_whole(path, dump_arrays(arrays))
    return read_arrays(path)


def _merits(item: Annotated, outcomes: Sequence[Outcome]) -> list[float]:
    targets = Targets(item)
    edits = {choice.edit for outcome in outcomes for choice in outcome.choices}
    right = set(filter(targets.is_right, edits))
    return [
        worth(Counts(sum(choice.edit in right for choice in o.choices), len(o.choices)))
        for o in outcomes
    ]


def train_weights(
    batches: Sequence[Arrays],
    sets: Sequence[str],
    epochs: int,
    decoder_weight: float = 0.0,
    margin: float = 0.0,
    rates: Mapping[str, float] | None = None,
) -> Weights:
    """Return weights whose scores have a spread of one, so that one grid suits beta.

    While training, a hypothesis gains `decoder_weight` times its decoder's score, and `margin`
    times the merit that it lacks. With both at zero this is the paper's perceptron. `rates`
    gives a feature set a learning rate other than 1.
    """
    scales = np.zeros(WIDTH, np.float32)
    for name in sets:
        scales[COLUMNS[name]] = (rates or {}).get(name, 1.0) ** 0.5
    rankings = []
    for batch in batches:
        values = batch["data"].astype(np.float32) * scales[batch["indices"]]
        stored = values, batch["indices"].copy(), batch["indptr"].copy()
        matrix = csr_array(stored, (len(batch["merits"]), WIDTH))
        matrix.eliminate_zeros()
        offsets = decoder_weight * batch["scores"] - margin * batch["merits"]
        for first, last in zip(batch["bounds"], batch["bounds"][1:]):
            if np.ptp(merits := batch["merits"][first:last]):
                rankings.append(Ranking(matrix[first:last], merits, offsets[first:last]))
    weights = train_perceptron(rankings, WIDTH, epochs)
    spreads = [np.std(ranking.features @ weights) for ranking in rankings[:_LISTS_TO_SCALE]]
    return weights * scales / np.float32(np.mean(spreads) if any(spreads) else 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("folds", type=Path)
    parser.add_argument("configs", type=Path, nargs="+")
    parser.add_argument("--train", type=Path, nargs="+", required=True)
    parser.add_argument("--cache", type=Path, required=True)
    parser.add_argument("--folds-used", type=int, choices=range(1, FOLDS + 1), default=FOLDS)
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    data = read_annotated(args.train, model)
    batches = training_lists(model, args.folds, data, args.cache, args.folds_used)
    for config in args.configs:
        settings = read_config(config, model)
        weights = train_weights(batches, **settings["training"])
        content = dump_weights(weights, settings["training"]["sets"])
        part = settings["decoder"]["part"]
        model.add(part, content, data="annotated training sets", licence=args.licence)
        # Any beta found before belongs to the old weights.
        add_preset(model, config, {"decoder.decoders": {}}, args.licence)


if __name__ == "__main__":
    main()
