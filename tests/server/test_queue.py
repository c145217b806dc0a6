import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

from .running import serving, wait_until


def batch_sizes(server):
    return [int(line.split()[1]) for line in (server.folder / "batches").read_text().splitlines()]


@contextmanager
def held_up(server, texts):
    """Keep the worker busy while these texts wait. The list gets their replies at the end."""
    (gate := server.folder / "gate").touch()
    (server.folder / "batches").write_text("")
    replies = []
    with ThreadPoolExecutor(len(texts) + 1) as clients:
        try:
            clients.submit(server.correct, text="Please hold on.")
            wait_until(lambda: batch_sizes(server))
            waiting = [clients.submit(server.correct, **body) for body in texts]
            server.wait_for_requests(len(texts) + 1)
            yield replies
        finally:
            gate.unlink()
    replies += [each.result() for each in waiting]


def test_waiting_requests_go_as_one_batch_and_more_are_refused_at_once(server):
    with held_up(server, [{"text": f"I saw teh cat {i} times."} for i in range(6)]) as replies:
        assert server.ask("GET", "/health").json["status"] == "ok"
        for refused in (server.correct(text="No room."), server.check(text="No room.")):
            assert (refused.status, refused.headers["Retry-After"]) == (503, "1")
    corrected = [reply.json["corrected_text"] for reply in replies]
    assert corrected == [f"I saw the cat {i} times." for i in range(6)]
    assert batch_sizes(server) == [1, 6]


def test_requests_that_wait_together_keep_their_own_settings(server):
    bodies = [{"text": "I saw teh cat.", "ignore_words": ["teh"] * (i % 2)} for i in range(6)]
    with held_up(server, bodies) as replies:
        pass
    assert [len(reply.json["corrections"]) for reply in replies] == [1, 0] * 3
    assert batch_sizes(server) == [1, 3, 3]


def test_a_client_that_hangs_up_leaves_the_queue(server):
    with held_up(server, []):
        with closing(server.connect()) as connection:
            connection.request("POST", "/correct", json.dumps({"text": "Never mind."}))
            server.wait_for_requests(2)
        server.wait_for_requests(1)
    assert server.correct(text="One. Two.").status == 200
    assert batch_sizes(server) == [1, 2]


def test_an_error_costs_one_request_and_its_text_is_not_logged(server):
    with held_up(server, [{"text": "My secret will fail."}, {"text": "It is fine."}]) as replies:
        pass
    assert [reply.status for reply in replies] == [500, 200]
    assert server.ask("GET", "/v2/check?language=en&text=My+secret").status == 200
    assert server.correct(text="<!-- secret\nnever closed", markup="html").json["warnings"]
    assert "KeyError" in server.log
    assert "secret" not in server.log


def test_a_worker_that_ends_is_replaced_and_takes_no_other_request_with_it(server):
    with held_up(server, [{"text": "It will crash."}, {"text": "I saw teh cat."}]) as replies:
        pass
    assert [reply.status for reply in replies] == [500, 200]
    assert replies[1].json["corrected_text"] == "I saw the cat."
    assert server.ask("GET", "/health").status == 200


def test_a_second_worker_answers_while_the_first_is_busy(tmp_path):
    with serving(tmp_path, "--jobs", "2", program="tests.server.fake") as two, held_up(two, []):
        assert two.correct(text="I saw teh cat.").json["corrected_text"] == "I saw the cat."
