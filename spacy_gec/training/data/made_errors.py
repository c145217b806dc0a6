"""Puts the catalogue's errors into clean prose: kind by kind, or scattered as a writer would."""

import random
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, pairwise, permutations

from ...catalogue.kinds import KINDS, Kind, Maker
from ...catalogue.patterns import Fault, Listing, Words
from ...catalogue.text import English, Text
from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...documents.clitics import CLITICS
from ...english.words.indefinite import article_before
from ...english.words.slip_model import Weights
from ...english.words.tokens import plain
from ...tagger.labels import Step
from .misspellings import Misspellings
from .prose_search import Needs, ProseSearch
from .synthetic_errors import Example

SLIPS = {name: kind.slip for name, kind in KINDS.items() if kind.slip}
LEARNER_ERRORS = {name: kind.share for name, kind in KINDS.items() if kind.makes}

_USUAL_LENGTH = 14
_UNTOUCHED, _LOOK_ALIKE, _SECOND_ERROR = 0.2, 0.25, 0.3
_TRIED_FOR_EACH, _MOST_PARSED = 150, 6000
_TRIED_IN_A_LIST, _ENTRIES_FOR_EACH = 8, 20
_LISTED_SHARE = 0.6
_TRIES, _APART = 10, 3
_COMMON, _NEAR_ENOUGH = 30_000, 0.02
_NUMBER_TYPES = {"VERB:SVA", "NOUN:NUM", "DET", "NOUN:INFL"}
_TAKE_NOT = "do does did is are was were has have had could would should must ca wo sha am".split()


class MadeErrors:
    def __init__(self, model: ModelFolder, misspellings: Misspellings, rng: random.Random) -> None:
        self._english, self._misspellings, self._rng = model.shared(English), misspellings, rng

    def non_word(self, word: str) -> Iterable[str]:
        # Longer words offer more chances.
        tried = self._english.lexicon.is_word(word) and self._rng.random() < (len(word) - 2) / 8
        return self._one_of(self._misspellings.non_words(word) if tried else {})

    def near_word(self, word: str) -> Iterable[str]:
        # Unchecked, the few commonest words would take nearly all the slips.
        others = self._misspellings.real_words(word)
        damping = min(1.0, _COMMON / (1 + self._english.lexicon.count(word))) ** 0.4
        is_likely = self._rng.random() * _NEAR_ENOUGH < damping * sum(others.values())
        return self._one_of(others if is_likely else {})

    def _one_of(self, weights: Weights) -> list[str]:
        return self._rng.choices(list(weights), list(weights.values())) if weights else []

    def fault(self, sentence: Sentence, kind: Kind, maker: Maker) -> Fault | None:
        """Return one of the errors that a maker can put into a sentence."""
        text = sentence.derive(self._text)
        places = range(len(sentence))
        starts = [i for i in places if not maker.anchors or maker.anchors & text.traits[i]]
        for start in self._rng.sample(starts, len(starts)):
            if faults := [f for f in maker.faults(text, start) if _stands_alone(text, f, kind)]:
                return self._rng.choice(faults)
        return None

    def _text(self, sentence: Sentence) -> Text:
        return Text(sentence, self._english, self)

    def scattered(
        self,
        sentence: Sentence,
        count: int,
        weights: Mapping[str, float],
        made: Sequence[tuple[Kind, Fault]] = (),
    ) -> Example:
        """Return the sentence with up to `count` errors, and the edits that undo them."""
        made = list(made)
        for name in self._rng.choices(list(weights), list(weights.values()), k=_TRIES * count):
            if len(made) >= count:
                break
            kind = KINDS[name]
            found = (self.fault(sentence, kind, m) for m in self._shuffled(kind.makers))
            fault = next(filter(None, found), None)
            if fault and all(_are_apart((kind, fault), other) for other in made):
                made.append((kind, fault))
        return _written(sentence.words, [fault for _, fault in made])

    def _shuffled(self, makers: Sequence[Maker]) -> list[Maker]:
        return self._rng.sample(makers, len(makers))

    def by_kind(self, search: ProseSearch, words: int) -> Iterator[Example]:
        """Yield about so many words, in which each kind has its share.

        Beside the errors come untouched sentences of the same construction, and right ones that
        have the words of an error. Both teach what to leave.
        """
        rng, used = self._rng, set[int]()
        # All kinds search from one place on, and so share what has been parsed.
        first = rng.randrange(len(search.sentences))
        total = sum(kind.share for kind in KINDS.values() if kind.makers)
        for kind in KINDS.values():
            wanted = round(words / _USUAL_LENGTH * kind.share / total + rng.random() - 0.5)
            for sentence, fault in self.of_kind(search, kind, first, wanted, used):
                if rng.random() < _UNTOUCHED:
                    yield Example(sentence.words, ())
                    continue
                count = 1 + (rng.random() < _SECOND_ERROR)
                yield self.scattered(sentence, count, LEARNER_ERRORS, [(kind, fault)])
                if rng.random() < _LOOK_ALIKE and (pairs := _new_pairs(sentence.words, fault)):
                    found = search.look_alike(rng.choice(pairs), rng)
                    yield from [Example(found, ())] if found else ()

    def of_kind(
        self, search: ProseSearch, kind: Kind, first: int, wanted: int, used: set[int]
    ) -> Iterator[tuple[Sentence, Fault]]:
        """Each maker gets an equal share, and takes over what a rarer one could not find."""
        makers = [maker for maker in kind.makers if not isinstance(maker, Listing)]
        for listing in kind.makers[len(makers) :]:
            entries, left = search.needs(listing), round(wanted * (_LISTED_SHARE if makers else 1))
            each = 1 + left // max(1, len(entries))
            finds = (
                islice(self._found(search, kind, listing, needs, first, each, used), each)
                for needs in self._rng.sample(entries, min(len(entries), _ENTRIES_FOR_EACH * left))
            )
            for found in islice((one for own in finds for one in own), left):
                wanted -= 1
                yield found
        streams = [
            self._found(search, kind, m, search.needs(m)[0], first, wanted, used) for m in makers
        ]
        while wanted > 0 and streams:
            stream = streams.pop(0)
            if one := next(stream, None):
                streams.append(stream)
                wanted -= 1
                yield one

    def _found(
        self,
        search: ProseSearch,
        kind: Kind,
        maker: Maker,
        needs: Needs,
        first: int,
        wanted: int,
        used: set[int],
    ) -> Iterator[tuple[Sentence, Fault]]:
        numbers = (n for n in map(int, search.having(needs, first)) if n not in used)
        most = min(_MOST_PARSED, wanted * _TRIED_FOR_EACH)
        if isinstance(maker, Listing):
            # Only the entry that was searched for, or the commonest words would take it all.
            right = tuple(word for (word,) in needs)
            maker = Listing({right: maker.table[right]}, maker.reason)
            numbers = (n for n in islice(numbers, most) if _holds(search.sentences[n], right))
            most = wanted * _TRIED_IN_A_LIST
        for number, sentence in search.parsed(islice(numbers, most), wanted):
            if number not in used and (fault := self.fault(sentence, kind, maker)):
                used.add(number)
                yield sentence, fault


