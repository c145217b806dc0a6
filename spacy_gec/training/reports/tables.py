"""Markdown tables of results, which the docs link to."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from ...metrics import Counts


def percentages(counts: Counts, beta: float = 0.5) -> tuple[float, float, float]:
    return 100 * counts.precision, 100 * counts.recall, 100 * counts.f(beta)


def columns(names: Sequence[str], beta: float) -> list[str]:
    return [f"{name} {measure}" for name in names for measure in ("P", "R", f"F{beta:g}")]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [list(header), ["---"] * len(header)]
    lines += [[f"{c:.1f}" if isinstance(c, float) else str(c) for c in row] for row in rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    write_report(path, table(header, rows))


def write_report(path: Path | None, text: str) -> None:
    """Print a report, and save it if there is a path."""
    if path is not None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    print(text, flush=True)
