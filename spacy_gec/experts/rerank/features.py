"""The reranker's sparse features (Mizumoto and Matsumoto 2016, section 4.2)."""

from collections.abc import Collection, Sequence
from itertools import accumulate, chain
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.sparse import csr_array, hstack, vstack
from spacy.lang.en.stop_words import STOP_WORDS

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.protocols import Floats
from ...core.sentence import Sentence
from ...english.edits import bare, edit_key
from ...english.phrase_table import table_word
from ...english.syntax.shallow_syntax import RELATIONS, chunk_tags, dependency_ngrams, patched
from ...english.words.lexicon import Lexicon
from ...learning.hashing import Templates, hash_slots
from ..classifiers import MarginExpert
from .dependency_counts import DEPENDENCY_COUNTS, MAX_LEVEL, read_levels, slots

Edits = tuple[Edit, ...]
Alternatives = tuple[Sentence, Sequence[Edits]]
"""A source sentence and the edits of each of its hypotheses."""

_ORDER = 5
# A slot is a word, tag, function word or else tag, or chunk tag, so many tokens back.
_SLOTS = [f"{kind}{back}" for kind in "wtfc" for back in reversed(range(_ORDER))]
_CARTER: tuple[str, ...] = ("T2+T1+T0", "T1+T0", "T0+w0", "T2+T1+w0")
_CARTER += ("T2+w2+T1+w1+T0+w0", "T2+T1+w1+T0+w0", "T1+w1+T0+w0", "T1+T0+w0")
_EDIT_SLOTS: tuple[str, ...] = (
    "old",
    "new",
    "type",
    "shape",
    "w-1",
    "w1",
    "t-2",
    "t-1",
    "t1",
    "t2",
)
_EDIT_SLOTS += ("dep", "head", "head_tag", "governor")
_EDIT_CONTEXTS: tuple[str, ...] = (
    "",
    "w-1",
    "w1",
    "t-1",
    "t1",
    "t-1+t1",
    "t-2+t-1",
    "t1+t2",
    "dep+head_tag",
)
_EDIT_CONTEXTS += ("head", "governor")
_TYPES = {
    "article": ("DET",),
    "preposition": ("PREP", "PART"),
    "noun_number": ("NOUN:NUM",),
    "verb_form": ("VERB:",),
}
_MAX_MARGIN = 6


def _ngrams(kind: str, longest: int) -> list[str]:
    return ["+".join(f"{kind}{i}" for i in range(n)) for n in range(2, longest + 1)]


def _over(template: str, kinds: str) -> str:
    """Fill a template's T with the tag, the chunk tag or both."""
    slots = template.split("+")
    return "+".join(k + s[1] for s in slots for k in (kinds if s[0] == "T" else s[0]))


_WINDOW_TEMPLATES = {
    "words": Templates(_SLOTS, _ngrams("w", 3)),
    "tags": Templates(_SLOTS, _ngrams("t", 5) + _ngrams("f", 5)),
    "carter": Templates(_SLOTS, [_over(t, kinds) for t in _CARTER for kinds in ("t", "c", "ct")]),
}
_WHOLE_WINDOW = Templates(_SLOTS, ["+".join(_SLOTS)])
_EDIT_TEMPLATES = Templates(
    _EDIT_SLOTS,
    ["", "type", "old", "new"]
    + [f"{edit}+{context}" for edit in ("old+new", "type+shape") for context in _EDIT_CONTEXTS],
)
_BITS = {"words": 20, "tags": 20, "carter": 21, "dependencies": 8, "classifiers": 8, "edits": 20}
_FIRST = dict(zip(_BITS, accumulate((1 << bits for bits in _BITS.values()), initial=0)))

COLUMNS = {name: slice(first, first + (1 << _BITS[name])) for name, first in _FIRST.items()}
"""The stretch of the weight vector that each feature set owns."""
WIDTH = COLUMNS["edits"].stop
PARTS_READ = (DEPENDENCY_COUNTS, *(f"{name}.npz" for name in _TYPES))


