"""Proposers that change a word's inflection: noun number, verb form and agreement."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from ..core import families
from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.edits import EditMaker
from ..english.error_types import verb_change_type
from ..english.syntax.agreement import clashes
from ..english.syntax.auxiliaries import demanded_form
from ..english.syntax.relations import AUXILIARY_DEPS, FINITE_TAGS, predicate
from ..english.syntax.sites import NounNumberSites, VerbFormSites
from ..english.words.inflection import Inflector

_NOMINAL_DEPS = frozenset(["compound", "nsubj", "nsubj:pass"])


class NounNumberProposer:
    def __init__(self, model: ModelFolder) -> None:
        self._finder = model.shared(NounNumberSites)
        self._edit = EditMaker(model, families.NOUN_NUMBER)

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for site in self._finder.sites(sentence):
            other = 1 - site.observed
            words, tags = site.options[other], ("NNS" if other else "NN",)
            if words != site.options[site.observed] and sentence.in_doubt(site.start):
                yield self._edit(sentence, site.start, site.end, words, "NOUN:NUM", tags)


class VerbFormProposer:
    """Proposes a verb's other forms and tenses."""

    name = families.VERB_FORM
    types: tuple[str, ...] = ("VERB:FORM", "VERB:TENSE")

    def __init__(self, model: ModelFolder) -> None:
        self._finder = model.shared(VerbFormSites)
        self._edit = EditMaker(model, self.name)
        self._inflector = Inflector.load(model)
        self._changes = lru_cache(CACHE_SIZE)(self._find_changes)

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for i in self._places(sentence):
            word, tag = sentence.lower[i], sentence.tags[i]
            # A verb in the wrong form often looks to the tagger like a noun or an adjective.
            suspect = tag in ("NN", "NNS", "JJ") and sentence.deps[i] not in _NOMINAL_DEPS
            if tag[:2] == "VB" or suspect:
                negated = sentence.lower[i + 1 : i + 2] in (("n't",), ("n’t",))
                for form, kind, new_tag in self._changes(word, tag, _leads_clause(sentence, i)):
                    if not negated or (new_tag in FINITE_TAGS and form != "am"):
                        yield self._edit(sentence, i, i + 1, (form,), kind, (new_tag,))

    def _places(self, sentence: Sentence) -> Iterable[int]:
        if sentence.suspects is None:
            return sentence.positions
        return [
            i for i in sentence.positions if i in sentence.suspects or self._is_off(sentence, i)
        ]

    def _is_off(self, sentence: Sentence, i: int) -> bool:
        """Tell whether a rule finds fault with a word, whatever the detector says."""
        return sentence.tags[i][:2] == "VB" and bool(demanded_form(sentence, i, self._inflector))

    def _find_changes(self, word: str, tag: str, leads: bool) -> list[tuple[str, str, str]]:
        """Return the new word, the error type and the new tag of each change."""
        paradigm = self._finder.paradigm(word, tag)
        if paradigm is None:
            return []
        observed, options = paradigm
        # Where classes share a word, as with "walked", the reading that suits the place is taken.
        readings: dict[str, str] = {}
        for (form,), new_tag in zip(options, VerbFormSites.TAGS):
            if form not in readings or (new_tag in FINITE_TAGS) == leads:
                readings[form] = new_tag
        written_tag = readings.pop(options[observed][0])
        changes = [
            (form, verb_change_type(word, form, written_tag, new_tag), new_tag)
            for form, new_tag in readings.items()
        ]
        return [change for change in changes if change[1] in self.types]


class AgreementProposer(VerbFormProposer):
    """Proposes the other person or number of a finite verb."""

    name = families.AGREEMENT
    types = ("VERB:SVA",)

    def _is_off(self, sentence: Sentence, i: int) -> bool:
        return clashes(sentence, i)


def _leads_clause(sentence: Sentence, verb: int) -> bool:
    """Tell whether a verb stands where the finite one belongs: after no auxiliary and no "to"."""
    return not any(
        i < verb and (sentence.deps[i] in AUXILIARY_DEPS or sentence.lower[i] == "to")
        for i in sentence.children[predicate(sentence, verb)]
    )
