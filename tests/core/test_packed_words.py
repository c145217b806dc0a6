import random

import pytest

from spacy_gec.core.packed_words import PackedWords, pack_words


@pytest.mark.parametrize("size", [0, 1, 48, 49, 700])
def test_it_answers_as_a_dictionary_does(size):
    rng = random.Random(size)
    strings = sorted({"".join(rng.choices("abz", k=rng.randint(1, 8))) for _ in range(4000)})
    digits = {word: rng.randrange(10) for word in rng.sample(strings, size)}
    packed = PackedWords(pack_words(digits))
    for word in (*strings, "", "A", "a1", "a:", "é", "a\nb"):
        assert packed.get(word) == digits.get(word)


@pytest.mark.parametrize("digits", [{"Paris": 1}, {"a" * 26: 1}, {"word": 10}])
def test_what_cannot_be_packed_is_refused(digits):
    with pytest.raises(ValueError, match="Cannot pack"):
        pack_words(digits)
