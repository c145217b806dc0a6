import json
from pathlib import Path

import pytest

from spacy_gec.core.edit import Edit
from spacy_gec.core.outcome import Choice

LINES = Path(__file__).with_name("markup.jsonl").read_text(encoding="utf-8").splitlines()
CASES = [json.loads(line) for line in LINES]
CUES = "1\n00:00:01,000 --> 00:00:02,000\n{}\n\n2\n00:00:02,100 --> 00:00:03,000\n{}\n"


@pytest.fixture
def read(blank, decoder):
    def correct(markup, text):
        blank.add_pipe("gec_beam", config={"markup": markup})
        return blank(text)

    return correct


@pytest.mark.parametrize("is_named", [True, False], ids=["named", "auto"])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_cases_with_the_bundled_model(blank, case, is_named):
    blank.add_pipe("gec_beam", config={"markup": case["markup"] if is_named else "auto"})
    assert blank(case["input"])._.corrected_text == case["expected"]


@pytest.mark.parametrize(
    "markup, text, sentences",
    [
        ("subtitles", CUES.format("<i>It is the</i>", "end. We"), ["It is the end .", "We"]),
        ("subtitles", CUES.format("- It is\n- we are", "ANN: here"), ["It is", "we are", "here"]),
        ("subtitles", CUES.format("It is\n\nlate", "(door) now"), ["It is late", "door", "now"]),
        ("latex", "It is $x$ as in~\\cite{a}.", ["It is `$x$` as in `\\cite{a}` ."]),
        ("latex", "It is a caf\\'e~\\cite{a}.", ["It is a cafe ."]),
        ("latex", "It is % note\nlate % note\n\nwe are", ["It is late", "we are"]),
        ("latex", "It is\\footnote{We are.} late.", ["It is", "We are .", "late ."]),
        ("markdown", "It is un**believ**able.", ["It is unbelievable ."]),
        ("html", "<p>It is<p>the <code>a.\nB</code> one", ["It is", "the `a.B` one"]),
        ("plain", "It is satis-\r\n  fied.", ["It is satisfied ."]),
        ("plain", "It is well-\nknown.", ["It is well-known ."]),
        ("markdown", "> It is the commit-\n> tee's.", ["It is the committee 's ."]),
    ],
)
def test_sentences(read, decoder, markup, text, sentences):
    read(markup, text)
    assert [" ".join(sentence.words) for sentence in decoder.seen] == sentences


@pytest.mark.parametrize(
    "text",
    [
        "It is.\n\n```\n@@ end is here.",
        "It is.\n\n<script>\n\nIt is @@ end.",
        "It is a <!-- mark.\n\nIt is @@ end.\n\n<!-- teh -->",
        "It is a <pre> tag.\n\nIt is @@ end.\n\nIt is a </pre> tag.",
        "It is.\n\n~~~~~\n\nIt is @@ end.\n\n~~~~~\n\nIt is @@ end.",
        "It is\n~~~~~\nIt is @@ end.\n\nIt is\n~~~~~\nIt is @@ end.",
        "---\nIt is @@ end.\n\n---\n",
        "It is <and @@ end is here> too.",
        "    It is @@ end\n    and @@ start.\n\n    It is @@ end",
        '<html><style>\n<p>It is @@ end.<a href="b <p>It is @@ end.',
        "= It is\n\n[source]\n----\n\nIt is @@ end.",
        "\\section{It} is 50% of @@ $5 or @@ $6. \\begin{verbatim} It is @@ end.",
        ">" * 200 + " It is @@ end.\n\n" + "- " * 200 + "It is.\n\nIt is @@ end.",
    ],
)
@pytest.mark.filterwarnings("ignore:spacy-gec split")
def test_a_guess_hides_no_prose(read, text):
    assert read("auto", text.replace("@@", "teh"))._.corrected_text == text.replace("@@", "the")


