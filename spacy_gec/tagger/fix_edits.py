"""Turns a tagger's fixes into edits, with their types and the capitals that follow from them."""

from ..core.edit import Edit
from ..core.families import TAGGER
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.edits import EditMaker, opening
from ..english.error_types import ErrorTyper
from ..english.syntax.auxiliaries import demanded_form
from ..english.words.inflection import Inflector
from ..english.words.tokens import is_in_capitals
from .labels import Step, Words
from .scheme import HERE, MOVE, MOVE_BASE, Scheme
from .verdict import Fix, Verdict

Offers = dict[tuple[int, int, Words], tuple[Edit, Fix]]
"""By the edit's span and words."""

_LEAST = 0.04


class FixEdits:
    def __init__(self, model: ModelFolder) -> None:
        self._typer, self._scheme = ErrorTyper.load(model), Scheme.load(model)
        self._inflector = Inflector.load(model)
        self._make = EditMaker(model, TAGGER)

    def __call__(self, sentence: Sentence, verdict: Verdict) -> Offers:
        offers: Offers = {}
        for fix in sorted((f for f in verdict.fixes() if f.probability >= _LEAST), key=_rank):
            edit = self._edit(sentence, fix)
            written = sentence.words[edit.start : edit.end]
            if edit.words == written or (
                _is_recased(written, edit.words) and is_in_capitals(sentence.words)
            ):
                continue
            if known := offers.get(edit[:3]):
                # Either of two equal words may go.
                total = min(1.0, known[1].probability + fix.probability)
                edit, fix = known[0], known[1]._replace(probability=total)
            offers[edit[:3]] = edit, fix
        return offers

    def _edit(self, sentence: Sentence, fix: Fix) -> Edit:
        steps = self._steps(sentence, fix)
        if len(steps) == 1 and not _is_repeated(sentence, steps[0]):
            return self._single(sentence, steps[0])
        edited = sentence
        for step in reversed(steps):
            if len(edited) > step.end - step.start:
                edited = edited.apply(self._single(edited, step))
        old, new = sentence.words, edited.words
        start = end = 0
        while start < min(len(old), len(new)) and old[start] == new[start]:
            start += 1
        while end < min(len(old), len(new)) - start and old[-1 - end] == new[-1 - end]:
            end += 1
        span, tags = (start, len(old) - end), edited.tags[start : len(new) - end]
        words = new[start : len(new) - end]
        return Edit(*span, words, self._typer.type_of(sentence, *span, words), tags, -1, TAGGER)

    def _steps(self, sentence: Sentence, fix: Fix) -> list[Step]:
        """Spell out a move, or a swap, as words that go and words that come."""
        steps, moved = [], []
        for site, action in fix.steps:
            if action in (MOVE, MOVE_BASE):
                word = self._inner(sentence, site // 2)
                moved.append(self._scheme.base_form(word) if action == MOVE_BASE else word)
        for site, action in fix.steps:
            at = site // 2
            if isinstance(action, str):
                steps.append(Step(at, at, tuple(moved)) if action == HERE else Step(at, at + 1, ()))
            elif action.end - at == 2 and action.words == sentence.lower[at : at + 2][::-1]:
                steps += [Step(at, at + 1, ()), Step(at + 2, at + 2, (self._inner(sentence, at),))]
            else:
                steps.append(action)
        return steps

    def _inner(self, sentence: Sentence, i: int) -> str:
        word = sentence.words[i]
        return self._make.uncapitalised(word, sentence.tags[i]) if i == opening(sentence) else word

    def _single(self, sentence: Sentence, step: Step) -> Edit:
        kind = self._typer.type_of(sentence, *step)
        if kind in ("VERB:TENSE", "VERB:SVA") and step.end - step.start == 1:
            # "go" for "went" is no change of tense after "must".
            demanded = demanded_form(sentence, step.start, self._inflector)
            kind = "VERB:FORM" if step.words == (demanded,) else kind
        if _is_recased(sentence.words[step.start : step.end], step.words):
            return Edit(*step, kind, sentence.tags[step.start : step.end], proposer=TAGGER)
        return self._make(sentence, *step, kind)


def _rank(fix: Fix) -> tuple[float, int]:
    return -fix.probability, fix.steps[0][0]


def _is_recased(written: Words, words: Words) -> bool:
    return [word.lower() for word in written] == [word.lower() for word in words]


def _is_repeated(sentence: Sentence, step: Step) -> bool:
    return not step.words and sentence.lower[step.end : step.end + 1] == (
        sentence.lower[step.start],
    )
