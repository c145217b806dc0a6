"""Turns a Universal Dependencies parse into the trees of Zhang and Wang (2014).

Prepositions, subordinators, auxiliaries and copulas become heads. A trigram reads each head with
its children, so words that must agree are brought within its reach, and what would stand between
them is cut loose as a tree of its own.
"""

from typing import NamedTuple

from ...core.sentence import Sentence
from ..data_files import word_lists
from .relations import AUXILIARY_DEPS, COMMON_NOUN_TAGS, child

NO_PARENT = -1

_FUNCTION_DEPS = AUXILIARY_DEPS | {"case", "mark"}
_SUBJECT_DEPS = frozenset(["nsubj", "nsubj:pass", "csubj", "expl"])
_SIGNS_OF_CLAUSE = _SUBJECT_DEPS | AUXILIARY_DEPS
_CLAUSE_DEPS = frozenset(["ccomp", "advcl", "acl", "acl:relcl", "parataxis", "conj"])
_CLAUSE_LEVEL_DEPS = frozenset(["punct", "advcl", "parataxis"])
_ATTRIBUTE_DEPS = frozenset(["amod", "compound"])
_RELATIVE_TAGS = frozenset(["WP", "WDT"])
_QUANTIFIERS = frozenset(word_lists("trees")["quantifiers"])


class Forest(NamedTuple):
    parents: list[int]
    sequences: list[list[int]]
    """For each node, the paper's Seq(n): itself and its children, in order.

    A leaf has an empty one, unless it is a noun, for which having no determiner is evidence.
    """


def forest(sentence: Sentence) -> Forest:
    """Use it through `sentence.derive`."""
    parents = _parents(sentence)
    sequences: list[list[int]] = [[] for _ in parents]
    for node, parent in enumerate(parents):
        sequences[node].append(node)
        if parent != NO_PARENT:
            sequences[parent].append(node)
    for sequence, tag, dep in zip(sequences, sentence.tags, sentence.deps):
        if len(sequence) == 1 and (tag not in COMMON_NOUN_TAGS or dep == "compound"):
            sequence.clear()
    return Forest(parents, sequences)


def _parents(sentence: Sentence) -> list[int]:
    deps, children = sentence.deps, sentence.children
    parents = [NO_PARENT] * len(deps)
    # The node that stands for each word's phrase in the sequence above.
    tops = list(range(len(deps)))
    heads = [i for i, head in enumerate(sentence.heads) if head == i]
    for head in heads:
        heads += [i for i in children[head] if children[i]]
    for head in reversed(heads):
        chain, dependents = [], []
        for i in children[head]:
            if deps[i] in _FUNCTION_DEPS and tops[i] == i:
                chain.append(i)
            elif tops[i] != NO_PARENT:
                dependents.append(i)
        for i in dependents:
            parents[tops[i]] = head
        for upper, lower in zip(chain, [*chain[1:], head]):
            parents[lower] = upper
        if chain:
            tops[head] = chain[0]
        relations = {deps[i] for i in children[head]}
        if len(dependents) > 1 and sentence.tags[head][:2] == "NN":
            _arrange_attributes(sentence, head, dependents, parents, tops)
        if not relations.isdisjoint(_SIGNS_OF_CLAUSE):
            _arrange_clause(sentence, head, chain, dependents, parents, tops)
        if "conj" in relations:
            _arrange_conjunction(sentence, head, dependents, parents, tops)
    return parents


def _arrange_attributes(
    sentence: Sentence, noun: int, dependents: list[int], parents: list[int], tops: list[int]
) -> None:
    """Only the last attribute stays, so "these old red book" reads "these red book"."""
    deps, lower = sentence.deps, sentence.lower
    attributes = [
        i
        for i in dependents
        if i < noun and deps[i] in _ATTRIBUTE_DEPS and lower[i] not in _QUANTIFIERS
    ]
    for i in attributes[:-1]:
        parents[tops[i]] = attributes[-1]


def _arrange_clause(
    sentence: Sentence,
    head: int,
    chain: list[int],
    dependents: list[int],
    parents: list[int],
    tops: list[int],
) -> None:
    """Put the subject next to the first verb, and each auxiliary next to the verb after it."""
    deps = sentence.deps
    finite = next((i for i in chain if deps[i] in AUXILIARY_DEPS), head)
    subject = next((i for i in dependents if deps[i] in _SUBJECT_DEPS), None)
    for i in dependents:
        if deps[i] in _SUBJECT_DEPS:
            parents[tops[i]] = finite
        elif (subject is not None and subject < i < finite) or (
            finite < i < head and deps[i] == "advmod"
        ):
            parents[tops[i]] = NO_PARENT
        elif i < finite or (i > head and deps[i] in _CLAUSE_LEVEL_DEPS):
            parents[tops[i]] = finite
    # Beside the words of the clause above, this verb would seem to agree with one of them.
    if subject is not None and deps[head] in _CLAUSE_DEPS and tops[head] == finite:
        agrees_above = deps[head] == "acl:relcl" and sentence.tags[subject] in _RELATIVE_TAGS
        if not agrees_above:
            tops[head] = NO_PARENT


def _arrange_conjunction(
    sentence: Sentence, head: int, dependents: list[int], parents: list[int], tops: list[int]
) -> None:
    """Put a conjunction between its conjuncts. "And" heads a subject, which it makes plural."""
    deps = sentence.deps
    for conjunct in dependents:
        if deps[conjunct] != "conj":
            continue
        conjunction = child(sentence, conjunct, "cc")
        if conjunction < 0 or sentence.children[conjunction]:
            continue
        parents[conjunction] = parents[tops[conjunct]]
        if deps[head] in _SUBJECT_DEPS and sentence.lower[conjunction] == "and":
            parents[tops[head]] = parents[tops[conjunct]] = conjunction
            parents[conjunction], tops[head] = NO_PARENT, conjunction
            return
