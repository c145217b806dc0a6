"""Sentences chosen for a word that writers confuse, half of them with the wrong one put in.

Slips in random prose seldom fall on "effect" or "loose", and their right uses are as rare. Here
each such word gets as many examples as the next, of both kinds.
"""

import random
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from ...core.model_folder import ModelFolder
from ...english.words.inflection import Inflector
from ...english.words.lexicon import Lexicon
from ...english.words.tokens import match_case, plain
from ...tagger.labels import Step, Words
from .misspellings import Misspellings, Pair, listed_confusions
from .synthetic_errors import Example

_WORD = re.compile("[a-z]+(?:_'[a-z]+)?")
_SENTENCE_WORDS = range(5, 23)
_USUAL_LENGTH = 14
_SLIPPED = 0.5
_LISTED_WEIGHT = 6
"""A word in the list of confusions gets so many times the examples of one that was only seen."""
_PARTICIPLE_WEIGHT = 2
_COMMON_PARTICIPLE = 300
_PARTICLES = ("in", "on")
_PARTICLE_WEIGHT = 25
_LONGEST_OPENING = 5


class Contrasts:
    def __init__(self, misspellings: Misspellings, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._written: dict[str, list[str]] = defaultdict(list)
        self._weights: dict[str, int] = {}
        for weight, pairs in (
            (1, misspellings.confused()),
            (_PARTICIPLE_WEIGHT, _pasts_for_participles(model)),
            (_LISTED_WEIGHT, listed_confusions()),
        ):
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
            found = _WORD.findall(paragraph.lower().replace("’", "'").replace("'", "_'"))
            if wanted.keys().isdisjoint(found) and not doubles.may_use(paragraph):
                continue
            for sentence in (tuple(s) for s in sentences(paragraph) if len(s) in _SENTENCE_WORDS):
                doubles.read(sentence)
                members = _members(sentence)
                if places := [i for i, member in enumerate(members) if member in wanted]:
                    i = min(places, key=lambda i: self._lexicon.count(members[i]))
                    examples.append(self._example(sentence, i, members[i], rng))
                    if left := wanted.pop(members[i]) - 1:
                        wanted[members[i]] = left
        return [*examples, *doubles.make(rng)]

    def _example(self, words: Words, i: int, member: str, rng: random.Random) -> Example:
        others = self._written.get(member)
        if not others or rng.random() >= _SLIPPED:
            return Example(words, ())
        end, (first, *rest) = i + 1 + member.count("_"), rng.choice(others).split("_")
        written = (match_case(first, words[i]), *rest)
        return Example(
            (*words[:i], *written, *words[end:]), (Step(i, i + len(written), words[i:end]),)
        )


def _members(words: Words) -> list[str]:
    """Return what starts at each word, as the list of confusions spells it. Names match nothing."""
    own = [words[0].lower(), *map(plain, words[1:]), ""]
    return [
        f"{word}_{after}" if after.startswith("'") and after[1:].isalpha() else word
        for word, after in pairwise(own)
    ]


def _pasts_for_participles(model: ModelFolder) -> Iterator[Pair]:
    """Yield "wrote" with "written". "come" is a present tense too, and "proved" a participle."""
    inflector = Inflector.load(model)
    for word, _ in Lexicon.load(model).words(_COMMON_PARTICIPLE):
        forms = inflector.verb_forms(word)
        if forms and word == forms.participle and word not in (forms.base, forms.past):
            other = inflector.verb_forms(forms.past, "VBN")
            if other and other.participle != forms.past:
                yield forms.past, word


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
