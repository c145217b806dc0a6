import json
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy

from spacy_gec import Correction
from spacy_gec.catalogue import general_rule

from .running import ROOT

TEXT = "I ate a apple in teh colour room."


def test_a_text_gets_its_corrections(server):
    reply = server.correct(text="😀 I ate a apple.").json
    assert reply["corrected_text"] == "😀 I ate an apple."
    (correction,) = [Correction(**fields) for fields in reply["corrections"]]
    assert reply["text"][correction.start_char : correction.end_char] == correction.original == "a"
    assert correction.rule and correction.message


def test_several_texts_keep_their_order(server):
    results = server.correct(texts=["I saw teh cat.", "", "It is spider."]).json["results"]
    assert [r["corrected_text"] for r in results] == ["I saw the cat.", "", "It is a spider."]
    assert server.correct(texts=[]).json == {"results": []}


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"types": ["DET"]}, "I ate an apple in teh colour room."),
        ({"min_confidence": 0.7}, "I ate an apple in teh colour room."),
        ({"ignore_words": ["teh"]}, "I ate an apple in teh colour room."),
        ({"dialect": "american"}, "I ate an apple in the color room."),
        ({"dialect": None, "types": None}, "I ate an apple in the colour room."),
    ],
)
def test_settings_hold_for_one_request(server, settings, expected):
    assert server.correct(text=TEXT, **settings).json["corrected_text"] == expected
    assert server.correct(text=TEXT).json["corrected_text"] == "I ate an apple in the colour room."


def test_a_rule_can_be_ignored(server):
    first, second = server.correct(text=TEXT).json["corrections"]
    assert server.correct(text=TEXT, ignore_rules=[first["rule"]]).json["corrections"] == [second]


def test_ignored_words_add_to_the_servers(server):
    assert not server.correct(text="We wasnt in teh room.", ignore_words=["teh"]).json[
        "corrections"
    ]


def test_the_markup_can_be_named(server):
    text = "I saw <code>teh</code> and teh cat."
    assert len(server.correct(text=text, markup="html").json["corrections"]) == 1


@pytest.mark.parametrize(
    ("body", "status", "named"),
    [
        (b"", 400, "JSON"),
        (b'{"text": ', 400, "JSON"),
        (b'{"text": "\xff"}', 400, "JSON"),
        (b'{"text": "\\ud83d"}', 400, "JSON"),
        pytest.param(b"[" * 100_000, 400, "JSON", id="deep"),
        (b'{"text": "a", "min_confidence": NaN}', 422, "min_confidence"),
        ([], 422, "object"),
        ({}, 422, "`text`"),
        ({"text": "a", "texts": []}, 422, "either"),
        ({"text": None}, 422, "string"),
        ({"texts": ["a", 1]}, 422, "texts.1"),
        ({"texts": [""] * 1001}, 422, "1000"),
        ({"text": "a", "model": "/"}, 422, "no key `model`"),
        ({"text": "a", "overrides": {}}, 422, "no key `overrides`"),
        ({"text": "a", "dialect": "scots"}, 422, "british"),
        ({"text": "a", "min_confidence": 2}, 422, "min_confidence"),
        ({"text": "a", "ignore_words": "teh"}, 422, "ignore_words"),
        ({"text": "a", "types": ["NOPE"]}, 422, "NOPE"),
        ({"text": "a", "ignore_rules": ["general-speling"]}, 422, general_rule("SPELL")),
        ({"text": "a" * 100_001}, 413, "100,001"),
        ({"texts": ["a" * 50_001] * 2}, 413, "100,002"),
    ],
)
def test_a_bad_request_gets_a_reason(server, body, status, named):
    reply = server.ask("POST", "/correct", body if isinstance(body, bytes) else json.dumps(body))
    assert reply.status == status
    assert named in reply.json["error"]


def test_the_limit_counts_characters_not_bytes(server):
    assert server.correct(text="😀" * 100_000).status == 200
    assert server.check(data=json.dumps({"text": "😀" * 100_000})).status == 200


def test_a_warning_goes_to_its_own_text(server):
    texts = ["It is fine.", f"It is {'x' * 200} here.", "It is fine."]
    results = server.correct(texts=texts).json["results"]
    assert [len(result["warnings"]) for result in results] == [0, 1, 0]


def test_the_schema_describes_what_is_sent_and_returned(server):
    validator = pytest.importorskip("openapi_spec_validator")
    jsonschema = pytest.importorskip("jsonschema")
    document = server.ask("GET", "/openapi.json").json
    validator.validate(document)
    operation = document["paths"]["/correct"]["post"]

    def check(value, part):
        jsonschema.validate(value, document | part["content"]["application/json"]["schema"])

    examples = document["components"]["schemas"]["CorrectRequest"]["examples"]
    for body in (*examples, {"texts": [TEXT]}, {"text": TEXT, "types": ["NOPE"]}):
        check(body, operation["requestBody"])
        reply = server.correct(**body)
        check(reply.json, operation["responses"][str(reply.status)])


def test_the_servers_dialect_holds_unless_the_request_has_its_own(real_server):
    def corrected(**settings):
        return real_server.correct(text="I like this color.", **settings).json["corrected_text"]

    assert (corrected(), corrected(dialect=None)) == ("I like this colour.", "I like this color.")


def test_clients_at_once_get_what_python_gives_each_text_alone(real_server):
    sentences = (ROOT / "corpus/essay.txt").read_text(encoding="utf-8").split(". ")
    rng = random.Random(0)
    texts = [f"I saw a apple {i} times. {rng.choice(sentences)}." for i in range(48)]
    with ThreadPoolExecutor(16) as clients:
        replies = list(clients.map(lambda text: real_server.correct(text=text).json, texts))
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config={"preset": "classic", "dialect": "british"})
    for text, reply in zip(texts, replies):
        doc = nlp(text)
        assert reply["corrected_text"] == doc._.corrected_text != text
        assert reply["corrections"] == [
            c.to_dict() | {"confidence": pytest.approx(c.confidence, abs=0.01)}
            for c in doc._.corrections
        ]
