"""Puts the teacher into the model in half precision, and scores it alone after each stage."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...core.model_folder import ModelFolder
from ...tagger.edit_tagger import teacher
from ...tagger.teacher.loading import TEACHER, dump_teacher, read_teacher
from .mixture import read_mixture_config
from .stage_report import export_parser, report_stages
from .trainer import CHECKPOINT


def main(argv: Sequence[str] | None = None) -> None:
    parser = export_parser(__doc__)
    args = parser.parse_args(argv)

    def export(checkpoint: Path, folder: ModelFolder) -> dict[str, Any]:
        design, tensors, progress = read_teacher(checkpoint)
        # Names with a slash are the optimiser's moments.
        weights = {name: tensor.half() for name, tensor in tensors.items() if "/" not in name}
        data = f"an adapter for {design.base}, trained on corrected text and made slips"
        content = dump_teacher(design, weights, progress)
        folder.add(TEACHER, content, data=data, licence=args.licence)
        return progress

    model = ModelFolder.create(args.model)
    if (args.work / CHECKPOINT).is_file():
        export(args.work / CHECKPOINT, model)
    elif TEACHER not in model.parts:
        parser.error(f"there is no {args.work / CHECKPOINT}: run `tagger.teacher` first")
    report_stages(args, read_mixture_config(args)["teacher"]["stages"], export, teacher)


if __name__ == "__main__":
    main()
