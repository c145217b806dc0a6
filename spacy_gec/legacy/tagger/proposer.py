"""Proposes the edits that the edit tagger finds likely."""

from collections.abc import Iterator, Sequence

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...english.edits import EditMaker, opening
from ...english.error_types import ErrorTyper
from ...english.words.indefinite import article_before
from ...tagger.labels import Step
from .edit_tagger import EditTagger

_NAME = "tagger"
_LONGEST_RUN = 3
_IN_A_RUN = 0.12
"""Steps that touch are also offered as one edit ("to go" > "going") if each is this likely."""


class TaggerProposer:
    """`limit` is the most edits for one word or one gap. `tagger` replaces the small one."""

    def __init__(
        self,
        model: ModelFolder,
        min_probability: float = 0.02,
        limit: int = 4,
        threads: int = 1,
        tagger: EditTagger | None = None,
    ) -> None:
        if not 0 < min_probability <= 1 or limit < 1:
            raise ValueError(
                "The tagger's `min_probability` must be above 0 and at most 1, and its `limit` at "
                f"least 1; they are {min_probability} and {limit}."
            )
        self._tagger = tagger or EditTagger.load(model, threads)
        self._typer = ErrorTyper.load(model)
        self._make = EditMaker(model, _NAME)
        self._least, self._limit = min_probability, limit

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        edits = (self._edit(sentence, step) for step in self._steps(sentence))
        words = sentence.words
        yield from dict.fromkeys(e for e in edits if e.words != words[e.start : e.end])

    def _steps(self, sentence: Sentence) -> Iterator[Step]:
        if not sentence.positions:
            return
        (tagging,) = self._tagger.tag([sentence])
        strong: list[Step] = []
        for site, error in enumerate(tagging.errors):
            if error >= self._least and sentence.in_focus(site // 2):
                likely = self._tagger.likely_steps(tagging, site, self._least)[: self._limit]
                yield from (step for step, _ in likely)
                best = [step for step, probability in likely[:1] if probability >= _IN_A_RUN]
                strong += [step for step in best if not _keeps_words(sentence, step)]
        yield from _runs(strong)

    def _edit(self, sentence: Sentence, step: Step) -> Edit:
        start, end, words = step
        written = sentence.words[start:end]
        if _keeps_words(sentence, step) and (len(words) == 1 or start > opening(sentence)):
            words = words if len(words) == 1 else written[::-1]
            kind = self._typer.type_of(sentence, start, end, words)
            return Edit(start, end, words, kind, sentence.tags[start:end][::-1], proposer=_NAME)
        if words[-1:] in (("a",), ("an",)) and end < len(sentence):
            words = (*words[:-1], article_before(sentence.words, end) or words[-1])
        kind = self._typer.type_of(sentence, start, end, words)
        return self._make(sentence, start, end, words, kind)


def _keeps_words(sentence: Sentence, step: Step) -> bool:
    """Tell whether a step only changes a word's case or swaps two words."""
    return sentence.lower[step.start : step.end] == tuple(w.lower() for w in reversed(step.words))


def _runs(steps: Sequence[Step]) -> Iterator[Step]:
    for i, run in enumerate(steps):
        for step in steps[i + 1 : i + _LONGEST_RUN]:
            if step.start != run.end:
                break
            run = Step(run.start, step.end, run.words + step.words)
            yield run
