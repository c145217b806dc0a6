"""The one place that decodes users' text files."""

import gzip
import io
import lzma
import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

_GZIP_MAGIC = b"\x1f\x8b"
_XZ_MAGIC = b"\xfd7zXZ\0"
_BLOCK_BYTES = 1 << 20
_BOM = "\ufeff"
# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
_MARKED_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be")
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
# Leaves out the controls that text does hold: bell to carriage return, Ctrl-Z and escape.
_CONTROL = re.compile(r"[\x00-\x06\x0e-\x19]")
# Western words have a few accented letters; a word of nothing else is from another code page.
_FOREIGN_WORD = re.compile("[À-ÿ]{4}")
_REMEDY = "Save it as UTF-8 text."


class DecodingError(ValueError):
    """A file is not text, or its encoding cannot be told."""


class TooLargeError(ValueError):
    """A file holds more than its reader takes."""


@dataclass(frozen=True)
class TextForm:
    """How a text was stored."""

    encoding: str = "utf-8"
    bom: bool = False

    def encode(self, text: str) -> bytes:
        """Return the bytes of a whole file; UnicodeEncodeError if the encoding lacks a letter."""
        return (_BOM + text if self.bom else text).encode(self.encoding)


def read_text(path: str | Path) -> str:
    """Return the text of a file, compressed or not, with its line ends as they are."""
    return decode(Path(path).read_bytes(), str(path))[0]


def read_bytes(file: BinaryIO | io.BufferedIOBase, name: str, limit: int | None) -> bytes:
    """Read to the end, but stop with an error as soon as there are more than `limit` bytes."""
    data = io.BytesIO()
    while block := file.read(_BLOCK_BYTES):
        data.write(block)
        if limit is not None and data.tell() > limit:
            raise TooLargeError(
                f"{name} holds more than {limit:,} bytes, which is the limit. Split it into parts."
            )
    return data.getvalue()


def is_compressed(data: bytes) -> bool:
    return data.startswith((_GZIP_MAGIC, _XZ_MAGIC))


def decode(data: bytes, name: str, limit: int | None = None) -> tuple[str, TextForm]:
    """Return the text, without a byte-order mark, and its form. `name` is for error messages.

    Gzip and xz are unpacked, to at most `limit` bytes, and the form is that of the content.
    """
    if is_compressed(data):
        data = _unpack(data, name, limit)
    form = _detect(data, name)
    try:
        text = data.decode(form.encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(form.encoding, "replace")
        raise DecodingError(
            f"{name}, line {_last_line_number(before)}: byte 0x{data[error.start]:02x} is not "
            f"valid {form.encoding}, so the file is damaged or in another encoding. {_REMEDY}"
        ) from error
    if control := _CONTROL.search(text):
        raise DecodingError(
            f"{name} is binary, not text: line {_last_line_number(text[: control.start()])} has "
            f"the control character 0x{ord(control[0]):02x}. {_REMEDY}"
        )
    if form.encoding == "cp1252" and (word := _FOREIGN_WORD.search(text)):
        raise DecodingError(
            f"{name}, line {_last_line_number(text[: word.start()])}: the encoding is neither "
            f"Unicode nor Windows-1252, in which it would read '{word[0]}'. {_REMEDY}"
        )
    return text.removeprefix(_BOM), form


def split_lines(text: str, keep_ends: bool = False) -> list[str]:
    """Split at LF, CRLF or CR only; `str.splitlines` also splits at form feeds and the like."""
    lines = _LINE.findall(text)
    return lines if keep_ends else [line.rstrip("\r\n") for line in lines]


def _unpack(data: bytes, name: str, limit: int | None) -> bytes:
    is_gzip, packed = data.startswith(_GZIP_MAGIC), io.BytesIO(data)
    try:
        with gzip.open(packed) if is_gzip else lzma.open(packed) as file:
            return read_bytes(file, f"{name}, once unpacked,", limit)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        kind = "gzip" if is_gzip else "xz"
        raise DecodingError(f"{name} is a damaged {kind} file: {error}.") from error


def _detect(data: bytes, name: str) -> TextForm:
    for encoding in _MARKED_ENCODINGS:
        if data.startswith(_BOM.encode(encoding)):
            return TextForm(encoding, bom=True)
    if data.startswith((b"%PDF-", b"PK\x03\x04")):
        raise DecodingError(f"{name} is a PDF, office or zip file, not plain text. {_REMEDY}")
    if b"\0" in data:
        # In UTF-16, the high byte of every Latin letter is zero.
        even, odd = data[::2].count(0), data[1::2].count(0)
        if max(even, odd) > max(len(data) // 4, 4 * min(even, odd)):
            return TextForm("utf-16-le" if odd > even else "utf-16-be")
        raise DecodingError(f"{name} is binary, not text: it has null bytes. {_REMEDY}")
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Windows-1252 text hardly ever holds a valid UTF-8 sequence: that is damaged UTF-8.
        if data.decode("utf-8", "ignore").isascii():
            return TextForm("cp1252")
    return TextForm()


def _last_line_number(text: str) -> int:
    return len(split_lines(text + "."))
