"""The expert's rules and the ILP's constraints read one account of number."""

import pytest

from spacy_gec.core.sentence import Sentence
from spacy_gec.english.data_files import word_lists
from spacy_gec.english.syntax import agreement

WORDS = word_lists("number")


def clause(determiner, noun, verb="are"):
    tags = ("DT", "NN", "VBP" if verb == "are" else "VBZ", "JJ")
    return Sentence(
        (determiner, noun, verb, "late"), tags, (1, 3, 3, 3), ("det", "nsubj", "cop", "ROOT")
    )


def test_an_ordinary_noun_owes_its_number_to_its_determiner_and_its_verb():
    assert agreement.clashes(clause("the", "train"), 2)
    found = dict(agreement.demands(clause("these", "train", "is"), 1))
    assert found == {0: agreement.PLURAL, 2: agreement.SINGULAR}


def test_no_rule_objects_to_a_plural_verb_after_a_collective():
    for noun in WORDS["collective"]:
        sentence = clause("the", noun)
        assert not agreement.clashes(sentence, 2) and not list(agreement.demands(sentence, 1))


@pytest.mark.parametrize("word", [*WORDS["quantities"], "red"])
def test_both_rules_let_a_quantity_explain_a_plural(word):
    def phrase(determiner):
        return Sentence(
            (determiner, word, "days"), ("DT", "JJ", "NNS"), (2, 2, 2), ("det", "amod", "ROOT")
        )

    objects = word == "red"
    assert bool(agreement.plurals_after_a(phrase("a"))) == objects
    assert ((0, agreement.SINGULAR) in agreement.demands(phrase("every"), 2)) == objects
