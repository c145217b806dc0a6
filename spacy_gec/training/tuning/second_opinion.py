"""Fits how a language model's gain revises `large`'s scorer, and shows what that is worth.

It judges the single edits of each source sentence, and runs no search. The gains are cached, so
after the scorer changes only the edits that are newly in doubt cost anything.
"""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from spacy.util import minibatch

from ...core.candidates import candidates
from ...core.memory import collector_paused
from ...core.model_folder import ModelFolder
from ...core.protocols import Floats
from ...core.whole_files import write_whole
from ...experts.edit_scorer import Edits, spans
from ...learning.arrays import sigmoid
from ...learning.logistic import fit_logistic
from ...learning.pretrained.gains import Pair, TextGains, load_gains
from ...legacy import second_opinion as pretrained
from ...legacy.second_opinion import BAND, WINDOW, Weights
from ...metrics import Counts
from ...pipeline.config.presets import read_config
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated
from ..data.targets import Targets
from ..reports.tables import percentages, table, write_report
from .options import read_dev, tuning_parser

_FOLDS = 5
_L2 = 8.0
_OVERALL_SCALE = 5.0
"""Scales the features that all edits share, which frees their weights from most of the prior."""
_THRESHOLDS = np.linspace(0.2, 0.7, 51)
_NEGLIGIBLE = 0.005


@dataclass(frozen=True)
class Sample:
    """Candidate edits with the edit scorer's verdict, and the annotators'."""

    edits: Edits
    logits: Floats
    right: Floats
    sentences: NDArray[np.intp]
    """The number of each edit's sentence."""
    gold: list[int]
    """How many gold edits each sentence has."""


@collector_paused()
def judge(model: ModelFolder, decoder: dict[str, Any], data: Sequence[Annotated]) -> Sample:
    proposers = list(build(decoder["proposers"], model).values())
    screen = build(decoder.get("screen"), model)
    scorer = build(decoder["experts"]["edits"].get("scorer", decoder["experts"]["edits"]), model)
    rows = []
    for batch in minibatch(enumerate(data), 100):
        edits, owners = [], []
        sentences = [item.sentence.copy() for _, item in batch]
        proposed = candidates(sentences, proposers, screen)
        for (number, item), sentence, found in zip(batch, sentences, proposed):
            edits += [(sentence, edit) for edit in found]
            owners += [(number, Targets(item))] * len(found)
        scores = scorer.score_edits(edits) if edits else []
        for (_, edit), (number, targets), (probability, logit, *_) in zip(edits, owners, scores):
            if probability >= _NEGLIGIBLE:
                rows.append(((data[number].sentence, edit), logit, targets.is_right(edit), number))
    if not rows:
        raise ValueError("The development files give no candidate edit to learn from.")
    kept, logits, right, numbers = zip(*rows)
    gold = [len(item.gold.edit_sets()[0]) for item in data]
    return Sample(kept, np.array(logits), np.array(right, float), np.array(numbers), gold)


