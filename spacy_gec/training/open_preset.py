"""Trains and tunes the `open` preset on native text with errors made by rule, and on open M2 files.

The native text must be new to the experts, or they would look surer than they are. So it comes
from shards that the classifiers did not see, and is scored by the held-out language model.
"""

import argparse
import json
from collections.abc import Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any

from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.syntax.analyser import Analyser
from ..learning.wide_deep import Settings
from ..metrics import GoldSentence
from ..pipeline.config.presets import config_part, read_config, tuned_part
from .data.learner_data import Annotated, FoldModel, read_annotated
from .data.parsed_text import read_shard, shard_paths
from .data.rule_errors import RuleErrors, essay_like
from .parts.edit_scorer import train_detector, train_scorer, without_detector
from .parts.language_model import NATIVE_LICENCE
from .parts.learner_parts import count_edits
from .parts.scorer_data import extract
from .parts.screen import fit_screen
from .presets import preset_name
from .reports.tables import write_report
from .tuning.beam import tune_preset

_DATA = "native text with errors made by rule, and model-written, model-labelled sentences"
_SCREEN_SENTENCES = 3000
_TUNING_SHARE = 0.06


def with_errors(
    errors: RuleErrors, clean: Sequence[Sentence], model: ModelFolder
) -> list[Annotated]:
    """Parse the sentences again after their errors: the clean parse would give the answer away."""
    gold = [errors.corrupt(sentence).gold for sentence in clean]
    return list(map(Annotated, Analyser.load(model).analyse([g.words for g in gold]), gold))


def _as_written(args: argparse.Namespace, count: int) -> list[Annotated]:
    """Return sentences with no error, and with the names and terms that `essay_like` leaves out."""
    sentences = islice(read_shard(shard_paths(args.parsed)[-1]), count)
    return [Annotated(sentence, GoldSentence(sentence.words, {})) for sentence in sentences]


def _split(args: argparse.Namespace) -> tuple[list[Sentence], list[Sentence], list[Sentence]]:
    """Return clean sentences for the counts, for the scorer and for tuning, no two shared."""
    shards = shard_paths(args.parsed)[args.first_shard :]
    clean = list(essay_like(chain.from_iterable(map(read_shard, shards))))
    size = min(args.sentences, len(clean) // 2)
    if size < 2:
        raise ValueError(
            f"{args.parsed} has too few whole sentences from shard {args.first_shard} on. "
            "Parse more text, or lower --first-shard."
        )
    tuning = max(1, round(_TUNING_SHARE * size))
    return clean[size:], clean[tuning:size], clean[:tuning]


def train_open(args: argparse.Namespace) -> None:
    model = ModelFolder.create(args.model)
    config: dict[str, Any] = read_config(args.config, model)
    decoder = without_detector(config)

    def add(part: str, content: bytes) -> None:
        model.add(part, content, data=args.trained_on, licence=args.licence)
        print(part, flush=True)

    def held_out() -> FoldModel:
        return FoldModel(args.held_out, model)

    counted, training, tuning = _split(args)
    errors = RuleErrors(model)
    add(decoder["screen"]["priors"], count_edits([errors.corrupt(s) for s in counted]))

    data = read_annotated(args.train, model) + with_errors(errors, training, model)
    weights = fit_screen(held_out(), decoder, data[:_SCREEN_SENTENCES])
    add(decoder["screen"]["part"], json.dumps(weights).replace("], ", "],\n").encode())

    settings = dict(config["training"])
    data += _as_written(args, settings.pop("edited", 0))
    instances = extract(held_out(), decoder, data)
    detector_settings = Settings(**settings.pop("detector"))
    scorer = train_scorer([instances], Settings(**settings))
    add(decoder["experts"]["edits"]["part"], scorer.to_bytes())
    detector = train_detector(scorer, [(held_out(), data, instances)], detector_settings)
    add(config["decoder"]["screen"]["detector"]["part"], detector.to_bytes())

    dev = read_annotated(args.dev, model) + with_errors(errors, tuning, model)
    tuned, report = tune_preset(config, held_out(), dev, {})
    name = preset_name(args.config)
    model.add(config_part(name), args.config, data="none", licence="MIT")
    add(tuned_part(name), (json.dumps(tuned, indent=1) + "\n").encode())
    write_report(args.report, *report)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("config", type=Path)
    parser.add_argument("parsed", type=Path)
    parser.add_argument("held_out", type=Path, help="a folder whose words.lm did not see `parsed`")
    parser.add_argument("--train", type=Path, nargs="+", required=True, help="open M2 files")
    parser.add_argument("--dev", type=Path, nargs="+", required=True, help="open M2 files")
    parser.add_argument("--first-shard", type=int, default=0, help="the classifiers' --shards")
    parser.add_argument("--sentences", type=int, default=15_000, help="for the scorer and tuning")
    parser.add_argument("--report", type=Path, required=True)
    parser.add_argument("--trained-on", default=_DATA, help="what meta.json says of the data")
    parser.add_argument("--licence", default=NATIVE_LICENCE)
    train_open(parser.parse_args())


if __name__ == "__main__":
    main()
