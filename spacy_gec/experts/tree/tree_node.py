"""The TreeNode language model (Zhang and Wang 2014, section 3.2), and its view of single edits."""

import json
import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from ...core.edit import Edit
from ...core.memory import CACHE_SIZE
from ...core.model_folder import ModelFolder
from ...core.protocols import Floats
from ...core.sentence import Sentence
from ...english.data_files import word_lists
from ...english.edits import bare
from ...english.syntax.trees import NO_PARENT, Forest, forest
from ...english.words.lexicon import Lexicon
from ...english.words.tokens import norm
from ...learning.language_model import LanguageModel

Symbol = tuple[str, float]
"""What the trigram sees of a word, and the log probability of the word given that."""

WORD_MODEL, TAG_MODEL = "tree/words", "tree/tags"
START, END = "<s>", "</s>"

_INSERTED_TAGS = frozenset(["DT", "PRP$", "IN", "TO"])
_NOUN_MODIFIER_DEPS = frozenset(["det", "amod", "compound", "nummod", "nmod:poss"])
_OPEN_CLASSES = ("NN", "VB", "JJ", "RB", "CD", "FW", "UH", "XX")
_GRAMMAR_WORDS = frozenset(word_lists("trees")["quantifiers"] + word_lists("trees")["auxiliaries"])


@dataclass(frozen=True)
class Vocabulary:
    """The words that stand for themselves. Any other stands for its tag."""

    words: frozenset[str]
    tag_counts: Mapping[str, int]
    """How often the words behind each tag occur. Empty for a model that is about tags alone."""
    linear: bool = False
    """The model reads the sentence as it stands: the paper's baseline."""

    @staticmethod
    def read(path: Path) -> "Vocabulary":
        stored = json.loads(path.read_bytes())
        return Vocabulary(frozenset(stored["words"].split()), stored["tags"], stored["linear"])

    def to_bytes(self) -> bytes:
        words = " ".join(sorted(self.words))
        return json.dumps({"words": words, "tags": self.tag_counts, "linear": self.linear}).encode()

    def symbol(self, word: str, tag: str) -> str:
        word = norm(word)
        may_stay = self.tag_counts or word in _GRAMMAR_WORDS or not tag.startswith(_OPEN_CLASSES)
        if may_stay and word in self.words and not tag.startswith("NNP"):
            return word
        return tag_symbol(word, tag)

    def structure(self, sentence: Sentence) -> Forest:
        return sentence.derive(_flat if self.linear else forest)


def tag_symbol(word: str, tag: str) -> str:
    """Tags that differ by context alone are one, as the tagger's choice would prejudge the form."""
    tag = "VB" if tag == "VBP" else "VBD" if tag == "VBN" and word.endswith("ed") else tag
    return f"[{tag}]"


def _flat(sentence: Sentence) -> Forest:
    others = range(1, len(sentence))
    return Forest([NO_PARENT, *(0 for _ in others)], [[0, *others], *([] for _ in others)])


