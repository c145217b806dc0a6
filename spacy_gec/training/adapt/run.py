"""Adapts a preset step by step. A step that is done leaves its result in the workspace."""

import hashlib
import json
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ... import __version__
from ...core.model_folder import ModelFolder
from ...core.outcome import Outcome
from ...core.whole_files import write_whole
from ...english.house_rules import HOUSE, HOUSE_RULES, HouseRules
from ...experts.house_rules import CONFIDENCE, UNDOES
from ...learning.arrays import dump_arrays, read_arrays
from ...legacy.tagger.edit_tagger import TAGGER_NETWORK
from ...metrics import Counts, GoldSentence
from ...pipeline.config.presets import adapted_presets, override, tuned_part
from ...pipeline.tokenized import analyse_tokenized
from ..data.learner_data import Annotated, gold_paths
from ..data.pairs import read_corrections
from ..data.synthetic_errors import Example
from ..data.variations import with_whole_moves
from ..reports.tables import percentages
from . import scorer, tuning
from .house_rules import describe, find_rules, obeying
from .progress import chunks, say
from .start import FACTORY, Start
from .tables import extended_tables
from .workspace import Workspace

_FOLDS = 3
_RUN = 20
"""Sentences that stay in one fold together, as a writer's pet errors should."""
_LEAST_CORRECTIONS = 20
_MOST_TRUST = 0.35
"""With more, a corpus's own taste in commas costs several points on other text."""
_HALF_TRUSTED = 200
_HALF_TRUSTED_DEV = 100
"""With so many corrections, a step goes half as far from the starting model as it may."""
_RULE_WEIGHT = 10.0
_FINAL = "adapted"
_OPEN = f"{FACTORY}/open"
_TAGGER_NEEDS = ("torch", "transformers")


@dataclass(frozen=True)
class Request:
    train: Sequence[Path]
    dev: Sequence[Path]
    output: Path
    model: Path | None = None
    preset: str = "default"
    licence: str = "as the adaptation data"
    overwrite: bool = False


def adapt(request: Request) -> dict[str, Any]:
    """Write the new model, and return the record that it keeps of the run."""
    files = {"train": gold_paths(request.train), "dev": gold_paths(request.dev)}
    digests = {role: [[p.name, _digest(p)] for p in paths] for role, paths in files.items()}
    start = Start(ModelFolder.open(request.model), request.preset)
    inputs = [__version__, digests, start.folder.parts, start.preset, start.config, request.licence]
    # Whether `open`'s tagger learns depends on what is installed.
    missing = start.tagger and start.preset == _OPEN and _missing_packages()
    digest = hashlib.sha256(json.dumps([*inputs, missing]).encode()).hexdigest()
    work = Workspace(request.output, start.folder, digest, request.overwrite)
    if work.finished:
        say("The output has been adapted from these inputs already.")
        return work.finished
    if work.begin():
        say("Going on from an unfinished run.")
    try:
        train, dev = (_read(role, paths, work.path) for role, paths in files.items())
    except ValueError:
        work.discard()
        raise
    _warn_of_overlap(train, dev)
    data = ", ".join(path.name for paths in files.values() for path in paths)
    record = _Run(start, work, data, request.licence).adapt(train, dev)
    # Whoever names the folder alone gets the adapted preset, unless its default is adapted too.
    names = {f"{FACTORY}/default": start.preset} | adapted_presets(start.folder)
    names[start.preset] = start.preset
    record |= {"is_default": names[f"{FACTORY}/default"] == start.preset, "files": digests}
    say("Writing the model")
    work.publish(start, _FINAL, names, record)
    return record


