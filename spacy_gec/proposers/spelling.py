"""Proposers for how words are written: spelling, spaces, capitals and repeats."""

import re
from collections.abc import Iterator, Sequence

from ..core import families
from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.ranges import (
    Count,
    NotNegative,
    Share,
)
from ..core.sentence import Sentence
from ..english.data_files import word_lists
from ..english.edits import EditMaker, opening
from ..english.error_types import inflection_type, word_type
from ..english.syntax.possessives import is_counted
from ..english.words.inflection import Inflector
from ..english.words.lexicon import Lexicon
from ..english.words.rare_words import RareWords
from ..english.words.spelling import Speller
from ..english.words.tokens import capitalise
from ..learning.language_model import LanguageModel

_RUN_TOGETHER = re.compile(r"([A-Za-z]{2,})([.,;:!?])([A-Za-z]+)")
_ONE_WORD = re.compile(r"(?i:[a-z]+[;,](?:s|t|d|m|ll|re|ve))|[A-Z]{2}[;:][A-Z]{2}")
"""A slip for an apostrophe ("don;t"), or an abbreviation of two short halves."""
_SET_PHRASE = 1.6
"""The base-10 log of how much likelier a word must be after the other than alone."""


class SpellingProposer:
    """Replaces unknown words. One with a capital may be a name, and needs a very close match."""

    def __init__(
        self,
        model: ModelFolder,
        min_length: Count = 2,
        limit: Count = 6,
        name_cost: NotNegative = 1.0,
    ) -> None:
        self._lexicon = Lexicon.load(model)
        self._speller = Speller.load(model)
        self._inflector = Inflector.load(model)
        self._edit = EditMaker(model, families.SPELLING)
        self._min_length, self._limit, self._name_cost = min_length, limit, name_cost

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        lexicon = self._lexicon
        for i in sentence.positions:
            word = sentence.words[i]
            if not word.isalpha() or lexicon.is_word(word) or i in sentence.protected:
                continue
            if len(word) < self._min_length or not word[1:].islower() or not word.isascii():
                continue
            yield from self._respellings(sentence, i)

    def _respellings(self, sentence: Sentence, i: int) -> Iterator[Edit]:
        lexicon, word = self._lexicon, sentence.words[i]
        if word[0].isupper() and i != opening(sentence):
            yield from self._misspelt_name(sentence, i)
            return
        noun = self._inflector.noun_forms(word)
        # "informations" is a plural that no one uses, rather than a slip.
        singular = [noun.singular] if noun and noun.singular != word.lower() else []
        for form in (*self._inflector.regularised(word), *singular):
            tag = lexicon.likely_tag(form)
            kind = inflection_type(self._inflector, form, tag)
            yield self._edit(sentence, i, i + 1, (form,), kind, (tag,))
        for suggestion, _ in self._speller.suggest(word.lower(), self._limit):
            words = tuple(suggestion.split())
            kind = "ORTH" if "".join(words) == word.lower() else "SPELL"
            tags = tuple(map(lexicon.likely_tag, words))
            yield self._edit(sentence, i, i + 1, words, kind, tags)

    def _misspelt_name(self, sentence: Sentence, i: int) -> Iterator[Edit]:
        """Short names are all one slip apart, so only long ones such as "Wensday" are tried."""
        if len(sentence.words[i]) > 5:
            for suggestion, cost in self._speller.suggest(sentence.lower[i], 1):
                if cost <= self._name_cost and " " not in suggestion:
                    edit = self._edit(sentence, i, i + 1, (suggestion,), "SPELL")
                    yield edit._replace(proposer=families.MISSPELT_NAME)


class RareWordSpellingProposer(SpellingProposer):
    """Also leaves the rare and newly made words that are no likely slips."""

    def __init__(
        self,
        model: ModelFolder,
        min_length: Count = 2,
        limit: Count = 6,
        name_cost: NotNegative = 1.0,
    ) -> None:
        super().__init__(model, min_length, limit, name_cost)
        self._rare = RareWords.load(model)
        self._language_model = model.load("words.lm", LanguageModel)

    def _respellings(self, sentence: Sentence, i: int) -> Iterator[Edit]:
        word = sentence.words[i]
        # Only the document can show that the writer spells well, and `Sentence.guard` knows it.
        if not self._rare.is_meant(word, poor_speller=True):
            edits = list(super()._respellings(sentence, i))
            yield from self._countable(sentence, i, edits) if is_counted(sentence, i) else edits
            return
        # "bestfriend" is a common phrase that lost its space.
        parts = self._rare.parts(word) if word.islower() else None
        if parts and self._language_model.association(*parts) >= _SET_PHRASE:
            tags = tuple(map(self._lexicon.likely_tag, parts))
            yield self._edit(sentence, i, i + 1, parts, "ORTH", tags)

    def _countable(self, sentence: Sentence, i: int, edits: Sequence[Edit]) -> Sequence[Edit]:
        """In "two leter", "letter" is judged with its wrong number, so "later" would beat it.

        Where the nearest word is a noun and none follows, no adverb or adjective is offered.
        """
        costs = dict(self._speller.suggest(sentence.lower[i], self._limit))
        nearest = min(costs, key=costs.__getitem__, default="")
        is_head = not "".join(sentence.tags[i + 1 : i + 2]).startswith(("NN", "JJ"))
        if not (nearest and is_head and self._lexicon.likely_tag(nearest) == "NN"):
            return edits
        return [edit for edit in edits if not "".join(edit.tags).startswith(("RB", "JJ"))]


