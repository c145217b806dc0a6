"""Tables of results: kept as JSON, from which the docs' pages are filled, or as Markdown."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...metrics import Counts


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: list[list[str]]
    caption: str = ""

    def markdown(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        cells = ([cell.replace("|", "\\|") for cell in line] for line in lines)
        text = "".join(f"| {' | '.join(line)} |\n" for line in cells)
        return f"{self.caption}\n\n{text}" if self.caption else text


def percentages(counts: Counts, beta: float = 0.5) -> tuple[float, float, float]:
    return 100 * counts.precision, 100 * counts.recall, 100 * counts.f(beta)


def columns(names: Sequence[str], beta: float) -> list[str]:
    return [f"{name} {measure}" for name in names for measure in ("P", "R", f"F{beta:g}")]


def table(header: Sequence[str], rows: Iterable[Sequence[object]], caption: str = "") -> Table:
    cells = [[f"{c:.1f}" if isinstance(c, float) else str(c) for c in row] for row in rows]
    return Table(list(header), cells, caption)


def markdown(tables: Iterable[Table]) -> str:
    return "\n".join(each.markdown() for each in tables)


def write_table(path: Path | None, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    write_report(path, table(header, rows))


def write_report(path: Path | None, *tables: Table) -> None:
    """Print the tables, and save them if there is a path: as data if it ends in `.json`."""
    text = markdown(tables)
    if path is not None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(_json(tables) if path.suffix == ".json" else text, encoding="utf-8")
    print(text, flush=True)


def read_report(path: Path) -> list[Table]:
    try:
        return [Table(**each) for each in json.loads(path.read_bytes())]
    except (ValueError, TypeError) as error:
        raise ValueError(f"{path} is not a list of tables: {error}") from error


def _json(tables: Iterable[Table]) -> str:
    """A row a line, so that a diff shows which figures moved."""

    def line(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    blocks = [
        f'{{"caption": {line(each.caption)},\n "header": {line(each.header)},\n "rows": [\n  '
        + ",\n  ".join(map(line, each.rows))
        + "\n]}"
        for each in tables
    ]
    return "[" + ",\n".join(blocks) + "]\n"
