"""Fills the docs' pages with the measured tables, and draws the precision-recall plot.

What stands between the lines `<!-- table: NAME -->` and `<!-- end -->` is replaced by the tables
of NAME.json, or with `NAME first 10` by so many rows. The prose around them is left as it is.
"""

import argparse
import re
from dataclasses import replace
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

from .tables import Table, markdown, read_report

CURVES = "precision_recall"
_BLOCK = re.compile(
    r"^(<!-- table: (\S+)(?: first (\d+))? -->\n)(?:(?!<!-- ).*\n)*(<!-- end -->$)?", re.MULTILINE
)


def pages_with_tables(path: Path) -> list[Path]:
    pages = sorted(path.glob("*.md")) if path.is_dir() else [path]
    return [page for page in pages if _BLOCK.search(page.read_text(encoding="utf-8"))]


def filled(page: Path, results: Path) -> str:
    def fill(block: re.Match[str]) -> str:
        opening, name, most, closing = block.groups()
        if not closing:
            raise ValueError(f"{page}: the table {name} has no `<!-- end -->` line.")
        path = results / f"{name}.json"
        if path.exists():
            shown = slice(int(most) if most else None)
            tables = (replace(own, rows=own.rows[shown]) for own in read_report(path))
            return f"{opening}\n{markdown(tables)}\n{closing}"
        print(f"{page} names a table that is not measured yet: there is no {path}.")
        return f"{opening}\nNot measured yet.\n\n{closing}"

    return _BLOCK.sub(fill, page.read_text(encoding="utf-8"))


def draw(curves: Table, path: Path) -> None:
    """Each row is a system and one point of its curve. A dot marks the first."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4.5), layout="constrained")
    axes = figure.subplots()
    for system, rows in groupby(curves.rows, key=lambda row: row[0]):
        points = [(float(recall), float(precision)) for *_, precision, recall in rows]
        axes.plot(*zip(*points), marker="o", markevery=[0], label=system.replace("`", ""))
    axes.set(xlabel="Recall, %", ylabel="Precision, %", title=curves.caption)
    axes.grid(alpha=0.3)
    axes.legend(fontsize="small")
    figure.savefig(path, dpi=110, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="the folder of measured tables")
    parser.add_argument("output", type=Path, help="the folder to write the pages into")
    parser.add_argument("pages", type=Path, nargs="+", help="pages, or folders of them")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    for page in (page for path in args.pages for page in pages_with_tables(path)):
        (args.output / page.name).write_bytes(filled(page, args.results).encode())
    if (curves := args.results / f"{CURVES}.json").exists():
        if find_spec("matplotlib"):
            draw(read_report(curves)[0], args.output / f"{CURVES}.png")
        else:
            print(f"{CURVES}.png is not drawn again: that needs matplotlib.")


if __name__ == "__main__":
    main()
