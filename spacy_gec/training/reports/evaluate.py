"""Evaluates the systems of a config on its sets, and writes the tables and the plot."""

import argparse
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from thinc.api import Config

from ...core.model_folder import ModelFolder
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
from .tables import percentages, table, write_report

T = TypeVar("T")


class Evaluation:
    """Each public method makes the kind of table that has its name in the config."""

    def __init__(self, config: Mapping[str, Any], data: Path, model: ModelFolder, work: Path):
        self._systems = {name: System(**system) for name, system in config["systems"].items()}
        self._sets, self._data, self._model, self._work = config["sets"], data, model, work
        self._gold = cache(self._read_gold)

    def scores(self, systems: list[str], sets: list[str]) -> str:
        header = ["System"]
        for name in sets:
            header += [f"{self._sets[name]['title']}: P", "R", f"F{self._beta(name):g}"]
        rows = [
            [self._systems[system], *(p for name in sets for p in self._scores(system, name))]
            for system in systems
        ]
        return table(header, rows)

    def gleu(self, systems: list[str], source: str, references: list[str]) -> str:
        sources, *targets = (
            [tuple(line.split()) for line in read_text(self._data / path).splitlines()]
            for path in (source, *references)
        )
        rows = []
        for system in map(self._systems.__getitem__, systems):
            output = corrected(sources, system.outcomes(sources, self._model, self._work))
            rows.append((system, 100 * gleu_score(output, sources, targets).mean))
        return table(("System", "GLEU"), rows)

    def bootstrap(self, pairs: list[list[str]], set: str) -> str:
        header = ("A", "B", "F of A", "F of B", "B − A", "95% interval", "p")
        return table(header, (self._compare(a, b, set) for a, b in pairs))

    def by_type(self, system: str, set: str) -> str:
        """Needs gold edits with ERRANT's types. A wrong edit counts under its own type."""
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
        ranked = sorted(merged.items(), key=lambda item: -item[1].gold)
        rows = []
        for name, counts in ranked:
            precision, recall, f = percentages(counts)
            # The scorer's precision of no edits is 100%, which would mislead here.
            shown = precision if counts.proposed else "–"
            rows.append((name, counts.gold, counts.proposed, shown, recall, f))
        return table(("Type", "Gold", "Proposed", "P", "R", "F0.5"), rows)

    def calibration(self, systems: list[str], set: str) -> str:
        rows = []
        for system in systems:
            judged = judged_confidences(self._annotated(set), self._outcomes(system, set))
            means, error = (100 * judged.mean(axis=0)).tolist(), calibration_error(judged)
            rows.append((self._systems[system], len(judged), *means, f"{error:.3f}"))
        header = ("System", "Corrections", "Mean confidence, %", "Right, %", "Calibration error")
        return table(header, rows)

    def false_alarms(self, systems: list[str], sets: list[str]) -> str:
        """Changes in 1,000 tokens of the sentences that every annotator left alone."""
        header = ("Changes in 1,000 tokens", *(self._sets[name]["title"] for name in sets))
        rows = [
            (self._systems[system], *(self._false_alarms(system, name) for name in sets))
            for system in systems
        ]
        return table(header, rows)

    def plot(self, systems: list[str], set: str, path: Path) -> None:
        """Precision against recall, as `min_confidence` rises."""
        from matplotlib.figure import Figure

        figure = Figure(figsize=(7, 4.5), layout="constrained")
        axes = figure.subplots()
        for system in systems:
            outputs = (self._output(system, set, floor) for floor in np.arange(0, 0.96, 0.05))
            scores = [m2_score(output, self._gold(set)) for output in outputs]
            points = [(100 * c.recall, 100 * c.precision) for c in scores if c.proposed >= 40]
            label = str(self._systems[system]).replace("`", "")
            axes.plot(*zip(*points), marker="o", markevery=[0], label=label)
        axes.set(xlabel="Recall, %", ylabel="Precision, %", title=self._sets[set]["title"])
        axes.grid(alpha=0.3)
        axes.legend(fontsize="small")
        figure.savefig(path, dpi=110, metadata={"Software": None})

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
        return self._systems[a], self._systems[b], *scores, interval, f"{found.p_value:.3f}"

    def _scores(self, system: str, name: str) -> tuple[float, float, float]:
        beta = self._beta(name)
        return percentages(m2_score(self._output(system, name), self._gold(name), beta), beta)

    def _output(self, system: str, name: str, min_confidence: float = 0.0) -> list[Words]:
        outcomes = self._outcomes(system, name)
        if types := self._sets[name].get("types"):
            kept = (tuple(c for c in o.choices if c.edit.type in types) for o in outcomes)
            outcomes = [Outcome(choices, 0.0) for choices in kept]
        return corrected([gold.words for gold in self._gold(name)], outcomes, min_confidence)

    def _outcomes(self, system: str, name: str) -> list[Outcome]:
        sentences = [gold.words for gold in self._gold(name)]
        return self._systems[system].outcomes(sentences, self._model, self._work)

    def _beta(self, name: str) -> float:
        return self._sets[name].get("beta", 0.5)

    def _paths(self, name: str) -> list[Path]:
        return [self._data / path for path in self._sets[name]["files"]]

    def _read_gold(self, name: str) -> list[GoldSentence]:
        return self._part(name, read_gold(self._paths(name)))

    def _annotated(self, name: str) -> list[Annotated]:
        return self._part(name, read_annotated(self._paths(name), self._model))

    def _part(self, name: str, sentences: list[T]) -> list[T]:
        steps = self._sets[name].get("without_every", ())
        return [sentence for i, sentence in enumerate(sentences) if all(i % n for n in steps)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("config", type=Path)
    parser.add_argument("data", type=Path, help="the folder that the config's files are in")
    parser.add_argument("model", type=Path)
    parser.add_argument("reports", type=Path)
    parser.add_argument("--cache", type=Path, required=True)
    parser.add_argument("--only", nargs="+", help="make these tables, not all")
    args = parser.parse_args()
    config = Config().from_disk(args.config)
    evaluation = Evaluation(config, args.data, ModelFolder.open(args.model), args.cache)
    for name in args.only or config["tables"]:
        settings = dict(config["tables"][name])
        kind = settings.pop("kind")
        if kind == "plot":
            evaluation.plot(**settings, path=args.reports / f"{name}.png")
        else:
            write_report(args.reports / f"{name}.md", getattr(evaluation, kind)(**settings))


if __name__ == "__main__":
    main()