class Features(NamedTuple):
    """Hypotheses share most of their parts: windows of tokens, dependencies and edits."""

    uses: csr_array
    """For each hypothesis, how much more often than the first of its list it has each part."""
    parts: csr_array

    def scores(self, weights: NDArray[np.float32]) -> Floats:
        # Rounding hides the last bits, which vary with the order of the parts in a batch.
        return np.round(self.uses @ (self.parts @ weights).astype(float), 6)

    def matrix(self) -> csr_array:
        return self.uses @ self.parts


class RerankFeatures:
    """`sets` are keys of `COLUMNS`. The paper has all but "classifiers" and "edits"."""

    def __init__(self, model: ModelFolder, sets: Collection[str]) -> None:
        if not sets or not set(sets) <= set(COLUMNS):
            raise ValueError(f"The feature sets must be some of {list(COLUMNS)}, not {sets!r}.")
        self._sets = sets
        self._lexicon = Lexicon.load(model)
        if "dependencies" in sets:
            self._levels = model.load(DEPENDENCY_COUNTS, read_levels)
        if "classifiers" in sets:
            self._classifiers = [
                (types, MarginExpert(model, name)) for name, types in _TYPES.items()
            ]

    def __call__(self, lists: Sequence[Alternatives]) -> Features:
        # The copies take with them whatever is derived from the sentences here.
        lists = [(source.copy(), hypotheses) for source, hypotheses in lists]
        sentences = [s for source, hypotheses in lists for s in self._analyses(source, hypotheses)]
        found = [self._windows(sentences)]
        if "dependencies" in self._sets:
            found.append(self._dependencies(sentences))
        having, edits = _distinct_edits(lists)
        if "classifiers" in self._sets:
            found.append(Features(having, self._verdicts(edits)))
        if "edits" in self._sets:
            found.append(Features(having, _in_context(edits)))
        uses = hstack([part.uses for part in found], format="csr")
        sizes = [len(hypotheses) for _, hypotheses in lists]
        firsts = np.repeat(np.cumsum([0, *sizes[:-1]]), sizes)
        return Features(uses - uses[firsts], vstack([part.parts for part in found], format="csr"))

    def _analyses(self, source: Sentence, hypotheses: Sequence[Edits]) -> list[Sentence]:
        known: dict[Edits, Sentence] = {(): source}
        for edits in hypotheses:
            # From the right, so that the edits still to come keep their places.
            for first in reversed(range(len(edits))):
                if edits[first:] not in known:
                    rest = known[edits[first + 1 :]]
                    known[edits[first:]] = patched(rest, edits[first], self._lexicon)
        return [known[edits] for edits in hypotheses]

    def _windows(self, sentences: Sequence[Sentence]) -> Features:
        columns: tuple[list[str], ...] = ([], [], [], [])
        padding = ["<s>"] * (_ORDER - 1)
        for sentence in sentences:
            words, tags = [*map(table_word, sentence.words)], sentence.tags
            mixed = [word if word in STOP_WORDS else tag for word, tag in zip(words, tags)]
            chunks = chunk_tags(sentence) if "carter" in self._sets else tags
            for column, values in zip(columns, (words, tags, mixed, chunks)):
                column += (*padding, *values, "</s>")
        hashed = hash_slots(columns, len(columns[0])).T
        sizes = [len(sentence) + 1 for sentence in sentences]
        starts = np.arange(sum(sizes)) + len(padding) * np.repeat(np.arange(len(sizes)), sizes)
        windows = sliding_window_view(hashed, _ORDER, axis=0)[starts].reshape(-1, len(_SLOTS))
        keys = _WHOLE_WINDOW.features(windows, 63)[:, 0]
        _, distinct, used = np.unique(keys, return_index=True, return_inverse=True)
        indices = [
            templates.features(windows[distinct], _BITS[name]) + _FIRST[name]
            for name, templates in _WINDOW_TEMPLATES.items()
            if name in self._sets
        ]
        nothing = np.zeros((len(distinct), 0), np.intp)
        return Features(_uses(sizes, used, len(distinct)), _rows(np.hstack([nothing, *indices])))

    def _dependencies(self, sentences: Sequence[Sentence]) -> Features:
        """An n-gram gives its relation its log count, scaled to [0, 1], and marks that level."""
        ngrams = [list(dependency_ngrams(sentence)) for sentence in sentences]
        numbers: dict[str, int] = {}
        used = [numbers.setdefault(ngram, len(numbers)) for ngram in chain.from_iterable(ngrams)]
        levels = self._levels[slots(numbers)].astype(np.intp)
        relations = np.array([RELATIONS.index(n[: n.index(" ")]) for n in numbers], np.intp)
        first = _FIRST["dependencies"] + relations * (MAX_LEVEL + 2)
        parts = _rows(np.stack([first, first + 1 + levels], axis=1))
        parts.data[::2] = levels / MAX_LEVEL
        return Features(_uses([*map(len, ngrams)], used, len(numbers)), parts)

    def _verdicts(self, edits: Sequence[tuple[Sentence, Edit]]) -> csr_array:
        """The classifier of an edit's type gives its margin, and its doubt of the written word."""
        values, columns = np.zeros((len(edits), 4), np.float32), np.zeros((len(edits), 4), np.intp)
        for number, (types, expert) in enumerate(self._classifiers):
            rows = [i for i, (_, edit) in enumerate(edits) if edit.type.startswith(types)]
            if rows:
                read = [name.endswith(("/margin", "/written")) for name in expert.feature_names]
                logs = expert.score_edits([edits[i] for i in rows])[:, read]
                logs = logs.clip(-_MAX_MARGIN, _MAX_MARGIN)
                first = (2 * number + np.arange(2)) * (2 * _MAX_MARGIN + 2)
                values[rows] = np.hstack([logs, np.ones_like(logs)])
                columns[rows, :2] = first
                columns[rows, 2:] = first + 1 + _MAX_MARGIN + logs.round()
        parts = _rows(columns + _FIRST["classifiers"])
        parts.data[:] = values.ravel()
        return parts


