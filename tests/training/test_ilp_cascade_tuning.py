import os
import shutil
import sys
from pathlib import Path

import pytest

from spacy_gec.core.model_folder import BUNDLED, ModelFolder
from spacy_gec.pipeline.config.presets import load_decoder
from spacy_gec.training.data.learner_data import decoder_score, read_annotated
from spacy_gec.training.tuning import cascade, ilp

ROOT = Path(__file__).parents[2]
DEV = ROOT / "corpus/learner/dev.m2"


@pytest.mark.parametrize("preset", ["default", "paper"])
@pytest.mark.parametrize("step", [ilp, cascade])
def test_the_stored_preset_scores_what_tuning_reported(step, preset, tmp_path, monkeypatch):
    # Links are safe: adding a part replaces the link, and never writes through it.
    folder = shutil.copytree(BUNDLED, tmp_path / "model", copy_function=os.symlink)
    factory = "gec_" + step.__name__.rpartition(".")[2]
    config = BUNDLED / f"presets/{factory}/{preset}.cfg"
    arguments = ["", folder, config, "--dev", DEV, "--every", 4, "--report", "report.md"]
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", list(map(str, arguments)))
    step.main()
    model = ModelFolder.open(folder)
    counts = decoder_score(load_decoder(factory, preset, model), read_annotated([DEV], model)[::4])
    assert counts.correct > 0
    assert Path("report.md").read_text().endswith(f"| {100 * counts.f():.1f} |\n")
