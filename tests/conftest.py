import pytest
import spacy

from .support.fakes import RuleDecoder, install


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
