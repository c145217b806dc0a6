"""Fits the screen, and reports the share of gold edits that the proposers reach."""

import argparse
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from ...core.candidates import candidates
from ...core.edit import Edit, apply_edits
from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...english.error_types import ErrorTyper
from ...english.learner_edits import LEARNER_EDITS
from ...experts.screen import SCREEN, ScreenFeatures, edit_kind
from ...learning.logistic import fit_logistic
from ...pipeline.config.presets import read_config
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated, FoldModel, read_annotated
from ..data.targets import Targets
from ..reports.tables import write_table
from .edit_scorer import without_detector
from .learner_parts import gold_edits
from .scorer_sources import Share, add_source_options, fold_share, further_shares, trained_on

_MIN_CANDIDATES = 200
_OF_EACH_SOURCE = 1500
"""Sentences. The screen has few weights, and sees ten times as many edits as the scorer."""


def fit_screen(model: ModelFolder, config: dict, shares: Iterable[Share]) -> bytes:
    """Each kind's weights are drawn towards its proposer's, and those towards the overall ones."""
    rows: list[tuple[float, ...]] = []
    names: dict[tuple[str, str], list[int]] = defaultdict(list)
    for share in shares:
        for edit, row in _rows(FoldModel(share.folder, model), config, share.data):
            names[edit.proposer, edit_kind(edit)].append(len(rows))
            rows.append(row)
    table = np.array(rows)
    overall = fit_logistic(table[:, :3], table[:, 3])

    def fit(indices: list[int], centre: np.ndarray) -> np.ndarray:
        return fit_logistic(table[indices, :3], table[indices, 3], centre=centre)

    weights = {}
    for proposer in {proposer for proposer, _ in names}:
        kinds = {kind: indices for (owner, kind), indices in names.items() if owner == proposer}
        own = weights[proposer] = fit([i for indices in kinds.values() for i in indices], overall)
        weights |= {k: fit(i, own) for k, i in kinds.items() if len(i) >= _MIN_CANDIDATES}
    rounded = {name: np.round(values, 3).tolist() for name, values in sorted(weights.items())}
    return json.dumps(rounded).replace("], ", "],\n").encode()


def _rows(
    model: ModelFolder, config: dict, data: Sequence[Annotated]
) -> Iterator[tuple[Edit, tuple[float, ...]]]:
    proposers = list(build(config["proposers"], model).values())
    features = ScreenFeatures(model, config["screen"].get("priors", LEARNER_EDITS))
    for item in data:
        sentence, targets = item.sentence.copy(), Targets(item)
        for edit in candidates([sentence], proposers)[0]:
            gain = features.gains.gain(sentence, edit)
            prior = features.prior(sentence.lower[edit.start : edit.end], edit.words)
            yield edit, (1.0, gain, prior, targets.is_right(edit))


def reach(model: ModelFolder, config: dict, data: list[Annotated]) -> list[tuple[object, ...]]:
    proposers = list(build(config["proposers"], model).values())
    screen, typer = build(config["screen"], model), ErrorTyper.load(model)
    gold: Counter[str] = Counter()
    reached, sizes = (Counter[str](), Counter[str]()), [0, 0]
    for item in data:
        sentence = item.sentence.copy()
        (proposed,) = candidates([sentence], proposers)
        kinds = {
            apply_edits(sentence.words, [edit]): typer.type_of(sentence, *edit[:3])
            for edit in gold_edits(item)
        }
        gold.update([*kinds.values(), "All"])
        for stage, edits in enumerate((proposed, *candidates([sentence], proposers, screen))):
            results = {apply_edits(sentence.words, [edit]) for edit in edits}
            reached[stage].update(kinds[result] for result in results & kinds.keys())
            sizes[stage] += len(edits)
    for counts in (gold, *reached):
        del counts["All"]
        counts["All"] = counts.total()
    tokens = sum(len(item.sentence) for item in data)
    rows: list[tuple[object, ...]] = [
        (kind, total, *(100 * counts[kind] / total for counts in reached))
        for kind, total in gold.most_common()
    ]
    return [("Candidates for each token", "", *(size / tokens for size in sizes)), *rows]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("config", type=Path)
    parser.add_argument("folds", type=Path)
    parser.add_argument("--train", type=Path, nargs="+", required=True)
    add_source_options(parser)
    parser.add_argument("--dev", type=Path, nargs="+", required=True)
    parser.add_argument("--report", type=Path, required=True)
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    config = without_detector(read_config(args.config, model))
    fold = fold_share(args.folds, read_annotated(args.train, model), 0)
    further = [share.thinned(_OF_EACH_SOURCE) for share in further_shares(args, model, "classic")]
    content = fit_screen(model, config, [fold, *further])
    model.add(SCREEN, content, data=trained_on(args), licence=args.licence)
    rows = reach(model, config, read_annotated(args.dev, model)[::4])
    write_table(args.report, ("Type", "Gold edits", "Proposed, %", "Past the screen, %"), rows)


if __name__ == "__main__":
    main()
