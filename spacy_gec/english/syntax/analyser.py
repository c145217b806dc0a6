"""The package's own tagger and parser, run on the host's tokens."""

import gc
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import srsly
from spacy.attrs import DEP, HEAD, LOWER, PREFIX, SENT_START, SHAPE, SUFFIX, TAG
from spacy.lang.lex_attrs import LEX_ATTRS
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import load_config_from_str
from spacy.vocab import Vocab
from thinc.api import NumpyOps

from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ..words.tokens import plain

ANALYSER = "analyser.msgpack"
_BATCH_SIZE = 48
_MAX_VOCABULARY = 20_000


def unparsed_doc(vocab: Vocab, words: Sequence[str]) -> Doc:
    """Return a Doc that the parser must treat as one sentence."""
    doc = Doc(vocab, words=[plain(word) for word in words])
    starts = np.full(len(words), -1, dtype=np.int64)
    starts[:1] = 1
    return doc.from_array([SENT_START], starts.view(np.uint64))  # type: ignore[arg-type]


class Analyser:
    def __init__(self, path: Path) -> None:
        stored = srsly.read_msgpack(path)
        config = load_config_from_str(stored["config"], interpolate=True)
        # A tokenizer is slow to build, and the tokens come ready-made.
        self._nlp = Language(create_tokenizer=lambda nlp: nlp.make_doc)
        for name in config["nlp"]["pipeline"]:
            settings = dict(config["components"][name])
            self._nlp.add_pipe(settings.pop("factory"), name, config=settings, validate=False)
        self._nlp.from_bytes(stored["weights"], exclude=["vocab", "tokenizer"])
        # NumPy's own matrix product is a quarter faster here than Thinc's default.
        ops = NumpyOps(use_blis=False)
        for _, component in self._nlp.pipeline:
            for layer in component.model.walk():  # type: ignore[attr-defined]
                layer.ops = ops
        strings = self._nlp.vocab.strings
        # The parser joins two relations with "||" to handle crossing arcs, and parts them again.
        joined = [label for labels in self._nlp.pipe_labels.values() for label in labels]
        joined += [move[2:] for move in self._nlp.get_pipe("parser").move_names]  # type: ignore[attr-defined]
        labels = {part for label in joined for part in (label, *label.split("||"))}
        self._labels = {strings.add(label): label for label in labels}
        self._vocab = _light_vocab(self._labels.values())

    @staticmethod
    def load(model: ModelFolder) -> "Analyser":
        return model.load(ANALYSER, Analyser)

    def analyse(self, sentences: Sequence[Sequence[str]]) -> list[Sentence]:
        """Tag and parse sentences that are already tokenised."""
        analysed: list[Sentence] = []
        for first in range(0, len(sentences), _BATCH_SIZE):
            if len(self._vocab) > _MAX_VOCABULARY:
                self._vocab = _light_vocab(self._labels.values())
            batch = sentences[first : first + _BATCH_SIZE]
            docs = [unparsed_doc(self._vocab, words) for words in batch]
            parsed = self._nlp.pipe(docs, batch_size=_BATCH_SIZE)
            analysed += [self._sentence(words, doc) for words, doc in zip(batch, parsed)]
            # The parser leaves megabytes of arrays in a reference cycle.
            gc.collect(0)
        return analysed

    def _sentence(self, words: Sequence[str], doc: Doc) -> Sentence:
        tags, offsets, deps = doc.to_array([TAG, HEAD, DEP]).reshape(-1, 3).T
        heads = (offsets.astype(np.int64) + np.arange(len(words))).tolist()
        labels = [self._labels.get(dep, "dep") for dep in deps.tolist()]
        # The parser now and then leaves a token unattached; every decoder expects one tree.
        roots = [i for i, head in enumerate(heads) if head == i]
        for stray in roots[1:]:
            heads[stray], labels[stray] = roots[0], "dep"
        return Sentence(
            tuple(words),
            tuple([self._labels[tag] for tag in tags.tolist()]),
            tuple(heads),
            tuple(labels),
        )


def _light_vocab(labels: Iterable[str]) -> Vocab:
    """A vocabulary that computes only what the model reads, and is cheap to throw away."""
    getters = {key: LEX_ATTRS[key] for key in (LOWER, PREFIX, SUFFIX, SHAPE)}
    vocab = Vocab(lex_attr_getters=getters)
    for label in labels:
        vocab.strings.add(label)
    return vocab
