"""How new words are made from known ones: by a prefix, a suffix or compounding."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from ...core.model_folder import ModelFolder
from ..data_files import fields, read_sections
from .inflection import Inflector
from .lexicon import Lexicon

AFFIXES = read_sections("affixes.txt")

_PREFIXES = fields(AFFIXES["productive prefixes"])
_SUFFIXES, _INFLECTIONS = (
    [(old.strip("-"), new) for old, new in AFFIXES[name]] for name in ("suffixes", "inflections")
)
_MOST_AFFIXES = 3
_SHORTEST_STEM = 3
_SHORT_PART_USES = 300
"""Nearly any three letters are some abbreviation, so a part so short must be in common use."""
_PART_USES = 30
_SURELY_A_NAME = 0.8
_DOUBLES = re.compile(r"[^aeiou]*[aeiou][^aeiouwxy]")
_CONTENT_TAGS = ("NN", "VB", "JJ")


class Derivations:
    """`is_listed` knows the stems that the lexicon lacks. Words come in lower case."""

    def __init__(self, model: ModelFolder, is_listed: Callable[[str], bool]) -> None:
        self._lexicon, self._inflector = Lexicon.load(model), Inflector.load(model)
        self._is_listed = is_listed

    def is_prefixed(self, word: str) -> bool:
        return self._any_known(_without_prefix(word), _MOST_AFFIXES - 1)

    def is_suffixed(self, word: str) -> bool:
        return self._any_known(self._without_suffix(word), _MOST_AFFIXES - 1)

    def compound(self, word: str) -> tuple[str, str] | None:
        """Return the two common content words that a word joins, if there are such."""
        cuts = range(_SHORTEST_STEM, len(word) - _SHORTEST_STEM + 1)
        pairs = [(word[:cut], word[cut:]) for cut in cuts]
        found = [pair for pair in pairs if all(map(self._is_part, pair))]
        return max(found, key=lambda pair: min(map(self._lexicon.count, pair)), default=None)

    def is_misinflected(self, word: str) -> bool:
        """Tell whether this is a form such as "goed" or "informations"."""
        inflector = self._inflector
        is_form = inflector.regularised(word) or inflector.noun_forms(word)
        return bool(is_form) and not self._lexicon.is_word(word)

    def _any_known(self, stems: Iterable[str], affixes: int) -> bool:
        """Tell whether a stem is a word, or is made from one with up to so many more affixes."""
        for stem in stems:
            if len(stem) >= _SHORTEST_STEM and not self.is_misinflected(stem):
                inner = chain(_without_prefix(stem), self._without_suffix(stem))
                if self._is_stem(stem) or (affixes and self._any_known(inner, affixes - 1)):
                    return True
        return False

    def _without_suffix(self, word: str) -> Iterator[str]:
        yield from _without(word, _SUFFIXES)
        inflector = self._inflector
        for stem in _without(word, _INFLECTIONS):
            is_noun = word.endswith("s") and inflector.noun_forms(stem)
            if not (is_noun or inflector.verb_forms(stem) or self._takes_no_ending(stem)):
                yield stem

    def _takes_no_ending(self, stem: str) -> bool:
        """Of the common words, only a noun turns into a verb at will; "differents" is wrong."""
        lexicon = self._lexicon
        return lexicon.count(stem) >= _PART_USES and lexicon.likely_tag(stem) != "NN"

    def _is_stem(self, word: str) -> bool:
        lexicon = self._lexicon
        if not lexicon.is_word(word):
            return self._is_listed(word)
        if len(word) == _SHORTEST_STEM and lexicon.count(word) < _SHORT_PART_USES:
            return self._is_listed(word) or lexicon.usual_case(word)[0] == word
        return lexicon.likely_tag(word).startswith((*_CONTENT_TAGS, "RB"))

    def _is_part(self, word: str) -> bool:
        lexicon = self._lexicon
        least = _SHORT_PART_USES if len(word) == _SHORTEST_STEM else _PART_USES
        if lexicon.count(word) < least or not lexicon.is_word(word):
            return False
        form, share = lexicon.usual_case(word)
        is_name = form != word and share >= _SURELY_A_NAME
        return lexicon.likely_tag(word).startswith(_CONTENT_TAGS) and not is_name


def _without_prefix(word: str) -> Iterator[str]:
    return (word[len(prefix) :] for prefix in _PREFIXES if word.startswith(prefix))


def _without(word: str, endings: list[tuple[str, str]]) -> Iterator[str]:
    """Yield the stems that give this word by the usual rules of spelling."""
    for old, new in endings:
        if not word.endswith(new) or len(word) <= len(new) + 1:
            continue
        stem = word[: -len(new)]
        if old:
            yield stem + old
        elif new[0] not in "aeiou":
            if not re.search(r"[^aeiou]y$", stem) and not (new == "s" and stem.endswith("s")):
                yield stem
        elif stem[-1] == stem[-2] and _DOUBLES.search(stem[:-1]):
            yield from (stem, stem[:-1])
        elif not _DOUBLES.fullmatch(stem) and (stem[-1] != "e" or stem.endswith(("ce", "ge"))):
            yield stem
