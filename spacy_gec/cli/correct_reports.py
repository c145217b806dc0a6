"""Runs a pipeline over the inputs of `correct`, and gathers what each output format needs."""

import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from tqdm import tqdm

from ..core.outcome import Choice
from ..documents.change import splice
from ..documents.markup.detection import markup_of_file
from ..documents.words import Word
from ..english.messages import explain
from ..metrics import GoldEdit, GoldSentence
from ..pipeline.annotations.corrections import Correction, as_change, get_corrections
from ..pipeline.annotations.results import get_outcomes
from ..pipeline.config.settings import DEFAULT_KEY, Settings
from ..pipeline.long_runs import make_doc
from ..pipeline.reader import Reader, tokenized_doc, with_markup
from ..pipeline.tokenized import token_choices
from .correct_inputs import Source

_TOKEN = re.compile(r"\S+")
_LINES_A_BATCH = 128


@dataclass(frozen=True)
class Unit:
    """One Doc's text and corrections."""

    text: str
    corrections: list[Correction]
    sentences: list[GoldSentence]

    @property
    def corrected_text(self) -> str:
        return splice(self.text, map(as_change, self.corrections))


@dataclass(frozen=True)
class Report:
    source: Source
    units: list[Unit]

    @property
    def corrected_text(self) -> str:
        return "".join(unit.corrected_text for unit in self.units)

    @cached_property
    def corrections(self) -> list[Correction]:
        """With character offsets into the whole file."""
        found, at = [], 0
        for unit in self.units:
            for c in unit.corrections:
                found.append(replace(c, start_char=c.start_char + at, end_char=c.end_char + at))
            at += len(unit.text)
        return found


def correct_sources(
    nlp: Language, sources: Sequence[Source], jobs: int, with_sentences: bool
) -> Iterator[Report]:
    corrector: Any = nlp.pipeline[0][1]
    sizes = [len(unit) for source in sources for unit in source.units]
    jobs = max(min(jobs, len(sizes)), 1)
    if jobs > 1:
        nlp("This loads the model once, before the workers start.")
    inputs = (doc for source in sources for doc in _docs(nlp, source, corrector.settings))
    small = any(source.tokenized for source in sources) or jobs == 1
    docs = nlp.pipe(inputs, n_process=jobs, batch_size=_LINES_A_BATCH if small else 1)
    hidden = not sys.stderr.isatty()
    with tqdm(
        total=sum(sizes), unit="char", unit_scale=True, leave=False, delay=1, disable=hidden
    ) as bar:
        corrector.on_progress = (lambda done: bar.update(int(done))) if jobs == 1 else None
        for source in sources:
            units = []
            for text, doc in zip(source.units, islice(docs, len(source.units))):
                if source.tokenized:
                    units.append(_tokenized_unit(text, doc, corrector.reader, corrector.settings))
                else:
                    sentences = _sentences(doc, corrector.reader) if with_sentences else []
                    units.append(Unit(text, get_corrections(doc), sentences))
                bar.update(len(text) if jobs > 1 else 0)
            bar.clear()
            yield Report(source, units)
        next(docs, None)  # Running out is what stops the workers.


def _docs(nlp: Language, source: Source, settings: Settings) -> Iterator[Doc]:
    markup = markup_of_file(source.name) if settings.markup == "auto" else settings.markup
    for text in source.units:
        if source.tokenized:
            yield tokenized_doc(nlp.vocab, text.split())
        else:
            yield with_markup(make_doc(nlp, text), markup)


def _sentences(doc: Doc, reader: Reader) -> list[GoldSentence]:
    page, passages = reader.passages(doc)
    sentences = []
    for passage, outcomes in zip(passages, get_outcomes(doc, DEFAULT_KEY, passages)):
        tokens = [_m2_token(page.text, word) for word in passage.words]
        sentences.append(_m2_sentence(tokens, outcomes[0].choices))
    return sentences


def _m2_token(text: str, word: Word) -> str:
    """A formula or a word divided at a line's end is one token, and M2 allows no space in one."""
    return word.text if word.divided_at else "".join(text[word.start : word.end].split())


def _m2_sentence(tokens: Sequence[str], choices: Sequence[Choice]) -> GoldSentence:
    edits = tuple(
        GoldEdit(edit.start, edit.end, (edit.words,), edit.type)
        for edit in (choice.edit for choice in choices)
        if tuple(tokens[edit.start : edit.end]) != edit.words
    )
    return GoldSentence(tuple(tokens), {0: edits})


def _tokenized_unit(line: str, doc: Doc, reader: Reader, settings: Settings) -> Unit:
    passages = reader.passages(doc)[1]
    choices = token_choices(doc, passages, get_outcomes(doc, DEFAULT_KEY, passages))
    places = [token.span() for token in _TOKEN.finditer(line)]
    corrections: list[Correction] = []
    for choice in choices:
        edit, new = choice.edit, " ".join(choice.edit.words)
        taken = corrections[-1].end_char if corrections else 0
        previous_end = places[edit.start - 1][1] if edit.start else -1
        if edit.start == edit.end:
            at_start = previous_end < taken
            start = end = max(places[0][0], taken) if at_start else previous_end
            new = new + " " if at_start else " " + new
        else:
            start, end = places[edit.start][0], places[edit.end - 1][1]
            # A deleted token takes the space before it, or the one after it if it comes first.
            if not new and previous_end >= taken:
                start = previous_end
            elif not new and edit.end < len(places):
                end = places[edit.end][0]
        old = line[start:end]
        message = explain(edit.type, old, new, line[:start], line[end:], settings.reason(edit))
        corrections.append(
            Correction(
                start, end, edit.start, edit.end, old, new, edit.type, choice.confidence, message
            )
        )
    return Unit(line, corrections, [_m2_sentence(line.split(), choices)])