class TreeNodeModel:
    """Scores are base-10 log probabilities. `name` is that of the parts, without a suffix."""

    def __init__(self, model: ModelFolder, name: str) -> None:
        self._vocabulary = model.load(f"{name}.json", Vocabulary.read)
        self._lexicon = Lexicon.load(model)
        self._ngrams = model.load(f"{name}.lm", LanguageModel)
        self.structure = self._vocabulary.structure
        self.symbol = lru_cache(CACHE_SIZE)(self._symbol)

    @staticmethod
    def load(model: ModelFolder, name: str) -> "TreeNodeModel":
        return model.shared(TreeNodeModel, name)

    def trigram(self, first: str, second: str, third: str) -> float:
        """Score the third symbol after the other two. A sequence has two STARTs and an END."""
        ngrams = self._ngrams.kenlm
        history = " ".join([symbol for symbol in (first, second) if symbol != START])
        opens = first == START
        return ngrams.score(f"{history} {third}", opens, False) - ngrams.score(
            history, opens, False
        )

    def gains(self, sentence: Sentence, edit: Edit) -> tuple[float, float]:
        """Return what an edit adds in its node's own sequence, and in the parent's.

        It applies to one word replaced, a function word inserted or a word with at most one child
        deleted. Any other edit would need a new parse, and gets zeros.
        """
        start, end, words = bare(sentence, edit)
        if len(words) > 1 or end - start > 1 or (start == end and not words):
            return 0.0, 0.0
        if not words:
            return self._deletion(sentence, start)
        if start == end:
            return self._insertion(sentence, edit, words[0])
        new = self.symbol(words[0], edit.tags[0] if edit.tags else sentence.tags[start])
        parent = sentence.derive(self._prepare)[0].parents[start]
        return self._change(sentence, start, start, new), self._change(sentence, parent, start, new)

    def _deletion(self, sentence: Sentence, node: int) -> tuple[float, float]:
        (parents, nodes), symbols, sequences = sentence.derive(self._prepare)
        children = [i for i in nodes[node] if i != node]
        if len(children) > 1:
            return 0.0, 0.0
        own = 0.0
        if nodes[node]:
            own = self._ngrams.score(sequences[node]) + sum([symbols[i][1] for i in nodes[node]])
        heir = symbols[children[0]] if children else None
        return -own, self._change(sentence, parents[node], node, heir)

    def _insertion(self, sentence: Sentence, edit: Edit, word: str) -> tuple[float, float]:
        (parents, nodes), symbols, sequences = sentence.derive(self._prepare)
        tag = edit.tags[0] if edit.tags else ""
        if tag not in _INSERTED_TAGS or edit.start == len(sentence):
            return 0.0, 0.0
        host = edit.head if edit.head >= 0 else _phrase_at(sentence, edit.start)
        new = self.symbol(word, tag)
        if tag in ("IN", "TO"):
            own = self._ngrams.score([new[0], symbols[host][0]]) + new[1] + symbols[host][1]
            return own, self._change(sentence, parents[host], host, new)
        if not nodes[host]:
            return 0.0, 0.0
        at, window = bisect_left(nodes[host], edit.start), self._ngrams.window
        gain = window(sequences[host], at, at, new[:1]) - window(sequences[host], at, at, ())
        return 0.0, gain + new[1]

    def _change(self, sentence: Sentence, head: int, node: int, new: Symbol | None) -> float:
        """Return the gain of putting another symbol, or none, for a node in a head's sequence."""
        (_, nodes), symbols, sequences = sentence.derive(self._prepare)
        if head == NO_PARENT or not nodes[head]:
            return 0.0
        at, old, window = nodes[head].index(node), symbols[node], self._ngrams.window
        gain = (new[1] if new else 0.0) - old[1]
        if new is None or new[0] != old[0]:
            gain += window(sequences[head], at, at + 1, new[:1] if new else ())
            gain -= window(sequences[head], at, at + 1, old[:1])
        return gain

    def _prepare(self, sentence: Sentence) -> tuple[Forest, list[Symbol], list[list[str]]]:
        structure = self.structure(sentence)
        symbols = list(map(self.symbol, sentence.words, sentence.tags))
        return structure, symbols, [[symbols[i][0] for i in nodes] for nodes in structure.sequences]

    def _symbol(self, word: str, tag: str) -> Symbol:
        symbol = self._vocabulary.symbol(word, tag)
        counts = self._vocabulary.tag_counts
        if not counts or symbol == norm(word):
            return symbol, 0.0
        # Without this share, any rare word would be as likely as all of its tag together.
        count = self._lexicon.count(word) + 1
        return symbol, math.log10(count / (count + counts.get(symbol, 0)))


def _phrase_at(sentence: Sentence, start: int) -> int:
    """Return the head of the noun phrase that opens at a token, or else the token."""
    node = start
    while sentence.heads[node] > node and sentence.deps[node] in _NOUN_MODIFIER_DEPS:
        node = sentence.heads[node]
    return node


class TreeNodeExpert:
    """An edit's gain under the TreeNode models of words and of tags.

    `gain` is over all the sequences that change, `parent` over that of the node's head alone.
    """

    feature_names = ("tree/gain", "tree/parent", "tree/tag_gain", "tree/tag_parent")

    def __init__(self, model: ModelFolder) -> None:
        self._words = TreeNodeModel.load(model, WORD_MODEL)
        self._tags = TreeNodeModel.load(model, TAG_MODEL)

    def score_edits(self, edits: Sequence[tuple[Sentence, Edit]]) -> Floats:
        words, tags = self._words.gains, self._tags.gains
        rows = np.array([words(*edit) + tags(*edit) for edit in edits]).reshape(-1, 4)
        rows[:, ::2] += rows[:, 1::2]
        return rows
