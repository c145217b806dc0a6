"""The first rule expert, with five more rules that did harm on dev."""

from collections.abc import Iterator
from typing import Unpack

from ..core import families
from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.edits import opening
from ..english.syntax import agreement
from ..english.syntax.auxiliaries import demanded_form
from ..english.words.inflection import Inflector
from ..english.words.lexicon import Lexicon
from ..english.words.spelling import Speller
from ..experts.rules import RuleExpert, RuleValues, swaps_a_and_an

_LONG_WORD, _ONE_SLIP, _COMMON_WORD = 7, 1.0, 1000
_SURELY_COUNTED = 0.95


class AllRuleValues(RuleValues, total=False):
    repeat: float
    article_number: float
    bare_noun: float
    auxiliary: float
    first_word: float


class AllRulesExpert(RuleExpert):
    rules = (
        *("sound", "repeat", "verb_number", "article_number", "bare_noun", "auxiliary"),
        *("first_word", "spacing", "either_number", "optional_comma", "place"),
    )

    def __init__(self, model: ModelFolder, **values: Unpack[AllRuleValues]) -> None:
        super().__init__(model, **values)  # type: ignore[misc]
        self._inflector = Inflector.load(model)
        self._lexicon, self._speller = Lexicon.load(model), Speller.load(model)

    def _rules(self, sentence: Sentence, edit: Edit) -> Iterator[tuple[str, int]]:
        yield from super()._rules(sentence, edit)
        if edit.proposer in (families.SOUND, families.SPLIT) or swaps_a_and_an(sentence, edit):
            return
        start, plurals = edit.start, sentence.derive(agreement.plurals_after_a)
        if edit.proposer == families.REPEAT:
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
