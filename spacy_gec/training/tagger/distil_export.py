"""Puts the distilled tagger into the model as int8 ONNX, and scores it alone after each stage."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import torch

from ...core.model_folder import ModelFolder
from ...tagger.edit_tagger import TAGGER_NETWORK, EditTagger
from .distil import read_student
from .mixture import Mixture, read_mixture_config
from .stage_report import export_parser, report_stages
from .trainer import CHECKPOINT


def main(argv: Sequence[str] | None = None) -> None:
    parser = export_parser(__doc__)
    args = parser.parse_args(argv)
    if not (args.work / CHECKPOINT).is_file():
        parser.error(f"there is no {args.work / CHECKPOINT}: run `tagger.distil` first")
    torch.set_num_threads(1)
    model, recipe = ModelFolder.create(args.model), read_mixture_config(args)
    mixture = Mixture(recipe, args.data, model)
    sample = [e for name in recipe["teacher"]["labels_from"] for e in mixture.corpus(name)]

    def export(checkpoint: Path, folder: ModelFolder) -> dict[str, Any]:
        student, _ = read_student(model, checkpoint)
        student.setup["min_doubt"] = recipe["student"]["min_doubt"]
        finished = student.setup["progress"]["finished"]
        is_taught = any("labelled" in recipe["stages"].get(stage, ()) for stage in finished)
        sources = "the teacher's labels, " * is_taught + "corrected text and made slips"
        data = f"{student.setup['encoder']}, trained on {sources}"
        student.ship(folder, sample, data, args.licence)
        return student.setup["progress"]

    report_stages(args, recipe["student"]["stages"], export, EditTagger.load)
    export(args.work / CHECKPOINT, model)
    print(f"Wrote {model.file(TAGGER_NETWORK)}.")


if __name__ == "__main__":
    main()
