"""A piece of work for the pipeline: it makes a Doc, and reads the corrections off it."""

import html
import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol

from spacy.language import Language
from spacy.tokens import Doc

from ..core.outcome import Choice
from ..documents.words import Word
from ..english.messages import explain
from ..metrics import GoldEdit, GoldSentence
from ..pipeline.annotations.corrections import Correction, get_corrections
from ..pipeline.annotations.results import get_outcomes
from ..pipeline.config.settings import DEFAULT_KEY
from ..pipeline.long_runs import make_doc
from ..pipeline.reader import tokenized_doc, with_markup
from ..pipeline.tokenized import token_choices
from ..word import open_word_file
from .correct_reports import Unit

if TYPE_CHECKING:
    from ..word import WordFile

_TOKEN = re.compile(r"\S+")
# JSON can hold half of a character, and spaCy cannot.
_SURROGATE = re.compile("[\ud800-\udfff]")


class Task(Protocol):
    """It is pickled for a worker."""

    @property
    def text(self) -> str: ...

    def make_doc(self, nlp: Language) -> Doc: ...

    def unit(self, doc: Doc, nlp: Language, with_sentences: bool) -> Unit: ...


@dataclass(frozen=True)
class TextTask:
    text: str
    markup: str = "auto"

    def make_doc(self, nlp: Language) -> Doc:
        return with_markup(make_doc(nlp, _SURROGATE.sub("\ufffd", self.text)), self.markup)

    def unit(self, doc: Doc, nlp: Language, with_sentences: bool) -> Unit:
        return Unit(self.text, get_corrections(doc), _sentences(doc, nlp) if with_sentences else ())


class WordTask:
    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._name = data, name
        self.file = open_word_file(data, name)
        self.text = self.file.text

    @cached_property
    def file(self) -> "WordFile":
        """XML trees do not pickle, so a worker opens the file again. Its warnings are old news."""
        with warnings.catch_warnings(action="ignore"):
            return open_word_file(self._data, self._name)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "file"}

    def make_doc(self, nlp: Language) -> Doc:
        return self.file.make_doc(nlp)

    def unit(self, doc: Doc, nlp: Language, with_sentences: bool) -> Unit:
        sentences = _sentences(doc, nlp, _without_html) if with_sentences else ()
        return Unit(self.text, self.file.corrections(doc, nlp), sentences)


@dataclass(frozen=True)
class TokenizedTask:
    text: str
    """A line, with its end."""

    def make_doc(self, nlp: Language) -> Doc:
        return tokenized_doc(nlp.vocab, self.text.split())

    def unit(self, doc: Doc, nlp: Language, with_sentences: bool) -> Unit:
        line, corrector = self.text, first_component(nlp)
        passages = corrector.reader.passages(doc)[1]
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
            old, reason = line[start:end], choice.reason or corrector.settings.reason(edit)
            message = explain(edit.type, old, new, line[:start], line[end:], reason)
            change = start, end, edit.start, edit.end, old, new
            corrections.append(
                Correction(*change, edit.type, choice.confidence, message, choice.rule)
            )
        return Unit(line, corrections, [_m2_sentence(line.split(), choices)])


def first_component(nlp: Language) -> Any:
    return nlp.pipeline[0][1]


def _sentences(doc: Doc, nlp: Language, shown: Callable[[str], str] = str) -> list[GoldSentence]:
    page, passages = first_component(nlp).reader.passages(doc)

    def token(word: Word) -> str:
        """A formula, or a word divided at a line's end, is one token, which can hold no space."""
        written = "".join(shown(page.text[word.start : word.end]).split())
        return written if written and not word.divided_at else word.text

    return [
        _m2_sentence([token(word) for word in passage.words], outcomes[0].choices)
        for passage, outcomes in zip(passages, get_outcomes(doc, DEFAULT_KEY, passages))
    ]


def _without_html(text: str) -> str:
    return html.unescape(re.sub(r"<[^<>]*>", "", text))


def _m2_sentence(tokens: Sequence[str], choices: Sequence[Choice]) -> GoldSentence:
    edits = tuple(
        GoldEdit(edit.start, edit.end, (edit.words,), edit.type)
        for edit in (choice.edit for choice in choices)
        if tuple(tokens[edit.start : edit.end]) != edit.words
    )
    return GoldSentence(tuple(tokens), {0: edits})
