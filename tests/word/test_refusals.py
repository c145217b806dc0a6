"""Files that cannot be read or written get an error that says why."""

import random
import struct
import sys
import zipfile

import pytest

from spacy_gec.word import is_word_file, open_word_file

from .files import docx, p, pack, relations, unpack

GOOD = docx(p("To teh sea."), header=p("Top"))
PARTS = unpack(GOOD)
DOCUMENT = "word/document.xml"
COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(500)


def with_entry_field(data, offset, value):
    """Change a field of the first part, in the zip's list of parts."""
    at = data.index(b"PK\1\2") + offset
    return data[:at] + value + data[at + len(value) :]


def without(name):
    return pack({other: data for other, data in PARTS.items() if other != name})


REFUSED = {
    "is empty": b"",
    "is not a Word file": b"To teh sea.",
    "damaged .its list of parts": GOOD[:-40],
    "damaged .its part 'word/document.xml' is missing": without(DOCUMENT),
    "damaged .its part 'word/header.xml' is missing": without("word/header.xml"),
    "damaged .* is not XML": pack(PARTS | {DOCUMENT: PARTS[DOCUMENT][:-9]}),
    "damaged .* has a DTD": pack(PARTS | {DOCUMENT: b"<!DOCTYPE a []>" + PARTS[DOCUMENT]}),
    "damaged .* same name": pack(PARTS | {DOCUMENT.upper(): b""}),
    "damaged .* method": pack(PARTS, zipfile.ZIP_BZIP2),
    "damaged .* does not unpack": with_entry_field(GOOD, 24, struct.pack("<I", 10)),
    "no Word document in it": pack({"mimetype": "application/vnd.oasis.opendocument.text"}),
    "not a Word document": pack(PARTS | {DOCUMENT: "<workbook/>"}),
    "is encrypted. Save": COMPOUND + "EncryptedPackage".encode("utf-16-le"),
    "is encrypted. Save a copy": with_entry_field(GOOD, 8, b"\1"),
    "old format": COMPOUND,
    "unpacks to more than 2,000,000 bytes": pack(PARTS | {"zeros": bytes(2_000_000)}),
    "takes at most 1,000,000": docx(p("word " * 200_001)),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(cause):
    with pytest.raises(ValueError, match=f"^essay.docx.*{cause}"):
        open_word_file(REFUSED[cause], "essay.docx", limit=2_000_000)


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_any_damage_is_harmless_or_refused(method):
    rng, good, refused = random.Random(0), pack(PARTS, method), 0
    for _ in range(500):
        data = bytearray(good)
        data[rng.randrange(len(data))] = rng.randrange(256)
        try:
            assert open_word_file(bytes(data), "essay.docx").text == "To teh sea.\n\nTop\n"
        except ValueError as error:
            assert str(error).startswith("essay.docx")
            refused += 1
    assert refused > 250


def test_a_signed_file_is_read_and_not_written(nlp):
    links = relations({"officeDocument": DOCUMENT, "digital-signature/origin": "origin.sigs"})
    file = open_word_file(pack(PARTS | {"_rels/.rels": links}), "essay.docx")
    with pytest.raises(ValueError, match="essay.docx is signed"):
        file.with_tracked_changes(file.corrections(nlp(file.make_doc(nlp)), nlp))


@pytest.mark.parametrize("module", ["docx", "lxml.etree"])
def test_a_missing_extra_is_named(monkeypatch, module):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=r"spacy-gec\[docx\]"):
        open_word_file(GOOD, "essay.docx")


def test_a_word_file_is_known_by_its_name_or_its_bytes():
    assert is_word_file("ESSAY.DOCX") and is_word_file("-", GOOD)
    assert not is_word_file("essay.txt", b"PK is in word/document.xml")
    assert not is_word_file("-", pack({"xl/workbook.xml": ""}))
