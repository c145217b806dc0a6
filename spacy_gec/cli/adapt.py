"""`spacy-gec adapt`: continues a model on a user's corrections."""

import argparse
import shlex
from pathlib import Path
from typing import Any

from .inputs import STANDARD_INPUT, read_input
from .terminal import complain, counted, plain_warnings, show

_RULES_SHOWN = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    files = "M2 files, tables of pairs (TSV or CSV), or folders of them"
    add("train", type=Path, nargs="+", metavar="TRAIN", help=files)
    add("--dev", type=Path, nargs="+", required=True, help="other sentences, to tune and score on")
    add("--output", type=Path, required=True, metavar="FOLDER", help="where the new model goes")
    add(
        "--model", type=Path, metavar="FOLDER", help="the model to start from; else the bundled one"
    )
    add("--preset", default="default", metavar="NAME", help="default, classic or open")
    add(
        "--licence",
        default="as the adaptation data",
        metavar="TEXT",
        help="the terms of your data, for meta.json",
    )
    add("--overwrite", action="store_true", help="replace an adapted model that is in the output")


def run(args: argparse.Namespace) -> int:
    from ..training.adapt.run import Request, adapt
    from ..training.data.learner_data import gold_paths

    for path in (*gold_paths(args.train), *gold_paths(args.dev)):
        if str(path) == STANDARD_INPUT or (path.exists() and not path.is_file()):
            raise ValueError(f"{path} is a stream, and adapting needs a file. Save it first.")
        # A file that is too large, or is no text, is refused before any work is done.
        read_input(str(path))
    request = Request(
        args.train, args.dev, args.output, args.model, args.preset, args.licence, args.overwrite
    )
    with plain_warnings("adapt"):
        record = adapt(request)
    show(*_summary(record, args.output))
    before, after = (record["dev"][when]["f0.5"] for when in ("before", "after"))
    if after < before:
        complain(
            "adapt",
            f"warning: adapting made the model worse on the dev set, from F0.5 {before} to "
            f"{after}. Keep the starting model, or check that both sets are corrected alike.",
        )
    return 0


def _summary(record: dict[str, Any], output: Path) -> list[str]:
    rules, dev = record["house_rules"], record["dev"]
    lines = [f"House rule: {rule}" for rule in rules[:_RULES_SHOWN]]
    if len(rules) > _RULES_SHOWN:
        lines.append(f"... and {len(rules) - _RULES_SHOWN} more house rules")
    lines.append(f"Dev set, {dev['sentences']:,} sentences:")
    for when in ("before", "after"):
        scores = "  ".join(f"{name.capitalize()} {n:5.1f}" for name, n in dev[when].items())
        lines.append(f"  {when.capitalize():6}  {scores}")
    lines.append("The parts' licences, which meta.json gives in full:")
    lines += _licence_lines(record["licences"])
    preset = "" if record["is_default"] else f" --preset {record['preset']}"
    return [*lines, f"Use it with: spacy-gec correct --model {shlex.quote(str(output))}{preset}"]


def _licence_lines(licences: dict[str, list[str]]) -> list[str]:
    parts: dict[str, set[str]] = {}
    for terms, names in licences.items():
        # The lexicon's terms go on to its sources' copyright notices.
        parts.setdefault(terms.split(". Includes ")[0], set()).update(names)
    return [f"  {counted(len(names), 'part')}: {terms}" for terms, names in parts.items()]
