"""Adapts a model to 2,000 pairs of a corpus, and scores what is won and lost.

python benchmarks/adaptation.py PAIRS --other A.dev.m2 B.dev.m2 C.dev.m2 --model MODEL --work WORK

The corpus is cut in its own order, so that the parts share next to no writers. A finished preset is
not adapted again: delete the work folder after a change to the code.
"""

import argparse
import os
import resource
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.core.text_files import read_text, split_lines
from spacy_gec.metrics import GoldSentence, m2_score, read_m2
from spacy_gec.training.data.pairs import read_corrections
from spacy_gec.training.reports.system_outputs import System, corrected
from spacy_gec.training.reports.tables import write_table

PARTS = {"train": slice(2000), "dev": slice(2000, 2300), "test": slice(2300, None)}
HEADER = (
    *("Preset", "Held-out pairs, before", "After"),
    *("W&I dev, held out, before", "After", "CPU minutes"),
)


def adapt(preset: str, model: ModelFolder, work: Path) -> float:
    """Return the CPU seconds of the whole command, on one thread."""
    timing = work / f"{preset}.seconds"
    if not timing.exists():
        files = [work / "train.tsv", "--dev", work / "dev.tsv", "--output", work / preset]
        options = [*files, "--model", model.path, "--preset", preset]
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run(
            [sys.executable, "-m", "spacy_gec", "adapt", *options],
            env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
            check=True,
        )
        timing.write_text(str(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before))
    return float(timing.read_text())


def f_score(preset: str, model: ModelFolder, gold: Sequence[GoldSentence], work: Path) -> float:
    sentences = [sentence.words for sentence in gold]
    outcomes = System("gec_beam", preset).outcomes(sentences, model, work / "outputs")
    return 100 * m2_score(corrected(sentences, outcomes), gold).f()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("pairs", type=Path, help="a sentence, a tab and its correction in each line")
    add("--other", type=Path, nargs="+", required=True, help="M2 files, to measure forgetting on")
    add("--model", required=True, help="the model to start from")
    add("--work", type=Path, required=True)
    add("--presets", nargs="+", default=["default", "classic", "open"])
    add("--report", type=Path)
    args = parser.parse_args()
    start, lines = ModelFolder.open(args.model), split_lines(read_text(args.pairs))
    args.work.mkdir(parents=True, exist_ok=True)
    for name, part in PARTS.items():
        (args.work / f"{name}.tsv").write_text("\n".join(lines[part]) + "\n", encoding="utf-8")
    # The starting model was tuned on the even-numbered sentences.
    other = [sentence for path in args.other for sentence in read_m2(path)][1::2]
    sets = read_corrections(args.work / "test.tsv", args.work / "aligned"), other
    rows = []
    for preset in args.presets:
        seconds = adapt(preset, start, args.work)
        models = start, ModelFolder.open(args.work / preset)
        scores = [f_score(preset, model, gold, args.work) for gold in sets for model in models]
        rows.append((f"`{preset}`", *scores, seconds / 60))
    write_table(args.report, HEADER, rows)


if __name__ == "__main__":
    main()
