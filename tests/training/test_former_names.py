"""The steps that release 0.1.0 documented still run under the names that it gave."""

import runpy

import pytest

NAMES = """
    candidate_rates cascade ilp rerank_beta tree_ablations tree_classifiers tree_node tree_tuning
"""


@pytest.mark.parametrize("name", NAMES.split())
def test_a_documented_step_keeps_its_name(name, monkeypatch, capsys):
    monkeypatch.setattr("sys.argv", [name, "--help"])
    with pytest.raises(SystemExit, match="0"):
        runpy.run_module(f"spacy_gec.training.{name}", run_name="__main__")
    assert "usage:" in capsys.readouterr().out
