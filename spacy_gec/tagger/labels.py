"""The edit tagger's labels, and how an edit is cut into steps that one label each can make."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..english.words.inflection import Inflector, NounForms, VerbForms
from ..english.words.lexicon import Lexicon
from ..english.words.tokens import capitalise, plain

Words = tuple[str, ...]

KEEP, OTHER, DELETE = "KEEP", "OTHER", "DELETE"
CAPITAL, LOWER, UPPER = "CAPITAL", "LOWER", "UPPER"
SPLIT, MERGE, SWAP = "SPLIT", "MERGE", "SWAP"
CASES = (CAPITAL, LOWER, UPPER)
PAIRS = (MERGE, SWAP)
"""These stand on the first of two words and change both."""
_NUMBERS = tuple(name.upper() for name in NounForms._fields)
_VERB_FORMS = tuple(name.upper() for name in VerbForms._fields)
GAP_LABELS = (KEEP, OTHER)
WORD_LABELS = (KEEP, OTHER, DELETE, *CASES, *_NUMBERS, *_VERB_FORMS, SPLIT, *PAIRS)
"""Every tagger's labels start with these. The rest are `literal`s, chosen in training."""

_LITERAL = "="
_FINAL = frozenset(".!?")
_LONGEST_COMPOUND = 24
# Alignment costs, against 1 for adding or dropping a word.
_RECASED, RELATED, _UNRELATED, _UNLIKE = 0.1, 0.6, 1.5, 1.9


class Step(NamedTuple):
    """A change to one gap, one word or one pair; `words` is lower case unless only case changes."""

    start: int
    end: int
    words: Words


def literal(words: Words) -> str:
    """Return the label that puts these words in a gap, or in the place of a word."""
    return _LITERAL + " ".join(words)


def literal_words(label: str) -> Words:
    return tuple(label[1:].split(" ")) if label.startswith(_LITERAL) else ()


class Labeller:
    pairs: Words = PAIRS

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._inflector = Inflector.load(model)
        self.transformations = lru_cache(CACHE_SIZE)(self._transformations)
        self._aligned = lru_cache(CACHE_SIZE)(self._align)

    @staticmethod
    def load(model: ModelFolder) -> "Labeller":
        return model.shared(Labeller)

    def step_of(self, words: Sequence[str], position: int, label: str) -> Step | None:
        """Return what a word's label does, or None if it changes nothing there."""
        written = tuple(map(plain, words[position : position + 1 + (label in self.pairs)]))
        if new := literal_words(label):
            changes = new != _lower(written)
            return Step(position, position + 1, new) if changes else None
        result = self._results(written).get(label)
        return None if result is None else Step(position, position + len(written), result)

    def labels_of(self, words: Sequence[str], step: Step) -> list[str]:
        """Return every label that makes a step, the literal one last."""
        written = tuple(map(plain, words[step.start : step.end]))
        labels = [label for label, new in self._results(written).items() if new == step.words]
        if step.words and len(written) < 2 and _lower(step.words) != _lower(written):
            labels.append(literal(step.words))
        return labels

    def steps(self, words: Sequence[str], edits: Iterable[tuple[int, int, Words]]) -> list[Step]:
        """Cut ordered edits into steps, leaving out capitals that merely follow another step."""
        steps: list[Step] = []
        for start, end, new in edits:
            written = tuple(map(plain, words[start:end]))
            for first, last, put in self._aligned(written, tuple(map(plain, new))):
                step = Step(start + first, start + last, put)
                if steps and steps[-1].start == step.end:
                    steps[-1] = step._replace(words=steps[-1].words + put)
                elif not (steps and _follows_from(words, steps[-1], step)):
                    steps.append(step)
        return steps

    def _results(self, written: Words) -> dict[str, Words]:
        if len(written) == 2:
            first, second = _lower(written)
            return {MERGE: (first + second,)} | ({SWAP: (second, first)} if first != second else {})
        return self.transformations(written[0]) if written else {}

    def _transformations(self, word: str) -> dict[str, Words]:
        """Return the outcome of each label that is no literal and changes this word."""
        lower = word.lower()
        results: dict[str, Words] = {DELETE: ()}
        for label, cased in zip(CASES, (capitalise(lower), lower, word.upper())):
            if cased != word and cased.lower() == lower:
                results[label] = (cased,)
        forms = [
            *zip(_NUMBERS, self._inflector.noun_forms(lower) or ()),
            *zip(_VERB_FORMS, self._inflector.verb_forms(lower) or ()),
        ]
        results |= {label: (form,) for label, form in forms if form and form != lower}
        if halves := self._halves(lower):
            results[SPLIT] = halves
        return results

    def _halves(self, word: str) -> Words:
        """Return the cut into two words whose rarer half is commonest."""
        if not word.isalpha() or len(word) > _LONGEST_COMPOUND:
            return ()
        cuts = [(word[:i], word[i:]) for i in range(1, len(word) - 1)]
        cuts = [cut for cut in cuts if all(map(self._lexicon.is_word, cut))]
        return max(cuts, key=lambda cut: min(map(self._lexicon.count, cut)), default=())

    def _align(self, written: Words, intended: Words) -> tuple[Step, ...]:
        """Return the cheapest steps from one phrase to another."""
        if not written:
            return (Step(0, 0, _lower(intended)),) if intended else ()
        best: dict[tuple[int, int], tuple[float, tuple[Step, ...]]] = {(0, 0): (0.0, ())}
        for i in range(len(written) + 1):
            for j in range(len(intended) + 1):
                so_far, steps = best[i, j]
                for used, made in ((1, 1), (1, 0), (0, 1), (2, 1), (1, 2), (2, 2)):
                    old, new = written[i : i + used], intended[j : j + made]
                    cost = self._cost(old, new) if (len(old), len(new)) == (used, made) else None
                    target = (i + used, j + made)
                    if cost is not None and (target not in best or so_far + cost < best[target][0]):
                        step = Step(i, i + used, new if cost == _RECASED else _lower(new))
                        best[target] = (so_far + cost, (*steps, step) if cost else steps)
        return best[len(written), len(intended)][1]

    def _cost(self, old: Words, new: Words) -> float | None:
        if not old or not new:
            return 1.0
        if len(old) + len(new) > 2:
            old, new = _lower(old), _lower(new)
            if len(old) == len(new):
                return 1.0 if old == new[::-1] != new else None
            return RELATED if "".join(old) == "".join(new) else None
        if _lower(old) == _lower(new):
            return 0.0 if old == new else _RECASED
        word, other = old[0].lower(), new[0].lower()
        if word[:3] == other[:3] or (other,) in self.transformations(word).values():
            return RELATED
        return _UNRELATED if word[:1].isalnum() == other[:1].isalnum() else _UNLIKE


def _lower(words: Sequence[str]) -> Words:
    return tuple([word.lower() for word in words])


def _follows_from(words: Sequence[str], before: Step, step: Step) -> bool:
    """Tell whether a step only changes the case of a word that `before` makes or unmakes first."""
    written = words[step.start : step.end]
    if before.end != step.start or _lower(written) != _lower(step.words) or step.words == ("I",):
        return False
    removed = words[before.start : before.end]
    if before.start == 0 and not (removed and before.words):
        return True
    return not _FINAL.isdisjoint((*removed[-1:], *before.words[-1:]))
