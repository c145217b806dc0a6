"""The component that reorders the n-best lists of the decoder before it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from spacy.tokens import Doc

from ...core.outcome import Outcome
from ...decoders.rerank import Reranker
from ...english.house_rules import HOUSE
from ...english.messages import DIALECT_REASONS
from ..annotations.results import get_decoder, get_outcomes, set_outcomes
from ..reader import Reader, Reading
from .base import Component, Corrector, Decoded
from .decoding import wanted
from .naming import Namer

_LEAST_HYPOTHESES = 10
"""The length of the lists that the reranker is trained and tuned on."""


class Reranking(Component[Decoded]):
    """A decoder with the same `spans_key` gives it long lists, in this component's dialect."""

    def meet(self, other: Component[Any]) -> None:
        ours, theirs = self.settings, other.settings
        if not isinstance(other, Corrector) or theirs.spans_key != ours.spans_key:
            return
        if ours.dialect and theirs.dialect not in (None, ours.dialect):
            raise ValueError(
                f"{self.name} has the dialect {ours.dialect!r}, and {other.name}, whose lists it "
                f"reranks, has {theirs.dialect!r}. Give them the same."
            )
        n_best = max(ours.n_best, _LEAST_HYPOTHESES) if theirs.n_best == 1 else theirs.n_best
        other.settings = replace(theirs, n_best=n_best, dialect=theirs.dialect or ours.dialect)
        protects = ours.protect_entities and theirs.protect_entities
        self.settings = replace(ours, protect_entities=protects)
        self.reader = Reader(self.settings, self.rulers)
        self._share_markup(other)

    def _share_markup(self, decoder: Corrector) -> None:
        """The lists fit only the sentences that the decoder read."""
        named = {self.settings.markup, decoder.settings.markup} - {"auto"}
        if len(named) > 1:
            raise ValueError(
                f"{self.name} has the markup {self.settings.markup!r}, and {decoder.name}, whose "
                f"lists it reranks, has {decoder.settings.markup!r}. Give them the same."
            )
        for component in (self, decoder) if named else ():
            component.settings = replace(component.settings, markup=min(named))
            component.reader = Reader(component.settings, component.rulers)

    @property
    def reranker(self) -> Reranker:
        return self.load_preset()

    def predict(self, docs: Sequence[Doc]) -> list[Decoded]:
        decoders = [self._decoder_before(doc) for doc in docs]
        return list(map(self._rerank, docs, self.reader.read(docs, self.model_folder), decoders))

    def set_annotations(self, docs: Sequence[Doc], predictions: Sequence[Decoded]) -> None:
        for doc, (reading, nbest) in zip(docs, predictions, strict=True):
            key, name = self.settings.spans_key, self.preset_name
            set_outcomes(doc, key, reading, nbest, replace_earlier=True, decoder=name)

    def _decoder_before(self, doc: Doc) -> str:
        decoder = get_decoder(doc, self.settings.spans_key)
        if decoder is None:
            raise ValueError(
                f"{self.name} found no n-best lists under the spans_key "
                f"{self.settings.spans_key!r}. Add a decoder before it: "
                f"nlp.add_pipe('gec_smt', before={self.name!r}), or likewise 'gec_beam'."
            )
        return decoder

    def _rerank(self, doc: Doc, reading: Reading, decoder: str) -> Decoded:
        model = self.model_folder
        lists = get_outcomes(doc, self.settings.spans_key, reading.passages)
        read = {i: sentence for i, sentence in enumerate(reading.sentences) if sentence is not None}
        reranked = self.reranker.rerank([*read.values()], [lists[i] for i in read], decoder)
        for (i, sentence), outcomes in zip(read.items(), reranked):
            kept = _with_rule_confidences(outcomes[: self.settings.n_best], lists[i])
            named = (choice for outcome in lists[i] for choice in outcome.choices)
            namer = Namer(sentence, model, self.settings, named)
            lists[i] = [namer.outcome(wanted(o, sentence, self.settings)) for o in kept]
        return reading, lists


def _with_rule_confidences(reranked: Sequence[Outcome], given: Sequence[Outcome]) -> list[Outcome]:
    """The reranker's calibration is fitted on a decoder's edits, and says nothing of a rule's."""
    by_rule = {
        c.edit: c
        for outcome in given
        for c in outcome.choices
        if c.edit.log_odds or c.edit.proposer in (*DIALECT_REASONS, HOUSE)
    }
    return [
        Outcome(tuple(by_rule.get(c.edit, c) for c in outcome.choices), outcome.score)
        for outcome in reranked
    ]
