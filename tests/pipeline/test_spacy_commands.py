"""spaCy's own commands, on a pipeline that holds our components."""

import json
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import DocBin

import spacy_gec

M2 = "S We saw a elephant .\nA 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0\n\n"


def python(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture(scope="module")
def assembled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("commands")
    nlp = spacy.blank("en")
    nlp.add_pipe("sentencizer")
    nlp.add_pipe("gec_beam", config={"types": ["DET"]})
    nlp.config.to_disk(folder / "config.cfg")
    python("-m", "spacy", "assemble", folder / "config.cfg", folder / "pipeline")
    return folder / "pipeline"


def test_evaluate(assembled, tmp_path):
    (tmp_path / "dev.m2").write_text(M2)
    references = spacy_gec.gold_docs(spacy.blank("en").vocab, tmp_path / "dev.m2")
    DocBin(docs=references).to_disk(tmp_path / "dev.spacy")
    python("-m", "spacy", "evaluate", assembled, "dev.spacy", "-o", "scores.json", cwd=tmp_path)
    assert json.loads((tmp_path / "scores.json").read_text())["gec_f"] == 1


def test_package(assembled, tmp_path):
    python("-m", "spacy", "package", assembled, tmp_path, "--name", "checked", "--build", "none")
    (source,) = tmp_path.iterdir()
    assert "spacy-gec" in (source / "meta.json").read_text().replace("_", "-")
    nlp = spacy.load(source / "en_checked" / source.name)
    assert nlp("We saw a elephant.")._.corrected_text == "We saw an elephant."
