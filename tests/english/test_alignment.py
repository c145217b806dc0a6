import random
from functools import cache
from pathlib import Path

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.alignment.aligner import align
from spacy_gec.english.alignment.tokens import likeness
from spacy_gec.metrics import GoldSentence, read_m2

WI = Path(__file__).resolve().parents[3] / "shared" / "data" / "learner" / "wi"


@pytest.mark.parametrize(
    "before, old, new, after, name",
    [
        ("She has", "", "a", "dog .", "M:DET"),
        ("", "Dog", "The dog", "is barking .", "M:DET"),
        ("We discussed", "about", "", "the plan .", "U:PREP"),
        ("I have two", "cat", "cats", ".", "R:NOUN:NUM"),
        ("The", "childs", "children", "are here .", "R:NOUN:INFL"),
        ("It is my", "friends", "friend 's", "car .", "R:NOUN:POSS"),
        ("They", "was", "were", "late .", "R:VERB:SVA"),
        ("Yesterday we", "eat", "ate", "fish .", "R:VERB:TENSE"),
        ("She", "lives", "has lived", "here since May .", "R:VERB:TENSE"),
        ("I enjoy", "to swim", "swimming", ".", "R:VERB:FORM"),
        ("I want", "", "to", "go home .", "M:VERB:FORM"),
        ("He", "goed", "went", "home .", "R:VERB:INFL"),
        ("I", "did", "made", "a mistake .", "R:VERB"),
        ("This is", "more big", "bigger", "than that .", "R:ADJ:FORM"),
        ("She sings", "beautiful", "beautifully", ".", "R:MORPH"),
        ("I left", "becuase", "because", "it rained .", "R:SPELL"),
        ("We took the", "sub way", "subway", ".", "R:ORTH"),
        ("It rained", ", we", ". We", "left .", "R:PUNCT"),
        ("I", "go often", "often go", "there .", "R:WO"),
        ("I do", "n't", "not", "know .", "R:CONTR"),
    ],
)
def test_each_kind_of_edit(before, old, new, after, name):
    source, target = (tuple(f"{before} {words} {after}".split()) for words in (old, new))
    ((edit,),) = align([(source, target)], ModelFolder.open())
    found = " ".join(source[edit.start : edit.end]), " ".join(edit.corrections[0]), edit.type
    assert found == (old, new, name)


def test_the_edits_of_any_pair_give_its_correction():
    rng = random.Random(0)
    words = "the The a cat cats 's ' , . - go went to not n't We we 7 é".split()
    pairs = [
        tuple(tuple(rng.choices(words, k=rng.randrange(size))) for _ in range(2))
        for size in [4, 12] * 300 + [120] * 3
    ]
    for (source, target), edits in zip(pairs, align(pairs, ModelFolder.open())):
        assert GoldSentence(source, {0: edits}).corrected() == target
        assert all(source[e.start : e.end] != e.corrections[0] for e in edits)


def test_likeness_against_the_plain_recurrence():
    @cache
    def common(a, b):
        if not a or not b:
            return 0
        return common(a[1:], b[1:]) + 1 if a[0] == b[0] else max(common(a[1:], b), common(a, b[1:]))

    rng = random.Random(0)
    for _ in range(500):
        a, b = ("".join(rng.choices("abc", k=rng.randrange(1, 9))) for _ in range(2))
        assert likeness(a, b) == 2 * common(a, b) / (len(a) + len(b))


@pytest.mark.skipif(not WI.is_dir(), reason="needs files outside the repository")
def test_gold_edits_and_types_come_back():
    gold = [sentence for path in WI.glob("*.dev.m2") for sentence in read_m2(path)]
    aligned = align([(s.words, s.corrected()) for s in gold], ModelFolder.open())
    wanted = [(edit, edits) for s, edits in zip(gold, aligned) for edit in s.applicable()]
    recovered = [edit in edits for edit, edits in wanted if edit[:3] in [e[:3] for e in edits]]
    assert len(recovered) / len(wanted) > 0.85
    assert sum(recovered) / len(recovered) > 0.92
