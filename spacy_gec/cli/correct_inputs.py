"""The files that `correct` reads and replaces."""

import os
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from ..core.text_files import GZIP_MAGIC, TextForm, decode, split_lines
from ..pipeline.reader import check_length

STANDARD_INPUT = "-"


@dataclass(frozen=True)
class Source:
    name: str
    form: TextForm
    tokenized: bool
    units: list[str]
    """The text of each Doc: the whole file, or each tokenised line with its end."""

    @property
    def text(self) -> str:
        return "".join(self.units)


def read_source(name: str, tokenized: bool, in_place: bool) -> Source:
    if name == STANDARD_INPUT:
        name, data = "standard input", sys.stdin.buffer.read()
    else:
        data = Path(name).read_bytes()
    if in_place and data.startswith(GZIP_MAGIC):
        raise ValueError(f"{name} is compressed, so --in-place cannot replace it. Unpack it first.")
    text, form = decode(data, name)
    units = split_lines(text, keep_ends=True) if tokenized else [text]
    try:
        check_length(max(map(len, units), default=0))
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    return Source(name, form, tokenized, units)


def replace_file(source: Source, text: str) -> None:
    """Swap in a finished copy, so that an interruption leaves the old file or the new one."""
    path = Path(source.name).resolve()
    data = source.form.encode(text)
    if not os.access(path, os.W_OK):
        raise ValueError(f"{source.name} is read-only, so it was left as it is.")
    if decode(path.read_bytes(), source.name)[0] != source.text:
        raise ValueError(f"{source.name} changed while it was being corrected, so it was left.")
    descriptor, partial = tempfile.mkstemp(dir=path.parent, prefix=".spacy-gec-")
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        shutil.copymode(path, partial)
        os.replace(partial, path)
    finally:
        Path(partial).unlink(missing_ok=True)
