import json
import random
from pathlib import Path

import pytest
import spacy

from spacy_gec.metrics import GoldEdit, read_m2
from spacy_gec.training.data.corpora import convert
from spacy_gec.training.data.corpora.character_edits import CharacterEdit, Converter
from spacy_gec.training.data.corpora.fce import read_fce
from spacy_gec.training.data.corpora.hoo import read_hoo

LEARNER = Path(__file__).parents[3] / "shared/data/learner"
NLP = spacy.blank("en")


def fce(path, text, *edits):
    path.write_text(json.dumps({"text": text, "edits": [[0, edits]]}) + "\n")
    return path


def hoo(folder, text, xml):
    for name, content in (("Raw/0001.txt", text), ("Gold/0001GE.xml", f"<edits>{xml}</edits>")):
        (folder / name).parent.mkdir(parents=True)
        (folder / name).write_bytes(content.encode())
    return folder


@pytest.mark.parametrize(
    ("text", "edits", "expected"),
    [
        ("Two cts sat.", [[5, 5, "a", "S"]], [[(1, 2, "cats", "S")]]),
        ("I saw cat.", [[5, 5, "a", "D"]], [[(2, 2, "a", "D")]]),
        ("I saw cat.", [[2, 9, "saw a cat", "D"]], [[(2, 2, "a", "D")]]),
        ("It is hapyy.", [[6, 7, "H", "C"], [9, 10, "p", "S"]], [[(2, 3, "Happy", "C")]]),
        ("A odd one.", [[2, 5, None, "J"]], [[(1, 2, "odd", "UNK")]]),
        ("A odd one.", [[0, 5, None, "X"], [0, 1, "An", "D"]], [[(0, 1, "An", "D")]]),
        ("It's big.", [[2, 3, "’", "P"]], [[]]),
        ("Go. Now.", [[2, 7, " now", "P"]], [[(1, 3, "now", "P")]]),
        ("(Go. Stop.", [[4, 4, ")", "P"]], [[(3, 3, ")", "P")], []]),
        ('Go. "Cat ran."', [[5, 8, "Cats", "N"]], [[], [(1, 2, "Cats", "N")]]),
        ("Hi\n\nBye", [[2, 2, ",", "P"]], [[(1, 1, ",", "P")], []]),
    ],
)
def test_edits_of_characters_become_edits_of_tokens(tmp_path, text, edits, expected):
    sentences, _ = read_fce(fce(tmp_path / "x.json", text, *edits))
    found = [
        [(e.start, e.end, " ".join(e.corrections[0]), e.type) for e in sentence.annotations[0]]
        for sentence in sentences
    ]
    assert found == expected


def test_the_corrected_tokens_spell_the_corrected_text():
    rng, pieces = random.Random(0), ["a", "cat", "Dog", " ", " ", ". ", ",", "n't", '"', "-"]
    for _ in range(300):
        text = "So " + "".join(rng.choices(pieces, k=12))
        cuts = sorted(rng.sample(range(len(text) + 1), 6))
        edits = [
            CharacterEdit(start, end, ("".join(rng.choices(pieces, k=rng.randint(0, 2))),), "X")
            for start, end in zip(cuts[::2], cuts[1::2])
        ]
        expected = text
        for edit in reversed(edits):
            expected = expected[: edit.start] + edit.corrections[0] + expected[edit.end :]
        sentences = list(Converter(NLP).sentences(text, edits))
        assert "".join(w for s in sentences for w in s.words) == text.replace(" ", "")
        assert "".join(w for s in sentences for w in s.corrected()) == expected.replace(" ", "")


def test_hoo_counts_bytes_and_has_alternatives(tmp_path):
    options = "<correction/><correction>a</correction><correction><empty/></correction>"
    xml = f'<edit start="15" end="18" type="RD"><corrections>{options}</corrections></edit>'
    ((sentence,), _) = read_hoo(hoo(tmp_path, "Müller et al. the well-known", xml))
    assert sentence.words == ("Müller", "et", "al.", "the", "well-known")
    assert sentence.annotations[0] == (GoldEdit(3, 4, (("a",), ()), "RD", required=False),)


@pytest.mark.parametrize(
    ("edit", "message"),
    [([0, 99, "x", "S"], "not within"), ([0, 4, "x", "S"], "paragraph"), ([0, 1, "x"], "expected")],
)
def test_a_faulty_essay_is_named(tmp_path, edit, message):
    with pytest.raises(ValueError, match=f"x.json, line 1: .*{message}"):
        read_fce(fce(tmp_path / "x.json", "Hi\nthere", edit))


@pytest.mark.parametrize("xml", ["<edit", '<edit start="0" end="99"/>', "<edit/>"])
def test_faulty_xml_is_named(tmp_path, xml):
    with pytest.raises(ValueError, match="0001GE.xml does not fit"):
        read_hoo(hoo(tmp_path, "Text", xml))


def test_convert_makes_what_is_missing_and_replaces_nothing(tmp_path, capsys):
    for split in ("train", "dev"):
        fce(tmp_path / f"fce.{split}.json", "Two cat", [4, 7, "cats", "N"])
    (tmp_path / "dev.derived.m2").write_text("S My own\n")
    convert.main(["--fce", str(tmp_path)])
    assert read_m2(tmp_path / "train.derived.m2")[0].corrected() == ("Two", "cats")
    assert (tmp_path / "dev.derived.m2").read_text() == "S My own\n"
    assert "dev.derived.m2 is kept, and differs" in capsys.readouterr().out
    with pytest.raises(SystemExit):
        convert.main(["--hoo", str(tmp_path)])
    assert "There is neither" in capsys.readouterr().err


@pytest.mark.skipif(not LEARNER.exists(), reason="needs the corpora")
@pytest.mark.parametrize(
    ("read", "source", "derived"),
    [
        (read_fce, "fce/fce.train.json", "fce/train"),
        (read_fce, "fce/fce.dev.json", "fce/dev"),
        (read_hoo, "hoo2011/source/develop", "hoo2011/develop"),
        (read_hoo, "hoo2011/source/test", "hoo2011/test"),
    ],
)
def test_the_bundled_models_files_are_reproduced(read, source, derived):
    assert read(LEARNER / source)[0] == read_m2(LEARNER / f"{derived}.derived.m2")