def _holds(words: Words, phrase: Words) -> bool:
    return f" {' '.join(phrase)} " in f" {plain(' '.join(words)).lower()} "


def _stands_alone(text: Text, fault: Fault, kind: Kind) -> bool:
    """An error must leave code alone, and break no contraction nor the sound of an article."""
    start, end = max(0, fault.start - 1), fault.end + 1
    right = text.lower[start:end]
    words = (*text.words[start : fault.start], *fault.written, *text.words[fault.end : end])
    if "".join(text.words[: fault.start]).count("`") % 2 or "`" in "".join(right):
        return False
    for word, after in set(pairwise(plain(w).lower() for w in words)) - set(pairwise(right)):
        is_loose = after in CLITICS and (after in right or not word.isalpha()) and after != "n't"
        is_loose |= after == "n't" and word not in _TAKE_NOT
        is_loose |= word in ("ca", "wo", "sha") and after not in ("n't", "nt")
        is_unsound = word in ("a", "an") and article_before([after], 0) not in (word, None)
        if is_loose or (is_unsound and kind.name not in ("a-or-an", "doubled-word")):
            return False
    return True


def _are_apart(one: tuple[Kind, Fault], other: tuple[Kind, Fault]) -> bool:
    """Neither may take away what shows the other, as "dog barks" would for "dogs bark"."""
    (kind, fault), (other_kind, other_fault) = one, other
    if {kind.type, other_kind.type} <= _NUMBER_TYPES:
        return False
    first, last = sorted((fault, other_fault), key=lambda own: own.start)
    is_cue = any(
        a.start in span for a, b in permutations((first, last)) for span in b.spans.values()
    )
    return first.end + _APART <= last.start and not is_cue


def _new_pairs(words: Words, fault: Fault) -> list[Words]:
    before, after = words[max(0, fault.start - 1) : fault.start], words[fault.end : fault.end + 1]
    return [p for p in pairwise((*before, *fault.written, *after)) if p not in pairwise(words)]


def _written(words: Words, faults: Iterable[Fault]) -> Example:
    noisy: list[str] = []
    edits, position = [], 0
    for start, end, written, _ in sorted(faults, key=lambda fault: fault.start):
        noisy += words[position:start]
        edits.append(Step(len(noisy), len(noisy) + len(written), words[start:end]))
        noisy += written
        position = end
    return Example((*noisy, *words[position:]), tuple(edits))
