"""What a writer meant, and no edit may undo: negations, prefixes, rare words, a text's terms."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise, takewhile

from ..core.edit import Edit
from ..core.families import GUARDED
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from .data_files import read_sections
from .negation import is_negation, keeps_negation
from .syntax.possessives import Possessives
from .words.lexicon import Lexicon
from .words.prefixes import Prefixes
from .words.rare_words import RareWords
from .words.spelling import Speller
from .words.tokens import OPENERS, QUOTES

Words = Sequence[str]

_DATA = read_sections("spelling.txt")

_DOCUMENT = {name: float(value) for name, value in _DATA["document"]}
_PERSONS = {word: set(person) for person in _DATA["persons"] for word in person}
_REPEATED = 2
_LONGEST_TERM = 4
_SHORTEST_SLIP = 4
_ENDINGS = ("", "s", "es", "d", "ed", "ing")
_BEFORE_A_START = OPENERS | frozenset(".!?:")
_OPEN_CLASSES = ("NN", "VB", "JJ")


class Meaning:
    """The `Sentence.guard` of one document. The capitals of its `titles` are no evidence."""

    def __init__(
        self, model: ModelFolder, prose: Sequence[Words], titles: Sequence[Words] = ()
    ) -> None:
        self._lexicon, self._speller = Lexicon.load(model), Speller.load(model)
        self._rare, self._prefixes = RareWords.load(model), model.shared(Prefixes)
        self._possessives = model.shared(Possessives)
        self._prose, self._titles = prose, titles

    def __call__(self, sentence: Sentence, edit: Edit) -> bool:
        """Tell whether an edit keeps what was meant."""
        if edit.proposer not in GUARDED:
            return True
        start, end, words = edit[:3]
        written = sentence.words[start:end]
        if not keeps_negation(sentence, edit):
            return False
        if any(self._possessives.loses_its_s(sentence, i, words) for i in range(start, end)):
            return False
        if self._prefixes.changed(written, words, sentence.words[end : end + 1] == ("-",)):
            return False
        return all(self._may_go(word, words) for word in written if word not in words)

    def _may_go(self, word: str, words: Words) -> bool:
        if word.islower() and self._lexicon.is_word(word):
            return True
        new = [other.lower() for other in words]
        if word.lower() in new:
            return word.islower() or not self._is_term(word)
        if self._is_a_misspelt_negation(word) and not any(map(is_negation, new)):
            return False
        return not self._is_meant(word) or self._may_split(word, new)

    def _is_a_misspelt_negation(self, word: str) -> bool:
        """As "nevr" is, which must not become "ever". A shorter word has too many rivals."""
        if len(word) < _SHORTEST_SLIP or self._lexicon.is_word(word):
            return False
        return any(is_negation(nearest) for nearest, _ in self._speller.suggest(word.lower(), 1))

    def _is_meant(self, word: str) -> bool:
        """Tell whether a word that the lexicon lacks is right as it stands."""
        rare, is_word, lower = self._rare, self._lexicon.is_word, word.lower()
        if not word.isalpha() or is_word(word):
            return False
        if rare.is_meant(word) and rare.is_meant(word, self._spells_poorly):
            return True
        uses = sum([self._uses[form] for form in _forms(lower) if not is_word(form)])
        if uses < _REPEATED or rare.is_mistake(word):
            return False
        # A writer may repeat a slip. Other misspellings show that, or the right spelling nearby.
        if rare.slips(lower) < _DOCUMENT["likely_slip"]:
            return True
        rivals = self._speller.suggest(lower, 1)
        return not (self._spells_poorly or any(self._uses[rival] > uses for rival, _ in rivals))

    def _may_split(self, word: str, new: Words) -> bool:
        parts = self._rare.parts(word)
        return parts is not None and parts in pairwise(new) and self._uses[word.lower()] < _REPEATED

    def _is_term(self, word: str) -> bool:
        """Tell whether the document gives a word these capitals on purpose."""
        uses = self._inner_uses
        own = sum([uses[form] for form in _PERSONS.get(word) or _forms(word)])
        # "the Work" may stand beside other work, but "The" among many a "the" is a slip.
        is_open_class = self._lexicon.likely_tag(word).startswith(_OPEN_CLASSES)
        return own >= _REPEATED and (is_open_class or own >= uses[word.lower()])

    @cached_property
    def _uses(self) -> Counter[str]:
        return Counter(map(str.lower, chain(*self._prose, *self._titles)))

    @cached_property
    def _inner_uses(self) -> Counter[str]:
        return Counter(word for words in self._prose for word in _inner_words(words))

    @cached_property
    def _spells_poorly(self) -> bool:
        unknown = (w for w in self._uses if w.isalpha() and not self._lexicon.is_word(w))
        least = max(_DOCUMENT["mistakes"], _DOCUMENT["mistake_share"] * self._uses.total())
        return sum(map(self._rare.is_mistake, unknown)) >= least


def _inner_words(words: Words) -> Iterator[str]:
    """Yield the words whose place asks for no capital, and twice those that quotes define."""
    for i, (before, word) in enumerate(pairwise(words), 1):
        if before not in _BEFORE_A_START:
            yield word
        elif before in QUOTES:
            term = list(takewhile(str.istitle, words[i : i + _LONGEST_TERM]))
            if not QUOTES.isdisjoint(words[i + len(term) : i + len(term) + 1]):
                yield from term * _REPEATED


def _forms(word: str) -> set[str]:
    """Return a word with and without the regular endings. Most of these strings are no words."""
    stems = {word.removesuffix(ending) for ending in _ENDINGS}
    return {word} | {stem + ending for stem in stems if len(stem) > 3 for ending in _ENDINGS}
