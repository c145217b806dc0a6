"""Sentences chosen for a word that writers confuse, half of them with the wrong one put in.

Slips in random prose seldom fall on "effect" or "loose", and their right uses are as rare. Here
each such word gets as many examples as the next, of both kinds.
"""

import random
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from ...core.model_folder import ModelFolder
from ...english.words.lexicon import Lexicon
from ...tagger.labels import Step, Words
from .misspellings import Misspellings, listed_confusions
from .synthetic_errors import Example

_WORD = re.compile("[a-z]+")
_SENTENCE_WORDS = range(5, 23)
_USUAL_LENGTH = 14
_SLIPPED = 0.5
_LISTED_WEIGHT = 6
"""A word in the list of confusions gets so many times the examples of one that was only seen."""
_PARTICLES = ("in", "on")
_PARTICLE_WEIGHT = 25
_LONGEST_OPENING = 5


class Contrasts:
    def __init__(self, misspellings: Misspellings, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._written: dict[str, list[str]] = defaultdict(list)
        self._weights: dict[str, int] = {}
        for weight, pairs in ((1, misspellings.confused()), (_LISTED_WEIGHT, listed_confusions())):
            for written, intended in pairs:
                self._written[intended] += [written] * weight
                self._weights |= dict.fromkeys((written, intended), weight)

    def make(
        self,
        paragraphs: Iterable[str],
        sentences: Callable[[str], Iterable[Sequence[str]]],
        words: int,
        rng: random.Random,
    ) -> list[Example]:
        """Return at most about so many words. A rare word gets only what the paragraphs have."""
        total = sum(self._weights.values()) + _PARTICLE_WEIGHT * len(_PARTICLES)
        each = words / _USUAL_LENGTH / total
        wanted = {word: int(weight * each + rng.random()) for word, weight in self._weights.items()}
        wanted = {word: count for word, count in wanted.items() if count}
        doubles = _MeantDoubles(self._lexicon, round(_PARTICLE_WEIGHT * each))
        examples = []
        for paragraph in paragraphs:
            # Tokenising is slow, and most paragraphs have no word that is still wanted.
            has_none = wanted.keys().isdisjoint(_WORD.findall(paragraph))
            if has_none and not doubles.may_use(paragraph):
                continue
            for sentence in (tuple(s) for s in sentences(paragraph) if len(s) in _SENTENCE_WORDS):
                doubles.read(sentence)
                if places := [i for i, word in enumerate(sentence) if word in wanted]:
                    i = min(places, key=lambda i: self._lexicon.count(sentence[i]))
                    examples.append(self._example(sentence, i, rng))
                    if left := wanted.pop(sentence[i]) - 1:
                        wanted[sentence[i]] = left
        return [*examples, *doubles.make(rng)]

    def _example(self, words: Words, i: int, rng: random.Random) -> Example:
        others = self._written.get(words[i])
        if not others or rng.random() >= _SLIPPED:
            return Example(words, ())
        return Example(
            (*words[:i], rng.choice(others), *words[i + 1 :]), (Step(i, i + 1, (words[i],)),)
        )


class _MeantDoubles:
    """Makes a word that is rightly doubled: "They moved in." and "In May, …" give "in in May"."""

    def __init__(self, lexicon: Lexicon, count: int) -> None:
        self._lexicon, self._count = lexicon, count
        self._clauses: dict[str, list[tuple[Words, int]]] = {word: [] for word in _PARTICLES}
        self._openings: dict[str, list[Words]] = {word: [] for word in _PARTICLES}

    def may_use(self, paragraph: str) -> bool:
        return any(
            (len(self._clauses[word]) < self._count and f" {word}." in paragraph)
            or (len(self._openings[word]) < self._count and paragraph.startswith(word.title()))
            for word in _PARTICLES
        )

    def read(self, words: Words) -> None:
        first, last = words[0].lower(), len(words) - 2
        if first in _PARTICLES and "," in words[2 : _LONGEST_OPENING + 1]:
            self._openings[first].append((first, *words[1 : words.index(",")]))
        follows_verb = self._lexicon.likely_tag(words[last - 1]).startswith("VB")
        if words[last] in _PARTICLES and words[-1] == "." and follows_verb:
            self._clauses[words[last]].append((words, last + 1))

    def make(self, rng: random.Random) -> Iterator[Example]:
        for word, openings in self._openings.items():
            for words, end in self._clauses[word][: self._count] if openings else ():
                yield Example((*words[:end], *rng.choice(openings), *words[end:]), ())
