"""Analyses sentences that are already tokenised, and maps corrections back to their tokens."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import replace

from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..core.batches import batches
from ..core.model_folder import ModelFolder
from ..core.outcome import Outcome
from ..core.sentence import Sentence
from ..documents.sentences import Passage
from .annotations.named import NamedChoice
from .components.decoding import BATCH_TOKENS
from .config.settings import Settings
from .reader import Reader, tokenized_doc

Tokens = Sequence[str]


def analyse_tokenized(
    sentences: Iterable[Tokens], model: ModelFolder, settings: Settings | None = None
) -> list[Sentence]:
    """Return one Sentence for each list, with exactly its tokens, for training and tuning.

    Tokens that a component would keep from its decoder are protected instead, and a very
    long sentence stays whole.
    """
    reader = Reader(settings or Settings())
    analysed: list[Sentence] = []
    for batch in batches(sentences, len, BATCH_TOKENS):
        vocab = Vocab()
        analysed += reader.read_whole([tokenized_doc(vocab, tokens) for tokens in batch], model)
    return analysed


def token_choices(
    doc: Doc, passages: Sequence[Passage], nbest: Sequence[Sequence[Outcome]]
) -> list[NamedChoice]:
    """Return the best outcomes of a tokenised Doc's passages as edits of the Doc's tokens."""
    starts = [token.idx for token in doc]
    choices = []
    for passage, outcomes in zip(passages, nbest, strict=True):
        places = [bisect_left(starts, word.start) for word in passage.words]
        places.append(places[-1] + 1)
        for choice in outcomes[0].choices:
            edit = choice.edit
            start, length = places[edit.start], edit.end - edit.start
            # An edit may not swallow the markup between its words.
            if not length or places[edit.end - 1] == start + length - 1:
                moved = edit._replace(start=start, end=start + length, head=-1)
                choices.append(replace(NamedChoice.of(choice), edit=moved))
    return choices
