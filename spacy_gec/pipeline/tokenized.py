"""Corrects sentences that are already tokenised, as `correct --tokenized` does."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence

from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..core.edit import apply_edits
from ..core.model_folder import ModelFolder
from ..core.outcome import Choice, Outcome
from ..core.protocols import Decoder
from ..core.sentence import Sentence
from .decoding import batches, decode
from .passages import Passage
from .reader import Reader, Reading, tokenized_doc
from .settings import Settings

Tokens = Sequence[str]


def correct_tokenized(
    sentences: Iterable[Tokens],
    decoder: Decoder,
    model: ModelFolder,
    settings: Settings | None = None,
) -> list[list[str]]:
    """Return each sentence's tokens after correction."""
    settings = settings or Settings()
    corrected = []
    for docs, readings in _read(sentences, model, settings):
        decoded = decode(decoder, model, readings, settings)
        for doc, reading, nbest in zip(docs, readings, decoded):
            choices = token_choices(doc, reading.passages, nbest)
            tokens = [token.text for token in doc]
            corrected.append(list(apply_edits(tokens, (choice.edit for choice in choices))))
    return corrected


def analyse_tokenized(
    sentences: Iterable[Tokens], model: ModelFolder, settings: Settings | None = None
) -> list[Sentence]:
    """Return one Sentence for each list, with exactly its tokens, for training and tuning.

    Tokens that `correct_tokenized` would keep from the decoder are protected instead, and a very
    long sentence stays whole.
    """
    reader = Reader(settings or Settings())
    analysed: list[Sentence] = []
    for batch in batches(sentences, len):
        vocab = Vocab()
        analysed += reader.read_whole([tokenized_doc(vocab, tokens) for tokens in batch], model)
    return analysed


def token_choices(
    doc: Doc, passages: Sequence[Passage], nbest: Sequence[Sequence[Outcome]]
) -> list[Choice]:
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
                choices.append(Choice(moved, choice.confidence))
    return choices


def _read(
    sentences: Iterable[Tokens], model: ModelFolder, settings: Settings
) -> Iterator[tuple[list[Doc], list[Reading]]]:
    reader = Reader(settings)
    for batch in batches(sentences, len):
        vocab = Vocab()
        docs = [tokenized_doc(vocab, tokens) for tokens in batch]
        yield docs, reader.read(docs, model)
