"""Evaluates the systems of a config on its sets, and writes a file for each table."""

import argparse
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from thinc.api import Config

from ...core.model_folder import ModelError, ModelFolder
from ...core.outcome import Outcome
from ...core.text_files import read_text
from ...english.error_types import ErrorTyper
from ...metrics import (
    Counts,
    GoldSentence,
    SystemEdit,
    corpus_counts,
    counts_by_type,
    gleu_score,
    m2_score,
    paired_bootstrap,
)
from ..data.learner_data import Annotated, read_annotated, read_gold
from ..tuning.calibration import calibration_error, judged_confidences
from .system_outputs import System, Words, corrected
from .tables import percentages, read_report, table, write_report
from .word_edits import change_rate, read_pairs, spread_documents, word_edit_counts

T = TypeVar("T")
Rows = Iterable[Sequence[object]]

_FEWEST_ON_A_CURVE = 40


class MissingSet(FileNotFoundError):
    """A table's text is not in the data folder."""


@dataclass(frozen=True)
class Plan:
    """A table before it is measured. Each entry names systems, whose titles start its rows."""

    header: Sequence[str]
    entries: Sequence[Sequence[str]]
    measure: Callable[..., Rows]
    """Takes the systems of an entry, and returns the rest of its rows."""
    caption: str = ""
    titled: bool = True


