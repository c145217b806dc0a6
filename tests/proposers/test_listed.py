"""Set phrases, well-known names and possessives, whose fixes carry their own log odds."""

import re

import pytest

from spacy_gec.core.candidates import candidates
from spacy_gec.core.edit import Edit
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.words.known_names import known_names
from spacy_gec.english.words.set_phrases import misuses, set_phrases
from spacy_gec.pipeline.config.registry import build

MODEL = ModelFolder.open()


@pytest.fixture(scope="module")
def read(_blank):
    reader = _blank.create_pipe("gec_beam").reader
    return lambda text: reader.read([_blank.make_doc(text)], MODEL)[0].sentences[0]


def proposer(name):
    return build({"factory": f"spacy_gec.{name}Proposer.v1"}, MODEL)


def fixes(read, name, text):
    sentence = read(text)
    (edits,) = candidates([sentence], [proposer(name)])
    return [f"{' '.join(sentence.words[e.start : e.end])}>{' '.join(e.words)}" for e in edits]


def as_text(tokens):
    return re.sub(r" (n't|'\w*)", r"\1", " ".join(tokens).replace(" - ", "-"))


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("We waited with baited breath.", "baited>bated"),
        ("It has peaked her interest.", "peaked>piqued"),
        ("For all intensive purposes, it is done.", "intensive>intents and"),
        ("It is a doggy-dog world.", "doggy>dog - eat"),
        ("Remember to backup your photos.", "backup>back up"),
        ("I can’t login today.", "login>log in"),
        ("I fixed it my self.", "my self>myself"),
        ("My self esteem is low.", "self esteem>self-esteem"),
        ("Irregardless, we left.", "Irregardless>Regardless"),
        ("WE WAITED WITH BAITED BREATH.", "BAITED>BATED"),
        ("Our Deep-Seeded Fears", "Seeded>Seated"),
    ],
)
def test_a_set_phrase_is_mended_in_the_writers_capitals(read, text, fix):
    assert fixes(read, "SetPhrase", text) == [fix]


@pytest.mark.parametrize(
    "text",
    [
        "The anglers waited with baited hooks.",
        "Restore the backup before the login.",
        "She lost her self-control.",
        "We ate at Just Desserts last night.",
        'He hates the word "irregardless" most of all.',
        "It was dealt with in a week.",
        "How long will setup take?",
    ],
)
def test_right_words_names_and_quoted_words_are_no_set_phrases(read, text):
    assert not fixes(read, "SetPhrase", text)


def test_wrong_forms_are_found_and_right_forms_are_not():
    for phrase in set_phrases()[::4]:
        assert all(map(misuses, phrase.wrong)), phrase
        assert not [m for m in misuses(phrase.right) if m.phrase.right != phrase.right], phrase


def test_the_lists_are_cut_as_spacy_cuts_them(_blank):
    forms = [form for phrase in set_phrases()[::20] for form in (phrase.right, *phrase.wrong)]
    for tokens in (*forms, *known_names()):
        if "'" not in tokens[0]:
            assert tuple(token.text for token in _blank.tokenizer(as_text(tokens))) == tokens


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("Germny is large.", "Germny>Germany"),
        ("See you on wensday.", "wensday>Wednesday"),
        ("We flew to New Zeland.", "Zeland>Zealand"),
        ("It applies in the european union.", "european union>European Union"),
        ("We live in san Francisco.", "san>San"),
        ("They crossed the Pacific ocean.", "ocean>Ocean"),
        ("He lives in the White house now.", "house>House"),
        ("We met on valentine’s day.", "valentine ’s day>Valentine ’s Day"),
    ],
)
def test_a_well_known_name_is_mended(read, text, fix):
    assert fixes(read, "KnownName", text) == [fix]


@pytest.mark.parametrize(
    "text",
    [
        "She left Colombia to study Austen at Columbia.",
        "You may eat turkey off the best china in the white house.",
        "Mr Irelan met Anna Londen there.",
        "Swedan said that Germani had left.",
        "We asked Mireille and Holston about México.",
        "They dreamt of a united kingdom and french fries.",
        "WE LIVE IN NEW YORK.",
    ],
)
def test_other_names_and_common_words_are_left(read, text):
    assert not fixes(read, "KnownName", text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The childrens coats are wet.", ["childrens>children 's"]),
        ("The companys profits fell.", ["companys>company 's"]),
        ("I read yesterdays long report.", ["yesterdays>yesterday 's"]),
        ("Germanys economy grew.", ["Germanys>Germany 's"]),
        ("The childrens are asleep.", []),
        ("Many companys use it.", []),
        ("The sales team met the peoples of the north.", []),
    ],
)
def test_a_word_that_is_no_plural_gets_its_apostrophe_before_a_noun(read, text, expected):
    assert fixes(read, "Possessive", text) == expected


def test_a_listed_fix_shuts_out_later_rivals_but_not_earlier_ones(read):
    class Rival:
        def propose(self, sentence):
            yield Edit(3, 4, ("held",), "VERB")

    sentence, listed = read("We waited with baited breath."), proposer("SetPhrase")
    (later,) = candidates([sentence], [listed, Rival()])
    (earlier,) = candidates([sentence], [Rival(), listed])
    assert [edit.words for edit in later] == [("bated",)]
    assert [edit.words for edit in earlier] == [("held",), ("bated",)]


@pytest.mark.parametrize(
    ("factory", "preset"),
    [
        *[("gec_beam", preset) for preset in ("default", "classic", "open")],
        *[(name, "default") for name in ("gec_ilp", "gec_cascade", "gec_tree", "gec_smt")],
    ],
)
def test_every_decoder_makes_the_listed_fixes(blank, factory, preset):
    blank.add_pipe(factory, config={"preset": preset})
    pairs = {
        "We waited with baited breath.": "We waited with bated breath.",
        "You need to backup your photos.": "You need to back up your photos.",
        "We flew from Germny to san Francisco.": "We flew from Germany to San Francisco.",
        "The childrens coats are wet.": "The children's coats are wet.",
    }
    assert {doc.text: doc._.corrected_text for doc in blank.pipe(pairs)} == pairs
