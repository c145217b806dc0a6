"""Trains the tree decoder's determiner and preposition classifiers on parsed native text."""

import argparse
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...english.words.tokens import plain
from ...experts.tree.classifiers import NODE_FEATURES, SLOTS, WORD_TEMPLATES, classifier_part
from ...learning.arrays import dump_arrays
from ...learning.hashing import Templates, hash_slots
from ...learning.maximum_entropy import FEATURE_BITS, fit_maximum_entropy
from ..data.parsed_text import read_shard, shard_paths
from ..reports.tables import write_table
from .language_model import NATIVE_LICENCE

MAX_FEATURES = {"determiner": 500_000, "preposition": 300_000}
_LENGTHS = range(5, 31)
_HELD_OUT = 40_000
_ROWS_AT_A_TIME = 100_000

Instances = NDArray[np.uint32]
"""Hashed slots, each row followed by its class."""


def is_selected(sentence: Sentence) -> bool:
    """The paper's section 2.3: of middling length, with a full stop and no quotation."""
    words = sentence.words
    return len(words) in _LENGTHS and words[-1] == "." and '"' not in map(plain, words)


def extract(model: ModelFolder, sentences: Iterable[Sentence]) -> dict[str, Instances]:
    extractors = [model.shared(features) for features in NODE_FEATURES.values()]
    rows: list[list[tuple[str, ...]]] = [[] for _ in extractors]
    labels: list[list[int]] = [[] for _ in extractors]
    for sentence in sentences:
        for features, own_rows, own_labels in zip(extractors, rows, labels):
            sites = features.sites(sentence)
            own_rows += features.slots(sentence, sites)
            own_labels += [site.observed for site in sites]
    return {
        name: np.column_stack([hash_slots(own_rows, len(SLOTS)), np.array(own_labels, np.uint32)])
        for name, own_rows, own_labels in zip(NODE_FEATURES, rows, labels)
    }


def add_classifier(
    model: ModelFolder, name: str, instances: Instances, tree_features: bool = True
) -> tuple[float, float]:
    """Return the held-out accuracy of the majority class and of the classifier."""
    if len(instances) < 10:
        raise ValueError(f"The native text has too few {name} nodes to learn from.")
    features = NODE_FEATURES[name]
    templates = [*WORD_TEMPLATES, *(features.tree_templates if tree_features else ())]
    hashes, labels = _hashes(instances, templates), instances[:, -1].astype(np.intp)
    cut = min(_HELD_OUT, len(instances) // 20 + 1)
    classifier = fit_maximum_entropy(
        hashes[cut:], labels[cut:], len(features.classes), MAX_FEATURES[name]
    )
    content = dump_arrays(classifier.to_arrays() | {"templates": templates})
    model.add(classifier_part(name), content, data="parsed native text", licence=NATIVE_LICENCE)
    guesses = classifier.log_probabilities(hashes[:cut]).argmax(axis=1)
    majority = np.bincount(labels[cut:]).argmax()
    return float(np.mean(labels[:cut] == majority)), float(np.mean(labels[:cut] == guesses))


def _hashes(instances: Instances, names: Sequence[str]) -> NDArray[np.int32]:
    templates = Templates(SLOTS, names)
    parts = np.array_split(instances[:, :-1], 1 + len(instances) // _ROWS_AT_A_TIME)
    return np.vstack([templates.features(part, FEATURE_BITS).astype(np.int32) for part in parts])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parsed", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("--report", type=Path, required=True)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    shards = [extract(model, filter(is_selected, read_shard(p))) for p in shard_paths(args.parsed)]
    rows = []
    for name in NODE_FEATURES:
        instances = np.concatenate([shard.pop(name) for shard in shards])
        majority, accuracy = add_classifier(model, name, instances)
        rows.append((name, f"{len(instances):,}", 100 * majority, 100 * accuracy))
    write_table(args.report, ("Classifier", "Instances", "Majority", "Accuracy"), rows)


if __name__ == "__main__":
    main()
