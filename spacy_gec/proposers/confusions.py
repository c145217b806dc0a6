"""Proposers of one real word for another."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

from ..core import families
from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.ranges import (
    Count,
)
from ..core.sentence import Sentence
from ..english.data_files import word_lists
from ..english.edits import EditMaker
from ..english.words.inflection import Inflector
from ..english.words.lexicon import Lexicon
from ..english.words.slip_model import SLIPS, read_slips
from ..english.words.spelling import Speller
from ..english.words.tokens import plain

Words = tuple[str, ...]


class ConfusionProposer:
    """Commonly confused words, from a list."""

    def __init__(self, model: ModelFolder) -> None:
        self._edit = EditMaker(model, families.CONFUSION)
        self._lexicon = Lexicon.load(model)
        self._by_first_word: dict[str, list[tuple[Words, Words, str]]] = defaultdict(list)
        for kind, sets in word_lists("confusions").items():
            for members in sets:
                phrases = [tuple(member.split("_")) for member in members.split("/")]
                for written, intended in permutations(phrases, 2):
                    self._by_first_word[written[0]].append((written, intended, kind))

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for i in sentence.doubted:
            for written, intended, kind in self._by_first_word.get(sentence.lower[i], ()):
                end = i + len(written)
                if end == i + 1 or tuple(map(plain, sentence.lower[i:end])) == written:
                    tags = tuple(map(self._lexicon.likely_tag, intended))
                    yield self._edit(sentence, i, end, intended, kind, tags)


class RelatedWordProposer:
    """Words of the same family ("success", "successful"), and real words one slip away."""

    def __init__(self, model: ModelFolder, relatives: Count = 4, neighbours: Count = 3) -> None:
        self._lexicon = Lexicon.load(model)
        self._inflector = Inflector.load(model)
        self._speller = Speller.load(model)
        self._relatives, self._neighbours = relatives, neighbours
        self._family_edit = EditMaker(model, families.RELATED_WORD)
        self._slip_edit = EditMaker(model, families.SLIP)

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        tag_of = self._lexicon.likely_tag
        for i in sentence.positions:
            if sentence.lower[i] in ("more", "most") and i + 1 < len(sentence):
                yield from self._compared(sentence, i)
        for i in sentence.doubted:
            word, tag = sentence.lower[i], sentence.tags[i]
            if len(word) < 3 or not tag.startswith(("NN", "VB", "JJ", "RB")) or "NNP" in tag:
                continue
            if tag.startswith("JJ"):
                for form in self._inflector.adjective_forms(word) or ():
                    if form != word:
                        yield self._family_edit(sentence, i, i + 1, (form,), "ADJ:FORM")
            for form in self._inflector.family(word)[: self._relatives]:
                yield self._family_edit(sentence, i, i + 1, (form,), "MORPH", (tag_of(form),))
            for form in self._speller.neighbours(word, self._neighbours):
                # A slip rarely turns a word into a much commoner one.
                if self._lexicon.count(form) > self._lexicon.count(word):
                    yield self._slip_edit(sentence, i, i + 1, (form,), "SPELL", (tag_of(form),))

    def _compared(self, sentence: Sentence, i: int) -> Iterator[Edit]:
        """Give "taller" for "more tall" and for "more taller"."""
        forms = self._inflector.adjective_forms(sentence.lower[i + 1])
        if forms and sentence.tags[i + 1].startswith(("JJ", "RB")):
            form = forms.comparative if sentence.lower[i] == "more" else forms.superlative
            tags = (self._lexicon.likely_tag(form),)
            yield self._family_edit(sentence, i, i + 2, (form,), "ADJ:FORM", tags)


class SlipProposer:
    """The real words that a word is likeliest a slip for, as learned from real misspellings."""

    def __init__(self, model: ModelFolder, limit: Count = 2) -> None:
        self._meant: dict[str, str] = model.load(SLIPS, read_slips)["real_words"]
        self._lexicon = Lexicon.load(model)
        self._edit = EditMaker(model, families.SLIP)
        self._limit = limit

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for i in sentence.doubted:
            if "NNP" not in sentence.tags[i]:
                for word in self._meant.get(sentence.lower[i], "").split()[: self._limit]:
                    tags = (self._lexicon.likely_tag(word),)
                    yield self._edit(sentence, i, i + 1, (word,), "SPELL", tags)
