"""A tagger that gave exactly an edit's labels would offer that edit."""

import random

import pytest

from spacy_gec.core.edit import apply_edits
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.tagger.fix_edits import FixEdits
from spacy_gec.tagger.labels import OTHER, Step, literal_words
from spacy_gec.tagger.scheme import HERE, MOVE, MOVE_BASE, RESPELLINGS, Scheme
from spacy_gec.tagger.verdict import Doubt, Verdict

from ..support.listed import flat

WORDS = (
    "the a cat cats go goes went every day everyday , is to good gooder dont hosue house".split()
)


@pytest.fixture(scope="module")
def scheme():
    return Scheme.load(ModelFolder.open())


def marks_of(scheme, written, intended):
    words = tuple(written.split())
    return scheme.marks(words, [Step(0, len(words), tuple(intended.split()))])


def action(scheme, words, site, label):
    if label in (MOVE, MOVE_BASE, HERE):
        return label
    at = site // 2
    return scheme.step_of(words, at, label) if site % 2 else Step(at, at, literal_words(label))


def likeliest_offer(scheme, written, marks):
    sentence, errors = flat(written), [0.0] * (2 * len(written.split()) + 1)
    doubts = {
        site: Doubt([(action(scheme, sentence.words, site, labels[0]), 0.99)], 0.0, 0.99 * is_tied)
        for site, labels, is_tied in marks
        if labels != [OTHER]
    }
    offers = FixEdits(ModelFolder.open())(sentence, Verdict(errors, doubts))
    edit, _ = max(offers.values(), key=lambda offer: offer[1].probability)
    return " ".join(apply_edits(sentence.words, [edit]))


@pytest.mark.parametrize(
    ("written", "intended", "labels"),
    [
        ("it is gooder", "it is better", ["COMPARATIVE"]),
        ("she sings beautiful", "she sings beautifully", ["ADVERB"]),
        ("we buyed it", "we bought it", ["IRREGULAR"]),
        ("my dogs bowl", "my dog 's bowl", ["APOSTROPHE"]),
        ("we enjoy to swim", "we enjoy swimming", ["DELETE", "GERUND"]),
        ("ask where is the station", "ask where the station is", [MOVE, HERE]),
        ("why the old man is late", "why is the old man late", [MOVE, HERE]),
        ("where went the man", "where did the man go", ["=did", MOVE_BASE, HERE]),
    ],
)
def test_a_fix_gets_its_labels_and_they_give_it_back_whole(scheme, written, intended, labels):
    marks = marks_of(scheme, written, intended)
    assert [mark.labels[0] for mark in marks] == labels
    assert {mark.is_tied for mark in marks} == {len(labels) > 1}
    assert likeliest_offer(scheme, written, marks) == intended


def test_separate_edits_are_not_tied(scheme):
    marks = scheme.marks(("two", "cat", "goes"), [Step(1, 2, ("cats",)), Step(2, 3, ("go",))])
    assert [(mark.site, mark.is_tied) for mark in marks] == [(3, False), (5, False)]


def test_a_misspelling_needs_no_label_of_its_own(scheme):
    (mark,) = marks_of(scheme, "a rinoceros", "a rhinoceros")
    (label,) = {*mark.labels} & {*RESPELLINGS}
    assert scheme.step_of(("a", "rinoceros"), 1, label) == Step(1, 2, ("rhinoceros",))


def test_any_of_an_edits_labels_give_the_edit_back(scheme):
    rng, checked = random.Random(0), 0
    for _ in range(600):
        words, intended = (tuple(rng.choices(WORDS, k=rng.randrange(6))) for _ in range(2))
        marks = scheme.marks(words, [Step(0, len(words), intended)])
        assert len({mark.site for mark in marks}) == len(marks)
        chosen = [(site, rng.choice(labels)) for site, labels, _ in marks if labels]
        if len(chosen) == len(marks) and HERE not in dict(chosen).values():
            steps = [action(scheme, words, *own) for own in chosen if own[1] != OTHER]
            assert apply_edits(words, steps) == intended
            checked += 1
    assert checked > 500


def test_any_short_phrase_moves_past_another_as_one_fix(scheme):
    rng, pool = random.Random(0), "red fox ran over green hill near old farm gate".split()
    for _ in range(100):
        first, *words, last = rng.sample(pool, rng.randint(5, 9))
        cut = rng.randint(1, len(words) - 1)
        written = " ".join([first, *words, last])
        intended = " ".join([first, *words[cut:], *words[:cut], last])
        marks = marks_of(scheme, written, intended)
        assert {mark.labels[0] for mark in marks} == {MOVE, HERE}
        assert likeliest_offer(scheme, written, marks) == intended
