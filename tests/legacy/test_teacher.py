"""The teacher's file format of a47097c, with the weights of a tiny tagger in it."""

import json
from dataclasses import asdict

import numpy as np
import pytest

from spacy_gec.core.model_folder import ModelError, ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.pipeline.config.registry import build

from ..support.taggers import XLARGE, copy, trained


def test_every_site_gets_a_distribution_in_any_batch(tmp_path_factory, tmp_path):
    model = ModelFolder(copy(trained(tmp_path_factory), tmp_path) / "model")
    from safetensors.numpy import save

    from spacy_gec.legacy.tagger.teacher_runtime import TEACHER, TeacherRuntime
    from spacy_gec.tagger.stored import read_tagger

    model.add(TEACHER, b"no weights", data="none", licence="MIT")
    with pytest.raises(ModelError, match="is not a teacher"):
        TeacherRuntime(model, None, "float32")
    design, weights, _ = read_tagger(model.file(XLARGE))
    about = {"teacher": json.dumps({"design": asdict(design)})}
    model.add(TEACHER, save(weights, about), data="none", licence="MIT")
    runtime = TeacherRuntime(model, None, "float32")
    wrong = "We saw two cat .".split()
    assert design.word_labels[runtime([wrong])[0][0][3].argmax()] == "PLURAL"
    texts = [["We"], ["cat", "<mask>", "\ud800", "x" * 500], wrong * 90]
    for words, together in zip(texts, runtime(texts)):
        for size, logs, alone in zip((len(words), len(words) + 1), together, *runtime([words])):
            assert np.exp(logs.astype(float)).sum(1) == pytest.approx(np.ones(size), abs=0.01)
            assert np.exp(logs) == pytest.approx(np.exp(alone), abs=0.002)


@pytest.mark.parametrize("version", ["v1", "v2"])
def test_a_later_models_tagger_stands_in_for_the_teacher(tmp_path_factory, tmp_path, version):
    model = ModelFolder(copy(trained(tmp_path_factory), tmp_path) / "model")
    model.add("learner/large_tagger.npz", model.file(XLARGE), data="none", licence="MIT")
    (sentence,) = Analyser.load(model).analyse(["We saw two cat .".split()])
    parts = {"tagger": {"factory": "spacy_gec.Teacher.v1"}, "min_probability": 0.5}
    proposer, detector = (
        build(parts | {"factory": f"spacy_gec.Tagger{role}.{version}"}, model)
        for role in ("Proposer", "Detector")
    )
    assert [edit[:3] for edit in proposer.propose(sentence)] == [(3, 4, ("cats",))]
    assert detector.suspects([sentence]) == [[3]]
