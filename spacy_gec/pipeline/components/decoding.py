"""Runs a decoder over what the reader found, and holds its answers to the user's settings."""

from collections.abc import Callable, Iterator, Sequence

from ...core.batches import batches
from ...core.memory import collector_paused
from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, Outcome
from ...core.protocols import Decoder
from ...core.sentence import Sentence
from ...documents.tight_marks import as_tokens
from ...documents.words import LIMITS
from ...english.words.lexicon import Lexicon
from ...english.words.tokens import is_in_capitals
from ..config.settings import Settings
from ..reader import Reading
from .dialect import Dialect
from .naming import Namer

BATCH_TOKENS = LIMITS["batch_tokens"]
UNCHANGED = Outcome((), 0.0)
_CONFIDENCE_DIGITS = 4
_SHORT_LABEL = 3
"""So few tokens may be in capitals by chance, as "A MBA." is."""


def decode(
    decoder: Decoder,
    model: ModelFolder,
    readings: Sequence[Reading],
    settings: Settings,
    on_progress: Callable[[float], None] | None = None,
) -> list[list[list[Outcome]]]:
    """Return an n-best list for each passage of each reading.

    `on_progress` is told the share of the sentences that each batch was.
    """
    sentences = [s for reading in readings for s in reading.sentences if s is not None]
    dialect = Dialect(Lexicon.load(model), settings.dialect)
    found: list[list[Outcome]] = []
    for batch in batches(sentences, len, BATCH_TOKENS):
        with collector_paused():
            decoded = decoder.decode(batch, settings.n_best)
            found += _finish(batch, decoded, dialect, model, settings)
        if on_progress:
            on_progress(len(batch) / len(sentences))
    lists = iter(found)
    return [[[UNCHANGED] if s is None else next(lists) for s in own.sentences] for own in readings]


def _finish(
    sentences: Sequence[Sentence],
    decoded: Sequence[list[Outcome]],
    dialect: Dialect,
    model: ModelFolder,
    settings: Settings,
) -> Iterator[list[Outcome]]:
    lists = [[*_conformed(*own, dialect, settings)] for own in zip(sentences, decoded, strict=True)]
    namers = [Namer(sentence, model, settings) for sentence in sentences]
    Namer.prepare((namer, o.choices) for namer, outcomes in zip(namers, lists) for o in outcomes)
    for sentence, namer, outcomes in zip(sentences, namers, lists):
        respelled = Outcome(tuple(dialect.respellings(sentence)), 0.0)
        by_rule = namer.choices(wanted(respelled, sentence, settings).choices)
        yield [_with(namer.outcome(outcome), by_rule) for outcome in outcomes]


def _conformed(
    sentence: Sentence, decoded: list[Outcome], dialect: Dialect, settings: Settings
) -> Iterator[Outcome]:
    outcomes = (dialect.conform(o, sentence) for o in decoded[: settings.n_best])
    if len(sentence) > _SHORT_LABEL and is_in_capitals(sentence.words):
        outcomes = (_in_capitals(outcome, sentence) for outcome in outcomes)
    return (wanted(outcome, sentence, settings) for outcome in outcomes)


def _in_capitals(outcome: Outcome, sentence: Sentence) -> Outcome:
    """New words follow a sentence that is all capitals, and its own words stay so."""
    choices = []
    for choice in outcome.choices:
        edit = choice.edit._replace(words=tuple(word.upper() for word in choice.edit.words))
        if edit.words != sentence.words[edit.start : edit.end]:
            choices.append(Choice(edit, choice.confidence))
    return Outcome(tuple(choices), outcome.score)


def _with(outcome: Outcome, extra: Sequence[Choice]) -> Outcome:
    free = [e for e in extra if not any(e.edit.overlaps(c.edit) for c in outcome.choices)]
    return Outcome(
        tuple(sorted([*outcome.choices, *free], key=lambda c: c.edit[:2])), outcome.score
    )


def wanted(outcome: Outcome, sentence: Sentence, settings: Settings) -> Outcome:
    """Drop the edits that are too unsure, or that the sentence does not allow."""
    rounded = (
        as_tokens(Choice(choice.edit, _confidence(choice, settings)))
        for choice in outcome.choices
        if sentence.allows(choice.edit)
    )
    choices = tuple(choice for choice in rounded if choice.confidence >= settings.min_confidence)
    return Outcome(choices, outcome.score)


def _confidence(choice: Choice, settings: Settings) -> float:
    """A decoder is calibrated on the built-in types only, so a user's figure comes first."""
    own = settings.own_types.get(choice.edit.type, {})
    return round(float(own.get("confidence", choice.confidence)), _CONFIDENCE_DIGITS)