@pytest.mark.parametrize(
    "markup, opener",
    [
        ("markdown", "```"),
        ("markdown", "<script>"),
        ("html", "<script>"),
        ("html", "<!--"),
        ("asciidoc", "----"),
        ("latex", "\\begin{verbatim}"),
    ],
)
def test_a_named_format_says_what_it_passes_over(read, markup, opener):
    with pytest.warns(UserWarning, match="never closed"):
        doc = read(markup, f"It is teh end.\n\n{opener}\nIt is teh end.")
    assert doc._.corrected_text == f"It is the end.\n\n{opener}\nIt is teh end."


@pytest.mark.parametrize(
    "text, expected",
    [
        ("It is a apple\n=============\n", "It is an apple\n==============\n"),
        ("It is a apple\n===============\n", "It is an apple\n===============\n"),
        ("-------\r\na apple\r\n-------\r\n", "--------\r\nan apple\r\n--------\r\n"),
        ("Teh teh\n=======\n\nSee `teh teh`_.", "Teh teh\n=======\n\nSee `teh teh`_."),
        ("+----------+\n| a apple  |\n+----------+", "+----------+\n| an apple |\n+----------+"),
        ("========  =\nin in it  b\n========  =", "========  =\nin it     b\n========  ="),
    ],
)
def test_titles_and_tables_stay_valid(read, text, expected):
    doc = read("rst", text)
    assert doc._.corrected_text == expected
    assert not any("=" in correction.message for correction in doc._.corrections)


def test_a_cell_with_no_room_is_left_with_a_warning(read):
    text = "+---------+\n| a apple |\n+---------+"
    with pytest.warns(UserWarning, match="cell in line 2 .* no room for 'an apple'"):
        assert read("rst", text)._.corrected_text == text


@pytest.mark.parametrize(
    "markup, text, edit, expected",
    [
        ("plain", "We recie-\nved it.", (1, 2, "received"), "We recei-\nved it."),
        ("plain", "We acom-\nmodate it.", (1, 2, "accommodate"), "We accom-\nmodate it."),
        ("plain", "It is satis-\nfy.", (2, 3, "satisfied"), "It is satis-\nfied."),
        ("plain", "It is well-\nknown.", (2, 3, "known"), "It is well-\nknown."),
        (
            "subtitles",
            CUES.format("It is\nthe", "the end"),
            (2, 3, ""),
            CUES.format("It is", "the end"),
        ),
        (
            "subtitles",
            CUES.format("It is the", "the end"),
            (3, 4, ""),
            CUES.format("It is the", "end"),
        ),
        ("subtitles", CUES.format("It is", "end"), (2, 2, "the"), CUES.format("It is", "the end")),
        ("subtitles", CUES.format("It is", "end"), (1, 3, "ends"), CUES.format("It is", "end")),
        ("latex", "It is \\[ x \\] here.", (2, 2, "."), "It is \\[ x \\] here."),
    ],
)
def test_edits_keep_lines_and_cues(read, decoder, markup, text, edit, expected):
    choice = Choice(Edit(*edit[:2], tuple(edit[2].split()), "OTHER"), 0.9)
    decoder.choices = lambda sentence: (choice,) if sentence is decoder.seen[0] else ()
    assert read(markup, text)._.corrected_text == expected


def test_an_unknown_format_is_refused(blank):
    with pytest.raises(ValueError, match="`markup` must be one of auto, plain"):
        blank.add_pipe("gec_beam", config={"markup": "md"})


def test_a_reranker_reads_as_its_decoder_does(blank):
    blank.add_pipe("gec_beam", config={"markup": "plain"})
    blank.add_pipe("gec_rerank")
    assert "an elephant" in blank("```\nWe saw a elephant.\n```")._.corrected_text
    with pytest.raises(ValueError, match="Give them the same"):
        blank.add_pipe("gec_rerank", name="other", config={"markup": "html"})
