"""Puts errors into clean sentences, of the kinds and at the rates that learners made them."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...core.model_folder import ModelFolder
from ...english.words.lexicon import Lexicon
from ...english.words.tokens import capitalise, match_case, plain
from ...metrics import GoldEdit, GoldSentence
from ...tagger.labels import DELETE, SWAP, Labeller, Step, Words

_MAX_PHRASE = 3
_FREQUENT = 100
"""A word seen this often has rates of its own; rarer words share those of their tag."""
_SMOOTHING = 15
_MAX_RATE = 0.45
"""However errors are boosted, the right word must stay the likeliest thing to see."""

Context = tuple[str, ...]


class Example(NamedTuple):
    words: Words
    edits: tuple[Step, ...]
    """The corrections, ordered and apart."""

    @staticmethod
    def of(gold: GoldSentence) -> "Example":
        edits = (Step(edit.start, edit.end, edit.corrections[0]) for edit in gold.applicable())
        return Example(gold.words, tuple(edits))

    def as_gold(self) -> GoldSentence:
        edits = (GoldEdit(start, end, (words,), "OTHER") for start, end, words in self.edits)
        return GoldSentence(self.words, {0: tuple(edits)})

    def fixed(self, chosen: Iterable[Step]) -> "Example":
        """Return the example with some of its corrections already made."""
        done = set(chosen)
        words: list[str] = []
        left, position = [], 0
        for edit in self.edits:
            words += self.words[position : edit.start]
            start, position = len(words), edit.end
            words += edit.words if edit in done else self.words[edit.start : edit.end]
            if edit not in done:
                left.append(Step(start, len(words), edit.words))
        return Example((*words, *self.words[position:]), tuple(left))


class ErrorModel:
    """P(written | intended) for phrases, for transformations of a word, and for needless words."""

    def __init__(self, examples: Sequence[Example], model: ModelFolder) -> None:
        self._labeller, self._lexicon = Labeller.load(model), Lexicon.load(model)
        corrected = [_lower(example.fixed(example.edits).words) for example in examples]
        self.vocabulary = Counter(word for words in corrected for word in words)
        self._errors: dict[Context, Counter[Words | str]] = defaultdict(Counter)
        for example in examples:
            for edit in example.edits:
                self._count(example.words, edit)
        seen = Counter(
            context
            for words in corrected
            for i in range(len(words))
            for context, _ in self._contexts(words, i)
            if context in self._errors
        )
        self._rates = {
            context: errors.total() / (seen[context] + _SMOOTHING)
            for context, errors in self._errors.items()
        }

    def corrupt(self, words: Words, rng: random.Random, boost: float = 1.0) -> Example:
        """Return a sentence with errors, `boost` times as many as learners make, and its edits."""
        lower = _lower(words)
        noisy: list[str] = []
        edits, i = [], 0
        while i < len(words):
            error = self._draw(words, lower, i, rng, boost)
            if error is None:
                noisy.append(words[i])
                i += 1
                continue
            # The next word is left right, so that two errors never run together.
            end = min(error.end + 1, len(words))
            written = [*error.words, *words[error.end : end]]
            if i == 0 and written and words[0][:1].isupper() and _lower(written) != lower[:end]:
                written = [self._inner_case(w) if w == words[0] else w for w in written]
                written[0] = capitalise(written[0])
            edits.append(Step(len(noisy), len(noisy) + len(written), words[i:end]))
            noisy += written
            i = end
        return Example(tuple(noisy), tuple(edits)) if noisy else Example(words, ())

    def _contexts(self, lower: Words, i: int) -> Iterator[tuple[Context, int]]:
        """Yield each context that starts at a word, and how many words its errors replace."""
        for size in range(min(_MAX_PHRASE, len(lower) - i), 0, -1):
            yield ("phrase", *lower[i : i + size]), size
        yield ("form", self._class(lower[i]), "inner" if i else "first"), 1
        for context in self._gaps(lower[i - 1] if i else "", lower[i]):
            yield context, 0

    def _gaps(self, left: str, right: str) -> tuple[Context, Context]:
        tag = self._lexicon.likely_tag
        return ("after", self._class(left), tag(right)), ("before", tag(left), self._class(right))

    def _class(self, word: str) -> str:
        return word if self.vocabulary[word] >= _FREQUENT else self._lexicon.likely_tag(word)

    def _count(self, words: Words, edit: Step) -> None:
        written = tuple(map(plain, words[edit.start : edit.end]))
        intended = tuple(map(plain, edit.words))
        undone = self._labeller.steps(intended, [(0, len(intended), written)])
        labels = self._labeller.labels_of(intended, undone[0]) if len(undone) == 1 else []
        if labels and labels[0].isupper() and labels[0] != DELETE:
            word = self._class(intended[undone[0].start].lower())
            if labels[0] == SWAP or undone[0].end - undone[0].start == 1:
                self._errors["form", word, "inner" if edit.start else "first"][labels[0]] += 1
                return
        old, new, end = _lower(written), _lower(intended), edit.end
        while old and new and old[-1] == new[-1]:
            old, new, end = old[:-1], new[:-1], end - 1
        if old == new or max(len(old), len(new)) > _MAX_PHRASE:
            return
        if new:
            self._errors["phrase", *new][old] += 1
        elif end < len(words):
            left, right = _lower((words[edit.start - 1] if edit.start else "", words[end]))
            for context in self._gaps(left, right):
                self._errors[context][old] += 1

    def _draw(
        self, words: Words, lower: Words, i: int, rng: random.Random, boost: float
    ) -> Step | None:
        for context, size in self._contexts(lower, i):
            # A needless word was counted in two contexts.
            rate = self._rates.get(context, 0.0) * (boost if size else boost / 2)
            if not rate or rng.random() >= min(rate, _MAX_RATE):
                continue
            errors = self._errors[context]
            (error,) = rng.choices(list(errors), list(errors.values()))
            if isinstance(error, str):
                step = self._labeller.step_of(words, i, error)
                if step is None or _lower(step.words) == lower[i : step.end]:
                    return step
                error, size = step.words, step.end - i
            elif error and i + size == len(words) and not lower[-1].isalnum():
                # Full stops were mostly miswritten inside run-on sentences, not at their ends.
                continue
            cased = [self._inner_case(word) for word in error]
            if cased and size and words[i] != "I":
                cased[0] = match_case(cased[0], words[i])
            return Step(i, i + size, tuple(cased))
        return None

    def _inner_case(self, word: str) -> str:
        usual, share = self._lexicon.usual_case(word.lower())
        return usual if share > 0.5 and usual.lower() == word.lower() else word


def _lower(words: Sequence[str]) -> Words:
    return tuple([plain(word).lower() for word in words])