def _distinct_edits(lists: Sequence[Alternatives]) -> tuple[csr_array, list[tuple[Sentence, Edit]]]:
    """Return which hypotheses have which edits, and the edits."""
    distinct: list[tuple[Sentence, Edit]] = []
    sizes, used = [], []
    for source, hypotheses in lists:
        numbers: dict[Edit, int] = {}
        for edits in hypotheses:
            sizes.append(len(edits))
            used += [numbers.setdefault(edit, len(distinct) + len(numbers)) for edit in edits]
        distinct += [(source, edit) for edit in numbers]
    return _uses(sizes, used, len(distinct)), distinct


def _in_context(edits: Sequence[tuple[Sentence, Edit]]) -> csr_array:
    hashed = hash_slots([_edit_slots(*each) for each in edits], len(_EDIT_SLOTS))
    return _rows(_EDIT_TEMPLATES.features(hashed, _BITS["edits"]) + _FIRST["edits"])


def _edit_slots(sentence: Sentence, edit: Edit) -> tuple[str, ...]:
    start, end, new = bare(sentence, edit)
    words, tags, heads = sentence.lower, ("", "", *sentence.tags, "", ""), sentence.heads
    anchor = min(start, len(words) - 1)
    head = heads[anchor]
    return (
        *edit_key(sentence, edit),
        *(edit.type, f"{' '.join(sentence.tags[start:end])}>{len(new)}"),
        *(words[start - 1] if start else "", words[end] if end < len(words) else ""),
        *(tags[start], tags[start + 1], tags[end + 2], tags[end + 3]),
        *(sentence.deps[anchor], words[head], sentence.tags[head], words[heads[head]]),
    )


def _uses(sizes: Sequence[int], used: Any, parts: int) -> csr_array:
    ones, pointers = np.ones(len(used), np.float32), np.cumsum([0, *sizes], dtype=np.int32)
    return csr_array((ones, np.asarray(used, np.int32), pointers), (len(sizes), parts))


def _rows(indices: NDArray[np.intp]) -> csr_array:
    return _uses([indices.shape[1]] * len(indices), indices.ravel(), WIDTH)
