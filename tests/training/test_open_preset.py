from pathlib import Path

import pytest
import spacy

from spacy_gec.core.model_folder import NON_COMMERCIAL, ModelError, ModelFolder

from ..support.folders import folder_without

CORPUS = Path(__file__).parents[2] / "corpus"


def corrector(preset, model=None):
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config={"preset": preset, "model": model and str(model)})
    return nlp


@pytest.fixture(scope="module")
def open_parts(tmp_path_factory):
    path = tmp_path_factory.mktemp("open")
    return folder_without(path, lambda _, entry: NON_COMMERCIAL in entry["licence"])


def test_open_reads_no_non_commercial_part(open_parts):
    essay = (CORPUS / "essay.txt").read_text(encoding="utf-8")
    found = corrector("open", open_parts)(essay)._.corrections
    assert len(found) >= 5
    assert found == corrector("open")(essay)._.corrections


def test_classic_needs_the_parts_that_open_does_without(open_parts):
    with pytest.raises(ModelError, match="has no part 'learner/"):
        corrector("classic", open_parts)("She go home.")


def test_open_is_tuned_and_borrows_from_no_other_preset(open_parts):
    model = ModelFolder.open(open_parts)
    assert "presets/gec_beam/open.tuned.json" in model.parts
    assert "same_as =" not in model.file("presets/gec_beam/open.cfg").read_text()
    assert not [name for name in model.parts if name.startswith("learner/")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("He ate a apple.", "He ate an apple."),
        ("My brother live in a small town.", "My brother lives in a small town."),
        ("It was a beautifull day.", "It was a beautiful day."),
        ("We walked to the station in the rain.", "We walked to the station in the rain."),
    ],
)
def test_open_corrects(open_parts, text, expected):
    assert corrector("open", open_parts)(text)._.corrected_text == expected
