"""Trains the edit tagger in three stages; run it again to resume. `tagger_export` ships it."""

import argparse
import json
import random
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import torch
from safetensors import safe_open
from safetensors.torch import load_file, save_file

from ...core.model_folder import ModelFolder
from ...core.whole_files import replacing
from ...english.words.lexicon import Lexicon
from ...tagger.input import FIXED_TRAITS
from ...tagger.labels import Labeller
from ..data.learner_data import read_gold, split_fold
from ..data.synthetic_errors import EDITED_BOOST, ErrorModel, Example
from .examples import (
    Row,
    batches,
    choose_labels,
    native_sample,
    varied,
    with_whole_hyphens,
)
from .loss import student_loss
from .network import TaggerNetwork, has_bfloat16
from .student import labels_in, row_maker

STAGES = ("synthetic", "learner", "final")
SETUP, CHECKPOINT = "setup.json", "checkpoint.safetensors"

_NATIVE_PASS = 250_000
_BOOST = 1.8
_ALREADY_FIXED = 0.15
_CLEAN_KEPT = 0.4
_EDITED_SHARE = 0.15
_WARM_UP = 80
_NEW_WEIGHTS_RATE = 3.0
_SAVE_EVERY = 100


@dataclass
class Progress:
    stage: int = 0
    passes: int = 0
    batch: int = 0
    pieces: int = 0
    """All but `steps` and `seconds` count from the start of the stage."""
    steps: int = 0
    seconds: float = 0.0


def build_network(setup: dict) -> TaggerNetwork:
    from transformers import BertModel

    bert = BertModel.from_pretrained(setup["encoder"], add_pooling_layer=False)
    return TaggerNetwork(bert, labels_in(setup), FIXED_TRAITS + len(setup["tags"]))


def learning_rate(progress: Progress, budgets: Sequence[int]) -> float:
    """Return the share of the peak rate: level on synthetic text, then falling to nothing."""
    done = sum(budgets[1 : progress.stage]) + progress.pieces if progress.stage else 0
    return min(1.0, (progress.steps + 1) / _WARM_UP) * (1 - done / max(1, sum(budgets[1:])))


class Curriculum:
    """Makes each pass of each stage from its number alone, so a resumed run sees the same."""

    def __init__(self, args: argparse.Namespace, model: ModelFolder) -> None:
        files = [(path, gold) for path in args.train for gold in read_gold([path])]
        if args.held_out_fold is not None:
            files, _ = split_fold(files, args.held_out_fold)
        self.examples = [Example.of(gold) for _, gold in files]
        final = args.final or args.train
        self._final = [e for e, (path, _) in zip(self.examples, files) if path in final]
        self._native, self._edited = args.native, args.edited
        self._errors = ErrorModel(self.examples, model)

    def examples_of(self, stage: str, budget: int, rng: random.Random) -> list[Example]:
        corrupt = self._errors.corrupt
        if stage == "synthetic":
            size = min(budget, _NATIVE_PASS)
            clean = native_sample(self._native, size, rng, self._errors.vocabulary)
            examples = [corrupt(words, rng, _BOOST) for words in clean]
        elif stage == "learner":
            # A right sentence teaches little for its cost: most are dropped or given errors.
            examples = [varied(e, rng, _ALREADY_FIXED) for e in self.examples if e.edits]
            right = [e.words for e in self.examples if not e.edits and rng.random() < _CLEAN_KEPT]
            examples += [corrupt(words, rng) for words in right]
        else:
            examples = list(self._final)
        if stage != "synthetic":
            # Without nearly clean text, whatever learners do not write would look like an error.
            size = int(_EDITED_SHARE * sum(len(example.words) for example in examples))
            edited = native_sample(self._edited, size, rng)
            examples += [corrupt(words, rng, EDITED_BOOST) for words in edited]
        return [with_whole_hyphens(example, rng) for example in examples]


class Trainer:
    def __init__(self, network: TaggerNetwork, work: Path, rate: float) -> None:
        self._network, self._work = network.train(), work
        self._weights = {n: w for n, w in network.named_parameters() if w.requires_grad}
        new = {name for name in self._weights if name.startswith(("word_", "gap_", "traits"))}
        groups = [
            {"params": [w for n, w in self._weights.items() if (n in new) == is_new], "peak": peak}
            for is_new, peak in ((False, rate), (True, rate * _NEW_WEIGHTS_RATE))
        ]
        self._optimiser = torch.optim.AdamW(
            groups, betas=(0.9, 0.98), weight_decay=0.02, fused=True
        )
        self._bfloat16 = has_bfloat16()
        self.progress = self._restore() if (work / CHECKPOINT).exists() else Progress()

    def step(self, batch: Sequence[Row], rate: float) -> float:
        started = time.process_time()
        torch.default_generator.manual_seed(self.progress.steps)
        size = sum(len(row.encoded.pieces) for row in batch)
        with torch.autocast("cpu", torch.bfloat16, enabled=self._bfloat16):
            outputs = self._network.read([row.encoded for row in batch])
        loss = student_loss(outputs, batch) / size
        loss.backward()
        for group in self._optimiser.param_groups:
            group["lr"] = group["peak"] * rate
        self._optimiser.step()
        self._optimiser.zero_grad()
        self.progress.batch += 1
        self.progress.steps += 1
        self.progress.pieces += size
        self.progress.seconds += time.process_time() - started
        return loss.item()

    def save(self, name: str) -> None:
        tensors = {n: weight.data for n, weight in self._weights.items()}
        if name == CHECKPOINT:
            for n, weight in self._weights.items():
                tensors |= {f"{n}/{k}": v for k, v in self._optimiser.state[weight].items()}
        with replacing(self._work / name) as partial:
            save_file(tensors, partial, {"progress": json.dumps(asdict(self.progress))})

    def _restore(self) -> Progress:
        for key, tensor in load_file(self._work / CHECKPOINT).items():
            name, _, moment = key.partition("/")
            if moment:
                self._optimiser.state[self._weights[name]][moment] = tensor.clone()
            else:
                self._weights[name].data.copy_(tensor)
        return read_progress(self._work / CHECKPOINT)


