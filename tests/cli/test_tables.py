import csv
import gzip
import io
import json
import random
import re
import shutil
import subprocess
import tracemalloc
from pathlib import Path

import pytest

from spacy_gec.core.table_cells import find_column

from ..support.fakes import WildDecoder, install

pytestmark = pytest.mark.usefixtures("folder")
ROWS = [
    ("id", "essay", "note"),
    ("007", "It is teh end.", "teh"),
    ("2", 'He said "no", at the café; it is teh end.\n\nIt is teh way.', 'a "b", teh'),
    ("3", "", ""),
    ("4", "Fine.", "=1+1"),
]
FIXED = [(a, b.replace("teh", "the"), c) for a, b, c in ROWS]


def saved(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def json_lines(rows, **options):
    return "".join(json.dumps(dict(zip(rows[0], row)), **options) + "\n" for row in rows[1:])


SAVERS = {
    "commas.csv": saved,
    "semicolons.CSV": lambda rows: saved(rows, delimiter=";", lineterminator="\n"),
    "all-quoted.csv": lambda rows: saved(rows, quoting=csv.QUOTE_ALL).rstrip(),
    "hinted.csv": lambda rows: "sep=|\r\n" + saved(rows, delimiter="|"),
    "tabs.csv": lambda rows: saved(rows, delimiter="\t"),
    "title.csv": lambda rows: saved([("Essay", "", ""), ("It is teh week",), (), *rows, ()]),
    "margins.csv": lambda rows: saved(("", *row, "") for row in rows),
    "joined.csv": lambda rows: saved(rows * 2),
    "heading.csv": lambda rows: saved([("ID", " Essay ", "Note"), *rows[1:]]),
    "one-column.csv": lambda rows: saved(row[1:2] for row in rows),
    "one-column-semicolons.csv": lambda rows: f"essay\nYes, {rows[1][1]}\nNo, it is not.\n",
    "quoted.tsv": lambda rows: saved(rows, delimiter="\t"),
    "plain.tsv": lambda rows: "".join("\t".join(row).replace("\n", " ") + "\r" for row in rows),
    "speech.tsv": lambda rows: f'id\tessay\n1\t"No," he said. {rows[1][1]}\n',
    "unicode.txt": lambda rows: saved(rows, delimiter="\t"),
    "escaped.jsonl": json_lines,
    "tight.ndjson": lambda rows: json_lines(rows, ensure_ascii=False, separators=(",", ":")),
    "lines.json": lambda rows: "\n" + json_lines(rows).replace("\n", " \r\n\r\n"),
}


@pytest.mark.parametrize("name", SAVERS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_only_the_column_changes(correct, write, name, encoding):
    before, after = (SAVERS[name](rows).encode(encoding) for rows in (ROWS, FIXED))
    write({name: before})
    assert correct("--field", "essay", name) == (0, after, "")
    assert correct("--field", "essay", "--output", "out", name) == (0, b"", "")
    assert correct("--field", "essay", "--in-place", name) == (0, b"", "")
    assert Path(name).read_bytes() == Path("out", name).read_bytes() == after


@pytest.mark.parametrize("saver", [saved, json_lines])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_table_on_standard_input(correct, saver, pack):
    result = correct("--field", "essay", stdin=pack(saver(ROWS).encode()))
    assert result == (0, saver(FIXED).encode(), "")


def test_a_table_with_no_header_goes_by_number(correct):
    assert correct("--field", 2, stdin=saved(ROWS[1:]).encode())[1] == saved(FIXED[1:]).encode()


@pytest.mark.parametrize("name", ["title.csv", "quoted.tsv", "escaped.jsonl"])
@pytest.mark.parametrize("flags", [[], ["--field", "esay"]])
def test_without_a_field_that_it_has_the_columns_are_listed(correct, write, name, flags):
    write({name: SAVERS[name](ROWS)})
    status, out, err = correct(name, *flags)
    assert (status, out) == (2, b"") and "'id', 'essay', 'note'" in err
    assert ("'esay'" if flags else "--field") in err


@pytest.mark.parametrize("name", ["commas.csv", "escaped.jsonl"])
def test_reports_give_each_row_and_its_place_in_the_file(correct, write, name):
    write({name: (text := SAVERS[name](ROWS))})
    out = correct("--field", "essay", "--format", "jsonl", name)[1]
    records = [json.loads(line) for line in out.splitlines()]
    assert [(r["row"], r["text"], r["corrected_text"]) for r in records] == [
        (i, ROWS[i][1], FIXED[i][1]) for i in range(1, 5)
    ]
    rule = records[0]["corrections"][0]["rule"]
    assert [r["counts"] for r in records] == [{rule: 1}, {rule: 2}, {}, {}]
    for r in records:
        for c in r["corrections"]:
            assert r["text"][c["start_char"] : c["end_char"]] == "teh"
            assert text.splitlines()[c["line"] - 1][c["column"] - 1 :].startswith("teh ")
    page = correct("--field", "essay", "--format", "html", name)[1].decode()
    assert re.findall(rf"{rule} <b>(\d)", page) == ["3", "1", "2"] and f"{name}, row 4" in page
    status, out, err = correct("--field", "essay", "--check", "--format", "concise", name)
    assert (status, out.count(b"\n"), err) == (1, 3, "3 corrections in 1 file.\n")
    assert correct("--field", "essay", "--format", "m2", name)[1].count(b"|||SPELL|||") == 3


@pytest.mark.parametrize("dialect", [{}, {"delimiter": ";"}, {"delimiter": "\t"}, None])
def test_random_edits_give_each_row_what_it_gets_alone(correct, write, monkeypatch, dialect):
    install(monkeypatch, WildDecoder())
    rng = random.Random(0)
    words = ["The dog is here", " and we saw it", '"', ",", ";", ".", "\n", "\\", " 😀 ", " é"]
    essays = ["It is" + "".join(rng.choices(words, k=rng.randrange(6))) for _ in range(150)]
    rows = [ROWS[0], *((str(i), essay, essay) for i, essay in enumerate(essays))]
    name = "t.jsonl" if dialect is None else "t.csv"
    write({name: json_lines(rows) if dialect is None else saved(rows, **dialect)})
    write({f"alone/{i:03}.txt": essay for i, essay in enumerate(essays)})
    out = correct("--markup", "plain", "--format", "jsonl", "alone")[1]
    alone = [json.loads(line)["corrected_text"] for line in out.splitlines()]
    flags = ["--markup", "plain", "--field", "essay", name]
    out = correct("--jobs", 2, *flags)[1].decode()
    if dialect is None:
        found = [tuple(json.loads(line).values()) for line in out.splitlines()]
    else:
        found = list(csv.reader(io.StringIO(out, newline=""), strict=True, **dialect))[1:]
    for (number, essay, note), row, expected in zip(found, rows[1:], alone, strict=True):
        assert (number, note) == row[::2]
        if dialect is not None and expected.lstrip().startswith("-"):
            assert not essay.lstrip().startswith("-")
        else:
            assert essay == expected
    if shutil.which("patch"):
        diff = correct("--format", "diff", *flags)[1]
        subprocess.run(["patch", "-p0", "--binary"], input=diff, check=True, capture_output=True)
        assert Path(name).read_bytes().decode() == out


@pytest.mark.parametrize("sign", "=+-@＝")
@pytest.mark.parametrize("row", ["1,{}", '1,"{}"', "1\t{}"])
def test_no_cell_takes_a_value_that_starts_a_formula(sign, row):
    name = "t.tsv" if "\t" in row else "t.csv"
    lines = [row.format(cell) + "\n" for cell in ("essay", f"A {sign}1", f" {sign}1")]
    _, plain, spaced = find_column(lines, name, "essay").records(lines)
    assert plain.can_hold(f"An {sign}1") and spaced.can_hold(f" {sign}1.")
    assert not any(r.can_hold(f"{sign}1") for r in (plain, spaced))
    assert not plain.can_hold(f" {sign}1")


@pytest.mark.parametrize("sign", "-@")
@pytest.mark.parametrize("cell", ["The dog is teh end.", '"The dog, it is teh end."'])
def test_a_correction_never_makes_a_formula(correct, decoder, sign, cell):
    decoder.rules = decoder.rules | {"The": (sign, "DET")}
    table = f"id,essay\n1,{cell}\n"
    status, out, err = correct("--field", "essay", stdin=table.encode())
    assert (status, out.decode()) == (0, table.replace("teh", "the")) and "line 2" in err


@pytest.mark.parametrize(
    "table, warning",
    [
        ('id,essay\n1,=A1&" is teh end"\n2,- It is teh way.\n', "line 2: 'essay' was passed over"),
        ("id,essay\n1\n2\n3,It is teh way.\n", "line 2 and 1 more row"),
        ('{"essay": null}\n{"essay": "It is teh way."}', "not a string"),
        ('{"a": {"essay": "It is teh end."}}\n{"essay": "It is teh way."}', "lacks that key"),
        ('{"essay": "It is teh end.", "n": 1.50, "\\u0065ssay": "\\ud83d It is teh way.\\/"}', ""),
    ],
)
def test_rows_that_cannot_be_corrected_are_kept_and_named(correct, table, warning):
    status, out, err = correct("--field", "essay", stdin=table.encode())
    assert (status, out.decode()) == (0, table.replace("teh way", "the way"))
    assert warning in err and bool(err) == bool(warning)


@pytest.mark.parametrize(
    "name, content, message",
    [
        ("t.csv", saved(ROWS) + "5,Yes, it is,x\n", "t.csv, line 8: expected 3 cells but found 4"),
        ("t.csv", saved(ROWS) + '5,"Open,x\n', "t.csv, line 8: a quoted cell does not end"),
        ("t.csv", saved(ROWS).encode() + b"5,\xff,x", "t.csv, line 8: byte 0xff"),
        ("t.csv", saved(ROWS) + f"5,{'a ' * 500_001},x", "t.csv, line 8: the text is too long"),
        ("t.csv", "essay,essay\na,b\n", "2 columns are headed 'essay'"),
        ("t.csv", "", "It is empty"),
        ("t.xlsx", b"PK\3\4", "office or zip file"),
        ("t.jsonl", json_lines(ROWS) + '{"essay": "cut', "t.jsonl, line 5: this is not valid JSON"),
        ("t.jsonl", json_lines(ROWS) + "[" * 100_000, "t.jsonl, line 5: this is nested too deeply"),
        ("t.json", '[{"essay": "It is teh end."}]', "one object on each line"),
        ("t.py", "essay\nIt is teh end.\n", "not prose"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_table_is_refused_before_any_output(correct, write, name, content, message):
    write({name: content})
    status, out, err = correct("--field", "essay", name)
    assert (status, out) == (2, b"") and message in err


@pytest.mark.parametrize(
    "field, message", [("2", "line 3: expected 2 cells"), ("esay", "columns are 'id', 'essay'.")]
)
def test_a_row_split_at_a_comma_does_not_set_the_width(correct, write, field, message):
    write({"t.csv": "id,essay\n1,We saw a elephant.\n2,He have a apple, and a pear.\n"})
    status, out, err = correct("--field", field, "t.csv")
    assert (status, out) == (2, b"") and message in err


@pytest.mark.parametrize("name, delimiter", [("t.csv", ";"), ("t.tsv", "\t")])
def test_a_large_table_streams_and_may_show_its_form_late(correct, write, name, delimiter):
    def table(rows):
        return saved([rows[0], *[("1", "", "x" * 15_000)] * 1200, *rows[1:]], delimiter=delimiter)

    write({name: table(ROWS).encode("cp1252")})
    correct(stdin=b"This loads what is loaded once.")
    tracemalloc.start()
    status = correct("--field", "essay", "--in-place", name)[0]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert status == 0 and Path(name).read_bytes() == table(FIXED).encode("cp1252")
    assert peak < Path(name).stat().st_size / 2


def test_a_walk_takes_tables_only_with_the_flag(flagged, write):
    write({"a.csv": saved(ROWS[:2]), "b.txt": "It is teh end.", "spacy-gec.toml": "field='essay'"})
    assert flagged(".") == ["b.txt"]
    assert flagged("a.csv", "b.txt") == flagged("--field", "essay", ".") == ["a.csv", "b.txt"]
