"""Chunks and grammatical relations read off a Universal Dependencies parse."""

from ...core.sentence import Sentence

ARTICLES = frozenset(["a", "an", "the"])
COMMON_NOUN_TAGS = frozenset(["NN", "NNS"])
NOUN_TAGS = COMMON_NOUN_TAGS | {"NNP", "NNPS"}
FINITE_TAGS = frozenset(["VBZ", "VBP", "VBD", "MD"])
AUXILIARY_DEPS = frozenset(["aux", "aux:pass", "cop"])
_SUBJECT_DEPS = frozenset(["nsubj", "nsubj:pass", "csubj"])
_MODIFIER_DEPS = frozenset(["amod", "compound", "nummod"])
_RELATIVES = frozenset(["who", "which", "that"])


def left_edge(sentence: Sentence, i: int) -> int:
    """Return the first token of the subtree under token `i`."""
    children = sentence.children
    while children[i] and children[i][0] < i:
        i = children[i][0]
    return i


def right_edge(sentence: Sentence, i: int) -> int:
    children = sentence.children
    while children[i] and children[i][-1] > i:
        i = children[i][-1]
    return i


def child(sentence: Sentence, i: int, *deps: str) -> int:
    """Return the first child of token `i` with one of the relations, or -1."""
    for candidate in sentence.children[i]:
        if sentence.deps[candidate] in deps:
            return candidate
    return -1


def heads_noun_phrase(sentence: Sentence, i: int) -> bool:
    return sentence.tags[i] in NOUN_TAGS and sentence.deps[i] not in ("compound", "flat", "fixed")


def chunk_start(sentence: Sentence, noun: int) -> int:
    """Return where a noun's chunk starts, not counting its determiner."""
    for modifier in sentence.children[noun]:
        if modifier < noun and sentence.deps[modifier] in _MODIFIER_DEPS:
            start = left_edge(sentence, modifier)
            # In "such a day" the article is inside the modifiers; the chunk starts after it.
            inside = [i for i in range(start, noun) if sentence.lower[i] in ARTICLES]
            return inside[-1] + 1 if inside else start
    return noun


def predicate(sentence: Sentence, verb: int) -> int:
    """Return the content word that heads a verb's clause."""
    return sentence.heads[verb] if sentence.deps[verb] in AUXILIARY_DEPS else verb


def verb_group(sentence: Sentence, head: int) -> list[int]:
    """Return the auxiliaries and the verb of a predicate, in order."""
    group = [i for i in sentence.children[head] if sentence.deps[i] in AUXILIARY_DEPS]
    return sorted([*group, head]) if sentence.tags[head].startswith("VB") else group


def subject(sentence: Sentence, verb: int) -> int:
    """Return the word that a verb agrees with, or -1. Looks past "who" and through "and"."""
    head = predicate(sentence, verb)
    found = child(sentence, head, *_SUBJECT_DEPS)
    if found < 0 and sentence.deps[head] == "conj":
        head = sentence.heads[head]
        found = child(sentence, head, *_SUBJECT_DEPS)
    if found >= 0 and sentence.deps[head] == "acl:relcl" and sentence.lower[found] in _RELATIVES:
        return sentence.heads[head]
    return found


def agreeing_verb(sentence: Sentence, noun: int) -> int:
    """Return the first verb of the clause that a noun is the subject of or is described by."""
    if sentence.deps[noun] in _SUBJECT_DEPS:
        head = sentence.heads[noun]
    else:
        head = child(sentence, noun, "acl:relcl")
        if head < 0 or subject(sentence, head) != noun:
            return -1
    group = verb_group(sentence, head)
    return group[0] if group else -1
