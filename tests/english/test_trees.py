from random import Random

import pytest

from spacy_gec.english.syntax.trees import NO_PARENT, forest

from ..support.parses import BOOKS, parsed, random_sentence


def sequences(text):
    sentence = parsed(text)
    found = forest(sentence).sequences
    return {" ".join(sentence.words[i] for i in nodes) for nodes in found if nodes}


def test_prepositions_and_copulas_are_heads():
    expected = {"books is on .", "The books of", "of boy", "that boy", "on desk", "the desk"}
    assert sequences(BOOKS) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "He/PRP/5/nsubj often/RB/5/advmod has/VBZ/5/aux not/RB/5/advmod been/VBN/5/aux:pass "
            "seen/VBN/5/ROOT",
            {"He has been", "been seen"},
        ),
        (
            "Tom/NNP/3/nsubj and/CC/2/cc Ann/NNP/0/conj sing/VBP/3/ROOT",
            {"and sing", "Tom and Ann"},
        ),
        ("We/PRP/1/nsubj sing/VBP/1/ROOT or/CC/3/cc dance/VBP/1/conj", {"We sing or dance"}),
        (
            "many/JJ/3/amod old/JJ/3/amod red/JJ/3/amod cars/NNS/3/ROOT",
            {"many red cars", "old red"},
        ),
        ("men/NNS/0/ROOT who/WP/2/nsubj sing/VBP/0/acl:relcl", {"men sing", "who sing"}),
        ("songs/NNS/0/ROOT he/PRP/2/nsubj sings/VBZ/0/acl:relcl", {"songs", "he sings"}),
        ("Tom/NNP/2/nmod:poss 's/POS/0/case car/NN/2/ROOT", {"'s car", "Tom 's"}),
    ],
)
def test_words_that_agree_meet_and_others_do_not(text, expected):
    assert sequences(text) == expected


def test_any_parse_gives_a_forest_whose_sequences_match_its_parents():
    random = Random(0)
    for _ in range(3000):
        parents, found = forest(random_sentence(random))
        for node, nodes in enumerate(found):
            family = [i for i, parent in enumerate(parents) if node in (i, parent)]
            assert nodes == family or (not nodes and family == [node])
            ancestors = []
            while node != NO_PARENT:
                assert node not in ancestors
                ancestors.append(node)
                node = parents[node]
