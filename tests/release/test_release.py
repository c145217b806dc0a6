"""What release 0.1.0 saved still opens whole. `record.py` made the archive with that release."""

import hashlib
import json
import subprocess
import tarfile
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_gec.core.model_folder import BUNDLED

from .record import COMPONENTS, TEXT, preset_answer, results

COMMIT = "abf14d7"
ARCHIVE = Path(__file__).with_name("0.1.0.tar.xz")
with tarfile.open(ARCHIVE) as _tar:
    EXPECTED = json.load(_tar.extractfile("expected.json"))


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(ARCHIVE) as tar:
        tar.extractall(folder, filter="data")
    return folder


@pytest.fixture(scope="module")
def model(saved):
    """The release's whole model. Its large parts are the bundled ones, or else in the history."""
    folder = saved / "custom/gec_beam/model"
    for name, entry in json.loads((folder / "meta.json").read_bytes())["parts"].items():
        if not (folder / name).exists():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_bytes(released_part(name, entry["sha256"]))
    return folder


def released_part(name, checksum):
    content = (BUNDLED / name).read_bytes() if (BUNDLED / name).exists() else b""
    if hashlib.sha256(content).hexdigest() == checksum:
        return content
    command = ["git", "cat-file", "blob", f"{COMMIT}:spacy_gec/model/{name}"]
    try:
        return subprocess.check_output(command, cwd=ARCHIVE.parent)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"{name} has changed since the release, whose commit is not here")


def without_rules(found):
    if isinstance(found, dict):
        return {key: without_rules(value) for key, value in found.items() if key != "rule"}
    return list(map(without_rules, found)) if isinstance(found, list) else found


@pytest.mark.parametrize("name", EXPECTED["docs"])
def test_a_doc_opens_whole(saved, name):
    if name.endswith(".doc"):
        doc = Doc(spacy.Vocab()).from_disk(saved / name)
    else:
        stored = DocBin(store_user_data="user-data" in name).from_disk(saved / name)
        (doc,) = stored.get_docs(spacy.Vocab())
    assert doc._.corrections
    assert without_rules(results(doc)) == EXPECTED["docs"][name]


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


def test_a_pipeline_opens_with_the_model_that_it_carries(saved, model):
    nlp = spacy.load(saved / "custom")
    assert nlp.get_pipe("gec_beam").model_folder.path == model.resolve()
    expected = EXPECTED["presets"]["gec_beam/default"]
    assert [c.replacement for c in nlp(TEXT)._.corrections] == [row[1] for row in expected]


@pytest.mark.parametrize("preset", EXPECTED["presets"])
def test_a_model_folder_answers_as_it_did(model, preset):
    found, expected = preset_answer(preset, model=str(model)), EXPECTED["presets"][preset]
    assert [row[:3] for row in found] == [row[:3] for row in expected]
    # Eight-bit arithmetic differs a little between processors.
    assert [row[3] for row in found] == pytest.approx([row[3] for row in expected], abs=0.03)
