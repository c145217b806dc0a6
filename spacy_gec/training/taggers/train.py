"""Trains a tagger stage by stage; run it again to resume. `taggers.ship` puts it into the model.

A stage whose recipe has changed is trained again, and so are those after it.
"""

import argparse
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
import torch

from ...core.model_folder import ModelFolder
from ...core.whole_files import write_whole
from ...tagger.bases import load_base
from ...tagger.scheme import Scheme
from ...tagger.stored import Design, StoredTagger, dump_tagger, read_tagger
from .labelled import chunk_rows
from .recipe import Recipe, add_recipe_options
from .rows import Row, choose_labels
from .trainer import Trainer

CHECKPOINT = "checkpoint.npz"
_SAVE_EVERY, _SCORE_EVERY = 50, 500


def train(recipe: Recipe, model: ModelFolder, starts: Sequence[Path], jobs: int) -> None:
    torch.set_num_threads(1)
    torch.manual_seed(0)
    settings, start = recipe.settings, furthest(recipe, starts)
    if start and start.progress["finished"] == list(recipe.stages):
        print(f"{recipe.work.name} has had every stage of its recipe as it stands.")
        _save(start, recipe.work / CHECKPOINT)
        return
    revision, is_rounded = settings.get("revision"), settings.get("rounded", False)
    base, pieces, checksum = load_base(
        model, recipe.base, revision, is_rounded, start and start.design
    )
    if start:
        design = start.design
    else:
        examples = (example for example, _ in recipe.examples(recipe.labels, "labels"))
        labels = choose_labels(examples, Scheme.load(model), recipe.labels["min_count"])
        shape = (settings[name] for name in ("rank", "adapted_layers", "head_width"))
        design = Design(recipe.base, checksum, *shape, *labels, revision, is_rounded)  # type: ignore[call-arg,arg-type]
    trainer = Trainer(model, base, pieces, design, settings["rates"], settings["batch_size"])
    if start:
        trainer.restore(start)
    dev = {name: [*map(trainer.make_row, recipe.mixture.dev(name))] for name in recipe.whole["dev"]}
    for name, stage in list(recipe.stages.items())[len(trainer.progress.finished) :]:
        _run_stage(trainer, recipe, name, stage, dev, jobs)


def furthest(recipe: Recipe, starts: Sequence[Path]) -> StoredTagger | None:
    """Return the furthest weights that the recipe, as it stands, leads to."""
    wanted, best = list(recipe.stages), None
    for path in (*sorted(recipe.work.glob("*.npz")), *filter(Path.is_file, starts)):
        stored = read_tagger(path)
        at = stored.progress
        stages = [*at["finished"], *filter(None, [at["stage"]])]
        if stages != wanted[: len(stages)]:
            changed = next(name for name in stages if name not in wanted).rpartition("-")[0]
            print(f"{path} is unused: the recipe or its files differ, by the stage {changed}.")
        elif best is None or at["steps"] > best.progress["steps"]:
            best = stored
    return best


def _run_stage(
    trainer: Trainer,
    recipe: Recipe,
    name: str,
    stage: dict[str, Any],
    dev: dict[str, list[Row]],
    jobs: int,
) -> None:
    at, title = trainer.progress, name.rpartition("-")[0]
    lines = [line for line in stage["sources"].values() if "labelled" in line]
    chunks = [path for line in lines for path in recipe.chunks(line["labelled"], line["words"])]
    examples, parts = list(recipe.examples(stage, title)), max(1, len(chunks))
    first, last = stage["rate"]
    at.stage, shares = name, np.linspace(first, last, parts + 1).tolist()
    # A part has one labelled chunk, so a run that goes on elsewhere needs only the later chunks.
    while at.part < parts:
        if chunks and not chunks[at.part].exists():
            _save(trainer.stored(with_moments=True), recipe.work / CHECKPOINT)
            raise _unlabelled(chunks[at.part :], title)
        rows = [trainer.make_row(*own) for own in examples[at.part :: parts]]
        rows += chunk_rows(chunks[at.part], trainer.make_row) if chunks else ()
        dealt = trainer.deal(rows, f"{title}{at.part or ''}")
        if not dealt and parts == 1:
            raise ValueError(f"There is no sentence for the stage {title!r} to train on.")
        where = f"{title}, part {at.part + 1} of {parts}," if chunks else title
        losses = trainer.learn(dealt, shares[at.part : at.part + 2], jobs)
        for report in _saving(trainer, losses, dev, recipe.work / CHECKPOINT):
            print(f"{where} {at.batch}/{len(dealt)}: {report}", flush=True)
        at.part, at.batch = at.part + 1, 0
    at.finished, at.stage, at.part = [*at.finished, name], "", 0
    for file in (f"{title}.npz", CHECKPOINT):
        _save(trainer.stored(with_moments=True), recipe.work / file)
    if dev:
        print(f"{title} is done: {_dev_scores(trainer, dev)}", flush=True)


def _saving(
    trainer: Trainer, losses: Iterable[float], dev: dict[str, list[Row]], path: Path
) -> Iterator[str]:
    """Run through the updates, and now and then save the weights and yield a line for the log."""
    at, recent = trainer.progress, []
    for loss in losses:
        recent.append(loss)
        if at.steps % _SAVE_EVERY == 0:
            _save(trainer.stored(with_moments=True), path)
            yield f"loss {fmean(recent):.4f}, {at.pieces:,} subwords, {at.seconds:.0f} s of CPU"
            recent.clear()
        if dev and at.steps % _SCORE_EVERY == 0:
            yield _dev_scores(trainer, dev)


def _dev_scores(trainer: Trainer, dev: dict[str, list[Row]]) -> str:
    scores = (f"{name} {100 * trainer.site_score(rows):.1f}" for name, rows in dev.items())
    return f"F0.5 over sites: {', '.join(scores)}"


def _unlabelled(chunks: Sequence[Path], title: str) -> FileNotFoundError:
    missing = " ".join(path.stem for path in chunks if not path.exists())
    return FileNotFoundError(
        f"The stage {title} needs {chunks[0]}: run `taggers.label {chunks[0].parents[1].name}` "
        f"first. For this stage, `--chunks {missing}` is enough."
    )


def _save(stored: StoredTagger, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, dump_tagger(stored, is_exact=True))


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_recipe_options(parser)
    parser.add_argument("--start", type=Path, nargs="*", default=[], help="weights to go on from")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args(argv)
    model = ModelFolder.open(args.model)
    train(Recipe(args, model), model, args.start, args.jobs)


if __name__ == "__main__":
    # Denormal numbers are slow. The switch is for the whole process, so `main` leaves it alone.
    torch.set_flush_denormal(True)
    main()
