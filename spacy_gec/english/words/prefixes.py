"""Tells a change of prefix, which changes the meaning, from a change of spelling."""

from functools import lru_cache

from ...core.memory import CACHE_SIZE
from ...core.model_folder import ModelFolder
from ..data_files import fields
from .derivation import AFFIXES
from .edit_distance import edit_cost
from .inflection import Inflector
from .lexicon import Lexicon
from .rare_words import RareWords

Words = tuple[str, ...]

_PREFIXES = frozenset(fields(AFFIXES["prefixes"]))
_SHORT = frozenset(fields(AFFIXES["short prefixes"]))
_ALL = tuple(sorted(_PREFIXES | _SHORT))
_ALIKE = [frozenset(entry) for entry in AFFIXES["alike"]]
_SHORTEST_STEM, _LONG_STEM = 2, 5
_ONE_SLIP = 1.0


class Prefixes:
    def __init__(self, model: ModelFolder) -> None:
        self._lexicon, self._inflector = Lexicon.load(model), Inflector.load(model)
        self._rare = RareWords.load(model)
        self.changed = lru_cache(CACHE_SIZE)(self._changed)

    def _changed(self, written: Words, words: Words, before_hyphen: bool) -> bool:
        """Tell whether putting `words` for the written tokens adds, drops or swaps a prefix."""
        old, new = ([word.lower() for word in side] for side in (written, words))
        if not any(len(word) > 1 and word.startswith(_ALL) for word in old + new):
            return False
        if "".join(old).replace("-", "") == "".join(new).replace("-", ""):
            return False
        if _loose(old, before_hyphen) != _loose(new, before_hyphen):
            return True
        gone, come = [w for w in old if w not in new], [w for w in new if w not in old]
        return any(self.differ(one, other) for one in gone for other in come)

    def differ(self, written: str, new: str) -> bool:
        """Tell whether `new` is `written` with a prefix added, dropped or swapped.

        Both are in lower case. The stem may be inflected or respelt as well.
        """
        is_word, cuts = self._lexicon.is_word(written), _cuts(new)
        for old_prefix, old_stem in _cuts(written):
            for prefix, stem in cuts:
                if prefix == old_prefix or not self._is_stem(stem, old_prefix, prefix, written):
                    continue
                if is_word:
                    if self._lemmas(old_stem) & self._lemmas(stem):
                        return True
                elif self._loses_meaning(written, old_prefix, old_stem, prefix, stem):
                    return True
        return False

    def _is_stem(self, stem: str, old_prefix: str, prefix: str, written: str) -> bool:
        lexicon = self._lexicon
        if {old_prefix, prefix} & _SHORT:
            is_real = lexicon.is_word(written) or self._rare.is_listed(written)
            return is_real and len(stem) > _LONG_STEM and lexicon.is_word(stem)
        if len(stem) <= _SHORTEST_STEM:
            # "undo" and "redo", but not "into" and "unto".
            return self._inflector.verb_forms(stem) is not None
        # Two words may share a stem that is none itself: "include" and "exclude".
        is_bound = old_prefix and prefix and len(stem) > 3 and lexicon.is_word(written)
        return bool(is_bound) or lexicon.is_word(stem) or self._rare.is_listed(stem)

    def _loses_meaning(
        self, written: str, old_prefix: str, old_stem: str, prefix: str, stem: str
    ) -> bool:
        """The written word is not in the lexicon, so it may be a slip for the new one."""
        rare = self._rare
        if any({old_prefix, prefix} <= alike for alike in _ALIKE):
            return old_stem == stem and rare.is_meant(written)
        if self._lemmas(old_stem) & self._lemmas(stem):
            return True
        cost = edit_cost(old_stem, stem)
        return cost <= _ONE_SLIP and cost + _ONE_SLIP <= edit_cost(written, prefix + stem)

    def _lemmas(self, word: str) -> set[str]:
        paradigms = self._inflector.noun_forms(word), self._inflector.verb_forms(word)
        return {word, *(forms[0] for forms in paradigms if forms)}


def _loose(words: list[str], before_hyphen: bool) -> list[str]:
    """Return the prefixes that are tokens of their own, as in "pre - war" and "non toxic"."""
    pairs = zip(words, [*words[1:], "-" if before_hyphen else ""])
    return [word for word, after in pairs if word == "non" or (word in _PREFIXES and after == "-")]


def _cuts(word: str) -> list[tuple[str, str]]:
    cuts = [("", word)]
    for prefix in filter(word.startswith, _ALL) if word.startswith(_ALL) else ():
        if len(word) >= len(prefix) + _SHORTEST_STEM:
            stem = word[len(prefix) :]
            cuts.append((prefix, stem.lstrip("-")))
            # "unecessary" and "ilegal" write one letter for both the prefix and the stem.
            if prefix[-1] not in "aeiou" and len(stem) >= _LONG_STEM - 1:
                cuts.append((prefix, prefix[-1] + stem))
    return cuts
