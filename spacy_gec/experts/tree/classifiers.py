"""The determiner and preposition classifiers of Zhang and Wang (2014, section 3.4).

The templates are the paper's tables 5 and 6. A word outside the TreeNode vocabulary is its tag.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Annotated

import numpy as np

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.protocols import Floats
from ...core.ranges import (
    one_of,
)
from ...core.sentence import Sentence
from ...english.data_files import word_lists
from ...english.edits import bare
from ...english.syntax.relations import child, left_edge
from ...english.syntax.sites import ArticleSites, Site
from ...english.syntax.trees import forest
from ...english.words.tokens import norms
from ...learning.arrays import read_arrays
from ...learning.hashing import Templates, hash_slots
from ...learning.maximum_entropy import FEATURE_BITS, MaximumEntropy
from .tree_node import WORD_MODEL, Vocabulary

Slots = tuple[str, ...]

_CONTEXT = ("l3", "l2", "l1", "r1", "r2", "r3")
SLOTS = (*_CONTEXT, "node", "father", "first_child", "last_child", "next_child")
# A constant, then every n-gram of the context up to trigrams.
WORD_TEMPLATES = (
    "+",
    *("+".join(_CONTEXT[i : i + n]) for n in (1, 2, 3) for i in range(len(_CONTEXT) - n + 1)),
)
_FATHER_TEMPLATES = ("father", "r1+father", "r1+r2+father", "r1+r2+r3+father", "father+next_child")
_PAD = ("<>",) * 3


class NodeFeatures(ABC):
    """Finds the nodes to classify and describes them, in training and in use."""

    name: str
    classes: Slots
    tree_templates: Sequence[str]

    def __init__(self, model: ModelFolder) -> None:
        self._vocabulary = model.load(f"{WORD_MODEL}.json", Vocabulary.read).words

    @abstractmethod
    def sites(self, sentence: Sentence) -> list[Site]: ...

    @abstractmethod
    def _family(self, sentence: Sentence, site: Site) -> tuple[int, ...]:
        """Return the tokens that fill the slots from `node` on; -1 for none."""

    def slots(self, sentence: Sentence, sites: Sequence[Site]) -> list[Slots]:
        known = self._vocabulary
        words = [
            "a" if word == "an" else word if word in known else tag
            for word, tag in zip(sentence.derive(norms), sentence.tags)
        ]
        # Negative indices reach the pads too.
        words += _PAD
        rows = []
        for site in sites:
            s, e = site.start, site.end
            tokens = (s - 3, s - 2, s - 1, e, e + 1, e + 2, *self._family(sentence, site))
            rows.append(tuple([words[i] for i in tokens]))
        return rows


class DeterminerFeatures(NodeFeatures):
    name = "determiner"
    classes = ArticleSites.classes
    tree_templates = (
        *("node", "l1+node", "l2+l1+node", "l3+l2+l1+node"),
        *(*_FATHER_TEMPLATES, "father+first_child", "father+last_child"),
    )

    def __init__(self, model: ModelFolder) -> None:
        super().__init__(model)
        self._finder = model.shared(ArticleSites)

    def sites(self, sentence: Sentence) -> list[Site]:
        return self._finder.sites(sentence)

    def _family(self, sentence: Sentence, site: Site) -> tuple[int, ...]:
        parents, sequences = sentence.derive(forest)
        noun = site.anchor
        before = [i for i in sequences[noun] if site.end <= i < noun] or [-1]
        after = next((i for i in sequences[noun] if i > noun), -1)
        return noun, parents[noun], before[0], before[-1], after


class PrepositionFeatures(NodeFeatures):
    """Clean text has no needless preposition, so a direct object is the example of "none"."""

    name = "preposition"
    classes = (*word_lists("trees")["prepositions"], "none")
    tree_templates = _FATHER_TEMPLATES
    _OPTIONS = (*((word,) for word in classes[:-1]), ())

    def sites(self, sentence: Sentence) -> list[Site]:
        sites = []
        for i, (word, dep) in enumerate(zip(sentence.lower, sentence.deps)):
            if sentence.tags[i] == "IN" and (word,) in self._OPTIONS and dep in ("case", "mark"):
                observed = self._OPTIONS.index((word,))
                sites.append(Site(i, i + 1, sentence.heads[i], observed, self._OPTIONS))
            elif dep == "obj" and sentence.heads[i] < i and child(sentence, i, "case") < 0:
                gap = left_edge(sentence, i)
                sites.append(Site(gap, gap, i, len(self._OPTIONS) - 1, self._OPTIONS))
        return sites

    def _family(self, sentence: Sentence, site: Site) -> tuple[int, ...]:
        node = site.start if site.start < site.end else site.anchor
        return -1, sentence.derive(forest).parents[node], -1, -1, site.anchor


NODE_FEATURES: dict[str, type[NodeFeatures]] = {
    features.name: features for features in (DeterminerFeatures, PrepositionFeatures)
}


def classifier_part(name: str) -> str:
    return f"tree/{name}.npz"


class TreeClassifierExpert:
    """The log odds of an edit's class against the written one, where the classifier has both.

    `applies` marks those edits, and `respells` a change within a class: "a" to "an".
    """

    def __init__(
        self, model: ModelFolder, classifier: Annotated[str, one_of(NODE_FEATURES)]
    ) -> None:
        stored = model.load(classifier_part(classifier), read_arrays)
        self._features = model.shared(NODE_FEATURES[classifier])
        self._classifier = MaximumEntropy.from_arrays(stored)
        self._templates = Templates(SLOTS, stored["templates"].tolist())
        names = ("margin", "applies", "respells")
        self.feature_names = tuple(f"tree_{classifier}/{name}" for name in names)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        rows = np.zeros((len(edits), 3))
        asked: dict[Slots, int] = {}
        changes = []
        for row, (sentence, edit) in enumerate(edits):
            start, end, words = bare(sentence, edit)
            site, slots = sentence.derive(self._describe).get((start, end), (None, ()))
            if site is None or words not in site.options:
                continue
            new = site.options.index(words)
            if new == site.observed:
                rows[row, 2] = 1
            else:
                changes.append((row, asked.setdefault(slots, len(asked)), new, site.observed))
        if changes:
            hashes = self._templates.features(hash_slots(list(asked), len(SLOTS)), FEATURE_BITS)
            scores = self._classifier.log_probabilities(hashes)
            edited, sites, intended, written = np.array(changes).T
            rows[edited, 0], rows[edited, 1] = scores[sites, intended] - scores[sites, written], 1
        return rows

    def _describe(self, sentence: Sentence) -> dict[tuple[int, int], tuple[Site | None, Slots]]:
        sites = self._features.sites(sentence)
        slots = self._features.slots(sentence, sites)
        return {(site.start, site.end): (site, own) for site, own in zip(sites, slots)}
