"""Mends the names that everyone knows, and leaves other names alone."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.ranges import Positive
from ..core.sentence import NAMES, Sentence
from ..english.data_files import fields, read_sections
from ..english.edits import opening
from ..english.words.edit_distance import capped_cost
from ..english.words.known_names import FILE, Tokens, is_also_common, known_names
from ..english.words.lexicon import Lexicon
from ..english.words.rare_words import RARE_WORDS, RareWords
from ..english.words.spelling import Speller
from ..english.words.tokens import is_title, plain_lower

_DATA = read_sections(FILE)
_COMMON = frozenset(map(tuple, _DATA["common"]))
_BEFORE_A_PERSON = frozenset(fields(_DATA["before a person"]))
_AFTER_A_PERSON = frozenset(fields(_DATA["after a person"]))
_BEFORE_A_PLACE = frozenset(fields(_DATA["before a place"]))
_LIMITS = {name: float(value) for name, value in _DATA["respelling"]}


class KnownNameProposer:
    """Respells a listed name, and gives it all its capitals. Its edits carry `log_odds`."""

    def __init__(self, model: ModelFolder, log_odds: Positive = 3.0) -> None:
        self._lexicon, self._speller = Lexicon.load(model), Speller.load(model)
        self._rare = RareWords.load(model) if RARE_WORDS in model.parts else None
        self._log_odds = log_odds
        self._by_first_word: dict[str, list[tuple[Tokens, Tokens]]] = defaultdict(list)
        self._by_initial: dict[str, set[str]] = defaultdict(set)
        for name in sorted(known_names(), key=len, reverse=True):
            lower = tuple(map(str.lower, name))
            self._by_first_word[lower[0]].append((lower, name))
            for word in lower:
                self._by_initial[word[0]].add(word)
        self._respelt = lru_cache(CACHE_SIZE)(self._respell)

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        lower = sentence.derive(plain_lower)
        meant, end = tuple(map(self._respelt, sentence.words)), 0
        for start, word in enumerate(meant):
            if start < end or word not in self._by_first_word:
                continue
            for spelling, name in self._by_first_word[word]:
                stop = start + len(name)
                if spelling in (meant[start:stop], lower[start:stop]):
                    end = stop
                    yield from self._mended(sentence, start, name)
                    break

    def _mended(self, sentence: Sentence, start: int, name: Tokens) -> Iterator[Edit]:
        end, lower = start + len(name), sentence.derive(plain_lower)
        written = sentence.words[start:end]
        # Capitals that the writer added stay, as do those of "LONDON".
        right = tuple(
            old if plain == new.lower() and not old.islower() else new
            for old, plain, new in zip(written, lower[start:end], name)
        )
        changed = [i for i, (old, new) in enumerate(zip(written, right)) if old != new]
        changed = [i for i in changed if not written[i].startswith("’")]
        if not changed or not sentence.in_focus(start + changed[0]):
            return
        is_misspelt = lower[start:end] != tuple(map(str.lower, name))
        if _is_plain_english(sentence, start, name):
            return
        if is_misspelt and len(name) == 1 and _may_be_another_name(sentence, start):
            return
        first, last = changed[0], changed[-1] + 1
        words, tags = right[first:last], ("NNP",) * (last - first) if len(name) > 1 else ()
        kind = "SPELL" if is_misspelt else "ORTH"
        yield Edit(start + first, start + last, words, kind, tags, -1, NAMES, self._log_odds)

    def _respell(self, word: str) -> str:
        """Return in lower case the word of a name that a word is a slip for, or else itself."""
        lower = word.lower().replace("’", "'")
        if len(word) < _LIMITS["least_length"] or not (word.isalpha() and word.isascii()):
            return lower
        if not word[1:].islower() or lower in self._by_initial.get(lower[0], ()):
            return lower
        is_mistake = self._rare is not None and self._rare.is_mistake(word)
        if not is_mistake and self._is_a_word(word):
            return lower
        is_long = is_mistake or len(word) >= _LIMITS["long_word"]
        most, letters = _LIMITS["max_cost_long" if is_long else "max_cost"], set(lower)
        near = [
            (capped_cost(lower, other, most), other)
            for other in self._by_initial.get(lower[0], ())
            if abs(len(other) - len(word)) <= 2 and len(letters.symmetric_difference(other)) <= 3
        ]
        cost, name = min(near, default=(most + 1, ""))
        # "Germanys" lacks an apostrophe, and no letter.
        if cost > most or lower == f"{name}s":
            return lower
        # A word in lower case is sooner a common word, and so is one with a nearer rival.
        margin = _LIMITS["rival_margin"] if word.islower() else 0.0
        for rival, rival_cost in self._speller.suggest(lower, 3):
            if rival != name and rival_cost < cost + margin and " " not in rival:
                return lower
        return name

    def _is_a_word(self, word: str) -> bool:
        is_listed = self._rare is not None and self._rare.has_entry(word)
        return is_listed or self._lexicon.is_word(word)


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


def _may_be_another_name(sentence: Sentence, i: int) -> bool:
    """As in "Mr Irelan", "Anna Londen" and "Swedan said". Short names are all one slip apart."""
    words = ("", *sentence.words, "")
    before, word, after = words[i : i + 3]
    if before.lower() in _BEFORE_A_PERSON or after in _AFTER_A_PERSON:
        return True
    if len(word) <= _LIMITS["short_word"] and before.lower() not in _BEFORE_A_PLACE:
        return True
    if word.islower() or is_title(sentence):
        return False
    tags = ("", *sentence.tags, "")
    follows_a_name = before.istitle() and before != "I" and tags[i].startswith("NNP")
    return follows_a_name or (after.istitle() and after != "I")
