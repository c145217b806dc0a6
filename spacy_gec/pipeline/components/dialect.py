"""Holds a decoder's edits to the spelling that the user chose, and finds the other dialect's."""

from collections.abc import Iterator
from dataclasses import replace

from ...core.edit import Edit
from ...core.outcome import Choice, Outcome
from ...core.sentence import Sentence
from ...documents.protected import PROSE
from ...english.edits import opening
from ...english.house_rules import HOUSE
from ...english.words.lexicon import Lexicon
from ...english.words.tokens import is_in_capitals, match_case

_EITHER = frozenset(PROSE["dialect"]["either"].split())


class Dialect:
    """With no name, both spellings are right, so no edit may only swap one for the other.

    A house rule may, since the user's own corrections chose it.
    """

    def __init__(self, lexicon: Lexicon, name: str | None) -> None:
        self._lexicon, self._name = lexicon, name

    def respellings(self, sentence: Sentence) -> Iterator[Choice]:
        if self._name is None:
            return
        for i, word in enumerate(sentence.words):
            if (right := self._spell(word)) != word and not _may_be_name(sentence, i):
                edit = Edit(i, i + 1, (right,), "SPELL", proposer=self._name)
                yield Choice(edit, PROSE["dialect"]["confidence"])

    def conform(self, outcome: Outcome, sentence: Sentence) -> Outcome:
        choices = []
        for choice in outcome.choices:
            edit = choice.edit
            written = sentence.words[edit.start : edit.end]
            if self._name is None and edit.proposer == HOUSE:
                choices.append(choice)
            elif self._american(written) != self._american(edit.words):
                words = (w if w in written and w.istitle() else self._spell(w) for w in edit.words)
                choices.append(replace(choice, edit=edit._replace(words=tuple(words))))
        return replace(outcome, choices=tuple(choices))

    def _spell(self, word: str) -> str:
        lower = word.lower()
        if self._name is None or lower in _EITHER:
            return word
        right = self._lexicon.in_dialect(lower, self._name)
        if self._name == "british" and "iz" in lower and "iz" not in right:
            # "-ize" is British too, and "colorize" keeps it in "colourize".
            at = right.rfind("is")
            right = right if at < 0 else f"{right[:at]}iz{right[at + 2 :]}"
        return word if right == lower else match_case(right, word)

    def _american(self, words: tuple[str, ...]) -> list[str]:
        return [match_case(self._lexicon.in_dialect(word, "american"), word) for word in words]


def _may_be_name(sentence: Sentence, i: int) -> bool:
    """A name keeps its spelling in any dialect: "Pearl Harbor", "the Labour Party"."""
    if sentence.words[i].islower() or is_in_capitals(sentence.words):
        return False
    before_capital = any(word.istitle() and word != "I" for word in sentence.words[i + 1 : i + 2])
    return i != opening(sentence) or before_capital or sentence.tags[i].startswith("NNP")
