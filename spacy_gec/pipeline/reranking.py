"""The component that reorders the n-best lists of the decoder before it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from spacy.tokens import Doc

from ..decoders.rerank import Reranker
from .component import Component, Corrector, Decoded
from .decoding import wanted
from .reader import Reading
from .results import get_decoder, get_outcomes, set_outcomes


class Reranking(Component[Decoded]):
    """A decoder with the same `spans_key` and `n_best=1` takes this component's `n_best`."""

    def meet(self, other: Component[Any]) -> None:
        if isinstance(other, Corrector):
            theirs = other.settings
            if theirs.spans_key == self.settings.spans_key and theirs.n_best == 1:
                other.settings = replace(theirs, n_best=self.settings.n_best)

    @property
    def reranker(self) -> Reranker:
        return self.load_preset()

    def predict(self, docs: Sequence[Doc]) -> list[Decoded]:
        decoders = [self._decoder_before(doc) for doc in docs]
        return list(map(self._rerank, docs, self.reader.read(docs, self.model), decoders))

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
        lists = get_outcomes(doc, self.settings.spans_key, reading.passages)
        read = {i: sentence for i, sentence in enumerate(reading.sentences) if sentence is not None}
        reranked = self.reranker.rerank([*read.values()], [lists[i] for i in read], decoder)
        for (i, sentence), outcomes in zip(read.items(), reranked):
            lists[i] = [wanted(outcome, sentence, self.settings) for outcome in outcomes]
        return reading, lists
