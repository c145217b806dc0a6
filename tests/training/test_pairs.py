import lzma
from pathlib import Path

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.metrics import format_m2
from spacy_gec.training.data import pairs
from spacy_gec.training.data.learner_data import read_annotated, read_gold

M2 = "S He go home .\nA 1 2|||R:VERB:SVA|||goes|||REQUIRED|||-NONE-|||0\n\n"
TSV = "He go home.\tHe goes home.\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_pairs_are_read_wherever_m2_is():
    (data := Path("data")).mkdir()
    (data / "a.m2").write_text(M2)
    (data / "b.tsv").write_text(TSV)
    (data / "c.csv").write_text("source,target\n" + TSV.replace("\t", ","))
    (data / "d.tsv.xz").write_bytes(lzma.compress(TSV.encode()))
    (data / "README.md").write_text("Not data.")
    Path("gold").write_text(M2)
    Path("pairs.txt").write_text(TSV)
    paths = [data, Path("gold"), Path("pairs.txt")]
    assert format_m2(read_gold(paths)) == M2 * 6
    annotated = read_annotated(paths, ModelFolder.open())
    assert [item.sentence.words for item in annotated] == [("He", "go", "home", ".")] * 6


def test_a_file_is_aligned_again_only_when_it_changes(monkeypatch):
    (path := Path("a.tsv")).write_text(TSV + "a or b\ta || b\n")
    first = read_gold([path])
    assert first[1].corrected() == ("a", "||", "b")
    with monkeypatch.context() as patch:
        patch.delattr(pairs, "align")
        assert read_gold([path]) == first
    path.write_text(TSV)
    assert read_gold([path]) == first[:1]


def test_a_paragraph_is_cut_where_both_sides_end_a_sentence():
    (path := Path("a.tsv")).write_text(
        "He go home. We stay. Because it rain\tHe goes home. We stay because it rains.\n"
    )
    assert [(" ".join(s.words), " ".join(s.corrected())) for s in read_gold([path])] == [
        ("He go home .", "He goes home ."),
        ("We stay . Because it rain", "We stay because it rains ."),
    ]


def test_a_row_without_a_correction_teaches_nothing():
    (path := Path("a.tsv")).write_text(TSV + "It is fine.\t\n")
    with pytest.warns(UserWarning, match="a.tsv, line 2: the correction is empty"):
        assert format_m2(read_gold([path])) == M2
