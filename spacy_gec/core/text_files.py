"""The one place that decodes users' text files."""

import codecs
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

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
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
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


def read_bytes(file: IO[bytes] | io.BufferedIOBase, name: str, limit: int | None) -> bytes:
    """Read to the end, but stop with an error as soon as there are more than `limit` bytes."""
    return _joined(_blocks(file, name, limit))


def is_compressed(data: bytes) -> bool:
    return data.startswith((_GZIP_MAGIC, _XZ_MAGIC))


def decode(data: bytes, name: str, limit: int | None = None) -> tuple[str, TextForm]:
    """Return the text, without a byte-order mark, and its form. `name` is for error messages.

    Gzip and xz are unpacked, to at most `limit` bytes, and the form is that of the content.
    """
    if is_compressed(data):
        data = _joined(unpacked_blocks(io.BytesIO(data), name, limit))
    form = _detect(data, name)
    try:
        text = data.decode(form.encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(form.encoding, "replace")
        raise _invalid_byte(data[error.start], form, name, _last_line_number(before)) from error
    _check_characters(text, form, name)
    return text.removeprefix(_BOM), form


def split_lines(text: str, keep_ends: bool = False) -> list[str]:
    """Split at LF, CRLF or CR only; `str.splitlines` also splits at form feeds and the like."""
    lines = _LINE.findall(text)
    return lines if keep_ends else [line.rstrip("\r\n") for line in lines]


def stream_form(file: IO[bytes], name: str) -> TextForm:
    """Tell the form of a file that may be too large to hold, as `decode` would."""
    file.seek(0)
    form = _detect(file.read(_BLOCK_BYTES), name)
    if form.bom or form.encoding.startswith("utf-16"):
        return form
    file.seek(0)
    decoder, is_ascii = codecs.getincrementaldecoder("utf-8")("ignore"), True
    while block := file.read(_BLOCK_BYTES):
        if not decoder.decode(block).isascii():
            return TextForm()
        is_ascii = is_ascii and block.isascii()
    return TextForm() if is_ascii else TextForm("cp1252")


def stream_lines(file: IO[bytes], form: TextForm, name: str, longest: int) -> Iterator[str]:
    """Yield the lines from the file's start, with their ends and with the checks of `decode`."""
    file.seek(len(form.encode("")))
    reader, number = io.TextIOWrapper(file, form.encoding, "surrogateescape", newline=""), 0
    try:
        while line := reader.readline(longest + 1):
            number += 1
            if len(line) > longest:
                raise TooLargeError(
                    f"{name}, line {number}: the line is too long. The limit is {longest:,} "
                    "characters."
                )
            if not line.isascii() and (escaped := _ESCAPED_BYTE.search(line)):
                raise _invalid_byte(ord(escaped[0]) & 0xFF, form, name, number)
            _check_characters(line, form, name, number - 1)
            yield line
    except UnicodeDecodeError as error:
        raise DecodingError(f"{name} is damaged: it is not valid {form.encoding}.") from error
    finally:
        # Or the reader would close the file as it goes.
        if not file.closed:
            reader.detach()


def unpacked_blocks(file: IO[bytes], name: str, limit: int | None) -> Iterator[bytes]:
    """Yield the content of a gzip or xz file, and stop with an error past `limit` bytes."""
    file.seek(0)
    is_gzip = file.read(len(_GZIP_MAGIC)) == _GZIP_MAGIC
    file.seek(0)
    try:
        with gzip.open(file) if is_gzip else lzma.open(file) as content:
            yield from _blocks(content, f"{name}, once unpacked,", limit)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        kind = "gzip" if is_gzip else "xz"
        raise DecodingError(f"{name} is a damaged {kind} file: {error}.") from error


def packed_like(start: bytes, file: IO[bytes]) -> AbstractContextManager[Any]:
    """Return a writer that compresses as the file with these first bytes was, if it was."""
    if start.startswith(_GZIP_MAGIC):
        return gzip.GzipFile("", "wb", fileobj=file, mtime=0)
    return lzma.open(file, "wb") if start.startswith(_XZ_MAGIC) else nullcontext(file)


def _blocks(file: IO[bytes] | io.BufferedIOBase, name: str, limit: int | None) -> Iterator[bytes]:
    size = 0
    while block := file.read(_BLOCK_BYTES):
        size += len(block)
        if limit is not None and size > limit:
            raise TooLargeError(
                f"{name} holds more than {limit:,} bytes, which is the limit. Split it into parts."
            )
        yield block


def _joined(blocks: Iterable[bytes]) -> bytes:
    """Unlike `bytes.join`, this does not hold the data twice."""
    data = io.BytesIO()
    data.writelines(blocks)
    return data.getvalue()


def _invalid_byte(byte: int, form: TextForm, name: str, line: int) -> DecodingError:
    return DecodingError(
        f"{name}, line {line}: byte 0x{byte:02x} is not valid {form.encoding}, so the file is "
        f"damaged or in another encoding. {_REMEDY}"
    )


def _check_characters(text: str, form: TextForm, name: str, lines_above: int = 0) -> None:
    if control := _CONTROL.search(text):
        line = lines_above + _last_line_number(text[: control.start()])
        raise DecodingError(
            f"{name} is binary, not text: line {line} has the control character "
            f"0x{ord(control[0]):02x}. {_REMEDY}"
        )
    if form.encoding == "cp1252" and (word := _FOREIGN_WORD.search(text)):
        line = lines_above + _last_line_number(text[: word.start()])
        raise DecodingError(
            f"{name}, line {line}: the encoding is neither Unicode nor Windows-1252, in which it "
            f"would read '{word[0]}'. {_REMEDY}"
        )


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
