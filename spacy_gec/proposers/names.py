"""Mends the names that everyone knows, and leaves other names alone."""

import math
from collections import defaultdict
from collections.abc import Iterator

from ..core.edit import Edit
from ..core.families import KNOWN_NAME
from ..core.model_folder import ModelFolder
from ..core.ranges import Positive
from ..core.sentence import Sentence
from ..english.data_files import fields, read_sections
from ..english.edits import opening
from ..english.words.known_names import FILE, Tokens, is_also_common, known_names
from ..english.words.name_speller import LIMITS, NameSpeller, Respelling
from ..english.words.tokens import is_title, plain_lower

_DATA = read_sections(FILE)
_COMMON = frozenset(map(tuple, _DATA["common"]))
_BEFORE_A_PERSON = frozenset(fields(_DATA["before a person"]))
_AFTER_A_PERSON = frozenset(fields(_DATA["after a person"]))
_BEFORE_A_PLACE = frozenset(fields(_DATA["before a place"]))


class KnownNameProposer:
    """Respells a listed name, and gives it all its capitals. Its edits carry `log_odds`."""

    def __init__(self, model: ModelFolder, log_odds: Positive = 3.0) -> None:
        self._respell = model.shared(NameSpeller).respell
        self._log_odds = log_odds
        self._by_first_word: dict[str, list[tuple[Tokens, Tokens]]] = defaultdict(list)
        for name in sorted(known_names(), key=len, reverse=True):
            lower = tuple(map(str.lower, name))
            self._by_first_word[lower[0]].append((lower, name))

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        lower = sentence.derive(plain_lower)
        respelt = map(self._respell, sentence.words)
        meant = tuple([found.word if found else word for word, found in zip(lower, respelt)])
        end = 0
        for start, word in enumerate(meant):
            if start < end or word not in self._by_first_word:
                continue
            for spelling, name in self._by_first_word[word]:
                stop = start + len(name)
                if spelling == meant[start:stop]:
                    end = stop
                    yield from self._mended(sentence, start, name)
                    break

    def _mended(self, sentence: Sentence, start: int, name: Tokens) -> Iterator[Edit]:
        end, lower = start + len(name), sentence.derive(plain_lower)
        written = sentence.words[start:end]
        # Capitals that the writer added stay, as do those of "LONDON".
        right = tuple(
            old if plain == new.lower() and (new.islower() or not old.islower()) else new
            for old, plain, new in zip(written, lower[start:end], name)
        )
        changed = [i for i, (old, new) in enumerate(zip(written, right)) if old != new]
        if not changed or not sentence.in_focus(start + changed[0]):
            return
        is_misspelt = lower[start:end] != tuple(map(str.lower, name))
        if _is_plain_english(sentence, start, name):
            return
        found = self._respell(written[0]) if len(name) == 1 else None
        if found and _may_be_another_name(sentence, start, found):
            return
        first, last = changed[0], changed[-1] + 1
        words, tags = right[first:last], ("NNP",) * (last - first) if len(name) > 1 else ()
        kind = "SPELL" if is_misspelt else "ORTH"
        yield Edit(start + first, start + last, words, kind, tags, -1, KNOWN_NAME, self._log_odds)


def _is_plain_english(sentence: Sentence, start: int, name: Tokens) -> bool:
    """As in "roast turkey", "french fries" and "a united kingdom"."""
    end, lower = start + len(name), sentence.lower
    if not _COMMON.isdisjoint((lower[start : start + 2], lower[max(start - 2, 0) : end])):
        return True
    # A capital shows that a name is meant, unless the sentence or a title asked for it.
    inner = sentence.words[max(start, opening(sentence) + 1) : end]
    if any(word[0].isupper() for word in inner) and not is_title(sentence):
        return False
    is_indefinite = len(name) > 1 and lower[start - 1 : start] in (("a",), ("an",))
    is_a_misspelt_opening = len(name) == 1 and sentence.words[start][0].isupper()
    return (is_also_common(name) and not is_a_misspelt_opening) or is_indefinite


def _may_be_another_name(sentence: Sentence, i: int, found: Respelling) -> bool:
    """As in "Mr Irelan", "Anna Londen" and "Swedan said"."""
    words = ("", *sentence.words, "")
    before, word, after = words[i : i + 3]
    if before.lower() in _BEFORE_A_PERSON or after in _AFTER_A_PERSON:
        return True
    is_placed = before.lower() in _BEFORE_A_PLACE
    if found.slips < LIMITS["least_slips_placed" if is_placed else "least_slips"]:
        return True
    # Short names are all one slip apart, and many surnames are a place with another last vowel.
    has_own_ending = word[-1] in "aiouy" and word[:-1].lower() in (found.word, found.word[:-1])
    if not is_placed and (len(word) <= LIMITS["short_word"] or has_own_ending):
        return True
    if word.islower():
        return not is_placed and found.slips < math.inf
    if is_title(sentence):
        return False
    tags = ("", *sentence.tags, "")
    follows_a_name = before.istitle() and before != "I" and tags[i].startswith("NNP")
    return follows_a_name or (after.istitle() and after != "I")
