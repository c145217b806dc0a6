"""Trains an n-gram model and the papers' three classifiers on the text of one field."""

import argparse
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...core.batches import batches
from ...core.memory import collector_paused
from ...core.model_folder import FIELD, ModelFolder
from ...english.syntax.analyser import Analyser
from ...english.words.tokens import norm
from ...experts.site_features import SITE_FEATURES, SiteFeatures
from ...learning.confidence_weighted import ConfidenceWeighted
from ...learning.hashing import hash_slots
from ...learning.maximum_entropy import FEATURE_BITS, MaximumEntropy, commonest
from ..data.native_text import ChunkTokenizer, read_lines, text_files
from .classifiers import add_classifier, growing_batches, write_accuracies
from .language_model import ESTIMATORS, NATIVE_LICENCE, add_language_model

_KEPT_FEATURES = {"article": 150_000, "preposition": 50_000, "noun_number": 100_000}
_TABLE_BITS = 26
_PRUNE = (0, 1, 1, 1)
_MAX_TOKENS = 60
_BATCH_TOKENS = 200_000


def field_sentences(paths: Sequence[Path]) -> list[tuple[str, ...]]:
    """Return each sentence once, in mixed order. Of pairs, the corrected side is read."""
    tokenizer = ChunkTokenizer()
    files = [file for path in paths for file in (text_files(path) if path.is_dir() else [path])]
    texts = (line.rpartition("\t")[2] for path in files for line in read_lines(path))
    sentences = [*dict.fromkeys(tuple(s) for text in texts for s in tokenizer.sentences(text) if s)]
    random.Random(0).shuffle(sentences)
    return sentences


def _instances(
    model: ModelFolder, sentences: Sequence[Sequence[str]], kinds: Sequence[SiteFeatures]
) -> Iterator[NDArray[np.uint32]]:
    """Yield for each kind the hashed slots of its sites, each row followed by its class."""
    parsed = Analyser.load(model).analyse(sentences)
    for features in kinds:
        sites = [(s, site) for s in parsed for site in features.finder.sites(s)]
        rows = [features.syntax(*site) + features.ngrams(*site) for site in sites]
        labels = np.array([site.observed for _, site in sites], np.uint32)
        yield np.column_stack([hash_slots(rows, len(features.templates.slots)), labels])


def train(
    features: SiteFeatures, instances: NDArray[np.uint32], held_out: NDArray[np.uint32]
) -> MaximumEntropy:
    """Learn in a table where rare features have a variance of their own, then drop them.

    They take up the noise. A cut-off before training costs two points of accuracy.
    """
    templates, spare_bits = features.templates, FEATURE_BITS - _TABLE_BITS
    learner = ConfidenceWeighted(len(features.finder.classes), _TABLE_BITS)
    hashes = []
    for batch in growing_batches(instances):
        hashes.append(templates.features(batch[:, :-1], FEATURE_BITS))
        learner.update(hashes[-1] >> spare_bits, batch[:, -1].astype(np.intp))
    kept = commonest(np.vstack(hashes), _KEPT_FEATURES[features.finder.name])
    pruned = MaximumEntropy(kept, *learner.rows(kept >> spare_bits))
    return pruned.calibrated(templates.features(held_out[:, :-1], FEATURE_BITS), held_out[:, -1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("--text", type=Path, nargs="+", required=True, help="prose, or pairs")
    parser.add_argument("--estimator", choices=ESTIMATORS, default="lmplz")
    parser.add_argument("--report", type=Path, required=True)
    args = parser.parse_args()
    model, sentences = ModelFolder.create(args.model), field_sentences(args.text)
    add_language_model(
        model,
        f"{FIELD}words.lm",
        (" ".join(map(norm, words)) for words in sentences),
        prune=_PRUNE,
        estimator=args.estimator,
        data="native text of one field",
        licence=NATIVE_LICENCE,
    )
    kinds = [SITE_FEATURES[name](model, None) for name in _KEPT_FEATURES]
    short = [words for words in sentences if len(words) <= _MAX_TOKENS]
    with collector_paused():
        found = [[*_instances(model, own, kinds)] for own in batches(short, len, _BATCH_TOKENS)]
    rows = [
        add_classifier(model, features, np.concatenate(instances), train, FIELD)
        for features, instances in zip(kinds, zip(*found))
    ]
    write_accuracies(args.report, rows)


if __name__ == "__main__":
    main()
