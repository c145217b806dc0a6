import csv
import io
from pathlib import Path

import pytest

from spacy_gec.metrics import read_m2

pytestmark = pytest.mark.usefixtures("folder")
PAIRS = [
    ("He go home.", "He goes home."),
    ('"Wait; it is café," she say.', '"Wait; it is a café," she said.'),
    ("Yes, I don't mind.", "Yes, I don't mind."),
]
M2 = """\
S He go home .
A 1 2|||R:VERB:SVA|||goes|||REQUIRED|||-NONE-|||0

S " Wait ; it is café , " she say .
A 5 5|||M:DET|||a|||REQUIRED|||-NONE-|||0
A 9 10|||R:VERB:TENSE|||said|||REQUIRED|||-NONE-|||0

S Yes , I do n't mind .
A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0

""".encode()
PLAIN = "".join(f"{source}\t{target}\n" for source, target in PAIRS)


def saved(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


@pytest.fixture
def align(command):
    def run(files, *flags, encoding="utf-8"):
        for name, text in files.items():
            Path(name).write_bytes(text.encode(encoding))
        return command("align", *files, *flags)

    return run


def test_two_files(align):
    source, target = ("\n\n".join(side) for side in zip(*PAIRS))
    assert align({"source": source, "target": target + "\n\n"}) == (0, M2, "")


TABLES = {
    "plain.tsv": PLAIN,
    "header.txt": "Original sentence\tCorrected sentence\n\n" + PLAIN + "\t\n",
    "half-known.tsv": "What they wrote\tCorrection\n" + PLAIN,
    "quoted.tsv": saved(PAIRS, delimiter="\t"),
    "all-quoted.tsv": saved([("src", "tgt"), *PAIRS], delimiter="\t", quoting=csv.QUOTE_ALL),
    "commas.csv": saved([("source", "target"), PAIRS[0], ("", ""), (), *PAIRS[1:]]),
    "semicolons.csv": saved(PAIRS, delimiter=";"),
    "hinted.csv": "sep=|\r\n" + saved(PAIRS, delimiter="|"),
    "no-extension": saved(PAIRS),
    "title.csv": saved([("Essays, week 1", ""), (), ("before", "after"), *PAIRS]),
    "margins.csv": saved([("", *pair, "") for pair in PAIRS]),
    "wide.csv": saved(
        [("id", "correct", "incorrect", "note"), *((1, b, a, "x") for a, b in PAIRS)]
    ),
    "wrapped.csv": saved([[cell.replace(" ", "\n", 1) for cell in pair] for pair in PAIRS]),
    "wrapped.tsv": saved([[c.replace(" ", "\n", 1) for c in p] for p in PAIRS], delimiter="\t"),
}


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_as_people_and_spreadsheets_save_it(align, name, encoding):
    assert align({name: TABLES[name]}, encoding=encoding) == (0, M2, "")


@pytest.mark.parametrize(
    "rows",
    [
        [("the corect text", "the correct text")],
        [("Good", "Good"), ("teh", "the")],
        [('" I am here . "', '" I am here . "'), ("It are", "It is")],
        [('" I came', "I came"), ("and left", 'and left "')],
        [("Yes , it is", '" Yes , it is "')],
    ],
)
def test_sentences_are_not_taken_for_headings_or_quoted_cells(align, rows):
    text = "".join(f"{source}\t{target}\n" for source, target in rows)
    Path("out").write_bytes(align({"pairs.tsv": text}, "--tokenized")[1])
    assert [(" ".join(s.words), " ".join(s.corrected())) for s in read_m2("out")] == rows


@pytest.mark.parametrize("columns", ["Essay,Marked", "essay, marked"])
def test_columns_by_heading(align, columns):
    table = saved([("Marked", "Pupil", "Essay"), *((b, "x", a) for a, b in PAIRS)])
    assert align({"t.csv": table}, "--columns", columns) == (0, M2, "")


def test_columns_by_number(align):
    assert align({"t.csv": saved((7, *pair) for pair in PAIRS)}, "--columns", "2,3") == (0, M2, "")


@pytest.mark.parametrize(
    "files",
    [
        {"source": "He go home.", "one": "He goes home.", "two": "He went home."},
        {"t.csv": "source,correction 1,correction 2\nHe go home.,He goes home.,He went home."},
    ],
)
def test_each_correction_is_an_annotator(align, files):
    Path("out").write_bytes(align(files)[1])
    (sentence,) = read_m2("out")
    assert [sentence.corrected(annotator)[1] for annotator in (0, 1)] == ["goes", "went"]


LINES = ["The cat sat down.", "We like green tea.", "It rains today.", "Nobody came back."]


@pytest.mark.parametrize(
    "files, status, message",
    [
        ({"t.tsv": PLAIN + "No tab, here.\n"}, 2, "t.tsv, line 4: expected a sentence and its"),
        ({"t.tsv": PLAIN + "a\tb\tc\n"}, 2, "t.tsv, line 4: expected 2 cells but found 3"),
        ({"t.txt": "Yes, it is.\nNo, it is not.\n"}, 2, "t.txt, line 1: expected a sentence"),
        ({"t.csv": "a,b\nYes, I is,Yes, I am\nc,d"}, 2, "t.csv, line 2: expected 2 cells"),
        ({"t.csv": 'a,b\n"c,d\ne,f\n'}, 2, "t.csv, line 2: a quoted cell does not end"),
        ({"t.tsv": PLAIN + "\tNew.\n"}, 2, "t.tsv, line 4: there is a correction, but no"),
        ({"t.tsv": "source\ttarget\n"}, 2, "t.tsv has no sentences"),
        ({"t.tsv": "a " * 1001 + "\tb"}, 2, "t.tsv, line 1: this pair has 1,001 tokens"),
        ({"t.csv": f'a,b\n"{"a, " * 50_000}",b'}, 2, "t.csv, line 2: a cell is too long"),
        ({"t.csv": f"source;target\nb;{'a' * 200_000}"}, 2, "t.csv, line 2: a cell is too long"),
        ({"t.tsv": f'"{"a" * 200_000}"\t"b"'}, 2, "t.tsv, line 1: a cell is too long"),
        ({"t.tsv": PLAIN + "Gone.\t\n"}, 0, "t.tsv, line 4: the correction is empty"),
        ({"t.tsv": "Essay\tMarked\n" + PLAIN}, 0, "t.tsv, line 1: this row was read as a pair"),
        ({"t.tsv": "a or b\ta || b\n"}, 0, "t.tsv, line 1: a correction holds '||'"),
        ({"a": "\n".join(LINES), "b": "\n".join(LINES[::2])}, 2, "b, line 2: the files stop"),
        ({"a": "\n".join(LINES), "b": "\n".join(LINES[:3])}, 2, "b, line 4: the files stop"),
        ({"a": "\n".join(LINES[:3]), "b": "\n".join(LINES[1:])}, 0, "b, line 1: this looks like"),
    ],
)
def test_lines_that_do_not_pair_up_are_named(align, files, status, message):
    result = align(files)
    assert result[0] == status and message in result[2] and bool(result[1]) == (status == 0)
