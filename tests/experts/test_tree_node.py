from random import Random

import pytest

from spacy_gec.core.edit import Edit
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.experts.tree.tree_node import (
    END,
    START,
    TAG_MODEL,
    WORD_MODEL,
    TreeNodeExpert,
    TreeNodeModel,
)

from ..support.parses import BOOKS, parsed, random_sentence

MODEL = ModelFolder.open()


def features(sentence, edit):
    expert = TreeNodeExpert(MODEL)
    return dict(zip(expert.feature_names, expert.score_edits([(sentence, edit)])[0]))


def whole_score(model, sentence):
    total = 0.0
    for nodes in filter(None, model.structure(sentence).sequences):
        symbols, shares = zip(*(model.symbol(sentence.words[i], sentence.tags[i]) for i in nodes))
        padded = [START, START, *symbols, END]
        total += sum(shares) + sum(map(model.trigram, padded, padded[1:], padded[2:]))
    return total


@pytest.mark.parametrize("subject", ["books", "walruses"])
def test_agreement_is_seen_across_a_phrase_even_for_a_rare_noun(subject):
    sentence = parsed(BOOKS.replace("books", subject))
    found = features(sentence, Edit(5, 6, ("are",), "VERB:SVA", ("VBP",)))
    assert found["tree/gain"] > 0.5
    assert found["tree/tag_gain"] > 0.5


def test_a_misspelling_gains_nothing_by_hiding_behind_its_tag():
    assert features(parsed(BOOKS), Edit(8, 9, ("dessk",), "SPELL"))["tree/gain"] < -2


@pytest.mark.parametrize("name", [WORD_MODEL, TAG_MODEL])
@pytest.mark.parametrize(
    "edit",
    [
        Edit(1, 2, ("book",), "NOUN:NUM", ("NN",)),
        Edit(8, 9, ("walrus",), "NOUN"),
        Edit(6, 7, ("in",), "PREP"),
        Edit(7, 8, (), "DET"),
        Edit(2, 3, (), "PREP"),
        Edit(0, 2, ("Books",), "DET", ("NNS",)),
    ],
)
def test_a_gain_is_the_change_in_the_whole_score(name, edit):
    model, sentence = TreeNodeModel.load(MODEL, name), parsed(BOOKS)
    change = whole_score(model, sentence.apply(edit)) - whole_score(model, sentence)
    assert sum(model.gains(sentence, edit)) == pytest.approx(change, abs=1e-4)


@pytest.mark.parametrize(("at", "word", "tag", "head"), [(7, "the", "DT", 7), (2, "of", "IN", -1)])
def test_putting_a_word_back_undoes_its_deletion(at, word, tag, head):
    model, sentence = TreeNodeModel.load(MODEL, WORD_MODEL), parsed(BOOKS)
    deletion = Edit(at, at + 1, (), "X")
    regained = model.gains(sentence.apply(deletion), Edit(at, at, (word,), "X", (tag,), head))
    assert sum(regained) == pytest.approx(-sum(model.gains(sentence, deletion)), abs=1e-4)


@pytest.mark.parametrize(
    "edit", [Edit(3, 5, ("boy", "that"), "WO"), Edit(10, 10, ("!",), "PUNCT", (".",))]
)
def test_an_edit_that_needs_a_new_parse_gets_zeros(edit):
    assert set(features(parsed(BOOKS), edit).values()) == {0}


def test_any_edit_of_any_parse_gets_finite_values():
    random, edits = Random(0), []
    for _ in range(2000):
        sentence = random_sentence(random)
        start = random.randint(0, len(sentence))
        end = random.randint(start, min(start + 2, len(sentence)))
        words = tuple(random.choices(["the", "to", "a b", "</s>", "é"], k=random.randint(0, 2)))
        tags = tuple(random.choices(["DT", "IN", "NN"], k=len(words) * random.randint(0, 1)))
        edits.append((sentence, Edit(start, end, words, "X", tags, random.randint(-1, start - 1))))
    expert = TreeNodeExpert(MODEL)
    assert abs(expert.score_edits(edits)).max() < 50
    assert expert.score_edits([]).shape == (0, len(expert.feature_names))
