from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.learner_edits import LEARNER_EDITS
from spacy_gec.english.phrase_table import PHRASE_TABLE
from spacy_gec.training.data.mixture import Mixture
from spacy_gec.training.parts.scorer_sources import fold_share


def test_the_mixture_keeps_a_fold_apart_and_teaches_no_commoner_words(tmp_path):
    rows = [f"Some guys is in room {n} .\tSome people are in room {n} ." for n in range(100)]
    rows = [row.replace("guys", "guys here").replace("people", "people here") for row in rows]
    (tmp_path / "pairs.tsv").write_text("\n".join(rows))
    config = {"learners": {"files": []}, "corpora": {"pairs": {"files": ["pairs.tsv"]}}}
    seen, held_out = (
        Mixture(config, tmp_path, ModelFolder.open(), side).corpus("pairs")
        for side in (False, True)
    )
    assert (len(seen), len(held_out)) == (90, 10) and not {*seen} & {*held_out}
    assert {edit.words for example in seen for edit in example.edits} == {("are",)}


def test_a_fold_without_parts_of_its_own_is_named(tmp_path, capsys):
    fold_share(tmp_path, [], 0)
    assert "run `learner-parts` and `phrase-table` first" in capsys.readouterr().out
    for part in (LEARNER_EDITS, PHRASE_TABLE):
        ModelFolder.create(tmp_path / "0").add(part, b"", data="none", licence="MIT")
    fold_share(tmp_path, [], 0)
    assert not capsys.readouterr().out