class SpacingProposer:
    """Joins "some times", splits "you?What", and puts a space after the comma of "apples,pears"."""

    def __init__(self, model: ModelFolder, min_count: Count = 20) -> None:
        self._lexicon = Lexicon.load(model)
        self._min_count = min_count

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        lexicon, words = self._lexicon, sentence.words
        for i in sentence.positions:
            if i in sentence.tight and len(words[i]) == 1:
                yield Edit(
                    i,
                    i + 1,
                    (words[i] + " ",),
                    "ORTH",
                    (sentence.tags[i],),
                    proposer=families.SPLIT,
                )
            elif not words[i].isalpha():
                match = not _ONE_WORD.fullmatch(words[i]) and _RUN_TOGETHER.fullmatch(words[i])
                if match and (i in sentence.tight or all(map(lexicon.is_word, match.group(1, 3)))):
                    tags = tuple(map(lexicon.likely_tag, match.groups()))
                    yield Edit(i, i + 1, match.groups(), "ORTH", tags, proposer=families.SPLIT)
            elif i + 1 < len(words) and words[i + 1].isalpha() and words[i + 1].islower():
                joined = words[i] + words[i + 1]
                if lexicon.count(joined) >= self._min_count and lexicon.is_word(joined):
                    tags = (lexicon.likely_tag(joined),)
                    yield Edit(i, i + 2, (joined,), "ORTH", tags, proposer=families.JOIN)


class CapitalProposer:
    """Gives a word the case that it usually has, and the first word a capital.

    A capital needs the larger share of uses, as edited text has more "Apple" than "apple".
    """

    def __init__(
        self, model: ModelFolder, lower_share: Share = 0.6, upper_share: Share = 0.9
    ) -> None:
        self._lexicon = Lexicon.load(model)
        self._lower_share, self._upper_share = lower_share, upper_share

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        first = opening(sentence)
        for i in sentence.positions:
            word = sentence.words[i]
            if not word[0].isalpha() or word[1:] != word[1:].lower():
                continue
            usual, share = self._lexicon.usual_case(word)
            needed = self._lower_share if usual.islower() else self._upper_share
            if share < needed or usual.lower() != sentence.lower[i]:
                usual = word
            if i == first:
                # A word such as "iPhone" keeps its case even here.
                usual = capitalise(usual) if usual.islower() else usual
            if usual != word:
                yield Edit(i, i + 1, (usual,), "ORTH", proposer=families.CAPITAL)


class RepeatProposer:
    """Drops the second of two equal words, or of two equal pairs of words.

    With `log_odds`, it drops only a doubled noun or verb, which a tagger seldom notices.
    """

    def __init__(self, model: ModelFolder, log_odds: NotNegative = 0.0) -> None:
        self._may_double = frozenset(word_lists("function_words")["doubled"])
        self._log_odds = log_odds

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for edit in self._repeats(sentence):
            if not self._log_odds:
                yield edit
            elif _is_a_doubled_noun_or_verb(sentence, edit):
                yield edit._replace(log_odds=self._log_odds)

    def _repeats(self, sentence: Sentence) -> Iterator[Edit]:
        lower = sentence.lower
        for i in sentence.positions:
            if not sentence.words[i].islower() and sentence.words[i] not in (",", "I"):
                continue
            if i >= 1 and lower[i] == lower[i - 1] and lower[i] not in self._may_double:
                kind = word_type(lower[i], sentence.tags[i])
                yield Edit(i, i + 1, (), kind, proposer=families.REPEAT)
            elif i >= 2 and lower[i : i + 2] == lower[i - 2 : i]:
                yield Edit(i, i + 2, (), "OTHER", proposer=families.REPEAT)


def _is_a_doubled_noun_or_verb(sentence: Sentence, edit: Edit) -> bool:
    """A word that comes three times, or with a capital, is meant."""
    i, word = edit.start, sentence.words[edit.start]
    is_twice = sentence.words[max(i - 2, 0) : i + 2].count(word) == 2
    # "What it is is unclear" has two clauses.
    is_other_clause = any(sentence.deps[j].startswith(("acl", "csubj")) for j in (i - 1, i))
    is_content = all(tag.startswith(("NN", "VB")) for tag in sentence.tags[i - 1 : i + 1])
    return edit.end == i + 1 and is_twice and is_content and not is_other_clause
