import json
import random
from itertools import pairwise
from urllib.parse import urlencode

import pytest

from spacy_gec import Correction
from spacy_gec.documents.change import Change, splice
from spacy_gec.server.languagetool.annotated import Annotated, Part

TEXT = "😀 I ate a apple. 👩‍👩‍👧 It is spider in teh bath.\nHowever it is here, and i saw it."
RIGHT = "😀 I ate an apple. 👩‍👩‍👧 It is a spider in the bath.\nHowever, it is here, and I saw it."


def units(text):
    return text.encode("utf-16-le", "surrogatepass")


def covered(text, place):
    return units(text)[2 * place["offset"] :][: 2 * place["length"]].decode("utf-16-le")


def applied(text, matches):
    """As a client in Java or JavaScript does it."""
    data = units(text)
    for match in reversed(matches):
        start, end = 2 * match["offset"], 2 * (match["offset"] + match["length"])
        data = data[:start] + units(match["replacements"][0]["value"]) + data[end:]
    return data.decode("utf-16-le", "surrogatepass")


@pytest.fixture
def tool(server):
    client = pytest.importorskip("language_tool_python")
    with client.LanguageTool("en-US", remote_server=server.url) as tool:
        yield tool


def test_the_python_client_corrects_text_with_emoji(tool):
    assert tool.correct(TEXT) == RIGHT
    matches = tool.check(TEXT)
    assert [m.matched_text for m in matches] == ["a", "spider", "teh", "However", "i"]
    assert [m.category for m in matches] == ["GRAMMAR", "GRAMMAR", "TYPOS", "PUNCTUATION", "CASING"]
    assert matches[3].get_line_and_column(TEXT) == (2, 1)


def test_the_python_client_chooses_rules_and_language(tool):
    tool.disable_spellchecking()
    tool.disabled_rules = {tool.check(TEXT)[0].rule_id, "WHITESPACE_RULE"}
    assert [m.matched_text for m in tool.check(TEXT)] == ["spider", "However", "i"]
    tool.enable_spellchecking()
    assert tool.correct("It is a colour.") == "It is a color."
    tool.language = "en-GB"
    assert tool.correct("It is a color.") == "It is a colour."


def test_the_python_client_gets_a_refusal_as_its_own_error(tool):
    from language_tool_python.exceptions import LanguageToolError

    with pytest.raises(LanguageToolError, match="100,000"):
        tool.check("a" * 100_001)


def test_the_python_client_works_with_the_bundled_model(real_server):
    client = pytest.importorskip("language_tool_python")
    with client.LanguageTool("auto", remote_server=real_server.url) as tool:
        assert tool.correct("We had fun 🎉. I ate a apple.") == "We had fun 🎉. I ate an apple."


def test_a_match_has_the_fields_that_clients_read(server):
    reply = server.check(text=TEXT, language="en-GB", level="picky", motherTongue="de").json
    assert reply["software"]["apiVersion"] == 1
    assert reply["language"]["code"] == reply["language"]["detectedLanguage"]["code"] == "en-GB"
    assert applied(TEXT, reply["matches"]) == RIGHT
    sentences = [covered(TEXT, {"offset": a, "length": b - a}) for a, b in reply["sentenceRanges"]]
    assert sentences[-1] == "However it is here, and i saw it."
    for match in reply["matches"]:
        word, rule = covered(TEXT, match), match["rule"]
        assert word == covered(match["context"]["text"], match["context"])
        assert word in match["sentence"] and match["sentence"] in sentences
        assert match["message"] and match["shortMessage"] and match["type"]["typeName"]
        assert rule["id"] and rule["description"] and rule["issueType"] and rule["category"]["name"]


def test_get_answers_as_post_does(server):
    reply = server.ask("GET", f"/v2/check?{urlencode({'language': 'en', 'text': TEXT})}")
    assert reply.json == server.check(text=TEXT).json


@pytest.mark.parametrize(
    ("form", "code", "expected"),
    [
        ({"language": "en"}, "en", "colour color"),
        ({"language": "en_us"}, "en-US", "color color"),
        ({"language": "en-AU"}, "en-AU", "colour colour"),
        ({"language": "en-IN"}, "en", "colour color"),
        ({"language": "auto"}, "en", "colour color"),
        ({"language": "auto", "preferredVariants": "de-DE,en-GB"}, "en-GB", "colour colour"),
    ],
)
def test_the_language_is_the_dialect(server, form, code, expected):
    reply = server.check(text="It is colour color.", **form).json
    assert reply["language"]["code"] == code
    assert applied("It is colour color.", reply["matches"]) == f"It is {expected}."


def test_every_listed_language_is_taken(server):
    codes = [language["longCode"] for language in server.ask("GET", "/v2/languages").json]
    assert {"en-US", "en-GB"} <= set(codes)
    assert [server.check(text="", language=c).json["language"]["code"] for c in codes] == codes


