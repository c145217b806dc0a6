"""Searches for the reranker's beta after each decoder, and calibrates its confidences there."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...core.outcome import Outcome
from ...core.protocols import Floats
from ...decoders.rerank import Reranker, edit_support, logit
from ...metrics import Counts
from ...pipeline.config.presets import read_preset
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated
from ..data.targets import Targets
from ..parts.reranker import SMT
from ..presets import add_preset, preset_name
from ..reports.tables import percentages
from .calibration import calibrate
from .corpus_f import Lists, Measure
from .nbest_lists import ListScorer, cached_lists
from .options import add_dev_options, read_dev

# Beta comes down from 100, so that of equal values the one that trusts the decoder most wins.
_LINE = np.array([100.0, 1.0]), np.array([-1.0, 0.0]), np.arange(1001) / 10


class DevLists:
    """One decoder's lists for the development data, with each hypothesis's M2 counts."""

    def __init__(self, data: Sequence[Annotated], lists: Sequence[Sequence[Outcome]]) -> None:
        self.data, self.lists = data, lists
        self._counts = []
        for item, outcomes in zip(data, lists):
            scorer = ListScorer(item.gold)
            self._counts.append([scorer.counts(o.words(item.sentence.words)) for o in outcomes])

    def ranks(self, scores: Sequence[Floats], beta: float) -> list[int]:
        return self._scored(scores).ranks(np.array([beta, 1.0])).tolist()

    def total(self, ranks: Sequence[int]) -> Counts:
        return sum((own[rank] for own, rank in zip(self._counts, ranks)), Counts())

    def search_beta(self, scores: Sequence[Floats]) -> tuple[float, bool]:
        """Return the best beta from 0 to 100, and whether reranking helps on unseen sentences.

        For the second, each half of the data is reranked with the beta that suits the other half.
        """
        measure, helps = Measure(), False
        if len(scores) > 1:
            halves = [self._scored(scores, slice(first, None, 2)) for first in (0, 1)]
            found = [half.line_search(*_LINE, measure) for half in halves]
            crossed = halves[0].counts(found[1]) + halves[1].counts(found[0])
            helps = Counts(*crossed).f() > self.total([0] * len(scores)).f()
        beta, _ = self._scored(scores).line_search(*_LINE, measure)
        return round(float(beta), 1), bool(helps)

    def calibration(self, scores: Sequence[Floats], beta: float) -> list[float]:
        rows, right = [], []
        for item, outcomes, own, rank in zip(
            self.data, self.lists, scores, self.ranks(scores, beta)
        ):
            support, targets = edit_support(outcomes, own), Targets(item)
            for choice in outcomes[rank].choices:
                rows.append((logit(choice.confidence), support[choice.edit]))
                right.append(targets.is_right(choice.edit))
        return calibrate(np.reshape(rows, (-1, 2)), right)

    def _scored(self, scores: Sequence[Floats], part: slice = slice(None)) -> Lists:
        features = [
            np.column_stack([[outcome.score for outcome in outcomes], own])
            for outcomes, own in zip(self.lists[part], scores[part])
        ]
        return Lists.of_hypotheses(features, self._counts[part])


def tune_for(reranker: Reranker, dev: DevLists, decoder: str) -> dict[str, Any]:
    scores = reranker.scores([item.sentence for item in dev.data], dev.lists)
    beta, helps = dev.search_beta(scores)
    # The perceptron learnt from one decoder's mistakes. After any other it must prove its use.
    helps = helps or decoder == SMT
    before, after = dev.total([0] * len(scores)), dev.total(dev.ranks(scores, beta))
    verdict = "" if helps else "; no gain on held-out halves, so the order is kept"
    print(f"F0.5 {percentages(before)[2]:.2f} to {percentages(after)[2]:.2f}, beta {beta}{verdict}")
    if not helps:
        return {}
    return {"beta": beta, "calibration": dev.calibration(scores, beta)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("configs", type=Path, nargs="+")
    parser.add_argument("--decoders", nargs="+", required=True, help="such as gec_beam/classic")
    add_dev_options(parser)
    parser.add_argument("--cache", type=Path, required=True)
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    data = read_dev(args, model)
    rerankers = {
        c: build(read_preset(preset_name(c), model)["decoder"], model) for c in args.configs
    }
    for decoder in args.decoders:
        dev = DevLists(data, cached_lists(decoder, model, [i.sentence for i in data], args.cache))
        for config, reranker in rerankers.items():
            print(f"{decoder} then {preset_name(config)}:", end=" ", flush=True)
            reranker.decoders[decoder] = tune_for(reranker, dev, decoder)
    for config, reranker in rerankers.items():
        add_preset(model, config, {"decoder.decoders": reranker.decoders}, args.licence)


if __name__ == "__main__":
    main()
