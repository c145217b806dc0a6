"""`spacy-gec rules` and the manual's page of rules."""

from pathlib import Path

from spacy_gec.catalogue import RULES
from spacy_gec.cli import main
from spacy_gec.training.reports.rules_page import PAGE, page


def test_the_list_has_each_rule_once_under_a_family(capsys):
    assert main(["rules"]) == 0
    lines = capsys.readouterr().out.splitlines()
    names = [line.split()[0] for line in lines if line.startswith(" ")]
    assert sorted(names) == sorted(RULES)
    assert lines[lines.index("Questions") + 1].split()[0] == "tag-question"


def test_a_rule_is_explained_with_its_example(capsys):
    assert main(["rules", "a-or-an"]) == 0
    out = capsys.readouterr().out
    assert "Wrong: We waited for a hour." in out and "Right: We waited for an hour." in out
    assert main(["rules", "general-spelling"]) == 0
    assert "Wrong" not in capsys.readouterr().out


def test_an_unknown_name_gets_the_nearest(capsys):
    assert main(["rules", "Tag_Questions"]) == 2
    assert "Did you mean 'tag-question'?" in capsys.readouterr().err


def test_the_manuals_page_is_current():
    written = (Path(__file__).parents[2] / "docs" / PAGE).read_text(encoding="utf-8")
    assert all(f"`{name}`" in page() for name in RULES)
    assert written == page(), "Run `python -m spacy_gec.training.reports.rules_page docs`."
