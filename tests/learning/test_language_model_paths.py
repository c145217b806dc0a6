import locale
import os
import sys
from configparser import ConfigParser
from pathlib import Path

import kenlm
import pytest
from packaging.requirements import Requirement

from spacy_gec.learning.language_model import LanguageModel

ARPA = """\\data\\
ngram 1=4
ngram 2=1

\\1-grams:
-2\t<unk>\t0
-99\t<s>\t0
-1\t</s>\t0
-1\tyes\t0

\\2-grams:
-0.5\t<s> yes

\\end\\
"""


@pytest.mark.parametrize("name", ["José 模型", "caf\udce9"])
def test_a_model_opens_under_any_name(tmp_path, name):
    if "\udce9" in name and sys.platform != "linux":
        pytest.skip("needs file names that are not UTF-8")
    (path := tmp_path / name).write_text(ARPA)
    assert LanguageModel(path).score(["yes"]) == -1.5


def test_windows_opens_it_under_a_utf8_locale_and_restores_the_old_one(tmp_path, monkeypatch):
    (path := tmp_path / "José").write_text(ARPA)
    locales, opened, load = ["English_United States.1252"], [], kenlm.Model

    def set_locale(category, name=None):
        locales.extend([name] if name else [])
        return locales[-1]

    def open_model(name, config):
        opened.append((name, locales[-1]))
        return load(name, config)

    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(locale, "setlocale", set_locale)
        patch.setattr(kenlm, "Model", open_model)
        LanguageModel(path)
    assert opened == [(os.fsencode(path), ".UTF-8")] and locales[-1] == locales[0]


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13"])
@pytest.mark.parametrize("platform", ["linux", "win32", "darwin"])
def test_each_platform_installs_one_kenlm(platform, python):
    config = ConfigParser()
    config.read(Path(__file__).parents[2] / "setup.cfg")
    lines = config["options"]["install_requires"].splitlines()
    options = [Requirement(line) for line in lines if "kenlm" in line]
    machine = {"sys_platform": platform, "python_version": python}
    compiles = platform == "linux" and python != "3.13"
    chosen = [option.name for option in options if option.marker.evaluate(machine)]
    assert chosen == ["kenlm" if compiles else "ufal.kenlm"]
