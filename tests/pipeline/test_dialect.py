import pytest

from spacy_gec.pipeline.config.settings import Settings

MIXED = "The color of the theatre is gray, and we realise it."


def correct(blank, text, **settings):
    blank.add_pipe("gec_beam", config=settings)
    return blank(text)


@pytest.mark.parametrize(
    "dialect, text, expected",
    [
        (None, MIXED, MIXED),
        ("american", MIXED, "The color of the theater is gray, and we realize it."),
        ("british", MIXED, "The colour of the theatre is grey, and we realise it."),
        ("british", "We organize and analyze it.", "We organize and analyse it."),
        ("british", "Color is in Pearl Harbor.", "Colour is in Pearl Harbor."),
        ("american", "IT IS THE COLOUR.", "IT IS THE COLOR."),
        ("american", "Labour Party policy is in `colour`.", "Labour Party policy is in `colour`."),
        ("british", "We check the program and the tire.", "We check the program and the tire."),
    ],
)
def test_the_other_dialect_is_corrected(blank, decoder, dialect, text, expected):
    assert correct(blank, text, dialect=dialect)._.corrected_text == expected


@pytest.mark.parametrize(
    "dialect, expected",
    [
        (None, "The colors and the neighbour are grey."),
        ("american", "The colors and the neighbor are gray."),
        ("british", "The colours and the neighbour are grey."),
    ],
)
def test_no_correction_brings_in_the_other_dialect(blank, decoder, dialect, expected):
    decoder.rules = {
        "colrs": ("colors", "SPELL"),
        "nieghbour": ("neighbour", "SPELL"),
        "grey": ("gray", "OTHER"),
    }
    doc = correct(blank, "The colrs and the nieghbour are grey.", dialect=dialect)
    assert doc._.corrected_text == expected


def test_a_respelling_says_why_and_follows_the_settings(blank, decoder):
    doc = correct(blank, MIXED, dialect="british", ignore_words=["gray"])
    assert [(c.type, c.message) for c in doc._.corrections] == [
        ("SPELL", "The British spelling is “colour”, not “color”.")
    ]


@pytest.mark.parametrize(
    "settings, message",
    [
        ({"dialect": "scots"}, '"american", "british" or None'),
        ({"own_types": {"DET": {}}}, "a new name"),
        ({"own_types": {"MINE": "Shorter."}}, "must be a dict"),
        ({"own_types": {"MINE": {"confidence": 90}}}, "from 0 to 1"),
        ({"own_types": {"MINE": {"message": "Use {word}."}}}, "only fields"),
    ],
)
def test_a_wrong_setting_is_named(settings, message):
    with pytest.raises(ValueError, match=message):
        Settings(**settings)
