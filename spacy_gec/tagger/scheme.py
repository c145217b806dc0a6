"""The labels of today's taggers: those of `labels`, more forms, moves, and respellings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..core.model_folder import ModelFolder
from ..english.words.tokens import plain
from . import labels
from .labels import OTHER, Labeller, Step, Words, literal
from .respellings import MOST_RESPELLINGS, Respellings

MOVE, MOVE_BASE, HERE = "MOVE", "MOVE_BASE", "HERE"
"""Words with the first two go to the gap with the third; with the second, in the base form."""
RESPELL = "RESPELL"
"""Its probability is shared out among the word's `Respellings`, which are labels too."""
RESPELLINGS = tuple(f"~{rank}" for rank in range(MOST_RESPELLINGS))
APOSTROPHE, NO_APOSTROPHE = "APOSTROPHE", "NO_APOSTROPHE"
_DEGREES = ("POSITIVE", "COMPARATIVE", "SUPERLATIVE")
_FORMS = (*_DEGREES, "MORE", "ADVERB", "IRREGULAR", APOSTROPHE, NO_APOSTROPHE)
WORD_LABELS = (*labels.WORD_LABELS, RESPELL, MOVE, MOVE_BASE, *_FORMS)
GAP_LABELS = (*labels.GAP_LABELS, HERE)

MOST_MOVED = 3
_CLITICS = {"nt": "n't"} | {rest: f"'{rest}" for rest in ("s", "m", "d", "re", "ve", "ll")}
_DO = ("do", "does", "did")


class Mark(NamedTuple):
    """One site's part in an edit. Gap i is site 2i, and word i is site 2i + 1."""

    site: int
    labels: Sequence[str]
    """Each of them would do."""
    is_tied: bool = False
    """The edit changes other sites too, and this step is no good alone."""


class Scheme(Labeller):
    pairs = (*labels.PAIRS, NO_APOSTROPHE)

    def __init__(self, model: ModelFolder) -> None:
        super().__init__(model)
        self.respellings = model.shared(Respellings)

    @staticmethod
    def load(model: ModelFolder) -> "Scheme":
        return model.shared(Scheme)

    def step_of(self, words: Sequence[str], position: int, label: str) -> Step | None:
        if label not in RESPELLINGS:
            return super().step_of(words, position, label)
        found = self.respellings.of(words[position]).words[RESPELLINGS.index(label) :]
        return Step(position, position + 1, tuple(found[0].split())) if found else None

    def is_word(self, word: str) -> bool:
        return self._lexicon.is_word(word)

    def base_form(self, word: str) -> str:
        return self.transformations(word).get("BASE", (word.lower(),))[0]

    def marks(self, words: Sequence[str], edits: Sequence[Step]) -> list[Mark]:
        """Return the labels that make ordered edits, by site."""
        moves = {edit: own for edit in edits if (own := [*self._moves(words, edit)])}
        marks = [mark for own in moves.values() for mark in own]
        others = [edit for edit in edits if edit not in moves]
        steps = self.steps(words, others)
        owners = [next(e for e in others if e.start <= s.start and s.end <= e.end) for s in steps]
        for step, owner in zip(steps, owners):
            site = 2 * step.start + (step.end > step.start)
            marks.append(Mark(site, self._labels(words, step), owners.count(owner) > 1))
            marks += [Mark(2 * i + 1, [OTHER]) for i in range(step.start + 1, step.end)]
        return marks

    def _labels(self, words: Sequence[str], step: Step) -> list[str]:
        found = self.labels_of(words, step)
        if step.end - step.start == 1 and found == [literal(step.words)]:
            others = self.respellings.of(words[step.start]).words
            found += [RESPELLINGS[i] for i, own in enumerate(others) if own == " ".join(step.words)]
        return found

    def _moves(self, words: Sequence[str], edit: Step) -> Iterator[Mark]:
        start = edit.start
        old, new = (
            [plain(w).lower() for w in own] for own in (words[start : edit.end], edit.words)
        )
        while old and new and old[0] == new[0]:
            start, old, new = start + 1, old[1:], new[1:]
        while old and new and old[-1] == new[-1]:
            old, new = old[:-1], new[:-1]
        end = start + len(old)
        if len(old) > 1 and new[1:] == [*old[1:], self.base_form(old[0])] and new[0] in _DO:
            yield Mark(2 * start, [literal((new[0],))], True)
            yield from (Mark(2 * start + 1, [MOVE_BASE], True), Mark(2 * end, [HERE], True))
        elif len(old) == len(new) > 2:
            cuts = [cut for cut in range(1, len(old)) if old[cut:] + old[:cut] == new]
            for cut in (start + cut for cut in cuts[:1]):
                # The shorter part moves.
                moved, to = min((range(start, cut), end), (range(cut, end), start), key=_size)
                if len(moved) <= MOST_MOVED:
                    yield from (Mark(2 * i + 1, [MOVE], True) for i in moved)
                    yield Mark(2 * to, [HERE], True)

    def _results(self, written: Words) -> dict[str, Words]:
        results = super()._results(written)
        if written[1:] == ("'s",):
            first = written[0].lower()
            noun = self._inflector.noun_forms(first) if first not in ("it", "her") else None
            results[NO_APOSTROPHE] = (noun.plural if noun and noun.plural else first + "s",)
        return results

    def _transformations(self, word: str) -> dict[str, Words]:
        lower, inflector = word.lower(), self._inflector
        made: dict[str, Words] = {}
        stems = [] if self._lexicon.is_word(lower) else self._compared(lower)
        degrees = next(filter(None, map(inflector.adjective_forms, (lower, *stems))), ())
        made |= {label: (form,) for label, form in zip(_DEGREES, degrees)}
        if stems:
            made["MORE"] = ("more" if lower[-1] == "r" else "most", stems[0])
        family = inflector.family(lower)
        if adverbs := [w for w in family if w.endswith("ly") and w.startswith(lower[:-1])]:
            made["ADVERB"] = (min(adverbs, key=len),)
        if regular := inflector.regularised(lower):
            made |= {"IRREGULAR": regular[:1], "PARTICIPLE": regular[-1:]}
        if lower in _CLITICS:
            made[APOSTROPHE] = (_CLITICS[lower],)
        elif lower.endswith("s") and lower.isalpha() and len(lower) > 2:
            made[APOSTROPHE] = (lower[:-1], "'s")
        changed = {label: new for label, new in made.items() if new != (lower,)}
        return super()._transformations(word) | changed

    def _compared(self, word: str) -> list[str]:
        """Return the adjective in a word such as "comfortabler" or "baddest"."""
        stem = word[:-2] if word.endswith("er") else word[:-3] if word.endswith("est") else ""
        stems = (stem, stem + "e", stem[:-1] + "y", stem[:-1]) if stem else ()
        return [
            s for s in stems if self._lexicon.is_word(s) and self._lexicon.likely_tag(s) == "JJ"
        ]

    def _cost(self, old: Words, new: Words) -> float | None:
        is_one_label = old and len(old) + len(new) == 3
        if is_one_label and tuple(word.lower() for word in new) in self._results(old).values():
            return labels.RELATED
        return super()._cost(old, new)


def _size(move: tuple[range, int]) -> int:
    return len(move[0])
