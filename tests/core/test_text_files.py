import gzip

import pytest

from spacy_gec.core.text_files import DecodingError, TextForm, decode, split_lines

TEXT = "The café’s open.\r\nIt costs €5.\rYes\n"
FORMS = [TextForm("cp1252"), TextForm("utf-32-le", True)] + [
    TextForm(encoding, bom)
    for encoding in ("utf-8", "utf-16-le", "utf-16-be")
    for bom in (False, True)
]


@pytest.mark.parametrize("form", FORMS, ids=str)
def test_each_form_is_told_and_written_back(form):
    data = ("\ufeff" * form.bom + TEXT).encode(form.encoding)
    assert decode(data, "essay") == decode(gzip.compress(data), "essay") == (TEXT, form)
    assert form.encode(TEXT) == data


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"text\x01\x02", "binary"),
        (b"%PDF-1.7", "PDF"),
        ("é\n".encode() + "é".encode("cp1252"), "line 2: byte 0xe9"),
        (b"a\x81b", "byte 0x81"),
        ("привет".encode("cp1251"), "neither Unicode nor Windows-1252"),
        (TEXT.encode("utf-16")[:-1], "utf-16"),
        (gzip.compress(b"some text", mtime=0)[:-6], "damaged gzip"),
    ],
)
def test_undecidable_input_names_file_and_cause(data, cause):
    with pytest.raises(DecodingError, match=f"essay.*{cause}"):
        decode(data, "essay")


def test_lines_end_at_lf_crlf_and_cr_only():
    text = "a\x0cb\u2028c\r\n\nd\re"
    assert split_lines(text) == ["a\x0cb\u2028c", "", "d", "e"]
    assert "".join(split_lines(text, keep_ends=True)) == text
    assert split_lines("") == []
