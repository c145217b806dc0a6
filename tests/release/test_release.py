"""What the releases saved still opens whole."""

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_gec.catalogue import HOUSE_RULE, general_rule
from spacy_gec.core import model_folder

from . import record_adapted
from .archives import FIRST, SECOND
from .record import COMPONENTS, TEXT, preset_answer, results


@pytest.fixture(scope="module", params=[FIRST, SECOND], ids=lambda release: release.name)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def saved(release, tmp_path_factory):
    return release.unpack(tmp_path_factory.mktemp("release"))


@pytest.fixture(scope="module")
def model(release, saved):
    return release.complete(saved / "custom/gec_beam/model")


@pytest.fixture(scope="module")
def adapted(tmp_path_factory):
    saved = SECOND.unpack(tmp_path_factory.mktemp("adapted"))
    SECOND.complete(saved / "adapted/gec_beam/model")
    return saved


@pytest.fixture
def nothing_bundled(monkeypatch, tmp_path):
    """A folder must do without the bundled parts, which later releases replace."""
    monkeypatch.setattr(model_folder, "BUNDLED", tmp_path)


def assert_same(found, expected):
    assert [row[:3] for row in found] == [row[:3] for row in expected]
    # Eight-bit arithmetic differs a little between processors.
    assert [row[3] for row in found] == pytest.approx([row[3] for row in expected], abs=0.03)


def without_rules(found):
    if isinstance(found, dict):
        return {key: without_rules(value) for key, value in found.items() if key != "rule"}
    return list(map(without_rules, found)) if isinstance(found, list) else found


@pytest.mark.parametrize("name", FIRST.expected["docs"])
def test_a_doc_opens_whole(release, saved, name):
    if name.endswith(".doc"):
        doc = Doc(spacy.Vocab()).from_disk(saved / name)
    else:
        stored = DocBin(store_user_data="user-data" in name).from_disk(saved / name)
        (doc,) = stored.get_docs(spacy.Vocab())
    assert doc._.corrections
    assert all(c.rule == general_rule(c.type) for c in doc._.corrections)
    assert without_rules(results(doc)) == release.expected["docs"][name]


def test_a_component_adds_to_a_stored_doc(saved):
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config={"types": ["SPELL"]})
    doc = Doc(nlp.vocab).from_disk(saved / "plain.doc")
    before = set(doc._.corrections)
    assert [c.replacement for c in set(nlp(doc)._.corrections) ^ before] == ["received"]


@pytest.mark.parametrize("form", ["folder", "bytes"])
def test_a_pipeline_opens_with_its_settings(saved, form):
    if form == "folder":
        nlp = spacy.load(saved / "pipeline")
    else:
        config = spacy.util.load_config(saved / "pipeline/config.cfg")
        nlp = spacy.util.load_model_from_config(config)
        nlp.from_bytes((saved / "pipeline.bytes").read_bytes())
    assert nlp.pipe_names == list(COMPONENTS)
    for name, config in COMPONENTS.items():
        assert {key: getattr(nlp.get_pipe(name).settings, key) for key in config} == config
    doc = nlp(TEXT)
    assert all(words in doc._.corrected_text for words in ("an apple", "recieved", "color "))
    assert len(doc._.nbest[0]) == 3 and doc._.candidates and "articles" in doc.spans


def test_a_pipeline_opens_with_the_model_that_it_carries(release, saved, model, nothing_bundled):
    nlp = spacy.load(saved / "custom")
    assert nlp.get_pipe("gec_beam").model_folder.path == model.resolve()
    expected = release.expected["presets"]["gec_beam/default"]
    assert [c.replacement for c in nlp(TEXT)._.corrections] == [row[1] for row in expected]


@pytest.mark.parametrize("preset", FIRST.expected["presets"])
def test_a_model_folder_answers_as_it_did(release, model, nothing_bundled, preset):
    found, expected = preset_answer(preset, model=str(model)), release.expected["presets"][preset]
    assert_same(found, expected)


def test_an_adapted_pipeline_keeps_what_it_learned(adapted, nothing_bundled):
    doc = spacy.load(adapted / "adapted")(record_adapted.TEXT)
    assert [c.rule for c in doc._.corrections if c.replacement == "allowlist"] == [HOUSE_RULE]
    found = record_adapted.answers(adapted / "adapted/gec_beam/model", None)
    assert_same(found["default"], SECOND.expected["adapted"]["default"])


def test_a_folders_teacher_answers_as_it_did(adapted, nothing_bundled):
    pytest.importorskip("torch")
    pytest.importorskip("transformers")
    found = record_adapted.answers(adapted / "adapted/gec_beam/model", adapted / "roberta")
    assert_same(found["large"], SECOND.expected["adapted"]["large"])
