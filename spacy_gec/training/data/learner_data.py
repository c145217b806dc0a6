"""Annotated sentences for training and tuning: read, parsed once, and cut into folds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from ...core.model_folder import ModelFolder
from ...core.protocols import Decoder
from ...core.sentence import Sentence
from ...english.meaning import Meaning
from ...english.syntax.analyser import Analyser
from ...english.words.rare_words import RARE_WORDS
from ...metrics import Counts, GoldSentence, m2_score
from .pairs import is_corrections_file, read_corrections
from .parsed_text import fingerprint, read_shard, write_shard

T = TypeVar("T")

FOLDS = 10
# Named by their text and analyser, so every workflow and model can share one folder.
_PARSES = Path("work/parsed-learner")


@dataclass(frozen=True)
class Annotated:
    sentence: Sentence
    gold: GoldSentence


def gold_paths(paths: Sequence[Path]) -> list[Path]:
    """Return the files given, and the M2, TSV and CSV files of the folders given."""
    found: list[Path] = []
    for path in paths:
        found += sorted(filter(is_corrections_file, path.iterdir())) if path.is_dir() else [path]
    if not found:
        names = ", ".join(map(str, paths))
        raise FileNotFoundError(f"There is no .m2, .tsv or .csv file in {names}.")
    return found


def read_gold(paths: Sequence[Path]) -> list[GoldSentence]:
    """Read M2 files and tables of pairs; the pairs' alignments are cached."""
    files = (read_corrections(path, _PARSES) for path in gold_paths(paths))
    return [gold for sentences in files for gold in sentences if gold.words]


def read_annotated(paths: Sequence[Path], model: ModelFolder) -> list[Annotated]:
    """Read M2 files or pairs and parse their sentences; the parses are cached."""
    return [item for path in gold_paths(paths) for item in parsed(read_gold([path]), model)]


def parsed(gold: Sequence[GoldSentence], model: ModelFolder) -> list[Annotated]:
    cached = _PARSES / f"{fingerprint(model, [' '.join(g.words) for g in gold])}.tsv"
    if not cached.exists():
        _PARSES.mkdir(parents=True, exist_ok=True)
        write_shard(cached, Analyser.load(model).analyse([g.words for g in gold]))
    return list(map(Annotated, map(_with_code_protected, read_shard(cached)), gold))


def _with_code_protected(sentence: Sentence) -> Sentence:
    words = enumerate(sentence.words)
    code = frozenset([i for i, word in words if word[0] == word[-1] == "`" and word.strip("`")])
    return replace(sentence, protected=code) if code else sentence


def guarded(sentence: Sentence, model: ModelFolder) -> Sentence:
    """Return a copy that keeps what was meant, as it would in a pipeline that read it alone."""
    guard = Meaning(model, [sentence.words]) if model.has(RARE_WORDS) else None
    return replace(sentence, guard=guard)


def right_sentences(paths: Sequence[Path] | None, model: ModelFolder, every: int) -> list[Sentence]:
    """Of every nth sentence of some M2 files, return those that all annotators left alone."""
    data = read_annotated(paths, model)[::every] if paths else []
    return [item.sentence for item in data if not any(item.gold.edit_sets())]


def fold_of(index: int, total: int) -> int:
    """Folds are made of runs of sentences, so that an essay's pet errors mostly stay in one."""
    return index // min(100, max(1, total // (2 * FOLDS))) % FOLDS


def split_fold(items: Sequence[T], fold: int) -> tuple[list[T], list[T]]:
    """Return the items outside a fold, and those in it."""
    sides: tuple[list[T], list[T]] = ([], [])
    for index, item in enumerate(items):
        sides[fold_of(index, len(items)) == fold].append(item)
    return sides


class FoldModel(ModelFolder):
    """Parts trained without one fold, in front of a full model that supplies the rest."""

    def __init__(self, path: Path, base: ModelFolder) -> None:
        super().__init__(ModelFolder.create(path).path)
        self._base = base
        self.names_read: set[str] = set()

    def has(self, name: str) -> bool:
        return name in self.parts or self._base.has(name)

    def checksum(self, name: str) -> str:
        return (self._base.parts | self.parts)[name]["sha256"]

    def file(self, name: str) -> Path:
        self.names_read.add(name)
        return super().file(name) if name in self.parts else self._base.file(name)

    def load(self, name: str, reader: Callable[[Path], T]) -> T:
        self.names_read.add(name)
        return super().load(name, reader) if name in self.parts else self._base.load(name, reader)


def output_score(
    outputs: Sequence[Sequence[str]], data: Sequence[Annotated], beta: float
) -> Counts:
    return m2_score(outputs, [item.gold for item in data], beta)


def decoder_score(decoder: Decoder, data: Sequence[Annotated], beta: float = 0.5) -> Counts:
    decoded = decoder.decode([item.sentence for item in data])
    outputs = [best.words(item.sentence.words) for (best, *_), item in zip(decoded, data)]
    return output_score(outputs, data, beta)
