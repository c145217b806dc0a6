"""The classifier experts: articles, prepositions, noun number and verb form."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import numpy as np

from ..core.edit import Edit
from ..core.hypothesis import Hypothesis
from ..core.memory import CACHE_SIZE
from ..core.model_folder import FIELD, ModelFolder
from ..core.protocols import Floats
from ..core.ranges import one_of
from ..core.sentence import Sentence
from ..english.edits import bare
from ..english.syntax.sites import PREPOSITIONS, Site
from ..learning.arrays import log_softmax, read_arrays
from ..learning.confidence_weighted import LinearClassifier
from ..learning.hashing import hash_slots
from ..learning.language_model import LanguageModel
from ..learning.maximum_entropy import MaximumEntropy
from .site_features import SITE_FEATURES, Slots

_FLOOR = -12.0

_Name = Annotated[str, one_of(SITE_FEATURES)]


def read_classifier(path: Path) -> LinearClassifier | MaximumEntropy:
    stored = read_arrays(path)
    return (LinearClassifier if "bits" in stored else MaximumEntropy).from_arrays(stored)


class SiteClassifier:
    """The field's classifiers read no n-gram model, since both have seen their sentences."""

    def __init__(self, model: ModelFolder, name: str, field: bool = False) -> None:
        ngrams = None if field else model.load("words.lm", LanguageModel)
        self._features = SITE_FEATURES[name](model, ngrams)
        self._classifier = model.load(f"{FIELD * field}{name}.npz", read_classifier)
        self.finder = self._features.finder
        self._remembered: dict[tuple[Slots, tuple[Slots, ...], str], list[float]] = {}

    @staticmethod
    def load(model: ModelFolder, name: str, field: bool = False) -> "SiteClassifier":
        return model.shared(SiteClassifier, name, field)

    def scores(self, sites: Sequence[tuple[Sentence, Site]]) -> Floats:
        """Return each site's logit for every class."""
        return self._scores([(self._features.syntax(*site), site) for site in sites])

    def remembered_scores(self, sites: Sequence[tuple[Sentence, Site]]) -> Floats:
        """The same, for whole hypotheses, which share most of their sites' contexts."""
        # The n-gram slots look one word further left than the others.
        keys = [
            (
                self._features.syntax(s, site),
                site.options,
                s.words[site.start - 4] if site.start > 3 else "",
            )
            for s, site in sites
        ]
        remembered = self._remembered
        if len(remembered) > 2 * CACHE_SIZE:
            remembered = self._remembered = {}
        new = {key: (key[0], site) for key, site in zip(keys, sites) if key not in remembered}
        remembered.update(zip(new, self._scores(list(new.values())).tolist()))
        return np.array([remembered[key] for key in keys]).reshape(-1, len(self.finder.classes))

    def _scores(self, described: Sequence[tuple[Slots, tuple[Sentence, Site]]]) -> Floats:
        if not described:
            return np.zeros((0, len(self.finder.classes)))
        templates = self._features.templates
        rows = [syntax + self._features.ngrams(*site) for syntax, site in described]
        indices = templates.features(hash_slots(rows, len(templates.slots)), self._classifier.bits)
        return self._classifier.scores(indices).astype(float)

    def log_probabilities(self, sites: Sequence[tuple[Sentence, Site]]) -> Floats:
        return log_softmax(self.scores(sites))


class ClassifierExpert:
    """A classifier's average score and delta score (Dahlmeier and Ng 2012, equations 2 and 3).

    `total` adds the log probability of all the written choices, in which one edit counts for as
    much in a long sentence as in a short one.
    """

    def __init__(
        self, model: ModelFolder, classifier: _Name, field: bool = False, total: bool = False
    ) -> None:
        self._classifier = SiteClassifier.load(model, classifier, field)
        names = ("average", "delta", "total")[: 2 + total]
        self.feature_names = tuple(f"{classifier}/{name}" for name in names)

    def score(self, hypotheses: Sequence[Hypothesis]) -> Floats:
        found = [self._classifier.finder.sites(h.sentence) for h in hypotheses]
        sites = [(h.sentence, site) for h, own in zip(hypotheses, found) for site in own]
        owners = np.repeat(np.arange(len(found)), [len(own) for own in found])
        scores = self._classifier.remembered_scores(sites)
        written = np.arange(len(sites)), [site.observed for _, site in sites]
        rows = np.zeros((len(found), 3))
        np.add.at(rows[:, 0], owners, scores[written])
        rows[:, 0] /= np.maximum([len(own) for own in found], 1)
        np.maximum.at(rows[:, 1], owners, scores.max(axis=1) - scores[written])
        np.add.at(rows[:, 2], owners, log_softmax(scores)[written])
        return rows[:, : len(self.feature_names)]


class MarginExpert:
    """How much a classifier prefers an edit's words to the written ones, in log probability.

    An edit that is none of the site's options still learns how likely the written choice is.
    """

    def __init__(self, model: ModelFolder, classifier: _Name, field: bool = False) -> None:
        self._classifier = SiteClassifier.load(model, classifier, field)
        self._inserts = classifier == "preposition"
        names = ("margin", "new", "written", "applies")
        self.feature_names = tuple(f"{classifier}/{name}" for name in names)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        sites: dict[tuple[Sentence, Site], int] = {}
        asked: list[tuple[int, int, Site, tuple[str, ...] | None]] = []
        for row, (sentence, edit) in enumerate(edits):
            start, end, words = bare(sentence, edit)
            if self._inserts and start == end and len(words) == 1 and words[0] in PREPOSITIONS:
                sentence = sentence.apply(edit)
                site = self._classifier.finder.site_at(sentence, start)
                end += 1
            else:
                site = sentence.derive(self._sites_by_position).get(start)
            if site is not None:
                is_option = (start, end) == site[:2] and words in site.options
                index = sites.setdefault((sentence, site), len(sites))
                asked.append((row, index, site, words if is_option else None))
        probabilities = np.exp(self._classifier.log_probabilities(list(sites))).tolist()
        shares = np.ones((len(edits), 2))
        applies = np.zeros(len(edits))
        for row, index, site, new in asked:
            written = _share(probabilities[index], site, site.options[site.observed])
            if new is None:
                shares[row, 1] = written
            elif new == site.options[site.observed]:
                shares[row, 0] = written
            else:
                shares[row], applies[row] = (_share(probabilities[index], site, new), written), 1
        logs = np.log(shares + np.exp(_FLOOR))
        return np.column_stack([(logs[:, 0] - logs[:, 1]) * applies, logs, applies])

    def _sites_by_position(self, sentence: Sentence) -> dict[int, Site]:
        sites = self._classifier.finder.sites(sentence)
        return {site.anchor: site for site in sites} | {site.start: site for site in sites}


def _share(probabilities: list[float], site: Site, words: tuple[str, ...]) -> float:
    """Classes that give the same word, as past and participle do, pool their probability."""
    return sum([p for p, option in zip(probabilities, site.options) if option == words])
