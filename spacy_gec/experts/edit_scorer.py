"""The probability that an edit is right, learned from every edit in the training sets."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..core.edit import Edit
from ..core.families import GUARDED
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.protocols import EditExpert, Floats
from ..core.sentence import Sentence
from ..english.edits import bare
from ..english.syntax import relations
from ..english.words.lexicon import Lexicon
from ..english.words.tokens import norms, plain, shape
from ..learning.arrays import sigmoid
from ..learning.hashing import Templates, hash_slots
from ..learning.wide_deep import WideDeep, rival_logits
from .screen import edit_kind

Edits = Sequence[tuple[Sentence, Edit]]

SLOTS = """
    kind written intended tag new_tag shape l2 l1 r1 r2 lt2 lt1 rt1 rt2 lc rc dep ldep rdep
    head head_tag head_dep head_class partner opening meeting
""".split()
# Each slot has an embedding of its own. These join slots, for the linear part.
CROSSES = """
    kind written+intended written+intended+l1 written+intended+r1 written+intended+l1+r1
    written+intended+l2+l1 written+intended+r1+r2 written+intended+lt1+rt1 written+intended+lt1
    written+intended+rt1+rt2 written+intended+lc written+intended+rc written+intended+head
    written+intended+partner written+intended+opening+rt1 written+intended+meeting written+l1
    written+r1 intended+l1 intended+r1 kind+new_tag+l1 kind+new_tag+r1 kind+new_tag+l2+l1
    kind+tag+new_tag+lt1+rt1 kind+tag+new_tag+partner kind+tag+new_tag+dep+head_tag kind+shape+lt1
    kind+tag+new_tag+lt2+lt1 written+intended+head+head_dep written+intended+l1+head
""".split()
EMBEDDED = Templates(SLOTS, [*SLOTS, "written+intended", "kind+tag+new_tag"])
CROSSED = Templates(SLOTS, CROSSES)
_PAD = ("<>",) * 4


class EditFeatures:
    """The scorer's inputs, in training and in use: other experts' values, and context slots."""

    def __init__(self, model: ModelFolder, inputs: Mapping[str, EditExpert]) -> None:
        self._inputs = list(inputs.values())
        self.names = [name for expert in self._inputs for name in expert.feature_names]
        self._context = model.shared(_EditContext)

    def dense(self, edits: Edits) -> Floats:
        return np.hstack([expert.score_edits(edits) for expert in self._inputs])

    def slots(self, edits: Edits) -> NDArray[np.uint32]:
        return hash_slots([self._context(*edit) for edit in edits], len(SLOTS))


class _EditContext:
    """Gives an edit's `SLOTS`. The sentence keeps them, since a stacked scorer asks again."""

    def __init__(self, model: ModelFolder) -> None:
        lexicon = Lexicon.load(model)
        self._cluster = lru_cache(CACHE_SIZE)(lambda word: str(lexicon.cluster(word) & 1023))

    def __call__(self, sentence: Sentence, edit: Edit) -> tuple[str, ...]:
        described = sentence.derive(self._described)
        return described.get(edit) or described.setdefault(edit, self._describe(sentence, edit))

    def _described(self, sentence: Sentence) -> dict[Edit, tuple[str, ...]]:
        return {}

    def _describe(self, sentence: Sentence, edit: Edit) -> tuple[str, ...]:
        words, tags, deps = sentence.derive(_padded)
        start, end, new = bare(sentence, edit)
        at = min(start, len(sentence) - 1)
        head = edit.head if edit.head >= 0 else sentence.heads[at]
        return (
            edit_kind(edit),
            " ".join(words[start:end]),
            plain(" ".join(new)),
            " ".join(tags[start:end]),
            " ".join(edit.tags[: len(new)]),
            shape(sentence.words[at]) + shape(sentence.words[at - 1] if at else ""),
            *(words[start - 2], words[start - 1], words[end], words[end + 1]),
            *(tags[start - 2], tags[start - 1], tags[end], tags[end + 1]),
            *(self._cluster(words[start - 1]), self._cluster(words[end])),
            *(deps[at] if start < end else "", deps[start - 1], deps[end]),
            *(words[head], tags[head], deps[head], self._cluster(words[head])),
            _partner(sentence, at, head, words, tags) if start < end or edit.head >= 0 else "",
            words[0],
            _meeting(sentence, start - 1, end),
        )


def _padded(sentence: Sentence) -> tuple[tuple[str, ...], ...]:
    return sentence.derive(norms) + _PAD, sentence.tags + _PAD, sentence.deps + _PAD


