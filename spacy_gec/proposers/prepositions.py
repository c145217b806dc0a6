"""Proposes to replace, insert and delete prepositions."""

from collections.abc import Iterator

from ..core import families
from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.data_files import word_lists
from ..english.edits import EditMaker
from ..english.syntax.relations import child, left_edge
from ..english.syntax.sites import PrepositionSites


class PrepositionProposer:
    def __init__(self, model: ModelFolder, insert: bool = True, delete: bool = True) -> None:
        self._finder = model.shared(PrepositionSites)
        self._edit = EditMaker(model, families.PREPOSITION)
        self._confusions = word_lists("prepositions")
        self._omitted = self._confusions["omitted"] if insert else []
        self._needless = frozenset(self._confusions["needless"] if delete else [])

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for site in self._finder.sites(sentence):
            if sentence.in_doubt(site.start):
                for word in self._confusions.get(sentence.lower[site.start], ()):
                    yield self._edit(sentence, site.start, site.end, (word,), "PREP")
                if sentence.lower[site.start] in self._needless:
                    yield self._edit(sentence, site.start, site.end, (), "PREP")
        for noun, dep in enumerate(sentence.deps if self._omitted else ()):
            if dep in ("obj", "obl", "iobj") and child(sentence, noun, "case") < 0:
                gap = left_edge(sentence, noun)
                if gap and sentence.in_doubt(gap):
                    for word in self._omitted:
                        yield self._edit(sentence, gap, gap, (word,), "PREP", ("IN",), noun)
