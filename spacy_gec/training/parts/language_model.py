"""Estimates an n-gram model of tokenised native text."""

import argparse
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from ...core.model_folder import ModelFolder
from ...english.words.tokens import norm
from ...experts.language_models import word_classes
from ...learning.ngram import estimate
from ..data.native_text import read_tokenised

ESTIMATORS = ("lmplz", "interpolated")
NATIVE_LICENCE = "as the native text (for the bundled model: CC BY-SA 4.0, see docs/data.md)"


def add_language_model(
    model: ModelFolder,
    name: str,
    lines: Iterable[str],
    *,
    prune: Sequence[int],
    estimator: str,
    data: str,
    licence: str,
) -> None:
    """Store a model of order `len(prune)` that drops the n-grams seen at most `prune` times."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "model"
        if estimator == "lmplz":
            _run_kenlm(lines, prune, path)
        else:
            min_counts = [count + 1 for count in prune]
            estimate(map(str.split, lines), len(prune), min_counts).write_arpa(path)
        model.add(name, path, data=data, licence=licence)


def _run_kenlm(lines: Iterable[str], prune: Sequence[int], output: Path) -> None:
    for tool in ("lmplz", "build_binary"):
        if shutil.which(tool) is None:
            raise FileNotFoundError(
                f"KenLM's `{tool}` is not on the PATH. Build it as docs/training.md says, or "
                "choose the estimator `interpolated`."
            )
    text, arpa = output.with_suffix(".txt"), output.with_suffix(".arpa")
    with text.open("w", encoding="utf-8") as file:
        file.writelines(line + "\n" for line in lines)
    # lmplz touches all the memory that it is offered, which is slow for a small text.
    memory = f"{min(200 + text.stat().st_size // 100_000, 5000)}M"
    estimation = ["lmplz", "-o", len(prune), "-S", memory, "-T", output.parent, "--text", text]
    estimation += ["--arpa", arpa, "--discount_fallback", "--prune", *prune]
    _run(estimation)
    pack_arpa(arpa, output)


def pack_arpa(arpa: Path, output: Path) -> None:
    """Write an ARPA model as a quantised trie, with KenLM's `build_binary`."""
    _run(["build_binary", "-q", 6, "-b", 6, "-a", 64, "trie", arpa, output])


def _run(command: Sequence[object]) -> None:
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True)
    if done.returncode:
        raise OSError(f"{command[0]} failed:\n{done.stderr[-2000:]}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("tokenised", type=Path, nargs="+")
    parser.add_argument("--estimator", choices=ESTIMATORS, default="lmplz")
    parser.add_argument("--prune", type=int, nargs="+", default=[2, 2, 3, 3, 3])
    parser.add_argument("--classes", action="store_true", help="model word classes, not words")
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    view = word_classes(model) if args.classes else norm
    add_language_model(
        model,
        "classes.lm" if args.classes else "words.lm",
        (" ".join(map(view, words)) for words in read_tokenised(*args.tokenised)),
        prune=args.prune,
        estimator=args.estimator,
        data="native text",
        licence=NATIVE_LICENCE,
    )


if __name__ == "__main__":
    main()
