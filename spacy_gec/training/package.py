"""Replaces a model and its measured tables with those that the stages of `all` have made."""

import argparse
import shutil
from collections.abc import Sequence
from pathlib import Path

from ..core.model_folder import ModelFolder
from .presets import add_preset


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("staged", type=Path, help="the folder of `model` and `results`")
    parser.add_argument("model", type=Path)
    parser.add_argument("reports", type=Path)
    args = parser.parse_args(argv)
    staged = ModelFolder(args.staged / "model")
    # A damaged part is found before anything is replaced.
    files = {name: staged.file(name) for name in staged.parts}
    model = ModelFolder.create(args.model)
    for name, file in files.items():
        if file.match("presets/*/*.cfg"):
            add_preset(model, file)
        else:
            model.copy_part(name, staged)
    if dropped := model.parts.keys() - files.keys():
        print(f"The new model has no {', '.join(sorted(dropped))}.")
    model.keep_only(files)
    tables = {path.name: path for path in args.staged.glob("results/*")}
    args.reports.mkdir(parents=True, exist_ok=True)
    if older := {path.name for path in args.reports.glob("*.json")} - tables.keys():
        print(f"These tables in {args.reports} are an older model's: {', '.join(sorted(older))}.")
    for name, path in tables.items():
        shutil.copyfile(path, args.reports / name)
    print(f"{args.model} now holds the new model.")


if __name__ == "__main__":
    main()
