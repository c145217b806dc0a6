"""Trains the site classifiers on parsed native text.

Those of the paper are confidence-weighted. Verb form is maximum entropy: most of its sites allow
several tenses, and what matters is the odds between two classes that may both be unlikely.
"""

import argparse
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from multiprocessing import Pool
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...core.memory import collector_paused
from ...core.model_folder import ModelFolder
from ...core.whole_files import write_whole
from ...experts.site_features import SITE_FEATURES, SiteFeatures
from ...learning.arrays import dump_arrays, read_arrays
from ...learning.confidence_weighted import ConfidenceWeighted, LinearClassifier
from ...learning.hashing import hash_slots
from ...learning.language_model import LanguageModel
from ...learning.maximum_entropy import FEATURE_BITS, MaximumEntropy, fit_maximum_entropy
from ..data.parsed_text import read_shard, shard_paths
from ..reports.tables import write_table
from .language_model import NATIVE_LICENCE

TABLE_BITS = {"article": 21, "preposition": 22, "noun_number": 20}
_VERB_FEATURES = 200_000
_BATCH_SIZE = 512
_HELD_OUT = 40_000

Instances = NDArray[np.uint32]
Learner = Callable[[SiteFeatures, Instances, Instances], LinearClassifier | MaximumEntropy]
Accuracy = tuple[str, str, float, float]


@collector_paused()
def extract(model_path: Path, held_out_path: Path, cache: Path, shard: Path) -> Path:
    """Cache the hashed slots of a shard's sites, each row followed by its class."""
    model, held_out = ModelFolder.open(model_path), ModelFolder.open(held_out_path)
    path = cache / f"{shard.stem}-{held_out.parts['words.lm']['sha256'][:8]}.npz"
    if path.exists():
        return path
    sentences = list(read_shard(shard))
    instances = {}
    for name, features_class in SITE_FEATURES.items():
        features = features_class(model, held_out.load("words.lm", LanguageModel))
        sites = [(s, site) for s in sentences for site in features.finder.sites(s)]
        rows = [features.syntax(*site) + features.ngrams(*site) for site in sites]
        labels = np.array([site.observed for _, site in sites], np.uint32)
        instances[name] = np.column_stack([hash_slots(rows, len(features.templates.slots)), labels])
    write_whole(path, dump_arrays(instances))
    return path


def train(
    features: SiteFeatures, instances: Instances, held_out: Instances
) -> LinearClassifier | MaximumEntropy:
    templates, classes = features.templates, len(features.finder.classes)
    bits = TABLE_BITS.get(features.finder.name)
    if bits is None:
        batches = (batch[:, :-1] for batch in growing_batches(instances))
        hashes = [templates.features(slots, FEATURE_BITS).astype(np.uint32) for slots in batches]
        labels = instances[:, -1]
        return fit_maximum_entropy(np.vstack(hashes), labels, classes, _VERB_FEATURES, epochs=1)
    learner = ConfidenceWeighted(classes, bits)
    for batch in growing_batches(instances):
        learner.update(templates.features(batch[:, :-1], bits), batch[:, -1].astype(np.intp))
    indices = templates.features(held_out[:, :-1], bits)
    return learner.classifier().calibrated(indices, held_out[:, -1].astype(np.intp))


def add_classifier(
    model: ModelFolder,
    features: SiteFeatures,
    instances: Instances,
    learn: Learner = train,
    folder: str = "",
) -> Accuracy:
    """Train and store a classifier, and return its row of the report."""
    name = features.finder.name
    if len(instances) < 10:
        raise ValueError(f"The native text has too few {name} sites to learn from.")
    held_out, instances = np.split(instances, [min(_HELD_OUT, len(instances) // 10)])
    classifier = learn(features, instances, held_out)
    content = dump_arrays(classifier.to_arrays())
    model.add(f"{folder}{name}.npz", content, data="parsed native text", licence=NATIVE_LICENCE)
    scores = classifier.scores(features.templates.features(held_out[:, :-1], classifier.bits))
    accuracy = (scores.argmax(axis=1) == held_out[:, -1]).mean()
    majority = (held_out[:, -1] == np.bincount(instances[:, -1]).argmax()).mean()
    return name, f"{len(instances):,}", 100 * majority, 100 * accuracy


def write_accuracies(report: Path, rows: Sequence[Accuracy]) -> None:
    write_table(report, ("Classifier", "Instances", "Majority", "Accuracy"), rows)


def growing_batches(instances: Instances) -> Iterator[Instances]:
    """Batches start small, while each instance still moves the weights a long way."""
    first = 0
    while first < len(instances):
        size = min(1 + first // 100, _BATCH_SIZE)
        yield instances[first : first + size]
        first += size


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parsed", type=Path)
    parser.add_argument("held_out", type=Path, help="a model folder whose n-grams lack this text")
    parser.add_argument("model", type=Path)
    parser.add_argument("--report", type=Path, required=True)
    parser.add_argument("--shards", type=int, help="learn from this many shards, not from all")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()
    cache = args.parsed.with_name("sites")
    cache.mkdir(exist_ok=True)
    paths = shard_paths(args.parsed)[: args.shards]
    with Pool(args.jobs) as pool:
        work = partial(extract, args.model, args.held_out, cache)
        shards = [read_arrays(path) for path in pool.imap(work, paths)]
    model = ModelFolder.create(args.model)
    language_model = ModelFolder.open(args.held_out).load("words.lm", LanguageModel)
    rows = []
    for name, features_class in SITE_FEATURES.items():
        instances = np.concatenate([shard.pop(name) for shard in shards])
        rows.append(add_classifier(model, features_class(model, language_model), instances))
    write_accuracies(args.report, rows)


if __name__ == "__main__":
    main()
