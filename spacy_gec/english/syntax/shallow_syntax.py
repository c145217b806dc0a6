"""Chunk tags and dependency n-grams of a sentence, and its analysis after a decoder's edits."""

from collections.abc import Iterator

from ...core.edit import Edit
from ...core.sentence import Sentence
from ..words.lexicon import Lexicon
from .relations import AUXILIARY_DEPS, COMMON_NOUN_TAGS

_INSIDE_CHUNK = frozenset(["det", "det:predet", "amod", "compound", "nummod", "nmod:poss"])
_CHUNK_OF_TAG = {
    **dict.fromkeys(("NN", "PR", "DT", "CD", "EX", "WP", "WD", "PO", "PD"), "NP"),
    **dict.fromkeys(("VB", "MD", "TO"), "VP"),
    **{"IN": "PP", "JJ": "ADJP", "RB": "ADVP", "WR": "ADVP", "RP": "PRT"},
}
_FINITE = frozenset(["VBZ", "VBP", "VBD"])
# What a word's commonest tag becomes where the word must be a verb, and a finite one.
_AS_VERB = {"NN": "VB", "NNS": "VBZ", "JJ": "VBN", "POS": "VBZ"}
_AS_FINITE = {"VB": "VBP", "VBN": "VBD"}

RELATIONS = ("det", "prep", "governor", "object", "nsubj", "obj", "amod", "compound", "aux")


def chunk_tags(sentence: Sentence) -> list[str]:
    """Return tags such as B-NP and I-NP, as a shallow parser would."""
    result = []
    open_until, previous = -1, ""
    for i, (tag, dep, head) in enumerate(zip(sentence.tags, sentence.deps, sentence.heads)):
        if i <= open_until:
            result.append("I-NP")
            continue
        if dep in _INSIDE_CHUNK and head > i:
            open_until, kind = head, "NP"
        else:
            kind = "SBAR" if dep == "mark" and tag == "IN" else _CHUNK_OF_TAG.get(tag[:2], "")
        result.append("I-VP" if kind == previous == "VP" else f"B-{kind}" if kind else "O")
        previous = kind
    return result


def dependency_ngrams(sentence: Sentence) -> Iterator[str]:
    """Yield n-grams such as "prep agree with statement", each led by one of `RELATIONS`."""
    words, heads = sentence.lower, sentence.heads
    determined = set()
    for i, (word, dep, head) in enumerate(zip(words, sentence.deps, heads)):
        if dep == "case":
            governor = words[heads[head]]
            yield f"prep {governor} {word} {words[head]}"
            yield f"governor {governor} {word}"
            yield f"object {word} {words[head]}"
        elif dep in ("det", "nmod:poss"):
            determined.add(head)
            yield f"det {word} {words[head]}"
        elif dep in ("nsubj", "obj", "amod", "compound"):
            yield f"{dep} {word} {words[head]}"
        elif dep in AUXILIARY_DEPS:
            yield f"aux {word} {words[head]}"
        # A missing determiner is counted too, so that it can be weighed against one.
        if sentence.tags[i] in COMMON_NOUN_TAGS and dep != "compound" and i not in determined:
            yield f"det {word}"


def patched(sentence: Sentence, edit: Edit, lexicon: Lexicon) -> Sentence:
    """Return `sentence.apply(edit)`, with the tags and the head that the edit does not bring."""
    tags = edit.tags
    if len(tags) != len(edit.words):
        tags = tuple([_new_tag(sentence, edit, i, lexicon) for i in range(len(edit.words))])
    head = -1
    if edit.growth > 0 and edit.start < len(sentence):
        head = edit.start
        while sentence.deps[head] in _INSIDE_CHUNK and sentence.heads[head] > head:
            head = sentence.heads[head]
    return sentence.apply(Edit(edit.start, edit.end, edit.words, edit.type, tags, head))


def _new_tag(sentence: Sentence, edit: Edit, offset: int, lexicon: Lexicon) -> str:
    word, place = edit.words[offset], edit.start + offset
    likely = lexicon.likely_tag(word)
    if edit.growth:
        return likely
    old = sentence.tags[place]
    if word.lower() == sentence.lower[place]:
        return old
    if edit.type == "NOUN:NUM" and old in COMMON_NOUN_TAGS:
        return "NNS" if old == "NN" else "NN"
    if edit.type.startswith("VERB") and old.startswith("VB"):
        likely = _AS_VERB.get(likely, likely)
        return _AS_FINITE.get(likely, likely) if old in _FINITE else likely
    return old if edit.type == "PREP" else likely
