"""Files that pandoc and LibreOffice wrote, with the same programs as judges of the result."""

import shutil
import subprocess
from pathlib import Path

import pytest
from lxml import etree

from .files import reasons, unpack

PICTURE = Path(__file__).parents[2] / "docs" / "report.png"
LETTER = Path(__file__).with_name("letter.fodt")
ESSAY = """\
# On {the} sea

I ate {an} **apple** at [{the} market](http://example.org/teh) & saw {the} *dog*.[^1]
We run `teh command` when $a + b$ is small, and it is {a}spider.

- {the} first item
- one more

| Name | Remark |
|------|--------|
| Ann  | It is {an} apple. |

```
print("a apple in teh park")
```

![In {the} picture](picture.png){{width=1in}}

It was [new]{{.insertion author="Ann" date="2020-01-01T00:00:00Z"}} in {the} end.[^2]

[^1]: This is {the} note.
[^2]: And this is {the} other.
"""
WRITTEN = ESSAY.format(the="teh", an="a", a="")
CORRECTED = ESSAY.format(the="the", an="an", a="a ")

pytestmark = pytest.mark.skipif(not shutil.which("pandoc"), reason="needs pandoc")
needs_office = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


def pandoc(data, *options, folder=None):
    command = ["pandoc", *options]
    return subprocess.run(command, input=data, cwd=folder, capture_output=True, check=True).stdout


def read(data, changes="accept"):
    return pandoc(data, "-f", "docx", "-t", "markdown", "--wrap=none", f"--track-changes={changes}")


def office(folder, kind, files):
    for name, data in files.items():
        (folder / name).write_bytes(data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "saved"]
    subprocess.run([*command, *files], cwd=folder, capture_output=True, check=True, timeout=300)
    return [(folder / "saved" / name).with_suffix(f".{kind}").read_bytes() for name in files]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    shutil.copy(PICTURE, folder / "picture.png")
    return folder


@pytest.fixture(scope="module")
def by_pandoc(folder):
    texts = WRITTEN, CORRECTED
    return [pandoc(text.encode(), "-t", "docx", "-o", "-", folder=folder) for text in texts]


@pytest.fixture(scope="module")
def by_office(folder, by_pandoc):
    return office(folder, "docx", dict(zip(["written.docx", "corrected.docx"], by_pandoc)))


@pytest.mark.parametrize("writer", ["by_pandoc", pytest.param("by_office", marks=needs_office)])
def test_pandoc_accepts_and_rejects_the_changes(request, correct, writer):
    written, corrected = request.getfixturevalue(writer)
    _, tracked = correct(written)
    assert len(reasons(tracked)) == 11
    assert read(tracked, "reject") == read(written, "reject")
    # A picture's description is an attribute, which cannot hold a tracked change.
    assert read(tracked).replace(b"![In teh", b"![In the") == read(corrected)


def ours_in(opened):
    """Count our insertions, deletions and comments in an OpenDocument file, and give its notes."""
    roots = [etree.fromstring(unpack(opened)[name]) for name in ("content.xml", "styles.xml")]
    counts = [
        sum(
            found.findtext(".//{*}creator") == "spacy-gec"
            for root in roots
            for found in root.iter(name)
        )
        for name in ("{*}insertion", "{*}deletion", "{*}annotation")
    ]
    return counts, ["".join(note.itertext()).strip() for note in roots[0].iter("{*}note-body")]


@needs_office
def test_libreoffice_shows_every_change_and_comment(folder, correct, by_pandoc, by_office):
    files = {"first.docx": correct(by_pandoc[0])[1], "second.docx": correct(by_office[0])[1]}
    for opened in office(folder, "odt", files):
        assert ours_in(opened) == (
            [11, 10, 11],
            ["This is the note.", "And this is the other."],
        )


@needs_office
def test_libreoffices_own_frames_headers_and_endnotes(folder, correct):
    (written,) = office(folder, "docx", {"letter.fodt": LETTER.read_bytes()})
    text, tracked = correct(written)
    assert [paragraph.strip() for paragraph in text.split("\n\n")] == [
        "I ate an apple in the park, with teh code and teh French.",
        "It is in the frame.",
        "We saw the new dog on page 1.",
        "See the footnote.",
        "See the endnote.",
        "See the other endnote.",
        "On the top",
    ]
    (opened,) = office(folder, "odt", {"tracked.docx": tracked})
    notes = ["See the footnote.", "See the endnote.", "See the other endnote."]
    assert ours_in(opened) == ([8, 8, 8], notes)
