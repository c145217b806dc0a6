import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.words.inflection import Inflector
from spacy_gec.english.words.lexicon import Lexicon

NOUNS = """
    cat/cats city/cities box/boxes photo/photos potato/potatoes knife/knives woman/women
    human/humans child/children person/people criterion/criteria analysis/analyses thing/things
    stimulus/stimuli hundred/hundreds app/apps
"""


@pytest.fixture(scope="module")
def inflector():
    return Inflector.load(ModelFolder.open())


@pytest.mark.parametrize("pair", NOUNS.split())
def test_either_number_finds_both(inflector, pair):
    forms = tuple(pair.split("/"))
    assert [inflector.noun_forms(form) for form in forms] == [forms, forms]


@pytest.mark.parametrize("noun", ["information", "advice", "equipment", "research"])
def test_a_plural_that_is_not_in_use_finds_its_singular(inflector, noun):
    plural = noun + ("es" if noun.endswith("ch") else "s")
    assert inflector.noun_forms(noun) == inflector.noun_forms(plural) == (noun, None)


@pytest.mark.parametrize("word", ["news", "sheep", "series", "it", "has", "are", "quickly", ""])
def test_no_noun_forms(inflector, word):
    assert inflector.noun_forms(word) is None


@pytest.mark.parametrize(
    "paradigm",
    [
        "walk walks walked walked walking",
        "hope hopes hoped hoped hoping",
        "hop hops hopped hopped hopping",
        "try tries tried tried trying",
        "die dies died died dying",
        "prefer prefers preferred preferred preferring",
        "panic panics panicked panicked panicking",
        "go goes went gone going",
        "sing sings sang sung singing",
        "undertake undertakes undertook undertaken undertaking",
        "be is was been being",
        "have has had had having",
    ],
)
def test_each_verb_form_finds_the_rest(inflector, paradigm):
    forms = tuple(paradigm.split())
    assert {inflector.verb_forms(form) for form in forms} == {forms}


@pytest.mark.parametrize(
    "word, tag, base",
    [
        ("found", "", "find"),
        ("found", "VBN", "find"),
        ("found", "VB", "found"),
        ("saw", "VBD", "see"),
        ("saw", "VB", "saw"),
        ("lay", "VBD", "lie"),
        ("lay", "VBP", "lay"),
        ("Were", "VBD", "be"),
    ],
)
def test_the_tag_chooses_between_verbs(inflector, word, tag, base):
    assert inflector.verb_forms(word, tag).base == base


def test_the_written_spelling_is_kept(inflector):
    assert inflector.verb_forms("travelled").gerund == "travelling"
    assert inflector.verb_forms("traveling").past == "traveled"
    assert inflector.verb_forms("learnt").participle == "learnt"


@pytest.mark.parametrize("word", ["can", "must", "would", "the", "happiness"])
def test_no_verb_forms(inflector, word):
    assert inflector.verb_forms(word) is None


def test_adjective_forms(inflector):
    assert inflector.adjective_forms("bigger") == ("big", "bigger", "biggest")
    assert inflector.adjective_forms("happy") == ("happy", "happier", "happiest")
    assert inflector.adjective_forms("best") == ("good", "better", "best")
    assert inflector.adjective_forms("beautiful") is None
    assert inflector.adjective_forms("number") is None


def test_regularised(inflector):
    expected = {
        "goed": ("went", "gone"),
        "teached": ("taught",),
        "childs": ("children",),
        "childrens": ("children",),
        "gooder": ("better",),
        "walked": (),
        "seed": (),
    }
    assert {word: inflector.regularised(word) for word in expected} == expected


@pytest.mark.parametrize(
    "word, relatives",
    [
        ("success", {"successful", "succeed", "successfully"}),
        ("quick", {"quickly"}),
        ("importance", {"important"}),
        ("differences", {"different"}),
        ("interest", {"interesting", "interested"}),
    ],
)
def test_family(inflector, word, relatives):
    assert relatives <= set(inflector.family(word))


def test_forms_of_every_frequent_word_are_consistent(inflector):
    lexicon = Lexicon.load(ModelFolder.open())
    for word, _ in lexicon.words(min_count=200):
        if noun := inflector.noun_forms(word):
            assert noun.plural is None or (word in noun and lexicon.is_word(noun.plural))
        if verb := inflector.verb_forms(word):
            assert word in verb or verb.base == "be"
            assert lexicon.is_word(verb.past)
        family = inflector.family(word)
        assert len(family) <= 6
        assert word not in family
        assert all(map(lexicon.is_word, family))
