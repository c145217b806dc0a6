"""Tells a rare or new word, which the lexicon lacks, from a slip for a common one."""

import lzma
import math
from enum import IntEnum
from functools import lru_cache
from pathlib import Path

from ...core.memory import CACHE_SIZE
from ...core.model_folder import ModelError, ModelFolder
from ...core.packed_words import STORABLE, PackedWords
from ..data_files import read_sections
from .derivation import AFFIXES, Derivations
from .inflection import Inflector
from .lexicon import Lexicon
from .slip_model import SlipModel
from .spelling import Speller

RARE_WORDS = "rare_words.txt.xz"

_DATA = read_sections("spelling.txt")
_USES = {name: float(value) for name, value in _DATA["uses"]}
_SLIPS = {name: float(value) for name, value in _DATA["slips"]}
_NEGATIONS = frozenset(AFFIXES["alike"][0])
_ESTABLISHED = 30


class Listing(IntEnum):
    """What the list says of a string. From `OBSCURE` on, each is in wider use than the last."""

    MISSPELLING = 0
    NAME = 1
    OBSCURE = 2
    RARE = 3
    UNCOMMON = 4
    CURRENT = 5


def _uses_of(listing: int | None) -> float:
    return _USES[Listing(listing).name.lower()] if listing else 0.0


def _read(path: Path) -> PackedWords:
    try:
        return PackedWords(lzma.decompress(path.read_bytes()).decode("ascii"))
    except (lzma.LZMAError, ValueError) as error:
        raise ModelError(f"{path} is not a word list ({error}). Train it again.") from error


class RareWords:
    """Weighs how often a string is meant against how often it is a slip: a noisy channel."""

    def __init__(self, model: ModelFolder) -> None:
        self._lexicon, self._speller = Lexicon.load(model), Speller.load(model)
        self._inflector = Inflector.load(model)
        self._slips = SlipModel.load(model)
        self._listing = lru_cache(CACHE_SIZE)(model.load(RARE_WORDS, _read).get)
        self.derivations = Derivations(model, self.is_listed)
        self.uses = lru_cache(CACHE_SIZE)(self._uses)
        self.slips = lru_cache(CACHE_SIZE)(self._expected_slips)

    @staticmethod
    def load(model: ModelFolder) -> "RareWords":
        return model.shared(RareWords)

    def is_meant(self, word: str, poor_speller: bool = False) -> bool:
        """Tell whether a word that the lexicon lacks is listed or well made, and no likely slip."""
        uses, rate = self.uses(word), _SLIPS["poor_rate" if poor_speller else "rate"]
        return uses > 0 and uses > rate * self.slips(word.lower())

    def is_listed(self, word: str) -> bool:
        return (self._listing(word.lower()) or 0) >= Listing.RARE

    def has_entry(self, word: str) -> bool:
        """Tell whether the list has a string as a word, however rare, or as a name."""
        return bool(self._listing(word.lower()))

    def is_misspelling(self, word: str) -> bool:
        """Tell whether the list has a string as a well-known misspelling."""
        return self._listing(word.lower()) == Listing.MISSPELLING

    def is_mistake(self, word: str) -> bool:
        """Tell a well-known misspelling, a wrong inflection, or a wrong prefix ("unpossible")."""
        word = word.lower()
        listing = self._listing(word)
        if listing == Listing.MISSPELLING:
            return True
        if self.derivations.is_misinflected(word):
            # "furnitures" is wrong, but the lexicon's texts merely lack "fallbacks".
            noun = self._inflector.noun_forms(word)
            least = (
                _SLIPS["plural_share"] * self._lexicon.count(noun.singular) if noun else math.inf
            )
            return not self.is_listed(word) or _uses_of(listing) <= least
        # The lists have "unpolite" as well as "disinhibited".
        prefixes = _NEGATIONS - {"dis"} if self.is_listed(word) else _NEGATIONS
        stems = [word[len(prefix) :] for prefix in prefixes if word.startswith(prefix)]
        return listing != Listing.CURRENT and any(
            self._lexicon.count(other + stem) >= _ESTABLISHED
            for stem in filter(self._lexicon.is_word, stems)
            for other in prefixes
            if other + stem != word
        )

    def parts(self, word: str) -> tuple[str, str] | None:
        """Return the halves of a compound that is not in wide use. It may just lack a space."""
        is_in_use = (self._listing(word.lower()) or 0) >= Listing.UNCOMMON
        return None if is_in_use else self.derivations.compound(word.lower())

    def _uses(self, word: str) -> float:
        """Return how often a word that the lexicon lacks is meant, on the scale of its counts."""
        lower, made = word.lower(), self.derivations
        if not STORABLE.fullmatch(lower) or self.is_mistake(lower):
            return 0.0
        uses, listing = 0.0, self._listing(lower)
        if listing and (listing != Listing.NAME or word != lower):
            uses = _uses_of(listing)
        ways = {
            "prefixed": made.is_prefixed,
            "suffixed": made.is_suffixed,
            "compound": made.compound,
        }
        for way, applies in ways.items():
            if uses < _USES[way] and applies(lower):
                uses = _USES[way]
        return uses

    def _expected_slips(self, word: str) -> float:
        """Return how often other words would be written so, were every use of them misspelt."""
        return sum(
            self._lexicon.count(rival) * math.exp(self._slips.by_hand_or_ear(word, rival, cost))
            for rival, cost in self._speller.suggest(word, int(_SLIPS["rivals"]))
        )