class _Run:
    def __init__(self, start: Start, work: Workspace, data: str, licence: str) -> None:
        self._start, self._work, self._data, self._licence = start, work, data, licence
        self._model = work.layer(_FINAL, start.model)

    def adapt(self, train: Sequence[GoldSentence], dev: Sequence[GoldSentence]) -> dict[str, Any]:
        start, rules = self._start, self._house_rules(train)
        rest = [obeying(gold, rules) for gold in train]
        count = _corrections(rest)
        learns = count >= _LEAST_CORRECTIONS
        tagger = _tagger_to_train(start) if learns else None
        say("Analysing the sentences")
        data, judged = self._analysed(rest), self._analysed(dev)
        say("Scoring the starting model")
        before = tuning.score(start.decoder, start.model, judged)
        # Each fold's candidates are scored by tables, and a tagger, that have not seen the fold.
        size = min(_RUN, max(1, len(data) // _FOLDS))
        folds = [
            [item for i, item in enumerate(data) if i // size % _FOLDS == fold]
            for fold in range(_FOLDS)
        ]
        blind = range(0 if not learns else 1 if tagger else _FOLDS)
        self._tables(folds, blind)
        if learns:
            trust = _MOST_TRUST * count / (count + _HALF_TRUSTED)
            if tagger:
                self._tagger(tagger, folds, trust)
            self._scorer(folds, blind, trust)
        else:
            say(
                f"Corrections that follow no house rule: {count}, too few to train the networks on."
            )
        after = self._tune(judged, rules)
        return {
            "preset": start.preset.partition("/")[2],
            "house_rules": [*map(describe, rules.by_written.values())],
            "dev": {"sentences": len(dev), "before": _scores(before), "after": _scores(after)},
            "licences": start.licences(self._model),
        }

    def _house_rules(self, train: Sequence[GoldSentence]) -> HouseRules:
        start = self._start

        def correct(gold: Sequence[GoldSentence]) -> list[Outcome]:
            sentences = [item.sentence for item in self._analysed(gold)]
            return tuning.corrections(start.decoder, start.model, sentences)

        if not self._work.is_done("rules"):
            say("Looking for house rules")
            earlier = HouseRules.load(start.model) if start.reads(HOUSE_RULES) else HouseRules(())
            self._add(self._model, HOUSE_RULES, find_rules(train, earlier, correct).to_bytes())
            self._work.done("rules")
        return HouseRules.load(self._model)

    def _tables(self, folds: Sequence[Sequence[Annotated]], blind: range) -> None:
        if self._work.is_done("tables"):
            return
        say("Adding the corrections to the tables")
        for left_out in (None, *blind):
            model = self._model if left_out is None else self._without(left_out)
            data = [item for i, fold in enumerate(folds) if i != left_out for item in fold]
            for name, content in extended_tables(self._start, data):
                self._add(model, name, content)
        self._work.done("tables")

    def _tagger(self, part: str, folds: Sequence[Sequence[Annotated]], trust: float) -> None:
        if self._work.is_done("tagger"):
            return
        say("Fine-tuning the tagger")
        from .tagger import FineTuning

        last, *others = (
            [with_whole_moves(Example.of(item.gold)) for item in fold] for fold in folds
        )
        first = [example for fold in others for example in fold]
        checkpoint = self._work.path / "tagger.npz"
        training = FineTuning(self._start.model, part, first + last, trust, checkpoint)
        if not self._work.is_done("blind-tagger"):
            training.learn("first", first, first, (1.0, 0.6))
            self._add(self._without(0), part, training.shipped())
            self._work.done("blind-tagger")
        training.learn("last", first + last, last, (0.6, 0.0))
        self._add(self._model, part, training.shipped())
        self._work.done("tagger")

    def _scorer(self, folds: Sequence[Sequence[Annotated]], blind: range, trust: float) -> None:
        if self._work.is_done("scorer"):
            return
        say("Refitting the scorer")
        paths = [self._work.path / f"candidates-{fold}.npz" for fold in blind]
        for fold, path in enumerate(paths):
            if not path.exists():
                found = scorer.instances(self._start, self._without(fold), folds[fold])
                write_whole(path, dump_arrays(found))
        if candidates := [arrays for arrays in map(read_arrays, paths) if arrays]:
            content = scorer.refitted(self._start, candidates, trust)
            self._add(self._model, self._start.scorer["part"], content)
        else:
            say("No proposer finds anything in these sentences, so the scorer stays as it is.")
        self._work.done("scorer")

    def _tune(self, dev: Sequence[Annotated], rules: HouseRules) -> Counts:
        say("Tuning and calibrating on the dev set")
        start, values = self._start, dict[str, Any]()
        if rules.by_written:
            values = {
                f"decoder.proposers.{HOUSE}.factory": "spacy_gec.HouseRuleProposer.v1",
                f"decoder.experts.{HOUSE}.factory": "spacy_gec.HouseRuleExpert.v1",
                "decoder.weights": {CONFIDENCE: _RULE_WEIGHT, UNDOES: -_RULE_WEIGHT},
                "decoder.certainty": CONFIDENCE,
            }
        count = _corrections([obeying(item.gold, rules) for item in dev])
        decoder = override(start.config, values)["decoder"]
        tuned, counts = tuning.tune(decoder, self._model, dev, count / (count + _HALF_TRUSTED_DEV))
        values = start.tuned() | values | {f"decoder.{key}": own for key, own in tuned.items()}
        self._add(self._model, tuned_part(start.preset), json.dumps(values, indent=1).encode())
        return counts

    def _without(self, fold: int) -> ModelFolder:
        return self._work.layer(f"without-{fold}", self._start.model)

    def _add(self, model: ModelFolder, part: str, content: bytes) -> None:
        model.add(part, content, **self._start.credit(part, self._data, self._licence))

    def _analysed(self, gold: Sequence[GoldSentence]) -> list[Annotated]:
        parts = ([sentence.words for sentence in part] for part in chunks(gold))
        sentences = (s for part in parts for s in analyse_tokenized(part, self._start.model))
        return [*map(Annotated, sentences, gold)]


def _read(role: str, paths: Sequence[Path], cache: Path) -> list[GoldSentence]:
    say(f"Reading the {role} set")
    gold = [s for path in paths for s in read_corrections(path, cache) if s.words]
    if not _corrections(gold):
        raise ValueError(
            f"The {role} set ({', '.join(map(str, paths))}) has no corrections. Give M2, or a "
            "table with each sentence and its corrected form."
        )
    return gold


def _warn_of_overlap(train: Sequence[GoldSentence], dev: Sequence[GoldSentence]) -> None:
    learnt = {gold.words for gold in train}
    corrected = [gold.words for gold in dev if gold.applicable()]
    if (shared := sum(words in learnt for words in corrected)) > len(corrected) / 20:
        warnings.warn(
            f"{shared} of the dev set's {len(corrected)} corrected sentences are in the train set "
            "too, so its scores and confidences will be too high.",
            stacklevel=2,
        )


def _missing_packages() -> str:
    return " and ".join(name for name in _TAGGER_NEEDS if not find_spec(name))


def _tagger_to_train(start: Start) -> str | None:
    if start.reads(TAGGER_NETWORK):
        say("This model's tagger is an earlier release's, and stays as it is. The rest is adapted.")
    if not start.tagger or not (missing := _missing_packages()):
        return start.tagger
    need = f"Fine-tuning this preset's tagger needs {missing}"
    extra = 'the extra spacy-gec[train] (in a clone, run pip install ".[train]")'
    if start.preset != _OPEN:
        raise ValueError(
            f"{need}. Install {extra}, and run again; or use --preset classic or open."
        )
    say(f"{need}, so it stays as it is. To train it too, install {extra}.")
    return None


def _corrections(gold: Sequence[GoldSentence]) -> int:
    return sum(len(sentence.applicable()) for sentence in gold)


def _scores(counts: Counts) -> dict[str, float]:
    return {n: round(s, 1) for n, s in zip(("precision", "recall", "f0.5"), percentages(counts))}


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
