import pytest

from spacy_gec.core.model_folder import ModelError, ModelFolder
from spacy_gec.english.words.lexicon import LEXICON, Lexicon


@pytest.fixture(scope="module")
def lexicon():
    return Lexicon.load(ModelFolder.open())


def test_words_of_both_dialects_pass_in_any_case(lexicon):
    words = "color colour organise organize english English THE café cafe n't don’t smartphone"
    assert [word for word in words.split() if not lexicon.is_word(word)] == []


def test_common_misspellings_fail(lexicon):
    words = """recieve occured definately teh wich untill thier alot seperate accomodate goverment
        begining beleive tommorow wierd arguement truely informations childs goed"""
    assert [word for word in words.split() if lexicon.is_word(word)] == []


def test_a_rare_name_near_a_common_word_needs_its_capital(lexicon):
    assert lexicon.is_word("Childs")
    assert not lexicon.is_word("childs")


@pytest.mark.parametrize(
    "american, british",
    [("color", "colour"), ("center", "centre"), ("traveled", "travelled"), ("analyze", "analyse")],
)
def test_dialects(lexicon, american, british):
    for word in (american, british):
        assert lexicon.in_dialect(word, "american") == american
        assert lexicon.in_dialect(word, "british") == british


def test_a_spelling_that_both_dialects_have_is_kept(lexicon):
    assert lexicon.in_dialect("tyre", "american") == "tire"
    assert lexicon.in_dialect("tire", "british") == "tire"
    assert lexicon.in_dialect("tire", "british") == "tire"


def test_an_unknown_dialect_is_named(lexicon):
    with pytest.raises(ValueError, match="'scots'"):
        lexicon.in_dialect("color", "scots")


@pytest.mark.parametrize("form", ["English", "I", "Monday", "USA", "iPhone", "however", "the"])
def test_usual_case(lexicon, form):
    usual, share = lexicon.usual_case(form.lower())
    assert usual == form
    assert 0.9 < share <= 1


def test_tags_are_known_or_guessed(lexicon):
    expected = {"the": "DT", "cats": "NNS", "zorbically": "RB", "Zorbia": "NNP", "31,415.9": "CD"}
    assert {word: lexicon.likely_tag(word) for word in expected} == expected


def test_counts_and_clusters(lexicon):
    assert lexicon.count("The") > lexicon.count("house") > lexicon.count("igloo") > 0
    assert lexicon.cluster("monday") == lexicon.cluster("tuesday") != lexicon.cluster("walked")


def test_countability(lexicon):
    assert min(map(lexicon.countability, ["dog", "idea", "person", "example", "sheep"])) >= 0.5
    assert max(map(lexicon.countability, ["water", "information", "violence", "oil", "news"])) < 0.5


@pytest.mark.parametrize("token", ["", " ", "zzxqj", "слово" * 3, "x" * 10_000, "\ud800"])
def test_unknown_tokens_get_neutral_answers(lexicon, token):
    assert not lexicon.is_word(token)
    assert (lexicon.count(token), lexicon.cluster(token)) == (0, 0)
    assert lexicon.usual_case(token) == (token, 0.0)
    assert lexicon.countability(token) == 0.5
    assert lexicon.likely_tag(token) in ("NN", "SYM")


def test_a_part_that_is_no_lexicon_is_reported(tmp_path):
    model = ModelFolder.create(tmp_path)
    model.add(LEXICON, b"plain text", data="", licence="")
    with pytest.raises(ModelError, match="not a lexicon"):
        Lexicon.load(model)
