"""Puts the teacher into the model in half precision, and scores it alone after each stage."""

import argparse
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...tagger.edit_tagger import teacher
from ...tagger.teacher.loading import TEACHER, dump_teacher, read_teacher
from ..data.learner_data import Annotated, FoldModel, read_annotated
from ..reports.tables import write_table
from .alone import best_score
from .mixture import add_mixture_options, read_mixture_config
from .teacher import CHECKPOINT


def export(checkpoint: Path, model: ModelFolder, licence: str) -> None:
    design, tensors, progress = read_teacher(checkpoint)
    # Names with a slash are the optimiser's moments.
    weights = {name: tensor.half() for name, tensor in tensors.items() if "/" not in name}
    data = f"an adapter for {design.base}, trained on corrected text and made slips"
    model.add(TEACHER, dump_teacher(design, weights, progress), data=data, licence=licence)


def _stage_row(
    checkpoint: Path, model: ModelFolder, dev: Mapping[str, Sequence[Annotated]]
) -> list[object]:
    progress = read_teacher(checkpoint)[2]
    with tempfile.TemporaryDirectory() as folder:
        trial = FoldModel(Path(folder), model)
        export(checkpoint, trial, NON_COMMERCIAL)
        scores = [100 * best_score(trial, own, teacher(trial))[1].f() for own in dev.values()]
    return [checkpoint.stem, f"{progress['pieces']:,}", round(progress["seconds"] / 60), *scores]


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_mixture_options(parser)
    parser.add_argument("work", type=Path, help="the folder that `tagger.teacher` wrote")
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    parser.add_argument("--report", type=Path)
    args = parser.parse_args(argv)
    model, recipe = ModelFolder.create(args.model), read_mixture_config(args)
    if (args.work / CHECKPOINT).is_file():
        export(args.work / CHECKPOINT, model, args.licence)
    elif TEACHER not in model.parts:
        parser.error(f"there is no {args.work / CHECKPOINT}: run `tagger.teacher` first")
    stages = [args.work / f"{stage}.safetensors" for stage in recipe["teacher"]["stages"]]
    if args.report and (stages := [path for path in stages if path.is_file()]):
        dev = {
            name: read_annotated([args.data / file for file in own["files"]], model)[
                :: own["every"]
            ]
            for name, own in recipe["dev"].items()
        }
        header = ("After stage", "Subwords so far", "CPU minutes", *(f"F0.5, {n}" for n in dev))
        write_table(args.report, header, [_stage_row(path, model, dev) for path in stages])


if __name__ == "__main__":
    main()
