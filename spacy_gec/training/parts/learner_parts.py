"""Counts the learner data's corrections, and models its corrected text.

Each part is also made once for every fold, without that fold. The edit scorer learns from these,
or it would trust counts that already hold the answer.
"""

import argparse
import gzip
import json
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from pathlib import Path

from ...core.edit import Edit
from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...english.edits import bare, edit_key
from ...english.learner_edits import LEARNER_EDITS, MAX_PHRASE, gap_contexts
from ...english.words.tokens import norm, plain
from ..data.learner_data import FOLDS, Annotated, read_annotated, split_fold
from .language_model import ESTIMATORS, add_language_model

_MIN_INSERTION_RATE = 0.003
_INSERTIONS_IN_CONTEXT = 4


def gold_edits(item: Annotated) -> list[Edit]:
    return [Edit(e.start, e.end, e.corrections[0], e.type) for e in item.gold.applicable()]


def count_edits(data: Sequence[Annotated]) -> bytes:
    corrections: dict[str, Counter[str]] = defaultdict(Counter)
    inserted: dict[str, Counter[str]] = defaultdict(Counter)
    for item in data:
        sentence = item.sentence
        lower = tuple(map(plain, sentence.lower))
        for edit in gold_edits(item):
            start, end, words = bare(sentence, edit)
            written, intended = edit_key(sentence, edit)
            if end - start <= MAX_PHRASE and len(words) <= MAX_PHRASE and (words or start < end):
                corrections[written][intended] += 1
                if start == end and "-" not in words:
                    for context in gap_contexts(lower, sentence.tags, start):
                        inserted[context][intended] += 1
    # A phrase corrected once says little, but one misspelling of a word predicts the next.
    for written, counts in list(corrections.items()):
        if " " in written and counts.total() == 1:
            del corrections[written]
    occurrences: Counter[str] = Counter()
    gaps: Counter[str] = Counter()
    for item in data:
        lower = tuple(map(plain, item.sentence.lower))
        occurrences.update(counted_phrases(lower, corrections))
        for gap in range(len(lower) + 1):
            gaps.update(gap_contexts(lower, item.sentence.tags, gap))
    insertions = {
        context: [
            phrase
            for phrase, count in counts.most_common(_INSERTIONS_IN_CONTEXT)
            if count >= max(2, _MIN_INSERTION_RATE * gaps[context])
        ]
        for context, counts in inserted.items()
    }
    table = {
        "corrections": {written: dict(to.most_common()) for written, to in corrections.items()},
        "occurrences": occurrences,
        "insertions": {context: phrases for context, phrases in insertions.items() if phrases},
    }
    return gzip.compress(json.dumps(table, separators=(",", ":")).encode(), mtime=0)


def counted_phrases(lower: tuple[str, ...], corrected: Container[str]) -> Iterator[str]:
    """Yield every gap and word, and the longer phrases that have a correction."""
    for start in range(len(lower) + 1):
        for end in range(start, min(start + MAX_PHRASE, len(lower)) + 1):
            phrase = " ".join(lower[start:end])
            if " " not in phrase or phrase in corrected:
                yield phrase


def add_parts(model: ModelFolder, data: Sequence[Annotated], estimator: str, licence: str) -> None:
    model.add(LEARNER_EDITS, count_edits(data), data="annotated training sets", licence=licence)
    add_language_model(
        model,
        "learner/corrected.lm",
        (" ".join(map(norm, item.gold.corrected())) for item in data),
        prune=(0, 0, 1, 1),
        estimator=estimator,
        data="corrected text of the annotated training sets",
        licence=licence,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("folds", type=Path)
    parser.add_argument("--train", type=Path, nargs="+", required=True)
    parser.add_argument("--estimator", choices=ESTIMATORS, default="lmplz")
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    data = read_annotated(args.train, model)
    add_parts(model, data, args.estimator, args.licence)
    for fold in range(FOLDS):
        others, _ = split_fold(data, fold)
        add_parts(ModelFolder.create(args.folds / str(fold)), others, args.estimator, args.licence)


if __name__ == "__main__":
    main()
