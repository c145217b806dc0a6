"""Has a trained tagger label text for the others, chunk by chunk; run it again to resume.

The recipe's `[labelled]` is one chunk, and there are as many as its hungriest stage takes.
"""

import argparse
import os
import time
from collections.abc import Iterable, Sequence
from multiprocessing import get_context
from pathlib import Path

import torch

from ...core.batches import batches
from ...core.model_folder import ModelFolder
from ...core.whole_files import write_whole
from ...learning.pretrained.int8 import has_int8_instructions
from ...learning.pretrained.loading import SAMPLE, shrink
from ...tagger.bases import load_base
from ...tagger.labels import OTHER, Words
from ...tagger.network import Head, Sites, TaggerNetwork
from ...tagger.scheme import RESPELL, WORD_LABELS, Scheme
from ...tagger.stored import StoredTagger, read_tagger
from .labelled import dump_chunk
from .recipe import Recipe, add_recipe_options
from .rows import MAX_LENGTH, Labels, Targets, joined
from .train import furthest

_PIECES_IN_A_RUN = 1024
_WORTH_NAMING, _LEAST_LABEL, _LEAST_RESPELLING = 0.04, 0.005, 0.02
# The heads have no column for KEEP, which is the first label.
_OTHER, _RESPELL = (WORD_LABELS.index(label) - 1 for label in (OTHER, RESPELL))


class Labelling:
    def __init__(self, model: ModelFolder, tagger: StoredTagger, base_name: str) -> None:
        design = tagger.design
        base, pieces, _ = load_base(model, base_name, design.revision, design.is_rounded, design)
        self._pieces, self._known = pieces, Scheme.load(model).respellings
        self._labels = Labels(design.word_labels, design.gap_labels)
        self._network = network = TaggerNetwork(base, design, pieces)
        network.take(tagger.weights)
        network.merge_adapters()
        precision = "int8" if has_int8_instructions() else "float32"
        shrink(network.layers, precision, lambda: network([pieces.encode(SAMPLE.split())]))

    def write(self, chunks: Iterable[tuple[Path, Sequence[Words]]]) -> None:
        for path, sentences in chunks:
            started = time.process_time()
            write_whole(path, self.chunk(sentences))
            words, seconds = sum(map(len, sentences)), time.process_time() - started
            print(f"chunk {path.stem}: {words:,} new words, {seconds:.0f} s of CPU", flush=True)

    @torch.inference_mode()
    def chunk(self, sentences: Iterable[Words]) -> bytes:
        """Sentences that are too long to learn from are left out."""
        network, texts = self._network, {words: self._pieces.encode(words) for words in sentences}
        sizes = {words: len(text.pieces) for words, text in texts.items()}
        kept = sorted((own for own in texts if sizes[own] <= MAX_LENGTH), key=sizes.__getitem__)
        of_words, of_gaps = [], []
        for batch in batches(kept, sizes.__getitem__, _PIECES_IN_A_RUN):
            words, gaps = network([texts[own] for own in batch])
            of_words.append(self._targets(network.words, words, [w for own in batch for w in own]))
            of_gaps.append(self._targets(network.gaps, gaps, ()))
        return dump_chunk(kept, self._labels, [joined(of_words), joined(of_gaps)] if kept else [])

    def _targets(self, head: Head, sites: Sites, words: Sequence[str]) -> Targets:
        network, errors = self._network, sites.error_logits.sigmoid()
        (at,) = torch.where(errors >= _WORTH_NAMING)
        logs = network.label_logs(head, sites, at)
        if words:
            likely = (logs[:, _RESPELL].exp() * errors[at] >= _LEAST_RESPELLING).tolist()
            wanted = [words[i] if own else None for i, own in zip(at.tolist(), likely)]
            logs = network.with_respellings(logs, sites, at, wanted, self._known)
        chances = logs.exp() * errors[at, None]
        chances[chances < _LEAST_LABEL] = 0
        if words:
            # The respellings share out that label's chance.
            chances[chances[:, head.label.out_features :].any(1), _RESPELL] = 0
        # What was dropped stays doubt with no name, or the learner would grow too sure of the rest.
        chances[:, _OTHER] += errors[at] - chances.sum(1)
        rows, columns = torch.where(chances >= _LEAST_LABEL)
        ties = head.tie(sites.hidden[at[rows]])[:, 0].sigmoid()
        found = (errors, at[rows], columns + 1, chances[rows, columns], ties)
        return Targets(*(own.numpy() for own in found))


def _teacher(recipe: Recipe, starts: Sequence[Path]) -> StoredTagger:
    """Where the weights of the stage that it teaches after are gone, later ones stand in."""
    stages = recipe.before_teaching(recipe.name)
    kept = recipe.work / f"{stages[-1].rpartition('-')[0]}.npz"
    stored = read_tagger(kept) if kept.exists() else None
    if not stored or stored.progress["finished"] != stages:
        stored = furthest(recipe, starts)
    if not stored or stored.progress["finished"][: len(stages)] != stages:
        raise ValueError(f"{recipe.name} has not had the stage {kept.stem}: train it first.")
    return stored


def label(
    recipe: Recipe, model: ModelFolder, starts: Sequence[Path], jobs: int, only: Sequence[int] = ()
) -> None:
    lines = [own for stage in recipe.whole["stages"].values() for own in stage["sources"].values()]
    words = max((own["words"] for own in lines if own.get("labelled") == recipe.name), default=0)
    paths = recipe.chunks(recipe.name, words) if words else []
    if beyond := [number for number in only if not 0 < number <= len(paths)]:
        raise ValueError(f"There is no chunk {beyond[0]}: the stages take 1 to {len(paths)}.")
    wanted = [n for n in only or range(1, len(paths) + 1) if not paths[n - 1].exists()]
    if not wanted:
        print(f"No stage needs more text that {recipe.name} has labelled.")
        return
    stored = _teacher(recipe, starts)
    left, seen = list[tuple[Path, list[Words]]](), set[Words]()
    for number, path in enumerate(paths[: max(wanted)], 1):
        drawn = recipe.examples(recipe.whole["labelled"], f"labelled{number}")
        new = [example.words for example, _ in drawn if example.words not in seen]
        seen.update(new)
        left += [(path, new)] if number in wanted else []
    paths[0].parent.mkdir(parents=True, exist_ok=True)
    labelling = Labelling(model, stored, recipe.base)
    jobs = jobs if hasattr(os, "fork") else 1
    workers = [
        get_context("fork").Process(target=labelling.write, args=(left[i::jobs],), daemon=True)
        for i in range(1, jobs)
    ]
    for worker in workers:
        worker.start()
    labelling.write(left[::jobs])
    for worker in workers:
        worker.join()
    # A worker that died has left its chunks.
    labelling.write([own for own in left if not own[0].exists()])


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_recipe_options(parser)
    parser.add_argument("--start", type=Path, nargs="*", default=[], help="weights to consider too")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--chunks", type=int, nargs="*", default=[], help="only these, from 1")
    args = parser.parse_args(argv)
    torch.set_num_threads(1)
    model = ModelFolder.open(args.model)
    label(Recipe(args, model), model, args.start, args.jobs, args.chunks)


if __name__ == "__main__":
    torch.set_flush_denormal(True)
    main()
