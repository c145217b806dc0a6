import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.tagger.respellings import Respellings


@pytest.mark.parametrize(
    ("word", "other", "is_far_fetched"),
    [
        ("idempotent", "impotent", True),
        ("twister", "twitter", True),
        ("angel", "angle", False),
        ("quite", "quiet", False),
        ("dependendencies", "dependencies", False),
    ],
)
def test_a_real_word_is_respelt_only_as_a_likely_slip(word, other, is_far_fetched):
    respellings = Respellings(ModelFolder.open())
    rank = respellings.of(word).words.index(other)
    assert respellings.is_far_fetched(word, rank) == is_far_fetched
