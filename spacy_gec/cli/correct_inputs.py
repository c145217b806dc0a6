"""The files that `correct` reads and replaces."""

import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from ..core.text_files import TextForm, TooLargeError, decode, is_compressed, split_lines
from ..documents.words import LIMITS
from ..pipeline.reader import check_length
from .inputs import LARGEST_FILE, display_name, read_data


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


def read_source(path: str, tokenized: bool, in_place: bool) -> Source:
    name, characters = display_name(path), LIMITS["document_characters"]
    # No encoding takes more than four bytes for a character, or for its byte-order mark.
    limit = LARGEST_FILE if tokenized else 4 * (characters + 1)
    try:
        data = read_data(path, limit)
        if in_place and is_compressed(data):
            raise ValueError(
                f"{name} is compressed, so --in-place cannot replace it. Unpack it first."
            )
        text, form = decode(data, name, limit)
    except TooLargeError:
        if tokenized:
            raise
        raise ValueError(
            f"{name} is too long: spacy-gec takes at most {characters:,} characters in one "
            "document. Split it, for instance at blank lines, and correct the parts."
        ) from None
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
