import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from spacy_gec.cli import main, serve

from .running import serving, wait_until


@pytest.fixture(autouse=True)
def _no_settings_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_port_in_use_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", "--port", str(port)]) == 2
    assert f"Cannot listen on 127.0.0.1:{port}" in capsys.readouterr().err


def test_a_model_that_does_not_load_ends_the_command(capfd):
    assert main(["serve", "--port", "0", "--preset", "nope"]) == 2
    out, err = capfd.readouterr()
    assert "nope" in err and "Traceback" not in err and not out


def test_a_missing_extra_is_named(capsys, monkeypatch):
    monkeypatch.setattr(serve, "find_spec", lambda name: None)
    assert main(["serve"]) == 2
    assert "spacy-gec[serve]" in capsys.readouterr().err


@pytest.mark.parametrize(
    "options", [["--port", "70000"], ["--jobs", "0"], ["--allow-origin", "school.example"]]
)
def test_a_bad_option_is_refused(options, capsys):
    with pytest.raises(SystemExit):
        main(["serve", *options])
    assert f"argument {options[0]}: must be" in capsys.readouterr().err


@pytest.mark.skipif(os.name != "posix", reason="It needs signals.")
def test_ctrl_c_finishes_the_request_in_hand_and_leaves_no_process(tmp_path):
    with serving(tmp_path, program="tests.server.fake") as server, ThreadPoolExecutor() as client:
        (tmp_path / "gate").touch()
        reply = client.submit(server.correct, text="Please hold teh door.")
        server.wait_for_requests(1)
        worker = int((tmp_path / "batches").read_text().split()[0])
        for process in (worker, server.process.pid):
            os.kill(process, signal.SIGINT)
        wait_until(lambda: _is_closed(server.port))
        (tmp_path / "gate").unlink()
        assert reply.result().json["corrected_text"] == "Please hold the door."
        assert server.process.wait() == 130
    assert not server.log
    with pytest.raises(ProcessLookupError):
        os.kill(worker, 0)


def _is_closed(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) != 0
