import pytest

from spacy_gec.core.model_folder import BUNDLED
from spacy_gec.metrics import Counts
from spacy_gec.training.reports import evaluate, pages
from spacy_gec.training.reports.tables import read_report, table, write_report
from spacy_gec.training.reports.word_edits import change_rate, read_pairs, word_edit_counts

CONFIG = """
[systems]
classic = {"factory": "gec_beam", "preset": "classic", "title": "Classic"}
absent = {"factory": "gec_beam", "preset": "absent", "title": "Absent"}

[sets]
all = {"title": "All", "files": ["gold.m2"]}
some = {"title": "Some", "files": ["gold.m2"], "without_types": ["ORTH"]}

[tables]

[tables.sure]
kind = "precision"
systems = ["classic"]
sets = ["all", "some"]
min_confidence = 0.0

[tables.raw]
kind = "word_edits"
systems = ["absent", "classic"]
title = "Pairs"
pairs = "pairs.tsv"
"""


@pytest.fixture
def run(tmp_path):
    (tmp_path / "evaluation.cfg").write_text(CONFIG)
    (tmp_path / "pairs.tsv").write_text(
        "He ate a apple.\tHe ate an apple.\nIt is big.\tIt's big.\n"
    )
    paths = [tmp_path / "evaluation.cfg", tmp_path, BUNDLED, tmp_path, "--cache", tmp_path / "c"]
    return lambda *systems: evaluate.main([*map(str, paths), "--systems", *systems])


def test_a_named_system_is_measured_and_the_others_keep_their_rows(run, tmp_path):
    header = ["System", "Pairs: P", "R", "F0.5"]
    old = [["Classic", "1", "1", "1"], ["Absent", "2", "2", "2"], ["Dropped", "3", "3", "3"]]
    write_report(tmp_path / "raw.json", table(header, old))
    run("classic")
    (found,) = read_report(tmp_path / "raw.json")
    assert found.rows == [["Absent", "2", "2", "2"], ["Classic", "100.0", "50.0", "83.3"]]


def test_rows_are_not_kept_under_other_columns(run, tmp_path):
    write_report(tmp_path / "raw.json", table(["System", "GLEU"], [["Absent", "2"]]))
    with pytest.raises(ValueError, match="columns .* have changed"):
        run("classic")


def test_a_system_or_a_set_that_is_not_there_is_named_and_passed_over(run, tmp_path, capsys):
    run("absent", "classic")
    assert [row[0] for row in read_report(tmp_path / "raw.json")[0].rows] == ["Classic"]
    printed = capsys.readouterr().out
    assert "The model has no preset gec_beam/absent" in printed
    assert "Skipping the table 'sure': there is no" in printed
    (tmp_path / "pairs.tsv").unlink()
    with pytest.raises(SystemExit, match="1"):
        run("classic")


def test_precision_is_given_with_and_without_a_type(run, tmp_path):
    edit = "A 2 3|||DET|||an|||REQUIRED|||-NONE-|||0"
    (tmp_path / "gold.m2").write_text(f"S He ate a apple .\n{edit}\n\nS Then i left .\n")
    run("classic")
    assert read_report(tmp_path / "sure.json")[0].rows == [["Classic", "2", "50.0", "1", "100.0"]]


def test_an_unknown_system_is_named(run, capsys):
    with pytest.raises(SystemExit):
        run("clasic")
    assert "no 'clasic' among its systems" in capsys.readouterr().err


def test_a_word_edit_needs_the_same_span_and_words():
    pairs = [("a cat sit, and it's  hapy", "A cat sits and it's happy")]
    assert word_edit_counts(["A cat sits, and it's happy"], pairs) == Counts(2, 3, 3)


def test_a_line_that_is_no_pair_is_named(tmp_path):
    (tmp_path / "pairs.tsv").write_text("a\tb\nc\n")
    with pytest.raises(ValueError, match="pairs.tsv, line 2"):
        read_pairs(tmp_path / "pairs.tsv")


def test_a_page_keeps_its_prose_and_gets_new_tables(tmp_path):
    write_report(tmp_path / "x.json", table(["A|B"], [[0.25]], "Caption"), table(["C"], []))
    page = tmp_path / "page.md"
    page.write_text("Before\n<!-- table: x -->\n| old |\n<!-- end -->\nAfter\n")
    tables = "Caption\n\n| A\\|B |\n| --- |\n| 0.2 |\n\n| C |\n| --- |\n"
    expected = f"Before\n<!-- table: x -->\n\n{tables}\n<!-- end -->\nAfter\n"
    assert pages.filled(page, tmp_path) == expected


def test_a_page_may_show_a_tables_first_rows(tmp_path):
    write_report(tmp_path / "x.json", table(["A"], [["one"], ["two"], ["three"]]))
    (tmp_path / "page.md").write_text("<!-- table: x first 2 -->\n<!-- end -->\n")
    assert "| one |\n| two |\n\n<!-- end" in pages.filled(tmp_path / "page.md", tmp_path)


def test_a_table_with_no_end_does_not_swallow_the_prose(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("<!-- table: x -->\nProse\n<!-- table: y -->\n<!-- end -->\n")
    with pytest.raises(ValueError, match="the table x has no"):
        pages.filled(page, tmp_path)


def test_the_rate_of_changes_leaves_out_added_commas_alone():
    texts = ["So we left, at once.\n\nIt was a apple.", "Ten words in all."]
    outputs = ["So, we left at once.\n\nIt was an apple.", texts[1]]
    assert change_rate(texts, outputs) == pytest.approx(1000 * 2 / 13)