class Evaluation:
    """Each method that returns a plan is a `kind` of table in the config."""

    def __init__(self, config: Mapping[str, Any], data: Path, model: ModelFolder, work: Path):
        self._systems = {name: System(**system) for name, system in config["systems"].items()}
        self._sets, self._data, self._model, self._work = config["sets"], data, model, work
        self._gold, self._can_run = cache(self._read_gold), cache(self._try)

    def update(self, path: Path, plan: Plan, named: Collection[str]) -> None:
        """Measure the entries whose systems are all named, and can run. Others keep their rows."""
        if not any(system in named for entry in plan.entries for system in entry):
            return
        old = read_report(path)[0] if path.exists() else table(plan.header, [])
        rows: list[Sequence[object]] = []
        for entry in plan.entries:
            titles = [str(self._systems[system]) for system in entry if plan.titled]
            is_named = all(system in named for system in entry)
            if is_named and all(map(self._can_run, entry)):
                rows += [(*titles, *row) for row in plan.measure(*entry)]
                continue
            kept = [row for row in old.rows if row[: len(entry)] == titles]
            if kept and old.header != list(plan.header):
                raise ValueError(f"The columns of {path} have changed: measure all its systems.")
            if not kept or any(system in named for system in entry):
                state = "keeps its old row" if kept else "has no row"
                remedy = "." if is_named else ": name each to measure it."
                print(f"{path} {state} for {' and '.join(entry)}{remedy}")
            rows += kept
        if rows:
            write_report(path, table(plan.header, rows, plan.caption))

    def _try(self, name: str) -> bool:
        system = self._systems[name]
        if not (obstacle := system.lacks(self._model)):
            try:
                system.outcomes([("It", "is", "a", "tset", ".")], self._model, self._work)
            except (ImportError, ModelError) as error:
                # An extra or a download may be missing. A fault of the model itself has no cause.
                if not error.__cause__:
                    raise
                obstacle = str(error)
        if obstacle:
            print(f"Skipping the system {name!r}. {obstacle}", flush=True)
        return not obstacle

    def scores(self, systems: list[str], sets: list[str], min_confidence: float = 0.0) -> Plan:
        header = ["System"]
        for name in sets:
            header += [f"{self._sets[name]['title']}: P", "R", f"F{self._beta(name):g}"]

        def measure(system: str) -> Rows:
            return [
                [figure for name in sets for figure in self._scores(system, name, min_confidence)]
            ]

        return Plan(header, _each(systems), measure)

    def precision(self, systems: list[str], sets: list[str], min_confidence: float) -> Plan:
        """The corrections that are at least so confident: how many, and the share right."""
        header = ["System"]
        for name in sets:
            header += [f"{self._sets[name]['title']}: corrections", "P"]

        def figures(system: str, name: str) -> Sequence[object]:
            counts = m2_score(self._output(system, name, min_confidence), self._gold(name))
            return counts.proposed, _shown(counts)[0]

        return Plan(header, _each(systems), lambda s: [[f for n in sets for f in figures(s, n)]])

    def word_edits(
        self, systems: list[str], title: str, pairs: str, min_confidence: float = 0.0
    ) -> Plan:
        """On raw text, so that reading it and writing the edits back count too."""

        def measure(name: str) -> Rows:
            gold = read_pairs(self._path(pairs))
            system = replace(self._systems[name], min_confidence=min_confidence)
            outputs = system.corrected_texts([pair[0] for pair in gold], self._model, self._work)
            return [_shown(word_edit_counts(outputs, gold))]

        return Plan(("System", f"{title}: P", "R", "F0.5"), _each(systems), measure)

    def gleu(self, systems: list[str], source: str, references: list[str]) -> Plan:
        def measure(system: str) -> Rows:
            sources, *targets = (
                [tuple(line.split()) for line in read_text(self._path(path)).splitlines()]
                for path in (source, *references)
            )
            outcomes = self._systems[system].outcomes(sources, self._model, self._work)
            return [[100 * gleu_score(corrected(sources, outcomes), sources, targets).mean]]

        return Plan(("System", "GLEU"), _each(systems), measure)

    def bootstrap(self, pairs: list[list[str]], set: str) -> Plan:
        header = ("A", "B", "F of A", "F of B", "B − A", "95% interval", "p")
        return Plan(header, pairs, lambda a, b: [self._compare(a, b, set)])

    def by_type(self, system: str, set: str) -> Plan:
        """Needs gold edits with ERRANT's types. A wrong edit counts under its own type."""
        header = ("Type", "Gold", "Proposed", "P", "R", "F0.5")
        return Plan(header, [[system]], lambda system: self._by_type(system, set), titled=False)

    def calibration(self, systems: list[str], set: str) -> Plan:
        def measure(system: str) -> Rows:
            judged = judged_confidences(self._annotated(set), self._outcomes(system, set))
            means = (100 * judged.mean(axis=0)).tolist() if len(judged) else ["–", "–"]
            return [(len(judged), *means, f"{calibration_error(judged):.3f}")]

        header = ("System", "Corrections", "Mean confidence, %", "Right, %", "Calibration error")
        return Plan(header, _each(systems), measure)

    def false_alarms(self, systems: list[str], sets: list[str]) -> Plan:
        """Changes in 1,000 tokens of the sentences that every annotator left alone."""
        header = ("Changes in 1,000 tokens", *(self._sets[name]["title"] for name in sets))
        return Plan(header, _each(systems), lambda s: [[self._false_alarms(s, n) for n in sets]])

    def prose(self, systems: list[str], files: Mapping[str, str], words: int) -> Plan:
        """Changes in 1,000 words of whole documents, added commas aside. Keys are titles."""

        def measure(system: str) -> Rows:
            texts = [spread_documents(self._path(path), words) for path in files.values()]
            run = self._systems[system].corrected_texts
            return [[change_rate(own, run(own, self._model, self._work)) for own in texts]]

        return Plan(("Changes in 1,000 words", *files), _each(systems), measure)

    def curves(self, systems: list[str], set: str) -> Plan:
        """Precision and recall as `min_confidence` rises, while enough corrections are left."""

        def measure(system: str) -> Iterator[Sequence[object]]:
            for floor in np.arange(0, 0.96, 0.05).tolist():
                counts = m2_score(self._output(system, set, floor), self._gold(set))
                if floor and counts.proposed < _FEWEST_ON_A_CURVE:
                    return
                yield f"{floor:.2f}", *percentages(counts)[:2]

        header = ("System", "`min_confidence`", "P", "R")
        return Plan(header, _each(systems), measure, self._sets[set]["title"])

    def _by_type(self, system: str, set: str) -> Iterator[Sequence[object]]:
        annotated, typer = self._annotated(set), ErrorTyper.load(self._model)
        outcomes = self._outcomes(system, set)

        def type_of(index: int, edit: SystemEdit) -> str:
            own = [c.edit.type for c in outcomes[index].choices if c.edit.start == edit.start]
            return own[0] if own else typer.type_of(annotated[index].sentence, *edit[:3])

        merged: dict[str, Counts] = {}
        by_type = counts_by_type(self._output(system, set), self._gold(set), type_of=type_of)
        for name, counts in by_type.items():
            name = name[2:] if name[:2] in ("M:", "R:", "U:") else name
            merged[name] = merged.get(name, Counts()) + counts
        for name, counts in sorted(merged.items(), key=lambda item: -item[1].gold):
            yield name, counts.gold, counts.proposed, *_shown(counts)

    def _false_alarms(self, system: str, name: str) -> float:
        pairs = zip(self._gold(name), self._outcomes(system, name))
        clean = [(len(g.words), len(o.choices)) for g, o in pairs if not any(g.edit_sets())]
        tokens, changes = map(sum, zip(*clean))
        return 1000 * changes / tokens

    def _compare(self, a: str, b: str, name: str) -> Sequence[object]:
        beta = self._beta(name)
        counts = [corpus_counts(self._output(s, name), self._gold(name), beta) for s in (a, b)]
        found = paired_bootstrap(counts[0], counts[1], beta)
        interval = " to ".join(f"{100 * end:.1f}" for end in found.interval)
        scores = (100 * value for value in found[:3])
        return *scores, interval, f"{found.p_value:.3f}"

    def _scores(self, system: str, name: str, least: float) -> tuple[float, float, float]:
        beta, output = self._beta(name), self._output(system, name, least)
        return percentages(m2_score(output, self._gold(name), beta), beta)

    def _output(self, system: str, name: str, min_confidence: float = 0.0) -> list[Words]:
        only, without = (self._sets[name].get(key, ()) for key in ("types", "without_types"))

        def counts(kind: str) -> bool:
            return kind not in without and (kind in only or not only)

        outcomes = [
            Outcome(tuple(c for c in outcome.choices if counts(c.edit.type)), 0.0)
            for outcome in self._outcomes(system, name)
        ]
        return corrected([gold.words for gold in self._gold(name)], outcomes, min_confidence)

    def _outcomes(self, system: str, name: str) -> list[Outcome]:
        sentences = [gold.words for gold in self._gold(name)]
        return self._systems[system].outcomes(sentences, self._model, self._work)

    def _beta(self, name: str) -> float:
        return self._sets[name].get("beta", 0.5)

    def _paths(self, name: str) -> list[Path]:
        return [*map(self._path, self._sets[name]["files"])]

    def _path(self, file: str) -> Path:
        if not (self._data / file).exists():
            remedy = "`convert` makes it" if ".derived." in file else "see docs/data.md"
            raise MissingSet(f"there is no {self._data / file}; {remedy}")
        return self._data / file

    def _read_gold(self, name: str) -> list[GoldSentence]:
        return self._part(name, read_gold(self._paths(name)))

    def _annotated(self, name: str) -> list[Annotated]:
        return self._part(name, read_annotated(self._paths(name), self._model))

    def _part(self, name: str, sentences: list[T]) -> list[T]:
        steps = self._sets[name].get("without_every", ())
        return [sentence for i, sentence in enumerate(sentences) if all(i % n for n in steps)]


