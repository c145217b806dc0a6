import json
from contextlib import closing
from urllib.parse import urlencode

import pytest

BODY = json.dumps({"text": "It is fine."})
ALLOWED = "Access-Control-Allow-Origin"


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST.:80", "[::1]:8081", "127.0.0.1:1"])
def test_the_names_of_loopback_are_answered(server, host):
    assert server.ask("GET", "/health", headers={"Host": host}).status == 200


@pytest.mark.parametrize(
    "host", ["other.example", "localhost.example", "127.0.0.1.example:80", "a@localhost", "[::1"]
)
def test_a_foreign_host_is_refused(server, host):
    for path in ("/", "/health", "/v2/languages"):
        assert server.ask("GET", path, headers={"Host": host}).status == 403


def test_the_page_may_call_its_own_server(server):
    assert server.ask("POST", "/correct", BODY, {"Origin": server.url}).status == 200


@pytest.mark.parametrize(
    "origin", ["https://other.example", "https://school.example.net", "null", "http://127.0.0.1:1"]
)
@pytest.mark.parametrize("method", ["POST", "OPTIONS"])
def test_other_origins_get_no_access(server, origin, method):
    reply = server.ask(method, "/correct", BODY, {"Origin": origin})
    assert reply.status == 403
    assert ALLOWED not in reply.headers
    assert "--allow-origin" in reply.json["error"]


@pytest.mark.parametrize("origin", ["https://school.example", "moz-extension://1234"])
def test_an_allowed_origin_can_read_answers_and_refusals(server, origin):
    asking = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "x-own"}
    replies = [
        server.ask("OPTIONS", "/correct", None, {"Origin": origin, **asking}),
        server.ask("POST", "/correct", BODY, {"Origin": origin}),
        server.ask("POST", "/correct", "{", {"Origin": origin}),
    ]
    assert [reply.status for reply in replies] == [200, 200, 400]
    assert {reply.headers[ALLOWED] for reply in replies} == {origin}


def test_a_huge_body_is_refused_before_it_is_sent(server):
    with closing(server.connect()) as connection:
        connection.request("POST", "/correct", headers={"Content-Length": str(10**10)})
        assert connection.getresponse().status == 413


@pytest.mark.parametrize("in_chunks", [False, True])
def test_a_client_that_sends_a_huge_body_still_reads_why_not(server, in_chunks):
    chunks = [b"x" * 1_000_000] * 12
    body = iter(chunks) if in_chunks else b"".join(chunks)
    reply = server.ask("POST", "/correct", body, {"Connection": "close"})
    assert reply.status == 413
    assert "100,000" in reply.json["error"]


def test_a_text_in_the_url_has_the_same_limit(server):
    def status(length):
        query = urlencode({"language": "en", "text": "é" * length})
        return server.ask("GET", f"/v2/check?{query}").status

    assert (status(100_000), status(100_001)) == (200, 413)


def test_other_paths_and_methods_get_a_message(server):
    assert server.ask("GET", "/../app.py").json == {"error": "Not Found."}
    reply = server.ask("GET", "/correct")
    assert (reply.status, reply.headers["Allow"]) == (405, "POST")
