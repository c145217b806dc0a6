import random
from functools import cache
from string import ascii_lowercase

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.words.edit_distance import edit_cost, single_edits
from spacy_gec.english.words.lexicon import Lexicon
from spacy_gec.english.words.spelling import Speller


@pytest.fixture(scope="module")
def speller():
    return Speller.load(ModelFolder.open())


@cache
def damerau(a, b):
    if not a or not b:
        return len(a + b)
    steps = [damerau(a[1:], b) + 1, damerau(a, b[1:]) + 1, damerau(a[1:], b[1:]) + (a[0] != b[0])]
    if len(a) > 1 and len(b) > 1 and a[:2] == b[1::-1]:
        steps.append(damerau(a[2:], b[2:]) + 1)
    return min(steps)


@pytest.mark.parametrize(
    "written, intended",
    [
        ("recieve", "receive"),
        ("Becouse", "because"),
        ("enviroment", "environment"),
        ("acomodation", "accommodation"),
        ("alot", "a lot"),
        ("dont", "don't"),
        ("opinión", "opinion"),
    ],
)
def test_best_suggestion(speller, written, intended):
    assert speller.suggest(written)[0] == (intended, edit_cost(written, intended))


@pytest.mark.parametrize("token", ["", "a" * 10_000, "привет", "東京", "12345", "a b", "\ud800"])
def test_nothing_for_tokens_that_are_not_spellings(speller, token):
    assert speller.suggest(token) == []
    assert speller.neighbours(token) == ()


def test_random_slips_are_undone_at_their_true_cost(speller):
    rng = random.Random(0)
    lexicon = Lexicon.load(ModelFolder.open())
    words = [word for word, _ in lexicon.words(min_count=1000) if len(word) > 4 and word.isalpha()]
    found = 0
    for word in rng.sample(words, 200):
        slip = rng.choice(sorted(single_edits(word)))
        suggestions = dict(speller.suggest(slip))
        found += word in suggestions
        assert len(suggestions) <= 6
        assert slip not in suggestions
        for suggestion, cost in suggestions.items():
            assert all(map(lexicon.is_word, suggestion.split()))
            assert cost == edit_cost(slip, suggestion)
    assert found >= 190


def test_neighbours(speller):
    assert speller.neighbours("form")[0] == "from"
    assert len(speller.neighbours("form", limit=2)) == 2
    for word in ("form", "quite", "then", "loose"):
        assert {damerau(word, other) for other in speller.neighbours(word, limit=50)} == {1}


def test_single_edits_against_brute_force():
    strings = [""]
    for _ in range(3):
        strings = {*strings, *(start + letter for start in strings for letter in ascii_lowercase)}
    assert single_edits("ab") == {other for other in strings if damerau("ab", other) == 1}
    short = [text for text in strings if set(text) <= set("abc")]
    for word in short:
        assert {o for o in short if damerau(word, o) == 1} == single_edits(word) & set(short)


def test_cost_is_symmetric_and_bounded_by_the_plain_distance():
    rng = random.Random(0)
    for _ in range(1000):
        a, b = ("x" + "".join(rng.choices("aecksphft", k=rng.randint(0, 6))) for _ in range(2))
        assert edit_cost(a, b) == edit_cost(b, a)
        assert 0.3 * damerau(a, b) <= edit_cost(a, b) + 1e-9
        assert edit_cost(a, b) <= damerau(a, b)


def test_usual_slips_are_cheap():
    for written, intended in [("untill", "until"), ("seperate", "separate"), ("grafic", "graphic")]:
        assert edit_cost(written, intended) < edit_cost("table", "tagle") == 1
