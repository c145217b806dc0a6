import pytest

from spacy_gec.metrics import GoldEdit, GoldSentence, format_m2, read_m2

QUIRKS = """\
S a b c d
A 3 4|||X|||e f||-NONE-|||OPTIONAL|||-NONE-|||2
A 0 0|||X|||y|||REQUIRED|||-NONE-|||2
A 0 0|||X|||x|||REQUIRED|||-NONE-|||2
A 1 2|||UNK|||b|||REQUIRED|||-NONE-|||2
A 1 3|||X||||||REQUIRED|||-NONE-|||2
A 2 3|||X|||z|||REQUIRED|||-NONE-|||2
A 4 5|||X|||past|||REQUIRED|||-NONE-|||2
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||3

S bare
"""


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "gold.m2").write_text(text, encoding="utf-8")
        return read_m2(tmp_path / "gold.m2")

    return read


def test_reads_the_quirks_of_published_files(read):
    first, bare = read(QUIRKS)
    assert first.annotations[2][0] == GoldEdit(3, 4, (("e", "f"), ()), "X", False)
    assert [len(edits) for edits in first.edit_sets()] == [6, 0]
    assert bare.edit_sets() == [()]


def test_corrected_skips_unknown_and_overlapping_edits(read):
    first, bare = read(QUIRKS)
    assert first.corrected() == ("y", "x", "a", "e", "f")
    assert [edit[:2] for edit in first.applicable()] == [(0, 0), (0, 0), (1, 3), (3, 4)]
    assert first.corrected(3) == first.words
    assert bare.corrected() == ("bare",)


def test_formatting_round_trips(read):
    bar = GoldSentence(("a",), {0: (GoldEdit(0, 1, (("|",),), "X"),)})
    sentences = [*read(QUIRKS), bar, GoldSentence((), {})]
    assert read(format_m2(sentences)) == sentences


@pytest.mark.parametrize(
    "line",
    [
        "A 0 1|||X|||b",
        "A 0|||X|||b|||REQUIRED|||-NONE-|||0",
        "A 1 0|||X|||b|||REQUIRED|||-NONE-|||0",
        "A 0 1|||X|||b|||REQUIRED|||-NONE-|||me",
        "Some text",
    ],
)
def test_a_malformed_line_is_named(read, line):
    with pytest.raises(ValueError, match=r"gold\.m2, line 2"):
        read(f"S a\n{line}\n")


def test_an_edit_needs_a_sentence(read):
    with pytest.raises(ValueError, match="line 3: this edit has no 'S' line"):
        read("S a\n\nA 0 1|||X|||b|||REQUIRED|||-NONE-|||0\n")
