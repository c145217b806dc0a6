"""The edit tagger: sentences in, and for each the edits that it finds likely."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from threading import Lock
from typing import Any, Protocol

import numpy as np

from ..core.model_folder import ModelFolder
from ..core.ranges import Count, PositiveCount, Precision, Share
from ..core.sentence import Sentence
from ..english.words.lexicon import Lexicon
from ..english.words.rare_words import RARE_WORDS, RareWords
from ..english.words.tokens import capitalise, is_in_capitals
from ..learning.arrays import sigmoid
from .fix_edits import FixEdits, Offers
from .heads import BaseTables, Doubted, Head
from .input import Encoded, Reading
from .labels import Words
from .pieces import BytePieces
from .scheme import Scheme
from .stored import StoredTagger, read_tagger
from .verdict import Verdict

DEFAULT_TAGGER = "learner/default_tagger.npz"

_WORTH_NAMING = 0.15
"""The heads name no step at a site that is less likely than this to be wrong."""
_REACH, _CONTEXT = 1, 6
"""Tagging again takes `_REACH` words on each side of a doubt, and shows so many more."""
_SHORT_LABEL = 3
_SURELY_MISSPELT = 0.97


class Encoder(Protocol):
    pieces: BytePieces
    tables: BaseTables

    def __call__(self, texts: Sequence[Encoded]) -> Iterator[tuple[int, Reading]]: ...


class Tagger:
    """An edited sentence is asked about again only where it was at least `min_doubt` wrong.

    The verdicts on the last `remember` texts are kept, since tuning asks about the same ones often.
    """

    def __init__(
        self,
        model: ModelFolder,
        stored: StoredTagger,
        encoder: Encoder,
        min_doubt: float,
        remember: int,
    ) -> None:
        self._encoder, self._min_doubt, self._remember = encoder, min_doubt, remember
        parts = (stored, encoder.tables, encoder.pieces, Scheme.load(model))
        self._heads = [Head(side, *parts) for side in ("gaps", "words")]
        self._edits = model.shared(FixEdits)
        self._lexicon = Lexicon.load(model)
        self._rare = RareWords.load(model) if model.has(RARE_WORDS) else None
        self._known: dict[Words, Verdict] = {}
        self._lock = Lock()

    def tag(self, sentences: Sequence[Sentence]) -> list[Verdict]:
        """A sentence keeps its verdict, so ask for many at once before asking for each."""
        return Sentence.derive_all(sentences, self._tag)

    def offers(self, sentence: Sentence) -> Offers:
        return sentence.derive(self._offers)

    def _offers(self, sentence: Sentence) -> Offers:
        return self._edits(sentence, self.tag([sentence])[0])

    def _tag(self, sentences: Sequence[Sentence]) -> list[Verdict]:
        carried = [self._carried(sentence) for sentence in sentences]
        stale = [*map(self._stale, sentences, carried)]
        shown = {
            i: slice(max(0, places.start - _CONTEXT), places.stop + _CONTEXT)
            for i, places in enumerate(stale)
            if places or carried[i] is None
        }
        fresh = dict(
            zip(shown, self.read([_as_shown(sentences[i])[own] for i, own in shown.items()]))
        )
        for i, old in enumerate(carried):
            if old is not None:
                fresh[i] = old.revised(stale[i], fresh[i], shown[i].start) if i in fresh else old
        return [fresh[i] for i in range(len(sentences))]

    def _carried(self, sentence: Sentence) -> Verdict | None:
        """Return the verdict on a sentence that this one was edited from, moved to its words."""
        if sentence.origin is None:
            return None
        parent, edit = sentence.origin
        verdict = parent.derived(self._tag) or self._carried(parent)
        return verdict and verdict.after(edit)

    def _stale(self, sentence: Sentence, carried: Verdict | None) -> range:
        """Return the words to ask the network about."""
        if carried is None:
            return range(len(sentence))
        sites = (site for site, p in enumerate(carried.errors) if p >= self._min_doubt)
        doubts = [s // 2 for s in sites if s not in carried.doubts and sentence.in_focus(s // 2)]
        if not doubts:
            return range(0)
        return range(max(0, doubts[0] - _REACH), min(len(sentence), doubts[-1] + 1 + _REACH))

    def read(self, texts: Sequence[Words]) -> list[Verdict]:
        found = {words: verdict for words in texts if (verdict := self._known.get(words))}
        new = [words for words in dict.fromkeys(texts) if words not in found]
        found.update(zip(new, self._read(new)))
        with self._lock:
            self._known.update(found if self._remember else {})
            for words in list(islice(self._known, max(0, len(self._known) - self._remember))):
                del self._known[words]
        return [found[words] for words in texts]

    def _read(self, texts: Sequence[Words]) -> list[Verdict]:
        pieces = self._encoder.pieces
        verdicts = [Verdict([0.0] * (2 * len(words) + 1), {}) for words in texts]
        cuts = [
            (words, verdict, *window)
            for words, verdict in zip(texts, verdicts)
            for window in pieces.windows(words)
            if words
        ]
        doubted: tuple[list[tuple[Verdict, Doubted]], ...] = ([], [])
        for number, reading in self._encoder([cut[2] for cut in cuts]):
            words, verdict, text, shown, judged = cuts[number]
            logits = np.empty(2 * len(shown) + 1)
            logits[::2], logits[1::2] = reading.gap_logits, reading.word_logits
            first, stop = 2 * judged.start, 2 * judged.stop + (judged.stop == len(words))
            errors = sigmoid(logits[first - 2 * shown.start : stop - 2 * shown.start]).round(4)
            for i in (i for i in judged if self._is_a_known_misspelling(words, i)):
                errors[2 * i + 1 - first] = max(errors[2 * i + 1 - first], _SURELY_MISSPELT)
            verdict.errors[first:stop] = errors.tolist()
            for site in (first + np.flatnonzero(errors >= _WORTH_NAMING)).tolist():
                own = _doubted(words, site, verdict.errors[site], text, reading, shown.start)
                doubted[site % 2].append((verdict, own))
        for head, own_sites in zip(self._heads, doubted):
            for (verdict, one), doubt in zip(own_sites, head([one for _, one in own_sites])):
                verdict.doubts[one.site] = doubt
        return verdicts

    def _is_a_known_misspelling(self, words: Words, i: int) -> bool:
        """The base has read "blatently" too often to doubt it. It still chooses the fix."""
        word = words[i]
        may_be_a_name = not word.islower() and any(map(str.isalpha, words[:i]))
        is_unknown = word.isalpha() and not may_be_a_name and not self._lexicon.is_word(word)
        return is_unknown and self._rare is not None and self._rare.is_misspelling(word)


def _doubted(
    words: Words, site: int, error: float, text: Encoded, reading: Reading, offset: int
) -> Doubted:
    at, is_word = site // 2 - offset, site % 2
    hidden = (reading.gap_hidden, reading.word_hidden)[is_word][at].copy()
    is_whole = is_word and text.starts[at + 1] == text.starts[at] + 1
    written = int(text.pieces[text.starts[at]]) if is_whole else -1
    return Doubted(words, site, error, hidden, reading.top[at].copy(), written)


def _as_shown(sentence: Sentence) -> Words:
    """The network has hardly seen a sentence that is all capitals."""
    if len(sentence) <= _SHORT_LABEL or not is_in_capitals(sentence.words):
        return sentence.words
    lower = ["I" if word == "i" else word for word in sentence.lower]
    return (capitalise(lower[0]), *lower[1:])


def bundled(
    model: ModelFolder,
    part: str = DEFAULT_TAGGER,
    threads: PositiveCount = 1,
    min_doubt: Share = 0.35,
    remember: Count = 0,
) -> Tagger:
    """Return a tagger on the model folder's own base, which runs offline."""
    return model.shared(_tagger, part, min_doubt, remember, _in_onnx, threads)


def from_the_hub(
    model: ModelFolder,
    part: str,
    base: str | None = None,
    precision: Precision = "auto",
    min_doubt: Share = 0.15,
    remember: Count = 32,
) -> Tagger:
    """Return a tagger on a base from the hub or from a folder, which needs torch."""
    return model.shared(_tagger, part, min_doubt, remember, _in_torch, base, precision)


def _tagger(
    model: ModelFolder,
    part: str,
    min_doubt: float,
    remember: int,
    make: Callable[..., Encoder],
    *settings: Any,
) -> Tagger:
    encoder = model.shared(make, part, *settings)
    return Tagger(model, model.load(part, read_tagger), encoder, min_doubt, remember)


def _in_onnx(model: ModelFolder, part: str, threads: int) -> Encoder:
    from .onnx_encoder import OnnxEncoder

    return OnnxEncoder(model, model.load(part, read_tagger), threads)


def _in_torch(model: ModelFolder, part: str, base: str | None, precision: str) -> Encoder:
    from .torch_encoder import TorchEncoder

    return TorchEncoder(model, model.load(part, read_tagger), base, precision)
