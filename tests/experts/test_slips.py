from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.pipeline.config.registry import build

from ..support.listed import edit, flat


def features(written, intended, kind="SPELL"):
    expert = build({"factory": "spacy_gec.SlipExpert.v1"}, ModelFolder.open())
    (row,) = expert.score_edits([(flat(written), edit(0, 1, intended, kind))])
    return {name.removeprefix("slip/"): value for name, value in zip(expert.feature_names, row)}


def test_a_usual_slip_is_likelier_than_an_odd_one():
    usual, odd = features("recieve", "receive"), features("recieve", "relieve")
    assert all(usual[name] > odd[name] for name in ("likelihood", "odds", "share"))
    assert features("that", "than")["likelihood"] > features("that", "chat")["likelihood"]


def test_it_tells_a_rare_word_from_a_well_known_misspelling():
    rare, wrong = features("nares", "names"), features("becuase", "because")
    assert rare["rare_uses"] > 0 == wrong["rare_uses"]
    assert (rare["mistake"], wrong["mistake"]) == (0, 1)


def test_other_edits_get_zeros():
    for change in (("the", ""), ("alot", "a lot"), ("paris", "Paris")):
        assert not any(features(*change).values())
