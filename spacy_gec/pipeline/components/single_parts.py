"""Components that show one part of a decoder: a classifier expert, or the proposers."""

from collections.abc import Sequence

import numpy as np
from spacy.tokens import Doc

from ...core.outcome import Choice
from ...core.sentence import Sentence
from ...decoders.candidate_list import CandidateList
from ...documents.tight_marks import as_tokens
from ...experts.classifiers import SiteClassifier
from ..annotations.results import add_candidates, set_expert_scores
from ..reader import Reading
from .base import Component, Corrector, Decoded
from .naming import Namer

Proposed = tuple[Reading, list[list[Choice]]]
ScoredSite = tuple[int, int, dict[str, float]]

_DIGITS = 6
_TYPES = {"gec_article": "DET", "gec_preposition": "PREP", "gec_noun_number": "NOUN:NUM"}


class SingleExpert(Corrector):
    """The factory `gec_NAME` corrects with its preset and shows the classifier NAME's scores."""

    def _built_in_types(self) -> list[str]:
        return [_TYPES[self.factory], *(["SPELL"] if self.settings.dialect else [])]

    def set_annotations(self, docs: Sequence[Doc], predictions: Sequence[Decoded]) -> None:
        super().set_annotations(docs, predictions)
        name = self.factory.removeprefix("gec_")
        classifier = SiteClassifier.load(self.model_folder, name)
        for doc, (reading, _) in zip(docs, predictions, strict=True):
            sites = [_scored_sites(classifier, sentence) for sentence in reading.sentences]
            set_expert_scores(doc, self.settings.spans_key, reading, name, sites)


def _scored_sites(classifier: SiteClassifier, sentence: Sentence | None) -> list[ScoredSite]:
    if sentence is None or not (sites := classifier.finder.sites(sentence)):
        return []
    rows = np.exp(classifier.log_probabilities([(sentence, site) for site in sites]))
    return [
        (site.start, site.end, dict(zip(classifier.finder.classes, row)))
        for site, row in sorted(zip(sites, rows.astype(float).round(_DIGITS).tolist()))
    ]


class Proposals(Component[Proposed]):
    """Stores every candidate edit, and corrects nothing."""

    def predict(self, docs: Sequence[Doc]) -> list[Proposed]:
        settings, model = self.settings, self.model_folder
        lister: CandidateList = self.load_preset()

        def propose(sentence: Sentence | None) -> list[Choice]:
            if sentence is None:
                return []
            namer = Namer(sentence, model, settings)
            alone = [
                [as_tokens(choice)]
                for choice in lister.candidates(sentence)
                if choice.confidence >= settings.min_confidence
            ]
            Namer.prepare((namer, own) for own in alone)
            return [named for own in alone for named in namer.choices(own)]

        readings = self.reader.read(docs, model)
        return [(reading, [*map(propose, reading.sentences)]) for reading in readings]

    def set_annotations(self, docs: Sequence[Doc], predictions: Sequence[Proposed]) -> None:
        for doc, (reading, candidates) in zip(docs, predictions, strict=True):
            add_candidates(doc, self.settings.spans_key, reading, candidates)
