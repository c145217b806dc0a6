from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.training.data.mixture import Mixture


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