def cached_gains(model: TextGains, pairs: Sequence[Pair], path: Path) -> Floats:
    known: dict[str, float] = json.loads(path.read_bytes()) if path.exists() else {}
    keys = [hashlib.sha256(json.dumps(pair).encode()).hexdigest()[:16] for pair in pairs]
    missing = {key: pair for key, pair in zip(keys, pairs) if key not in known}
    print(f"{len(missing)} of {len(keys)} gains to compute", flush=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    for batch in minibatch(missing, 500):
        known.update(zip(batch, model.gains([missing[key] for key in batch])))
        write_whole(path, json.dumps(known).encode())
    return np.array([known[key] for key in keys])


def fit_weights(edits: Edits, logits: Floats, gains: Floats, right: Floats) -> Weights:
    """Each group's weights are drawn towards zero, which leaves the scorer's logit as it is."""
    groups = [pretrained.edit_groups(edit) for _, edit in edits]
    names = sorted({"all", *(name for own in groups for name in own)})
    scales = np.array([_OVERALL_SCALE if name == "all" else 1.0 for name in names])
    member = np.array([[name in own for name in names] for own in groups]).reshape(-1, len(names))
    design = (member * scales)[:, :, None] * pretrained.evidence(logits, gains)[:, None, :]
    unchanged = np.zeros((len(names), 3))
    unchanged[names.index("all"), 1] = 1 / _OVERALL_SCALE
    fitted = fit_logistic(design.reshape(-1, unchanged.size), right, None, _L2, unchanged.ravel())
    weights = (fitted.reshape(-1, 3) - unchanged) * scales[:, None]
    return dict(zip(names, np.round(weights, 4).tolist()))


def cross_validate(
    sample: Sample, doubtful: NDArray[np.intp], gains: Floats
) -> tuple[Weights, Floats]:
    """Return the weights, and each edit's logit under weights fitted without its sentence."""

    def part(chosen: NDArray[np.bool_]) -> tuple[Edits, Floats, Floats]:
        return (
            [sample.edits[i] for i in doubtful[chosen]],
            sample.logits[doubtful[chosen]],
            gains[chosen],
        )

    logits, right = sample.logits.copy(), sample.right[doubtful]
    folds = sample.sentences[doubtful] % _FOLDS
    for inside in (folds == fold for fold in range(_FOLDS)):
        weights = fit_weights(*part(~inside), right[~inside])
        logits[doubtful[inside]] = pretrained.revised_logits(weights, *part(inside))
    return fit_weights(*part(folds >= 0), right), logits


def best_threshold(sample: Sample, logits: Floats, rivals: float) -> tuple[float, Counts]:
    """Return the threshold of the best F0.5, and its counts."""
    values = pretrained.features(sample.edits, logits, np.ones(len(logits)))
    scores = values[:, 0] + rivals * values[:, 3]
    order = np.argsort(-scores, kind="stable")
    winners = order[np.unique(spans(sample.edits)[order], return_index=True)[1]]
    made = [winners[scores[winners] > threshold] for threshold in _THRESHOLDS]
    counts = [Counts(int(sample.right[m].sum()), len(m), sum(sample.gold)) for m in made]
    # Smoothed, so that luck does not decide.
    padded = np.pad([c.f(0.5) for c in counts], 5, mode="edge")
    best = int(np.convolve(padded, np.bartlett(13)[1:-1], mode="valid").argmax())
    return float(_THRESHOLDS[best]), counts[best]


class OpinionFitter:
    def __init__(self, decoder: dict[str, Any], cache: Path) -> None:
        usual = {"precision": "auto", "window": WINDOW, "band": BAND}
        self._settings, self._cache = usual | decoder["experts"]["edits"], cache
        self._rivals = decoder["weights"]["edit/rivals"]
        self.rows: list[tuple[object, ...]] = []

    def fit(self, sample: Sample, name: str) -> tuple[str, Weights]:
        """Return the model's kind and its weights."""
        recipe = name, self._settings["precision"], self._settings["window"]
        model, doubtful = load_gains(*recipe), self._doubtful(sample)
        digest = hashlib.sha256(json.dumps(recipe).encode()).hexdigest()[:12]
        pairs = pretrained.text_pairs([sample.edits[i] for i in doubtful])
        gains = cached_gains(model, pairs, self._cache / f"{digest}.json")
        weights, logits = cross_validate(sample, doubtful, gains)
        self._note(f"`{name}`", sample, logits)
        return model.kind, weights

    def baseline(self, sample: Sample) -> None:
        """Refit without gains, so that recalibration is not put down to the language model."""
        doubtful = self._doubtful(sample)
        self._note("None", sample, cross_validate(sample, doubtful, np.zeros(len(doubtful)))[1])

    def _doubtful(self, sample: Sample) -> NDArray[np.intp]:
        return pretrained.in_doubt(sigmoid(sample.logits), self._settings["band"])

    def _note(self, name: str, sample: Sample, logits: Floats) -> None:
        doubtful = self._doubtful(sample)
        losses = (np.logaddexp(0, logits) - sample.right * logits)[doubtful]
        threshold, counts = best_threshold(sample, logits, self._rivals)
        loss = f"{losses.sum() / max(len(losses), 1):.4f}"
        sizes = len(sample.gold), len(doubtful)
        self.rows.append((name, *sizes, loss, f"{threshold:.2f}", *percentages(counts)))


def main(arguments: Sequence[str] | None = None) -> None:
    parser = tuning_parser(__doc__)
    parser.add_argument("cache", type=Path)
    parser.add_argument("--language-models", nargs="+", required=True, help="one of each kind")
    parser.add_argument("--report", type=Path, required=True)
    args = parser.parse_args(arguments)
    model = ModelFolder.create(args.model)
    decoder = read_config(args.config, model)["decoder"]
    sample = judge(model, decoder, read_dev(args, model))
    fitter = OpinionFitter(decoder, args.cache)
    fitter.baseline(sample)
    for name in args.language_models:
        kind, weights = fitter.fit(sample, name)
        content = json.dumps(weights).replace("], ", "],\n").encode()
        part = pretrained.weights_part(kind)
        model.add(part, content, data="annotated development sets", licence=args.licence)
    header = ("Language model", "Sentences", "Edits in doubt", "Their log loss", "Threshold")
    write_report(args.report, table((*header, "P", "R", "F0.5"), fitter.rows))


if __name__ == "__main__":
    main()
