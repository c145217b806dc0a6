"""Sentences with given parses, so that tests do not depend on the analyser."""

from spacy_gec.core.sentence import Sentence

_WORDS = {
    "DT": ["the", "a", "The", "an"],
    "NN": ["book", "desk", "apple", "zorb"],
    "NNS": ["books", "children", "walruses"],
    "VBZ": ["is", "has", "goes"],
    "VB": ["go", "be"],
    "IN": ["in", "of", "on"],
    "JJ": ["many", "old"],
    "CC": ["and", "or"],
    "WP": ["who"],
    ",": [","],
}
_DEPS = (
    *("det", "case", "mark", "aux", "cop", "nsubj", "expl", "obj", "nmod", "amod", "compound"),
    *("advmod", "conj", "cc", "punct", "acl:relcl", "ccomp"),
)


def parsed(text, **options):
    """Read tokens written as word/tag/head/relation, with heads counted from 0."""
    words, tags, heads, deps = zip(*(token.split("/") for token in text.split()))
    return Sentence(words, tags, tuple(map(int, heads)), deps, **options)


def random_sentence(random, most=12, **options):
    """Any tree with any labels: worse than a parser's worst."""
    order = random.sample(range(size := random.randint(1, most)), size)
    heads = {node: random.choice(order[:i] or [node]) for i, node in enumerate(order)}
    tags = tuple(random.choices(list(_WORDS), k=size))
    return Sentence(
        tuple(random.choice(_WORDS[tag]) for tag in tags),
        tags,
        tuple(heads[i] for i in range(size)),
        tuple("ROOT" if heads[i] == i else random.choice(_DEPS) for i in range(size)),
        **options,
    )


BOOKS = """
    The/DT/1/det books/NNS/8/nsubj of/IN/4/case that/DT/4/det boy/NN/1/nmod is/VBZ/8/cop
    on/IN/8/case the/DT/8/det desk/NN/8/ROOT ././8/punct
"""