def _partner(
    sentence: Sentence, i: int, head: int, words: Sequence[str], tags: Sequence[str]
) -> str:
    """What a word must agree with, or for a function word, what governs its phrase."""
    if tags[i][:2] == "VB":
        subject = relations.subject(sentence, i)
        group = relations.verb_group(sentence, relations.predicate(sentence, i))
        auxiliary = max((j for j in group if j < i), default=-1)
        return f"{words[subject] if tags[subject] == 'PRP' else tags[subject]} {words[auxiliary]}"
    if tags[i][:2] == "NN":
        determiner = relations.child(sentence, i, "det", "nmod:poss", "nummod")
        return f"{words[determiner]} {tags[relations.agreeing_verb(sentence, i)]}"
    return words[sentence.heads[head]]


def _meeting(sentence: Sentence, left: int, right: int) -> str:
    """The relations of the largest phrases that end before an edit and start after it."""
    if left < 0 or right >= len(sentence):
        return ""
    heads = sentence.heads
    while heads[left] < left and relations.right_edge(sentence, heads[left]) < right:
        left = heads[left]
    first = right
    while heads[right] > right and relations.left_edge(sentence, heads[right]) >= first:
        right = heads[right]
    return f"{sentence.deps[left]} {sentence.deps[right]}"


def spans(edits: Edits) -> NDArray[np.intp]:
    """Number the edits so that rivals, of which at most one is right, share a number."""
    numbers: dict[tuple[Sentence, int, int], int] = {}
    keys = [(sentence, *bare(sentence, edit)[:2]) for sentence, edit in edits]
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], np.intp)


class EditScorer:
    """Gives the probability, its logit, a count, the rivals' share and the inputs in `passes`.

    The values of `rules` are added to the network's log odds. An edit's own `log_odds` stand in
    for both. With `start`, the network only corrects the log odds in the input of that name.

    Edits of one span compete, so they must come in one call. An edit from a proposer that the
    scorer was not trained with gets zeros, and is left to the other experts and its own weights.
    """

    def __init__(
        self,
        model: ModelFolder,
        inputs: Mapping[str, EditExpert],
        part: str,
        passes: Sequence[str] = (),
        rules: EditExpert | None = None,
        start: str | None = None,
    ) -> None:
        self._features = EditFeatures(model, inputs)
        self._network = model.load(part, WideDeep.read)
        trained_on, names = self._network.labels["inputs"], self._features.names
        if sorted(trained_on) != sorted(names):
            raise ValueError(
                f"The edit scorer {part} was trained on other inputs than this preset names. "
                "Restore the preset's inputs, or train the scorer again."
            )
        # Inputs are found by name; any that share one keep their order.
        unused = list(enumerate(names))
        self._columns = [
            unused.pop([name for _, name in unused].index(wanted))[0] for wanted in trained_on
        ]
        self._proposers = frozenset(self._network.labels["proposers"])
        self._rules = rules
        self._start = None if start is None else names.index(start)
        if start is not None:
            # The input says what any edit is worth, so a proposer that is turned on counts too.
            self._proposers |= GUARDED
        self._passed = [names.index(name) for name in passes]
        self.feature_names = (
            "edit/probability",
            "edit/logit",
            "edit/count",
            "edit/rivals",
            *passes,
        )

    def score_edits(self, edits: Edits) -> Floats:
        dense = self._features.dense(edits)
        known = np.array([edit.proposer in self._proposers for _, edit in edits], bool)
        inputs = dense.take(self._columns, axis=1)
        if self._network.reads_slots:
            slots = self._features.slots(edits)
        else:
            slots = np.zeros((len(edits), len(SLOTS)), np.uint32)
        scores = self._network.scores(inputs, slots, EMBEDDED, CROSSED)
        if self._start is not None:
            scores += dense[:, self._start]
        if self._rules is not None:
            scores += self._rules.score_edits(edits).sum(axis=1)
        listed = np.array([edit.log_odds for _, edit in edits])
        scores, known = np.where(listed != 0, listed, scores), known | (listed != 0)
        groups = spans(edits)
        logits = rival_logits(np.where(known, scores, -50.0), groups)
        shares = sigmoid(logits)
        # Two fixes of a sure error, "goes" and "went", may each be too unlikely to be chosen.
        rivals = np.minimum(np.bincount(groups, shares)[groups] - shares, shares)
        own = np.column_stack([shares, logits, np.ones(len(edits)), rivals])
        return np.hstack([own * known[:, None], dense[:, self._passed]])
