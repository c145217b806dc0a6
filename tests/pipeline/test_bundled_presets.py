import shutil

import pytest
import spacy

from spacy_gec.core.model_folder import BUNDLED, ModelFolder
from spacy_gec.training.presets import add_preset


def pipeline(**config):
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config=config)
    return nlp


@pytest.fixture(scope="module", params=["default", "classic"])
def nlp(request):
    return pipeline(preset=request.param)


@pytest.mark.parametrize(
    ("text", "expected", "error_type"),
    [
        ("I recieved your letter.", "I received your letter.", "SPELL"),
        ("A orange fell.", "An orange fell.", "DET"),
        ("We live in small house.", "We live in a small house.", "DET"),
        ("It depends of the weather.", "It depends on the weather.", "PREP"),
        ("I have many friend.", "I have many friends.", "NOUN:NUM"),
        ("These shoes is new.", "These shoes are new.", "VERB:SVA"),
        ("You must went home.", "You must go home.", "VERB:FORM"),
        ("However it was too late.", "However, it was too late.", "PUNCT"),
        ("For example I like tea.", "For example, I like tea.", "PUNCT"),
        ("We met on monday.", "We met on Monday.", "ORTH"),
        ("Put it on the the table.", "Put it on the table.", "DET"),
        ("She is older then me.", "She is older than me.", "SPELL"),
    ],
)
def test_corrects(nlp, text, expected, error_type):
    doc = nlp(text)
    assert doc._.corrected_text == expected
    assert [correction.type for correction in doc._.corrections] == [error_type]


@pytest.mark.parametrize(
    "text",
    [
        "",
        " \n ",
        "Wir gehen heute nicht nach Hause, weil es regnet.",
        "The results of the first study were published last year.",
        "It took an hour to find a university that offers a few courses in Welsh.",
    ],
)
def test_leaves_alone(nlp, text):
    assert nlp(text)._.corrected_text == text


def test_a_word_is_corrected_twice_and_reported_once(nlp):
    (correction,) = nlp("She bought three tiket.")._.corrections
    assert (correction.original, correction.replacement) == ("tiket", "tickets")


def test_a_text_gives_one_result_in_any_batch(nlp):
    texts = ["He have a old car.", "We discussed about it yesterday", "Their is many problem here."]
    alone = [nlp(text)._.corrections for text in texts]
    assert [doc._.corrections for doc in nlp.pipe(texts[::-1])] == alone[::-1]


def test_an_unknown_preset_lists_the_known_ones():
    with pytest.raises(ValueError, match="no preset 'best'.*classic"):
        pipeline(preset="best")


def test_a_damaged_part_is_named(tmp_path):
    folder = shutil.copytree(BUNDLED, tmp_path / "model")
    (folder / "words.lm").write_bytes(b"cut short")
    with pytest.raises(OSError, match=r"words\.lm is damaged.*train it again"):
        pipeline(model=str(folder), preset="classic")("A apple fell.")


def test_each_preset_has_one_config():
    listed = {BUNDLED / name for name in ModelFolder.open().parts if name.endswith(".cfg")}
    assert listed and listed == set(BUNDLED.glob("presets/*/*.cfg"))


def test_editing_a_config_in_the_model_changes_the_preset(tmp_path):
    folder = shutil.copytree(BUNDLED, tmp_path / "model")
    config = folder / "presets/gec_beam/classic.cfg"
    add_preset(ModelFolder(folder), config)
    config.write_text(config.read_text().replace("max_iterations = 10", "max_iterations = 0"))
    assert pipeline(preset="classic")("A apple fell.")._.corrections
    assert not pipeline(model=str(folder), preset="classic")("A apple fell.")._.corrections
