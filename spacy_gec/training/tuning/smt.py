"""Tunes a preset of the phrase-based decoder to corpus F, and calibrates its confidences."""

import gc
from collections.abc import Sequence

import numpy as np

from ...core.model_folder import ModelFolder
from ...core.protocols import Floats
from ...decoders.smt.decoder import SmtDecoder
from ...decoders.smt.options import Options
from ...metrics import Counts
from ...pipeline.config.presets import read_config
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated
from ..data.targets import Targets
from ..presets import add_preset
from ..reports.tables import percentages
from .calibration import calibrate
from .corpus_f import Lists, Measure
from .nbest_lists import ListScorer
from .options import read_dev, tuning_parser

_N_BEST = 12
# The lists say little about weights far from those that made them.
_STEP = 0.6
# A reranker promotes edits from just below the top, so those need a confidence too.
_N_BEST_TO_CALIBRATE = 2


def tune(
    decoder: SmtDecoder,
    data: Sequence[Annotated],
    options: Sequence[Options],
    beta: float,
    rounds: int,
    l2: float,
) -> None:
    """Decode, pool the lists with earlier rounds', fit again; keep the best round's weights."""
    scorers = [ListScorer(item.gold, beta) for item in data]
    pools: list[dict[bytes, tuple[Floats, Counts]]] = [{} for _ in data]
    best_f, best_weights = -1.0, decoder.weights
    for remaining in range(rounds, -1, -1):
        total = Counts()
        for sentence, scorer, pool in zip(options, scorers, pools):
            derivations = decoder.search(sentence, _N_BEST if remaining else 1)
            total += scorer.counts(derivations[0].words)
            for derivation in derivations:
                features = decoder.features(sentence, derivation)
                pool[features.tobytes()] = features, scorer.counts(derivation.words)
        print("P {:.1f} R {:.1f} F {:.1f}".format(*percentages(total, beta)), flush=True)
        if total.f(beta) > best_f:
            best_f, best_weights = total.f(beta), decoder.weights
        if remaining:
            lists = Lists.of_hypotheses(
                [np.array([features for features, _ in pool.values()]) for pool in pools],
                [[counts for _, counts in pool.values()] for pool in pools],
            )
            fitted = lists.climb(decoder.weights, Measure(beta), l2, centre=0.0)
            decoder.weights = decoder.weights + _STEP * (fitted - decoder.weights)
    decoder.weights = best_weights


def calibration(
    decoder: SmtDecoder, data: Sequence[Annotated], options: Sequence[Options]
) -> list[float]:
    gains, right = [], []
    for item, sentence in zip(data, options):
        derivations = decoder.search(sentence, _N_BEST_TO_CALIBRATE)
        origins = [arc.origin for derivation in derivations for arc in derivation.arcs]
        targets = Targets(item)
        for index, gain in {o.rewrite: o.gain for o in origins if o.rewrite is not None}.items():
            for edit in sentence.rewrites[index].edits:
                gains.append(gain)
                right.append(targets.is_right(edit))
    return calibrate(gains, right)


def main() -> None:
    parser = tuning_parser(__doc__)
    parser.add_argument("--beta", type=float, default=0.5)
    parser.add_argument("--rounds", type=int, default=4)
    parser.add_argument("--l2", type=float, default=1e-4)
    args = parser.parse_args()
    # The options live to the end, and looking them over again and again is slow.
    gc.set_threshold(200_000)
    model = ModelFolder.create(args.model)
    decoder = build(read_config(args.config, model)["decoder"], model)
    data = read_dev(args, model)
    options = [decoder.finder.options(item.sentence) for item in data]
    tune(decoder, data, options, args.beta, args.rounds, args.l2)
    tuned = {
        "decoder.weights": dict(zip(decoder.feature_names, decoder.weights.round(5).tolist())),
        "decoder.calibration": calibration(decoder, data, options),
    }
    add_preset(model, args.config, tuned, args.licence)


if __name__ == "__main__":
    main()