def _shown(counts: Counts) -> Sequence[object]:
    """The scorer's precision of no edits is 100%, which would mislead."""
    precision, recall, f = percentages(counts)
    return precision if counts.proposed else "–", recall, f


def _each(systems: Sequence[str]) -> list[list[str]]:
    return [[system] for system in systems]


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("config", type=Path)
    parser.add_argument("data", type=Path, help="the folder that the config's files are in")
    parser.add_argument("model", type=Path)
    parser.add_argument("reports", type=Path)
    parser.add_argument("--cache", type=Path, required=True)
    parser.add_argument("--only", nargs="+", help="make these tables, not all")
    parser.add_argument("--systems", nargs="+", help="measure these, and keep the others' rows")
    args = parser.parse_args(argv)
    config = Config().from_disk(args.config)
    for section, names in (("tables", args.only), ("systems", args.systems)):
        if unknown := set(names or ()) - config[section].keys():
            known = ", ".join(config[section])
            parser.error(f"{args.config} has no {min(unknown)!r} among its {section}: {known}")
    evaluation = Evaluation(config, args.data, ModelFolder.open(args.model), args.cache)
    tables, named = args.only or config["tables"], args.systems or config["systems"]
    unmeasured = []
    for name in tables:
        settings = dict(config["tables"][name])
        plan = getattr(evaluation, settings.pop("kind"))(**settings)
        try:
            evaluation.update(args.reports / f"{name}.json", plan, named)
        except MissingSet as error:
            print(f"Skipping the table {name!r}: {error}.", flush=True)
            unmeasured.append(name)
    if len(unmeasured) == len(tables):
        parser.exit(1, f"Nothing was measured. `fetch` brings the test sets into {args.data}.\n")


if __name__ == "__main__":
    main()
