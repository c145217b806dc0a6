"""What a writer meant, and no edit may undo: prefixes, rare words and the document's own terms."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from .data_files import read_sections
from .words.lexicon import Lexicon
from .words.prefixes import PREFIXES, Prefixes
from .words.rare_words import RareWords
from .words.spelling import Speller
from .words.tokens import OPENERS

Words = Sequence[str]

_DOCUMENT = {name: float(value) for name, value in read_sections("spelling.txt")["document"]}
_REPEATED = 2
_QUOTES = frozenset("\"'“”‘’")
_BEFORE_A_START = OPENERS | frozenset(".!?:")
_OPEN_CLASSES = ("NN", "VB", "JJ")


class Meaning:
    """A `Sentence.guard` for one document. `prose` is its sentences, and `titles` all the rest."""

    def __init__(
        self, model: ModelFolder, prose: Sequence[Words], titles: Sequence[Words] = ()
    ) -> None:
        self._lexicon, self._speller = Lexicon.load(model), Speller.load(model)
        self._rare, self._prefixes = RareWords.load(model), model.shared(Prefixes)
        self._prose, self._titles = prose, titles
        self._uses: Counter[str] | None = None
        self._inner_uses: Counter[str] | None = None
        self._is_careless: bool | None = None

    def __call__(self, sentence: Sentence, edit: Edit) -> bool:
        """Tell whether an edit keeps what was meant."""
        if edit.start == edit.end:
            return not _is_loose_prefix(edit.words + sentence.words[edit.end : edit.end + 1])
        written = sentence.words[edit.start : edit.end]
        old, new = sentence.lower[edit.start : edit.end], [word.lower() for word in edit.words]
        if not new and old == sentence.lower[max(0, edit.start - len(old)) : edit.start]:
            return True
        if "".join(old).replace("-", "") != "".join(new).replace("-", ""):
            after = sentence.lower[edit.end : edit.end + 1]
            if _is_loose_prefix([*old, *after]) != _is_loose_prefix([*new, *after]):
                return False
            gone, come = [w for w in old if w not in new], [w for w in new if w not in old]
            if any(self._prefixes.differ(one, other) for one in gone for other in come):
                return False
        for word, lower in zip(written, old):
            if lower not in new:
                if self._is_meant(word) and not self._may_split(word, new):
                    return False
            elif word not in edit.words and word != lower and self._is_term(word):
                return False
        return True

    def _is_meant(self, word: str) -> bool:
        """Tell whether a word that the lexicon lacks is right as it stands."""
        rare, lower = self._rare, word.lower()
        if not word.isalpha() or self._lexicon.is_word(word):
            return False
        if rare.is_meant(word, poor_speller=True) or (
            rare.is_meant(word) and not self._misspells()
        ):
            return True
        uses = sum(
            [self._counts()[form] for form in _forms(lower) if not self._lexicon.is_word(form)]
        )
        if uses < _REPEATED or rare.is_mistake(word):
            return False
        # A writer may repeat a slip. Other misspellings show that, or the right spelling nearby.
        if rare.slips(lower) < _DOCUMENT["likely_slip"]:
            return True
        rivals = self._speller.suggest(lower, 1)
        return not (self._misspells() or any(self._counts()[rival] > uses for rival, _ in rivals))

    def _may_split(self, word: str, new: Words) -> bool:
        is_split = self._rare.parts(word) in pairwise(new)
        return is_split and self._counts()[word.lower()] < _REPEATED

    def _is_term(self, word: str) -> bool:
        """Tell whether the document gives a word these capitals on purpose."""
        if self._inner_uses is None:
            self._inner_uses = Counter(w for words in self._prose for w in _inner_words(words))
        uses = self._inner_uses
        own = sum([uses[form] for form in _forms(word)])
        # "the Work" may stand beside other work, but "The" among many a "the" is a slip.
        is_open_class = self._lexicon.likely_tag(word).startswith(_OPEN_CLASSES)
        return own >= _REPEATED and (is_open_class or own >= uses[word.lower()])

    def _counts(self) -> Counter[str]:
        if self._uses is None:
            self._uses = Counter(map(str.lower, _all_words(self._prose, self._titles)))
        return self._uses

    def _misspells(self) -> bool:
        if self._is_careless is None:
            counts = self._counts()
            unknown = (w for w in counts if w.isalpha() and not self._lexicon.is_word(w))
            mistakes = sum(map(self._rare.is_mistake, unknown))
            self._is_careless = mistakes >= max(
                _DOCUMENT["mistakes"], _DOCUMENT["mistake_share"] * counts.total()
            )
        return self._is_careless


def _all_words(*groups: Iterable[Words]) -> Iterator[str]:
    return (word for group in groups for words in group for word in words)


def _inner_words(words: Words) -> Iterator[str]:
    """Yield the words whose place asks for no capital. One alone in quotes defines a term."""
    for i, word in enumerate(words[1:], 1):
        if words[i - 1] in _QUOTES and not _QUOTES.isdisjoint(words[i + 1 : i + 2]):
            yield from [word] * _REPEATED
        elif words[i - 1] not in _BEFORE_A_START:
            yield word


def _forms(word: str) -> set[str]:
    """A word with and without the regular endings; most of these strings are no words."""
    stems = {word, *(word.removesuffix(ending) for ending in ("s", "es", "d", "ed", "ing"))}
    stems = {stem for stem in stems if len(stem) > 3}
    return {word} | {stem + ending for stem in stems for ending in ("", "s", "es", "ed", "ing")}


def _is_loose_prefix(words: Words) -> bool:
    """Tell whether the words hold a prefix that is a token of its own, as in "non - toxic"."""
    return any(
        word == "non" or (word in PREFIXES and following == "-")
        for word, following in pairwise(words)
    )
