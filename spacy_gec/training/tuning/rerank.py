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
from ...learning.logistic import fit_logistic
from ...metrics import Counts
from ...pipeline.config.presets import read_preset
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated
from ..data.targets import Targets
from ..parts.reranker import SMT
from ..presets import add_preset, preset_name
from ..reports.tables import percentages
from .nbest_lists import N_BEST, ListScorer, cached_lists
from .options import add_dev_options, read_dev

_BETAS = np.arange(1001) / 10
_KEEP_CONFIDENCE = np.array([1.0, 0.0, 0.0])


class DevLists:
    """One decoder's lists for the development data, with each hypothesis's M2 counts."""

    def __init__(self, data: Sequence[Annotated], lists: Sequence[Sequence[Outcome]]) -> None:
        self.data, self.lists = data, lists
        self._decoder_scores = _padded([[outcome.score for outcome in each] for each in lists])
        rows = []
        for item, outcomes in zip(data, lists):
            scorer = ListScorer(item.gold)
            counts = [scorer.counts(outcome.words(item.sentence.words)) for outcome in outcomes]
            rows.append([(c.correct, c.proposed, c.gold) for c in counts])
        self._counts = _padded(rows)

    def ranks(self, scores: Sequence[Floats], beta: float) -> list[int]:
        return (beta * self._decoder_scores + _padded(scores)).argmax(axis=1).tolist()

    def total(self, ranks: Sequence[int]) -> Counts:
        return Counts(*self._counts[np.arange(len(ranks)), ranks].sum(axis=0).tolist())

    def search_beta(self, scores: Sequence[Floats]) -> tuple[float, bool]:
        """Return the best beta from 0 to 100, and whether reranking helps on unseen sentences.

        For the second, each half of the data is reranked with the beta that suits the other half.
        """
        padded, rows = _padded(scores), np.arange(len(scores))
        halves = np.array([rows % 2, 1 - rows % 2], dtype=float)
        chosen = (self._counts[rows, (b * self._decoder_scores + padded).argmax(1)] for b in _BETAS)
        totals = np.array([halves @ counts for counts in chosen])
        crossed = totals[_best(totals[:, 1]), 0] + totals[_best(totals[:, 0]), 1]
        helps = Counts(*crossed).f() > self.total([0] * len(scores)).f()
        return float(_BETAS[_best(totals.sum(axis=1))]), bool(helps)

    def calibrate(self, scores: Sequence[Floats], beta: float) -> Floats:
        rows, right = [], []
        for item, outcomes, own, rank in zip(
            self.data, self.lists, scores, self.ranks(scores, beta)
        ):
            support, targets = edit_support(outcomes, own), Targets(item)
            for choice in outcomes[rank].choices:
                rows.append((logit(choice.confidence), support[choice.edit], 1.0))
                right.append(targets.is_right(choice.edit))
        features = np.array(rows).reshape(-1, len(_KEEP_CONFIDENCE))
        return fit_logistic(features, np.array(right, dtype=float), centre=_KEEP_CONFIDENCE)


def _padded(lists: Sequence[Any]) -> Any:
    """Fill short lists with copies of their first entry, which lose every tie with it."""
    return np.array([[*each, *[each[0]] * (N_BEST - len(each))] for each in lists])


def _best(totals: Floats) -> int:
    """Of equal betas the largest wins, as it trusts the decoder most."""
    return max(range(len(totals)), key=lambda i: (Counts(*totals[i]).f(), i))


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
    return {"beta": beta, "calibration": dev.calibrate(scores, beta).round(5).tolist()}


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
