import random

import pytest

from spacy_gec.english.words.indefinite import indefinite_article

TAKE_A = """
    box house hotel year European euro ewe unanimous university unique union unit uniform useful
    usual utility urine Ukrainian ubiquitous unidirectional one once one-way oneself U-turn u
    UN US UK USB UNESCO NASA SIM NATO BBC PhD DVD T-shirt 1 7 100 110 180 1,100,000 1990s $5
    xylophone HOUSE
"""
TAKE_AN = """
    apple Egg hour hourly honest honour heir unimportant uninformed unidentified unusual unable
    umbrella ugly upper urban usher utter onerous onion 8 80 8th 11 18 11th 18,000 11000 1800s $8
    11.5 MBA SUV FBI HIV HTML MP3 EU NGO NGOs MRI mRNA X-ray x-axis n-gram F e-mail iPhone élite
    "apple APPLE
"""


@pytest.mark.parametrize("word", TAKE_A.split())
def test_consonant_sounds_take_a(word):
    assert indefinite_article(word) == "a"


@pytest.mark.parametrize("word", TAKE_AN.split())
def test_vowel_sounds_take_an(word):
    assert indefinite_article(word) == "an"


@pytest.mark.parametrize("word", ["historic", "herb", "SQL", "%", "", " ", "0.5", "mp3", "東京"])
def test_no_answer_where_both_are_used_or_the_sound_is_unknown(word):
    assert indefinite_article(word) is None


def test_numbers_follow_the_first_group_of_digits():
    rng = random.Random(0)
    for _ in range(2000):
        number = f"{rng.randrange(1, 10 ** rng.randint(1, 10)):,}"
        first = number.split(",")[0]
        if len(number) != 5:  # 1,100 has two readings
            expected = "an" if first[0] == "8" or first in ("11", "18") else "a"
            assert indefinite_article(number) == expected
