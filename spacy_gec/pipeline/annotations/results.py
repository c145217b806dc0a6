"""What components leave beside corrections: n-best lists, candidates and expert scores."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from spacy.tokens import Doc, Span

from ...core.edit import Edit
from ...core.outcome import Choice, Outcome
from ...documents.change import splice
from ...documents.sentences import Passage
from ..reader import Reading
from . import store
from .corrections import Correction, TokenIndex, add_corrections
from .named import NamedChange, NamedChoice, named_change, named_changes


@dataclass(frozen=True)
class Alternative:
    """One hypothesis of a sentence's n-best list."""

    text: str
    score: float
    corrections: list[Correction]


@dataclass(frozen=True)
class SiteScores:
    """An expert's probability for each class at one place."""

    span: Span
    probabilities: dict[str, float]


def set_outcomes(
    doc: Doc,
    spans_key: str,
    reading: Reading,
    nbest: Sequence[Sequence[Outcome]],
    replace_earlier: bool = False,
    decoder: str = "",
) -> None:
    """Store each passage's outcomes, and add the corrections of its best one.

    A reranker sets `replace_earlier` to take out those of the list that it reranked.
    `decoder` names the preset that scored the outcomes.
    """
    earlier = _best_changes(store.read(doc, spans_key, "nbest")) if replace_earlier else []
    rows = []
    for passage, outcomes in zip(reading.passages, nbest, strict=True):
        start, end = _extent(passage)
        entries: dict[str, Any] = {}
        for outcome in outcomes:
            named = list(named_changes(reading.page, passage.words, outcome.choices))
            edits = [_row(choice) for choice in outcome.choices]
            text = splice(reading.page.text, (n.change for n in named), start, end)
            moved = store.moved((n.row for n in named), -start)
            entries.setdefault(text, [float(outcome.score), moved, edits])
        rows.append([start, end, len(passage.words), list(entries.values())])
    add_corrections(doc, spans_key, _best_changes(rows), earlier)
    store.write(doc, spans_key, "nbest", rows)
    store.write(doc, spans_key, "decoder", [[0, 0, decoder]])


def get_decoder(doc: Doc, spans_key: str) -> str | None:
    """Return the preset that scored the stored n-best lists, or None if there are no lists."""
    return next((row[2] for row in store.read(doc, spans_key, "decoder")), None)


def get_outcomes(doc: Doc, spans_key: str, passages: Sequence[Passage]) -> list[list[Outcome]]:
    """Return the stored n-best list of each passage, as the decoder gave it."""
    rows = store.read(doc, spans_key, "nbest")
    if [row[:3] for row in rows] != [[*_extent(p), len(p.words)] for p in passages]:
        raise ValueError(
            f"The Doc has no n-best lists under the spans_key {spans_key!r} that fit its tokens "
            "and sentences. Put a decoder with that spans_key directly before this component."
        )
    return [
        [Outcome(tuple(map(_choice, edits)), score) for score, _, edits in row[3]] for row in rows
    ]


def get_nbest(doc: Doc, spans_key: str | None = None) -> list[list[Alternative]]:
    index = TokenIndex(doc)
    nbest = []
    for start, end, _, entries in store.read(doc, spans_key or store.main_key(doc), "nbest"):
        alternatives = []
        for score, moved, _ in entries:
            named = _changes(start, moved)
            text = splice(index.text, (n.change for n in named), start, end)
            alternatives.append(Alternative(text, score, index.corrections(named)))
        nbest.append(alternatives)
    return nbest


def add_candidates(
    doc: Doc, spans_key: str, reading: Reading, candidates: Sequence[Iterable[Choice]]
) -> None:
    """Store each passage's candidate edits, which may overlap, beside any already there."""
    named = _changes(0, store.read(doc, spans_key, "candidates"))
    for passage, choices in zip(reading.passages, candidates, strict=True):
        for choice in choices:
            if change := reading.page.change(passage.words, choice):
                named.append(named_change(change, choice))
    distinct = {n.change[:4]: n.row for n in reversed(named)}
    store.write(doc, spans_key, "candidates", sorted(distinct.values()))


def get_candidates(doc: Doc, spans_key: str | None = None) -> list[Correction]:
    index = TokenIndex(doc)
    rows = store.read(doc, spans_key or store.main_key(doc), "candidates")
    return [index.corrections([NamedChange.from_row(row)])[0] for row in rows]


def set_expert_scores(
    doc: Doc,
    spans_key: str,
    reading: Reading,
    expert: str,
    sites: Sequence[Iterable[tuple[int, int, Mapping[str, float]]]],
) -> None:
    """Store each passage's sites: (start, end, class probabilities), in the passage's words.

    An empty site, such as the place of a missing word, gets the word after it as its span.
    """
    # An empty range says that the expert ran, even where it found no site.
    rows = [row for row in store.read(doc, spans_key, "expert_scores") if row[2] != expert]
    rows.append([0, 0, expert, None])
    for passage, found in zip(reading.passages, sites, strict=True):
        for start, end, probabilities in found:
            words = (
                passage.words[start:end] or passage.words[start : start + 1] or passage.words[-1:]
            )
            plain = {name: float(probability) for name, probability in probabilities.items()}
            rows.append([words[0].start, words[-1].end, expert, plain])
    store.write(doc, spans_key, "expert_scores", rows)


def get_expert_scores(doc: Doc, spans_key: str | None = None) -> dict[str, list[SiteScores]]:
    index = TokenIndex(doc)
    scores: dict[str, list[SiteScores]] = {}
    rows = store.read(doc, spans_key or store.main_key(doc), "expert_scores")
    for start_char, end_char, expert, probabilities in rows:
        sites = scores.setdefault(expert, [])
        if probabilities is not None:
            sites.append(SiteScores(Span(doc, *index.tokens(start_char, end_char)), probabilities))
    return scores


def _extent(passage: Passage) -> tuple[int, int]:
    return passage.words[0].outer_start, passage.words[-1].outer_end


def _changes(offset: int, moved: Iterable[store.Row]) -> list[NamedChange]:
    return [NamedChange.from_row(row) for row in store.moved(moved, offset)]


def _best_changes(rows: Iterable[store.Row]) -> list[NamedChange]:
    return [change for row in rows for change in _changes(row[0], row[3][0][1])]


def _row(choice: Choice) -> store.Row:
    edit, named = choice.edit, NamedChoice.of(choice)
    place = int(edit.start), int(edit.end), int(edit.head)
    rest = float(choice.confidence), named.rule, named.reason, float(edit.log_odds)
    return [*place, edit.words, edit.type, edit.tags, edit.proposer, *rest]


def _choice(row: store.Row) -> Choice:
    start, end, head, words, type, tags, proposer, confidence = row[:8]
    edit = Edit(start, end, tuple(words), type, tuple(tags), head, proposer)
    if not row[8:]:  # Format version 1.
        return Choice(edit, confidence)
    rule, reason, log_odds = row[8:]
    return NamedChoice(edit._replace(log_odds=log_odds), confidence, rule, reason)
