import json
from collections import Counter
from pathlib import Path

import pytest
import spacy

from spacy_gec.core.model_folder import NON_COMMERCIAL, ModelError, ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.training.data.rule_errors import RuleErrors, essay_like

CORPUS = Path(__file__).parents[2] / "corpus"


def folder_without(path, unwanted):
    """The bundled model, less some parts: reading one of them is an error."""
    bundled = ModelFolder.open()
    meta = json.loads((bundled.path / "meta.json").read_text())
    meta["parts"] = {name: e for name, e in meta["parts"].items() if not unwanted(name, e)}
    for name in meta["parts"]:
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).symlink_to(bundled.path / name)
    (path / "meta.json").write_text(json.dumps(meta))
    return path


def corrector(preset, model=None):
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config={"preset": preset, "model": model and str(model)})
    return nlp


@pytest.fixture(scope="module")
def open_parts(tmp_path_factory):
    path = tmp_path_factory.mktemp("open")
    return folder_without(path, lambda _, entry: NON_COMMERCIAL in entry["licence"])


@pytest.fixture(scope="module")
def clean():
    nlp = spacy.blank("en")
    nlp.add_pipe("sentencizer")
    lines = (CORPUS / "native/everyday.txt").read_text(encoding="utf-8").splitlines()
    words = [[token.text for token in sent] for doc in nlp.pipe(lines) for sent in doc.sents]
    return list(essay_like(Analyser.load(ModelFolder.open()).analyse(words[:150])))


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


def test_gold_edits_undo_the_errors_made_by_rule(open_parts, clean):
    errors = RuleErrors(ModelFolder.open(open_parts))
    types = Counter()
    for sentence in clean * 5:
        item = errors.corrupt(sentence)
        assert item.gold.corrected() == sentence.words
        assert item.sentence.words == item.gold.words
        for edit in item.gold.applicable():
            assert item.gold.words[edit.start : edit.end] != edit.corrections[0]
            types[edit.type] += 1
    assert {"DET", "PREP", "NOUN:NUM", "VERB:SVA", "VERB:FORM", "SPELL", "PUNCT"} <= set(types)
    assert 0.03 < types.total() / (5 * sum(map(len, clean))) < 0.12


def test_the_seed_decides_the_errors(clean):
    def made(seed):
        errors = RuleErrors(ModelFolder.open(), seed)
        return [errors.corrupt(sentence).gold for sentence in clean]

    assert made(1) == made(1) != made(2)
