"""Opens an input of `correct` as the kind that it is, or refuses it."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import IO

from .. import word
from ..core.text_files import (
    TextForm,
    TooLargeError,
    decode,
    is_compressed,
    read_bytes,
    split_lines,
    unpacked_blocks,
)
from ..documents.file_kinds import markup_of_file, not_prose
from ..documents.markup.notebook import Abridged, is_notebook
from ..documents.words import LIMITS
from ..pipeline.reader import check_length
from .correct_sources import NotebookSource, ProseSource, Source, TokenizedSource, WordSource
from .correct_tables import is_table, open_table
from .correct_tasks import WordTask
from .correct_walk import Input
from .inputs import LARGEST_FILE, STANDARD_INPUT, display_name
from .settings import CommandSettings

_START_BYTES = 8
_ZIP_MAGIC = b"PK\3\4"


class NotProseError(ValueError):
    def __init__(self, name: str, kind: str) -> None:
        super().__init__(
            f"{name} is {kind}, not prose, so it was left as it is. To correct it all the same, "
            "say how to read it with --markup."
        )


@dataclass(frozen=True)
class Opener:
    """A settings file speaks for many files, so only a flag says how to read an unlikely one."""

    settings: CommandSettings
    has_markup_flag: bool
    """`--markup` names a format, or `--tokenized` is given."""
    has_field_flag: bool

    @contextmanager
    def open(self, item: Input) -> Iterator[Source]:
        name = display_name(item.path)
        with ExitStack() as stack:
            is_piped = item.path == STANDARD_INPUT
            file = sys.stdin.buffer if is_piped else stack.enter_context(open(item.path, "rb"))
            start = file.read(_START_BYTES)
            if not word.is_word_file(name) and self._is_table(item):
                table = _seekable(file, start, name, stack, must_copy=is_piped)
                yield open_table(table, name, start, self.settings.field, self.settings.markup)
            else:
                yield self._document(file, start, name, item)

    def _is_table(self, item: Input) -> bool:
        if is_table(item.path):
            has_field = self.settings.field and not self.settings.tokenized
            return bool(has_field) or not self.has_markup_flag
        if not self.has_field_flag or item.is_found:
            return False
        # Spreadsheets save tables as ".txt" too, and programs write JSON Lines as ".json".
        is_document = markup_of_file(item.path, "") not in ("auto", "text")
        return not is_document and not_prose(item.path, "") in (None, not_prose("a.json", ""))

    def _document(self, file: IO[bytes], start: bytes, name: str, item: Input) -> Source:
        def refuse_unless_prose(text: str) -> None:
            if (item.is_found or not self.has_markup_flag) and (kind := not_prose(name, text)):
                raise NotProseError(name, kind)

        refuse_unless_prose("")
        if word.is_word_file(name) or start.startswith(_ZIP_MAGIC):
            data = start + read_bytes(file, name, word.LARGEST_FILE)
            if word.is_word_file(name, data):
                task = WordTask(data, name)
                return WordSource(name, TextForm(), len(task.text), start, task)
            text, form = decode(data, name)
        else:
            may_be_notebook = b"{" in start or self._markup(name, "", item) == "notebook"
            text, form = _read_text(file, start, name, self.settings.tokenized or may_be_notebook)
        refuse_unless_prose(text)
        try:
            return self._text_source(text, form, start, name, self._markup(name, text, item))
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None

    def _text_source(
        self, text: str, form: TextForm, start: bytes, name: str, markup: str
    ) -> Source:
        if self.settings.tokenized:
            check_length(max(map(len, split_lines(text, keep_ends=True)), default=0))
            return TokenizedSource(name, form, len(text), start, text)
        if text and (markup == "notebook" or (markup == "auto" and is_notebook(text))):
            cells = Abridged(text)
            check_length(len(cells.text))
            return NotebookSource(name, form, len(cells.text), start, text, cells)
        check_length(len(text))
        return ProseSource(name, form, len(text), start, text, markup)

    def _markup(self, name: str, text: str, item: Input) -> str:
        """A notebook is JSON, which another format would spoil, so that takes naming it."""
        own = markup_of_file(name, text)
        is_told = self.has_markup_flag and not item.is_found
        if self.settings.markup == "auto" or (own == "notebook" and not is_told):
            return own
        return self.settings.markup


def _read_text(file: IO[bytes], start: bytes, name: str, in_parts: bool) -> tuple[str, TextForm]:
    """`in_parts` says that the limit on a document may hold for only a part of the file."""
    characters = LIMITS["document_characters"]
    # No encoding takes more than four bytes for a character, or for its byte-order mark.
    limit = LARGEST_FILE if in_parts else 4 * (characters + 1)
    try:
        return decode(start + read_bytes(file, name, limit), name, limit)
    except TooLargeError:
        if in_parts:
            raise
        raise ValueError(
            f"{name} is too long: spacy-gec takes at most {characters:,} characters in one "
            "document. Split it, for instance at blank lines, and correct the parts."
        ) from None


def _seekable(
    file: IO[bytes], start: bytes, name: str, stack: ExitStack, must_copy: bool
) -> IO[bytes]:
    """Return the unpacked content in a file that can be read twice."""
    if must_copy or not file.seekable():
        copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        copy.write(start)
        shutil.copyfileobj(file, copy)
        file = copy
    if not is_compressed(start):
        return file
    unpacked = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    unpacked.writelines(unpacked_blocks(file, name, LARGEST_FILE))
    return unpacked
