"""The M2 score as a spaCy scorer, and reference Docs that carry gold edits."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from spacy.lang.en import English
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..documents.change import Change, splice
from ..metrics import GoldEdit, GoldSentence, m2_score, read_m2
from .annotations import store
from .annotations.corrections import Correction, as_change, get_corrections
from .config.settings import DEFAULT_KEY

GOLD_KEY = "gec_gold"


def gold_docs(vocab: Vocab, gold: str | Path | Iterable[GoldSentence]) -> list[Doc]:
    """Return a reference Doc for each sentence of an M2 file, with every annotator's edits."""
    docs = []
    for sentence in read_m2(gold) if isinstance(gold, str | Path) else gold:
        doc = Doc(vocab, words=list(sentence.words))
        row = [0, len(" ".join(sentence.words)), sentence.edit_sets()]
        store.write(doc, GOLD_KEY, "gold", [row])
        docs.append(doc)
    return docs


def score_m2(
    examples: Iterable[Example],
    *,
    spans_key: str = DEFAULT_KEY,
    beta: float = 0.5,
    max_unchanged_words: int = 2,
    **_: Any,
) -> dict[str, Any]:
    """Return `<spans_key>_p`, `_r` and `_f`, which are None if no reference has gold edits.

    Corrections are laid on the reference's tokens by their characters, so it does not matter
    that the pipeline tokenised the text again.
    """
    hypotheses, gold = [], []
    for example in examples:
        reference = example.reference
        rows = store.read(reference, GOLD_KEY, "gold")
        if rows and example.predicted.text.rstrip() != reference.text.rstrip():
            raise ValueError(
                "The M2 scorer needs the predicted Doc to have the text of its reference, "
                f"{reference.text[:80]!r}."
            )
        corrections = get_corrections(example.predicted, spans_key)
        for start, end, edit_sets in rows:
            tokens = [(t.idx, t.idx + len(t)) for t in reference if start <= t.idx < end]
            inside = [c for c in corrections if start <= c.start_char <= end]
            words = tuple(reference.text[start:end].split(" ")) if tokens else ()
            hypotheses.append(_corrected_tokens(reference.text, tokens, inside))
            gold.append(GoldSentence(words, dict(enumerate(map(_gold_edits, edit_sets)))))
    names = [f"{spans_key}_{measure}" for measure in "prf"]
    if not gold:
        return dict.fromkeys(names)
    counts = m2_score(hypotheses, gold, beta, max_unchanged_words=max_unchanged_words)
    return dict(zip(names, (counts.precision, counts.recall, counts.f(beta))))


def _gold_edits(rows: Iterable[store.Row]) -> tuple[GoldEdit, ...]:
    return tuple(
        GoldEdit(start, end, tuple(map(tuple, corrections)), type, required)
        for start, end, corrections, type, required in rows
    )


def _corrected_tokens(
    text: str, tokens: Sequence[tuple[int, int]], corrections: Iterable[Correction]
) -> list[str]:
    """Keep the tokens that no correction touches, and tokenise only what changed."""
    starts, ends = [start for start, _ in tokens], [end for _, end in tokens]
    regions: list[tuple[int, int, list[Change]]] = []
    for c in corrections:
        first, last = bisect_right(ends, c.start_char), bisect_left(starts, c.end_char)
        changes = [as_change(c)]
        if regions and first < regions[-1][1]:
            first, _, earlier = regions.pop()
            changes = earlier + changes
        regions.append((first, last, changes))
    words: list[str] = []
    position = 0
    for first, last, changes in regions:
        words += [text[start:end] for start, end in tokens[position:first]]
        start = min([changes[0].start_char, *starts[first:last]])
        end = max([changes[-1].end_char, *ends[first:last]])
        for chunk in splice(text, changes, start, end).split():
            words += _tokenize(chunk)
        position = last
    return words + [text[start:end] for start, end in tokens[position:]]


def _tokenize(chunk: str) -> list[str]:
    """Split as spaCy does, but keep a hyphenated word whole, as M2 files do."""
    if chunk.replace("-", "").isalnum():
        return [chunk]
    return [token.text for token in _english().tokenizer(chunk)]


@cache
def _english() -> English:
    return English()
