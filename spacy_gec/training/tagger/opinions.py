"""Has the teacher label text for the student to learn from; run it again to resume.

These labels are the model's own. Of each site that it doubts, the few likeliest are stored.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from functools import cache
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import torch

from ...core.model_folder import ModelFolder
from ...core.whole_files import write_whole
from ...learning.arrays import Arrays, dump_arrays, read_arrays
from ...tagger.labels import Words
from ...tagger.tagging import Logs
from ...tagger.teacher.loading import TEACHER
from ...tagger.teacher.runtime import TeacherRuntime
from .examples import Opinion
from .mixture import Mixture, add_mixture_options, read_mixture_config

_LABELS_KEPT = 6
_DOUBTED = 0.005
_SUREST = 1e-6
_SHARD_SENTENCES = 2000


def opinion_of(logs: Logs) -> Opinion:
    """Shorten a tagger's log probabilities at a sentence's words, or at its gaps."""
    keep = np.clip(logs[:, 0].astype(np.float32), np.log(_SUREST), -_SUREST)
    errors = -np.expm1(keep)
    sites = np.flatnonzero(errors >= _DOUBTED)
    edits = logs[sites, 1:].astype(np.float32)
    labels = np.zeros((len(sites), _LABELS_KEPT), np.int16)
    chances = np.zeros(labels.shape, np.float16)
    count = min(_LABELS_KEPT, edits.shape[1])
    best = np.argpartition(-edits, count - 1)[:, :count]
    labels[:, :count], chances[:, :count] = best + 1, np.exp(np.take_along_axis(edits, best, 1))
    return Opinion(
        (np.log(errors) - keep).astype(np.float16), sites.astype(np.int16), labels, chances
    )


def shard_folder(work: Path, model: ModelFolder) -> Path:
    """Each teacher has a folder, so that no run mixes the labels of two."""
    model.file(TEACHER)
    return work / model.parts[TEACHER]["sha256"][:12]


def read_opinions(folder: Path, source: str) -> Iterator[tuple[Words, tuple[Opinion, Opinion]]]:
    """Yield each sentence of a source, with the opinions of its words and of its gaps."""
    paths = sorted(folder.glob(f"{source}.*.npz"))
    if not paths:
        raise FileNotFoundError(
            f"{folder} has no labels of {source!r}. Run `teacher-labels` first."
        )
    for stored in map(read_arrays, paths):
        lines = stored["text"].tobytes().decode().split("\n")
        sizes = stored["sizes"]
        columns = (np.split(stored[name], ends) for name, ends in _ends(sizes))
        opinions = map(Opinion, *columns)
        yield from ((tuple(line.split("\t")), (next(opinions), next(opinions))) for line in lines)


def _ends(sizes: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    of_all, of_doubted = sizes.cumsum(0)[:-1].T
    return zip(Opinion._fields, (of_all, of_doubted, of_doubted, of_doubted))


@cache
def _runtime(model: Path) -> TeacherRuntime:
    torch.set_num_threads(1)
    return TeacherRuntime(ModelFolder.open(model), None, "auto")


def _label(job: tuple[Path, Path, Sequence[Words]]) -> Path:
    model, path, sentences = job
    opinions = [opinion_of(logs) for both in _runtime(model)(sentences) for logs in both]
    stored: Arrays = dict(zip(Opinion._fields, map(np.concatenate, zip(*opinions))))
    stored["sizes"] = np.array([(len(o.error_logits), len(o.sites)) for o in opinions])
    stored["text"] = np.frombuffer("\n".join(map("\t".join, sentences)).encode(), np.uint8)
    write_whole(path, dump_arrays(stored))
    return path


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_mixture_options(parser)
    parser.add_argument("work", type=Path, help="the folder for the labels")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args(argv)
    model, recipe = ModelFolder.open(args.model), read_mixture_config(args)
    mixture, folder = Mixture(recipe, args.data, model), shard_folder(args.work, model)
    folder.mkdir(parents=True, exist_ok=True)

    def jobs() -> Iterator[tuple[Path, Path, Sequence[Words]]]:
        for name, how in recipe["labelled"].items():
            examples = mixture.draw(name, rng=random.Random(f"labelled {name}"), **how)
            sentences = list(dict.fromkeys(example.words for example in examples))
            for first in range(0, len(sentences), _SHARD_SENTENCES):
                path = folder / f"{name}.{first // _SHARD_SENTENCES:04}.npz"
                if not path.exists():
                    yield args.model, path, sentences[first : first + _SHARD_SENTENCES]

    with get_context("spawn").Pool(args.jobs) as pool:
        for path in pool.imap_unordered(_label, jobs()):
            print(path.name, flush=True)


if __name__ == "__main__":
    main()