def test_rules_and_categories_are_chosen_as_in_languagetool(server):
    def found(**form):
        return [covered(TEXT, match) for match in server.check(text=TEXT, **form).json["matches"]]

    spelling = server.check(text=TEXT).json["matches"][2]["rule"]["id"]
    assert found(disabledCategories="GRAMMAR, TYPOS,NOPE") == ["However", "i"]
    assert found(disabledCategories="GRAMMAR,TYPOS", enabledRules=spelling)[0] == "teh"
    assert found(enabledOnly="true", enabledRules=f"{spelling},EN_A_VS_AN") == ["teh"]
    assert found(enabledOnly="true", enabledCategories="CASING") == ["i"]
    assert found(mode="textLevelOnly") == []


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("<p>|😀 I ate |<b>|a|</b>| apple.", "<p>😀 I ate <b>an</b> apple."),
        ("<teh 😀>|It is |<i>|spider|</i>|.", "<teh 😀>It is <i>a spider</i>."),
        ("<b>|However|</b>| it is here.", "<b>However,</b> it is here."),
        ("It is in |<b>|in|</b>| the box.", "It is <b>in</b> the box."),
        ("It is t|<b>|eh|</b>| box.", "It is t<b>he</b> box."),
        ("It is te|<b>|h|</b>| box.", "It is te<b>h</b> box."),
        ("I saw |<x=teh>| and a|<x= >|apple.", "I saw <x=teh> and an<x= >apple."),
        ("I got a|<p=\n\n>|apple trees.", "I got a<p=\n\n>apple trees."),
        ("It is |<x=spider>|.", "It is a <x=spider>."),
        ("\ud83d I saw te|h cat.", "\ud83d I saw the cat."),
    ],
)
def test_markup_is_counted_and_never_changed(server, written, expected):
    annotation = [
        {"markup": part, "interpretAs": part[:-1].partition("=")[2] or None}
        if part.startswith("<")
        else {"text": part}
        for part in written.split("|")
    ]
    matches = server.check(data=json.dumps({"annotation": annotation})).json["matches"]
    assert applied(written.replace("|", ""), matches) == expected


@pytest.mark.parametrize(
    ("form", "named"),
    [
        ({}, "`text` or `data`"),
        ({"text": "a", "data": "{}"}, "`text` or `data`"),
        ({"text": "a", "language": ""}, "`language` is missing"),
        ({"text": "a", "language": "de-DE"}, "'de-DE' is not English"),
        ({"text": "a", "enabledOnly": "true"}, "enabledRules"),
        ({"text": b"\xff"}, "UTF-8"),
        ({"data": "{"}, "`data` must be"),
        ({"data": "[" * 100_000}, "`data` must be"),
        ({"data": '{"annotation": 1}'}, "`data` must be"),
        ({"data": '{"annotation": [{"text": 1}]}'}, "`data` must be"),
        ({"data": '{"annotation": [{"text": "a", "markup": "b"}]}'}, "`data` must be"),
    ],
)
def test_a_bad_request_gets_a_reason_in_plain_text(server, form, named):
    reply = server.check(**form)
    assert (reply.status, reply.headers.get_content_type()) == (400, "text/plain")
    assert named in reply.text


def random_corrections(rng, text):
    start = rng.randrange(3)
    while start <= len(text):
        end = min(start + rng.randrange(3), len(text))
        new = "".join(rng.choices("ab ,", k=rng.randrange(start == end, 3)))
        if new != text[start:end]:
            yield Correction(start, end, 0, 0, text[start:end], new, "OTHER", 1.0, "")
        start = end + rng.randrange(start == end, 5)


@pytest.mark.parametrize("markup_share", [0, 0.4])
def test_any_corrections_become_ranges_that_are_apart_and_hold_no_markup(markup_share):
    rng = random.Random(0)
    for _ in range(3000):
        parts = [
            Part("<>", rng.choice(["", "", " ", "a"]))
            if rng.random() < markup_share
            else Part("".join(rng.choices("aab  .\n😀", k=rng.randrange(1, 6))))
            for _ in range(rng.randrange(1, 6))
        ]
        document = Annotated(parts)
        corrections = list(random_corrections(rng, document.text))
        placed = document.place(corrections)
        assert all(left.end <= right.start for left, right in pairwise(placed))
        for start, end, *_ in placed:
            assert start < end
            assert (
                document.source[slice(*document.in_source(start, end))] == document.text[start:end]
            )
        if not markup_share:
            wanted = [Change(c.start_char, c.end_char, c.replacement, "", 1) for c in corrections]
            shown = [Change(*each[:3], "", 1) for each in placed]
            assert splice(document.text, shown) == splice(document.text, wanted)
