"""Puts learner-like errors into treebank sentences by rule, keeping the tree.

A changed word is tagged as what it now is, and attached as what it was meant to be. The parser
thus learns to find the subject of "the books is", which the agreement experts rely on.
"""

import copy
import random
from collections import Counter, defaultdict
from string import ascii_lowercase

from ...english.syntax.relations import ARTICLES
from .treebanks import Node

PREPOSITIONS = ("in", "on", "at", "of", "for", "to", "with", "from", "about", "by")
OTHER_TAGS = {
    "NN": ("NNS",),
    "NNS": ("NN",),
    "VB": ("VBZ", "VBG", "VBD"),
    "VBP": ("VBZ", "VBZ", "VBG"),
    "VBZ": ("VBP",),
    "VBD": ("VBP", "VBN"),
    "VBN": ("VB", "VBG"),
    "VBG": ("VB",),
}


class ErrorInjector:
    def __init__(self, trees: list[list[Node]], rng: random.Random) -> None:
        self.rng = rng
        seen: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for tree in trees:
            for node in tree:
                if node.word.isalpha():
                    seen[node.lemma, node.tag][node.word.lower()] += 1
        self.forms = {key: words.most_common(1)[0][0] for key, words in seen.items()}
        for (lemma, tag), word in list(self.forms.items()):
            if tag == "VB":
                self.forms.setdefault((lemma, "VBP"), word)

    def corrupt(self, tree: list[Node], rate: float) -> list[Node]:
        """Return a copy in which about `rate` of the tokens that can take an error have one."""
        nodes = _copy_tree(tree)
        if self.rng.random() < 0.5:
            nodes = _join_hyphenated(nodes)
        heads = {node.head for node in nodes}
        result: list[Node] = []
        for node in nodes:
            if self.rng.random() < rate:
                result += self._corrupt_node(node, node not in heads, result)
            else:
                result.append(node)
        return result or nodes

    def _corrupt_node(self, node: Node, is_leaf: bool, before: list[Node]) -> list[Node]:
        draw = self.rng.random()
        word = node.word.lower()
        if is_leaf and (word in ARTICLES or word in PREPOSITIONS or word in (",", ".")):
            if draw < (0.25 if word in PREPOSITIONS else 0.8):
                return []
            if node.dep in ("det", "case"):
                node.word = self.rng.choice(sorted(ARTICLES) if word in ARTICLES else PREPOSITIONS)
        elif draw < 0.15 and len(word) > 3 and word.isalpha():
            node.word = self._misspell(node.word)
        elif draw < 0.3 and node.tag in ("NN", "NNS") and before and before[-1].tag[:2] in "INVB":
            return [Node("the", "the", "DT", "det", node), node]
        elif node.tag in OTHER_TAGS and node.word.islower():
            tag = self.rng.choice(OTHER_TAGS[node.tag])
            if (node.lemma, tag) in self.forms:
                node.word, node.tag = self.forms[node.lemma, tag], tag
        elif draw < 0.5:
            node.word = word
        return [node]

    def _misspell(self, word: str) -> str:
        i = self.rng.randrange(1, len(word) - 1)
        dropped = word[:i] + word[i + 1 :]
        swapped = word[:i] + word[i + 1] + word[i] + word[i + 2 :]
        replaced = word[:i] + self.rng.choice(ascii_lowercase) + word[i + 1 :]
        return self.rng.choice((dropped, swapped, replaced, word[: i + 1] + word[i:]))


def _copy_tree(tree: list[Node]) -> list[Node]:
    copies = {node: copy.copy(node) for node in tree}
    for node in copies.values():
        node.head = node.head and copies[node.head]
    return list(copies.values())


def _join_hyphenated(nodes: list[Node]) -> list[Node]:
    """Make "well - known" one token, as some tokenizers do and the treebanks do not."""
    for i in range(1, len(nodes) - 1):
        parts = nodes[i - 1 : i + 2]
        tops = [part for part in parts if part.head not in parts]
        if nodes[i].tag == "HYPH" and len(tops) == 1:
            joined = tops[0]
            joined.word = joined.lemma = "".join(part.word for part in parts)
            if joined.dep == "amod":
                joined.tag = "JJ"
            for node in nodes:
                if node.head in parts:
                    node.head = joined
            return _join_hyphenated([*nodes[: i - 1], joined, *nodes[i + 2 :]])
    return nodes