def read_progress(path: Path) -> Progress:
    with safe_open(path, "pt") as file:
        return Progress(**json.loads(file.metadata()["progress"]))


def _setup(args: argparse.Namespace, examples: Sequence[Example], model: ModelFolder) -> dict:
    """Return what is fixed at the first run: the labels, the tags and the tokenizer."""
    path = args.work / SETUP
    if not path.exists():
        from transformers import AutoTokenizer

        labels = choose_labels(examples, Labeller.load(model), args.min_count)
        words = {word.lower() for example in examples for word in example.words}
        setup = {
            "encoder": args.encoder,
            "word_labels": labels.words,
            "gap_labels": labels.gaps,
            "tags": sorted(set(map(Lexicon.load(model).likely_tag, words))),
            "tokenizer": AutoTokenizer.from_pretrained(args.encoder).backend_tokenizer.to_str(),
        }
        args.work.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(setup), encoding="utf-8")
    return json.loads(path.read_bytes())


def train(args: argparse.Namespace) -> None:
    torch.set_num_threads(args.threads)
    torch.manual_seed(0)
    model = ModelFolder.open(args.model)
    curriculum = Curriculum(args, model)
    setup = _setup(args, curriculum.examples, model)
    make_row = row_maker(setup, model)
    trainer = Trainer(build_network(setup), args.work, args.rate)
    at, losses = trainer.progress, []
    while at.stage < len(STAGES):
        stage, budget = STAGES[at.stage], args.pieces[at.stage]
        while at.pieces < budget:
            rng = random.Random(f"{stage} {at.passes}")
            rows = map(make_row, curriculum.examples_of(stage, budget, rng))
            dealt = batches(rows, args.batch_size, rng)
            if not dealt:
                raise ValueError(f"There is no sentence for the {stage} stage to train on.")
            while at.batch < len(dealt) and at.pieces < budget:
                losses.append(trainer.step(dealt[at.batch], learning_rate(at, args.pieces)))
                if at.steps % _SAVE_EVERY == 0:
                    trainer.save(CHECKPOINT)
                    print(
                        f"{stage}: pass {at.passes + 1}, {at.pieces:,} of {budget:,} pieces, "
                        f"loss {sum(losses) / len(losses):.4f}, {at.seconds:.0f} s of CPU",
                        flush=True,
                    )
                    losses.clear()
            at.passes, at.batch = at.passes + 1, 0
        trainer.save(f"{stage}.safetensors")
        at.stage, at.passes, at.batch, at.pieces = at.stage + 1, 0, 0, 0
        trainer.save(CHECKPOINT)


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--model", type=Path, required=True, help="a model folder that has the lexicon")
    add("--work", type=Path, required=True, help="the folder for checkpoints")
    add("--native", type=Path, nargs="+", required=True, help="tokenised text, a share from each")
    add("--edited", type=Path, nargs="+", default=[], help="the same, to be left nearly clean")
    add("--train", type=Path, nargs="+", required=True, help="M2 files")
    add("--final", type=Path, nargs="+", help="those of --train that the last stage uses")
    add("--held-out-fold", type=int, help="a fold of --train to leave unseen")
    add("--encoder", default="sentence-transformers/all-MiniLM-L6-v2", help="a BERT name or folder")
    add("--pieces", type=int, nargs=3, required=True, help="the subwords that each stage trains on")
    add("--rate", type=float, default=3e-4, help="the encoder's peak learning rate")
    add("--batch-size", type=int, default=1024, help="in subwords")
    add("--min-count", type=int, default=5, help="the uses that earn a word a label of its own")
    add("--threads", type=int, default=1)
    args = parser.parse_args(argv)
    if not set(args.final or ()) <= set(args.train):
        parser.error("every file of --final must be in --train too")
    train(args)


if __name__ == "__main__":
    # Denormal numbers are slow. The switch is for the whole process, so `main` leaves it alone.
    torch.set_flush_denormal(True)
    main()
