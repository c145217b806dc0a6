"""Searches millions of words of prose for the sentences on which a maker can work."""

import random
import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice, pairwise

import numpy as np
from numpy.typing import NDArray

from ...catalogue.kinds import Maker
from ...catalogue.patterns import Listing, Words
from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...english.data_files import word_lists
from ...english.syntax.analyser import Analyser
from ...english.words.inflection import Inflector
from ...english.words.tokens import plain

Needs = list[frozenset[str]]
"""A sentence must have a word of each set."""

_PARSED_AT_ONCE = 48
_LOOK_ALIKES_TRIED, _LEAST_LOOK_ALIKES = 400, 2
_TERM = re.compile(r"(?<![^&(])([^&()!]+)(?![^&)])")
_NEGATED_CALL = re.compile(r"!\w+\([^&]*\)")
# The words that stand behind some of the traits and conditions.
_BEHIND = {
    "QM": "?",
    "EX": "there",
    "TO": "to",
    "POS": "'s '",
    "WRB": "when where why how",
    "WH": "when where why how what which who whom whose",
    "%past_time": "yesterday ago last young",
    "%future_time": "tomorrow next",
    "%since": "since",
    "~be": "be am is are was were been being 's 'm 're",
    "~will": "will 'll wo",
}


class ProseSearch:
    """Only the sentences that have a maker's words are parsed."""

    def __init__(self, sentences: Sequence[Words], model: ModelFolder) -> None:
        self.sentences = sentences
        self._analyser, self._inflector = Analyser.load(model), Inflector.load(model)
        self._parsed: dict[int, Sentence] = {}
        self._lower = cache(lambda word: plain(word).lower())
        self._places: dict[str, array[int]] = defaultdict(lambda: array("i"))
        for number, words in enumerate(sentences):
            for word in set(map(self._lower, words)):
                self._places[word].append(number)

    def needs(self, maker: Maker) -> list[Needs]:
        """Return one search for a pattern, and one for each entry of a list that the prose has."""
        if isinstance(maker, Listing):
            found = (right for right in maker.table if all(word in self._places for word in right))
            return [[frozenset([word]) for word in right] for right in found]
        sources = (_NEGATED_CALL.sub("", e.source) for e in maker.elements if e.least)
        terms = [term.split("|") for source in sources for term in _TERM.findall(source)]
        options = ([*map(self._words_of, term)] for term in terms)
        return [[frozenset().union(*own) for own in options if all(own)]]

    def having(self, needs: Needs, first: int) -> NDArray[np.int32]:
        """Return the numbers of the sentences that have the words, from `first` on and round."""
        found: NDArray[np.int32] | None = None
        places = ([self._places[word] for word in own if word in self._places] for own in needs)
        for own in sorted(places, key=lambda own: sum(map(len, own))):
            has = np.zeros(len(self.sentences), bool)
            for numbers in own:
                has[np.frombuffer(numbers, np.int32)] = True
            found = np.flatnonzero(has).astype(np.int32) if found is None else found[has[found]]
        if found is None:
            found = np.arange(len(self.sentences), dtype=np.int32)
        return np.roll(found, -int(found.searchsorted(first)))

    def parsed(self, numbers: Iterable[int], at_once: int) -> Iterator[tuple[int, Sentence]]:
        numbers = iter(numbers)
        while batch := list(islice(numbers, min(at_once, _PARSED_AT_ONCE))):
            new = [number for number in batch if number not in self._parsed]
            self._parsed.update(zip(new, self._analyser.analyse([self.sentences[n] for n in new])))
            yield from ((number, self._parsed[number]) for number in batch)

    def look_alike(self, pair: Words, rng: random.Random) -> Words | None:
        """Find two neighbouring words where they are right. A single find may be an error."""
        wanted = self._lower(pair[0]), self._lower(pair[1])
        rarer = min((self._places.get(word, array("i")) for word in wanted), key=len)
        tried = (self.sentences[n] for n in rng.sample(rarer, min(len(rarer), _LOOK_ALIKES_TRIED)))
        found = [words for words in tried if wanted in pairwise(map(self._lower, words))]
        return found[0] if len(found) >= _LEAST_LOOK_ALIKES else None

    def _words_of(self, trait: str) -> frozenset[str]:
        """Return the words that can have a trait; none if any can."""
        if trait in _BEHIND:
            return frozenset(_BEHIND[trait].split())
        if trait[0] not in "@~":
            return frozenset([trait] * (trait[0] not in "%/^$_" and not trait[0].isupper()))
        lemmas = word_lists("word_classes")[trait[1:]] if trait[0] == "@" else [trait[1:]]
        forms = (
            f(w) or ()
            for w in lemmas
            for f in (self._inflector.noun_forms, self._inflector.verb_forms)
        )
        return frozenset(filter(None, [*lemmas, *(form for own in forms for form in own)]))
