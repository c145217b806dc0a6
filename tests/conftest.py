import os
from pathlib import Path

import pytest
import spacy

from .support.fakes import RuleDecoder, install


@pytest.fixture(scope="session", autouse=True)
def _children_without_torch():
    """Most users have none, and spaCy's import of it would take seconds in each new process."""
    tests = Path(__file__).parent
    folders = map(str, (tests.parent, tests / "support/plain_install"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", os.pathsep.join(folders), prepend=os.pathsep)
        yield


@pytest.fixture(scope="session")
def _blank():
    return spacy.blank("en")


@pytest.fixture
def blank(_blank):
    yield _blank
    for name in _blank.component_names:
        _blank.remove_pipe(name)


@pytest.fixture
def decoder(monkeypatch):
    return install(monkeypatch, RuleDecoder())


@pytest.fixture
def nlp(blank, decoder):
    blank.add_pipe("gec_beam")
    return blank
