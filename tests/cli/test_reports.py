"""The formats that say where each correction is."""

import json
import random
import re
from urllib.parse import unquote

import pytest

from ..support.fakes import WildDecoder, install

pytestmark = pytest.mark.usefixtures("folder")
TEXT = "Fine.\r\n\r\n😀 We ate a apple.\rIt is teh end."


def test_concise_has_a_line_for_each_correction_and_a_count(correct, write):
    write({"a.md": TEXT.encode("utf-16"), "b.md": "Fine."})
    status, out, err = correct("--check", "--format", "concise", ".")
    first, second = out.decode().splitlines()
    assert re.fullmatch(r"a\.md:3:10: [a-z-]+: .*“an”.*\.", first)
    assert second.startswith("a.md:4:7: ")
    assert (status, err) == (1, "2 corrections in 1 of 2 files.\n")
    assert correct("--format", "concise", "b.md") == (0, b"", "0 corrections in 1 file.\n")
    assert correct("--format", "concise", "b.md", "c.md")[2].endswith("could not be corrected.\n")


def test_github_counts_from_the_top_of_the_checkout(correct, write, folder, monkeypatch):
    write({"docs/a.md": "It is teh end."})
    monkeypatch.setenv("GITHUB_WORKSPACE", str(folder))
    monkeypatch.chdir("docs")
    status, out, err = correct("--check", "--format", "github", "a.md")
    assert re.fullmatch(rb"::error file=docs/a.md,line=1,col=7,endColumn=10,title=\S+::.+\n", out)
    assert (status, err) == (1, "1 correction in 1 file.\n")
    assert correct("--format", "github", "a.md")[1] == out.replace(b"::error", b"::warning")


def test_names_and_messages_stay_text(correct, write, decoder):
    name = "::stop-commands::a,line=9%0A\n::error::\x1b[2J.md"
    decoder.rules = {"teh": ("100%0A", "SPELL")}
    write({name: "It is teh end."})
    (line,) = correct("--format", "github", name)[1].decode().splitlines()
    _, command, message = line.split("::")
    properties = dict(pair.split("=", 1) for pair in command.partition(" ")[2].split(","))
    assert unquote(properties["file"]) == name.replace("\x1b", "\ufffd")
    assert properties["line"] == "1" and "100%0A" in unquote(message)
    (line,) = correct("--format", "concise", name)[1].decode().splitlines()
    assert line.startswith("./::stop") and "\x1b" not in line


@pytest.mark.parametrize("flags", [[], ["--tokenized"]])
def test_lines_and_columns_lead_to_the_text(correct, monkeypatch, flags):
    install(monkeypatch, WildDecoder())
    rng = random.Random(0)
    words = ["The dog is here", " and we saw it 😀 .", "\n", "\r\n", "\r", "\n\n", " \x0c "]
    text = "".join(rng.choices(words, k=200)) + "It is"
    lines = re.findall(r"[^\r\n]*(?:\r\n?|\n|$)", text)
    out = correct("--format", "jsonl", *flags, stdin=text.encode())[1]
    records = [json.loads(line) for line in out.splitlines()]
    assert sum(len(record["corrections"]) for record in records) > 20
    for record in records:
        offset = len("".join(lines[: record.get("line", 1) - 1]))
        for c in record["corrections"]:
            assert 1 <= c["column"] <= len(lines[c["line"] - 1]) + 1 and c["rule"]
            assert (
                len("".join(lines[: c["line"] - 1])) + c["column"] - 1 == offset + c["start_char"]
            )


def test_html_counts_the_rules_of_all_files(correct, write):
    write({"a.md": "It is teh end.", "b.md": "It is teh end of teh day."})
    page = correct("--format", "html", ".")[1].decode()
    assert re.findall(r"<li>[a-z-]+ <b>(\d)</b>", page) == ["3", "1", "2"]


@pytest.mark.parametrize("output", ["text", "diff", "concise", "github", "jsonl", "m2", "html"])
@pytest.mark.parametrize("flags", [[], ["--tokenized"]])
def test_empty_input(correct, output, flags):
    status, out, _ = correct("--format", output, *flags)
    assert status == 0 and bool(out) == (output == "html" or (output == "jsonl" and not flags))
