"""What is surely an error, and what is surely a matter of taste."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypedDict, Unpack

import numpy as np

from ..core import families
from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.protocols import Floats
from ..core.sentence import Sentence
from ..english.data_files import word_lists
from ..english.edits import opening
from ..english.syntax import agreement
from ..english.syntax.auxiliaries import demanded_form
from ..english.words.inflection import Inflector
from ..english.words.lexicon import Lexicon
from ..english.words.spelling import Speller
from .agreement import AgreementExpert

_TIMES = frozenset(word_lists("function_words")["times"])
_PLACES = frozenset(word_lists("function_words")["places"])
_SHORT_OPENING = 3
_LONG_WORD, _ONE_SLIP, _COMMON_WORD = 7, 1.0, 1000
_SURELY_COUNTED = 0.95


class RuleValues(TypedDict, total=False):
    sound: float
    repeat: float
    verb_number: float
    article_number: float
    bare_noun: float
    auxiliary: float
    first_word: float
    spacing: float
    either_number: float
    optional_comma: float
    place: float


_RULES = tuple(RuleValues.__annotations__)
_DEFAULTS = {"spacing": 14.0}
"""No other feature sees a space, so this must outweigh all their faith in the written mark."""


class RuleExpert:
    """Gives an edit the value that is set for each rule that it meets; see docs/presets.md.

    A sure error often has two fixes, "the books are" and "the book is", and each alone may be too
    unlikely to be chosen, so a rule favours both. The last three mark changes to what may
    well be right, as in "the team are", "Today we left" and "under the bed".
    """

    feature_names = tuple(f"rule/{name}" for name in _RULES)

    def __init__(self, model: ModelFolder, **values: Unpack[RuleValues]) -> None:
        self._agreement, self._inflector = AgreementExpert(model), Inflector.load(model)
        self._lexicon, self._speller = Lexicon.load(model), Speller.load(model)
        self._values: Mapping[str, Any] = _DEFAULTS | dict(values)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        written, new, _ = self._agreement.score_edits(edits).T
        mends_a_clash = ((written < 0) & (new > 0)).tolist()
        rows = np.zeros((len(edits), len(_RULES)))
        for row, (sentence, edit), mends in zip(rows, edits, mends_a_clash):
            for rule, met in self._rules(sentence, edit, mends):
                if met:
                    row[_RULES.index(rule)] = met * self._values.get(rule, 0.0)
        return rows

    def _rules(self, sentence: Sentence, edit: Edit, mends: bool) -> Iterator[tuple[str, int]]:
        """Yield the rules that bear on an edit: 1 if it meets one, -1 if it goes against it."""
        start, plurals = edit.start, sentence.derive(agreement.plurals_after_a)
        if mends:
            yield "verb_number", agreement.has_plain_subject(sentence, start)
        if edit.proposer == families.SOUND:
            # "an apples" is no better than "a apples".
            yield "sound", -1 if start in plurals else 1
        elif _swaps_a_and_an(sentence, edit):
            # The rule of sound has no quarrel with the written form, or it would have come first.
            yield "sound", -1
        elif edit.proposer == families.SPLIT:
            yield "spacing", start in sentence.tight
        elif edit.proposer == families.REPEAT:
            yield "repeat", 1
        elif edit.type == "DET" and start in plurals:
            yield "article_number", edit.growth < 0
        elif edit.words in (("a",), ("an",)) and start == edit.end:
            yield "bare_noun", self._lacks_an_article(sentence, start)
        elif edit.type == "NOUN:NUM":
            yield "article_number", start in plurals.values()
        elif edit.type == "SPELL" and start == opening(sentence):
            yield "first_word", self._mends_a_slip(sentence.lower[start], edit)
        elif edit.type.startswith("VERB") and edit.end - start == len(edit.words) == 1:
            yield "auxiliary", edit.words[0] == demanded_form(sentence, start, self._inflector)
            if edit.type == "VERB:SVA":
                yield "either_number", agreement.takes_either_number(sentence, start)
        elif edit.type == "PREP" and start < edit.end:
            yield "place", sentence.lower[start] in _PLACES
        elif edit.words == (",",) and start == edit.end:
            yield "optional_comma", _follows_a_short_time(sentence, start)

    def _lacks_an_article(self, sentence: Sentence, gap: int) -> bool:
        """Tell whether a gap parts "is" from a singular that is nearly always counted."""
        if not gap or sentence.lower[gap - 1] not in ("is", "was", "am"):
            return False
        tags = (*sentence.tags, "", "")
        noun = next(i for i in range(gap, len(tags)) if tags[i] != "JJ")
        if tags[noun] != "NN" or tags[noun + 1] in ("NN", "NNS", "HYPH"):
            return False
        word = sentence.words[noun]
        return word.islower() and self._lexicon.countability(word) >= _SURELY_COUNTED

    def _mends_a_slip(self, word: str, edit: Edit) -> bool:
        """A first word looks like a name, but few long names are one slip from a common word."""
        lexicon, new = self._lexicon, " ".join(edit.words).lower()
        if len(word) < _LONG_WORD or lexicon.is_word(word) or lexicon.count(new) < _COMMON_WORD:
            return False
        nearest = self._speller.suggest(word, 1)
        is_nearest = any(suggestion == new and cost <= _ONE_SLIP for suggestion, cost in nearest)
        return is_nearest and lexicon.usual_case(new)[0].islower()


def _swaps_a_and_an(sentence: Sentence, edit: Edit) -> bool:
    written = sentence.lower[edit.start : edit.end]
    return len(written) == len(edit.words) == 1 and {*written, edit.words[0].lower()} == {"a", "an"}


def _follows_a_short_time(sentence: Sentence, gap: int) -> bool:
    """Tell whether a gap closes an opening such as "Yesterday", "Last week" or "In 1990"."""
    if not 0 < gap <= _SHORT_OPENING:
        return False
    word = sentence.lower[gap - 1]
    return word in _TIMES or (len(word) == 4 and word.isdecimal())
