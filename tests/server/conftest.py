from importlib.util import find_spec

import pytest

from .running import serving

collect_ignore_glob = [] if find_spec("starlette") and find_spec("uvicorn") else ["test_*.py"]


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    """One worker with the fake decoder, and room for six requests to wait."""
    options = ["--queue", "6", "--ignore-words", "wasnt"]
    options += ["--allow-origin", "https://school.example/", "--allow-origin", "moz-extension://*"]
    folder = tmp_path_factory.mktemp("server")
    with serving(folder, *options, program="tests.server.fake") as running:
        yield running


@pytest.fixture(scope="package")
def real_server(tmp_path_factory):
    """Two workers with the bundled `classic`, set up by a settings file."""
    folder = tmp_path_factory.mktemp("real_server")
    (folder / "spacy-gec.toml").write_text('preset = "classic"\ndialect = "british"\njobs = 2\n')
    with serving(folder) as running:
        yield running
