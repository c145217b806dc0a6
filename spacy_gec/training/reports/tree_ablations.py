"""Repeats the comparisons of Zhang and Wang (2014, tables 7 to 10) for the `paper` preset.

A variant that needs training gets the first few shards, and has its biases tuned again.
"""

import argparse
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...core.model_folder import ModelFolder
from ...experts.tree.classifiers import NODE_FEATURES
from ...experts.tree.tree_node import WORD_MODEL
from ...metrics import Counts, corpus_counts, paired_bootstrap
from ...pipeline.config.presets import Settings, override, read_preset
from ...pipeline.config.registry import build
from ..data.learner_data import Annotated, FoldModel, read_annotated
from ..data.parsed_text import read_shard, shard_paths
from ..parts.tree_classifiers import Instances, add_classifier, extract, is_selected
from ..parts.tree_node import VOCABULARY_SIZE, add_tree_node_model, read_shards, word_vocabulary
from ..tuning.tree import five_types, tune, with_errors
from .tables import Table, percentages, table, write_report

_BETA = 1.0
_NO_PREPOSITIONS = {"decoder.stages.preposition": None}
_GENERAL_ONLY = _NO_PREPOSITIONS | {"decoder.stages.determiner": None}
_HEADER = ("System", "Dev F1", "Test P", "Test R", "Test F1", "p against the row above")

Variant = tuple[str, ModelFolder, Settings]


@dataclass(frozen=True)
class _Study:
    model: ModelFolder
    settings: Settings
    dev: Sequence[Annotated]
    """The sentences that the biases are tuned on."""
    test: Sequence[Annotated]
    shards: Sequence[Path]
    scratch: Path

    def stages(self) -> Iterator[Variant]:
        stages = self.settings["decoder"]["stages"]
        unbiased = {
            f"decoder.stages.{name}.bias": dict.fromkeys(stages[name]["bias"], 0.0)
            for name in NODE_FEATURES
        }
        changes: Mapping[str, Mapping[str, Any]] = {
            "TreeNode model": _GENERAL_ONLY,
            "+ determiners": _NO_PREPOSITIONS,
            "+ prepositions (the `paper` preset)": {},
            "The same, with no bias for the classifiers": unbiased,
        }
        for name, values in changes.items():
            yield name, self.model, override(self.settings, values)

    def language_models(self) -> Iterator[Variant]:
        for name, linear in (("Ordinary trigram", True), ("TreeNode model", False)):
            model = FoldModel(self.scratch / name, self.model)
            vocabulary = word_vocabulary(self.model, VOCABULARY_SIZE, linear)
            add_tree_node_model(model, WORD_MODEL, read_shards(self.shards), vocabulary)
            yield self._tuned(name, model, override(self.settings, _GENERAL_ONLY))

    def classifiers(self) -> Iterator[Variant]:
        selected, random = [], []
        for path in self.shards:
            sentences = list(read_shard(path))
            chosen = list(filter(is_selected, sentences))
            selected.append(extract(self.model, chosen))
            # A shard is shuffled, so its first sentences are a random sample.
            random.append(extract(self.model, sentences[: len(chosen)]))
        yield self._trained("Local features, selected sentences", selected, False)
        yield self._trained("Tree features, selected sentences", selected, True)
        yield self._trained("Tree features, as many random sentences", random, True)

    def _trained(self, name: str, shards: list[dict[str, Instances]], tree: bool) -> Variant:
        model = FoldModel(self.scratch / name, self.model)
        for classifier in NODE_FEATURES:
            add_classifier(model, classifier, np.concatenate([s[classifier] for s in shards]), tree)
        return self._tuned(name, model, self.settings)

    def _tuned(self, name: str, model: ModelFolder, settings: Settings) -> Variant:
        return name, model, override(settings, tune(settings, model, self.dev, _BETA))

    def table(self, caption: str, variants: Iterator[Variant]) -> Table:
        rows = []
        above: list[Counts] = []
        for name, model, settings in variants:
            dev, test = (_counts(model, settings, data) for data in (self.dev, self.test))
            p = f"{paired_bootstrap(above, test, _BETA).p_value:.3f}" if above else ""
            dev_f = 100 * sum(dev, Counts()).f(_BETA)
            rows.append((name, dev_f, *percentages(sum(test, Counts()), _BETA), p))
            above = test
        return table(_HEADER, rows, f"{caption}:")


def _counts(model: ModelFolder, settings: Settings, data: Sequence[Annotated]) -> list[Counts]:
    sentences = [item.sentence.copy() for item in data]
    decoded = build(settings["decoder"], model).decode(sentences)
    outputs = [best.words(sentence.words) for (best,), sentence in zip(decoded, sentences)]
    return corpus_counts(outputs, [item.gold for item in data], _BETA)


def _tokens(shards: Sequence[Path]) -> int:
    texts = (path.read_bytes().splitlines() for path in shards)
    return sum(line.partition(b"\t")[0].count(b" ") + 1 for lines in texts for line in lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parsed", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("--dev", type=Path, nargs="+", required=True)
    parser.add_argument("--test", type=Path, required=True, help="an M2 file of the five types")
    parser.add_argument("--shards", type=int, default=12, help="how many to train variants on")
    parser.add_argument("--report", type=Path, required=True)
    args = parser.parse_args()
    model, shards = ModelFolder.open(args.model), shard_paths(args.parsed)
    sample = shards[: args.shards]
    with tempfile.TemporaryDirectory() as scratch:
        study = _Study(
            model,
            read_preset("gec_tree/paper", model),
            five_types(with_errors(read_annotated(args.dev, model))),
            read_annotated([args.test], model),
            sample,
            Path(scratch),
        )
        small = f"trained on the first {_tokens(sample):,} tokens"
        sections = {
            f"Stages, trained on {_tokens(shards):,} tokens": study.stages(),
            f"The general module alone, {small}": study.language_models(),
            f"The whole decoder, with classifiers {small}": study.classifiers(),
        }
        write_report(args.report, *(study.table(*section) for section in sections.items()))


if __name__ == "__main__":
    main()
