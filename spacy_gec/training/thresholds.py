"""What tuning the ILP and the cascade share: their options, the grid search and calibration."""

import argparse
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..core.model_folder import NON_COMMERCIAL, ModelFolder
from ..core.protocols import Floats
from ..learning.arrays import sigmoid
from ..metrics import Counts, m2_score
from .learner_data import Annotated, read_annotated
from .reports import write_report

# Scores are log odds or log probabilities, so one grid suits them all.
_GRID_STEP = 0.05
_SMOOTHING = 0.15
_BEYOND = 20


@dataclass(frozen=True)
class Measure:
    """F-beta against `gold` edits or, with `false_alarm_cost`, right edits less wrong ones."""

    gold: int
    beta: float
    false_alarm_cost: float | None = None

    @staticmethod
    def of(data: Sequence[Annotated], beta: float, cost: float | None = None) -> "Measure":
        return Measure(sum(min(map(len, item.gold.edit_sets())) for item in data), beta, cost)

    def __call__(self, correct: Any, proposed: Any) -> Any:
        if self.false_alarm_cost is not None:
            return correct - self.false_alarm_cost * (proposed - correct)
        weight = self.beta**2
        return (1 + weight) * correct / np.maximum(weight * self.gold + proposed, 1e-9)


def best_threshold(
    scores: Floats, right: Floats, measure: Measure, correct: float = 0, proposed: float = 0
) -> float:
    """Search a grid for the best threshold, given the counts of the edits made elsewhere.

    An edit near a threshold counts in part, so that a few lucky ones do not decide it.
    """
    steps, bins = np.unique(np.round(scores / _GRID_STEP), return_inverse=True)
    grid = np.arange(steps[-1] + _BEYOND, steps[0] - _BEYOND, -1) * _GRID_STEP
    made = sigmoid((steps * _GRID_STEP - grid[:, None]) / _SMOOTHING)
    found, tried = made @ np.bincount(bins, right), made @ np.bincount(bins)
    return round(float(grid[measure(correct + found, proposed + tried).argmax()]), 2)


def total(outputs: Sequence[Sequence[str]], data: Sequence[Annotated], beta: float) -> Counts:
    return m2_score(outputs, [item.gold for item in data], beta)


def columns(names: Sequence[str], beta: float) -> list[str]:
    return [f"{name} {measure}" for name in names for measure in ("P", "R", f"F{beta:g}")]


def tuning_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("model", type=Path)
    parser.add_argument("config", type=Path)
    parser.add_argument("--dev", type=Path, nargs="+", required=True, help="M2 files or folders")
    parser.add_argument("--every", type=int, default=1, help="tune on every nth sentence")
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    return parser


def add_scoring_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--beta", type=float, default=0.5)
    parser.add_argument("--report", type=Path)
    parser.add_argument("--test", type=Path, nargs="+", help="M2 files to score, not to tune on")
    parser.add_argument("--output", type=Path, help="where to write the corrected test sentences")


def read_sets(args: argparse.Namespace, model: ModelFolder) -> dict[str, list[Annotated]]:
    if args.every < 1:
        raise ValueError(f"--every must be 1 or more, not {args.every}.")
    sets = {"Dev": read_annotated(args.dev, model)[:: args.every]}
    if getattr(args, "test", None):
        sets["Test"] = read_annotated(args.test, model)
    return sets


def write_sentences(path: Path, outputs: Sequence[Sequence[str]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(" ".join(words) + "\n" for words in outputs), encoding="utf-8")


def publish(text: str, report: Path | None) -> None:
    if report is None:
        print(text)
    else:
        write_report(report, text)
