"""Word files: their text for a component, and its corrections back as tracked changes.

    if is_word_file(name, data):
        file = open_word_file(data, name)         # ValueError if it is refused
        doc = nlp(file.make_doc(nlp))             # or through nlp.pipe, in any process
        corrections = file.corrections(doc, nlp)  # their offsets count in file.text
        data = file.with_tracked_changes(corrections)

Show `file.text` and these corrections, never the Doc's own: its text has markup in it, which
tells the component of headings, cells and code. Only `open_word_file` needs the extra `docx`.
"""

from pathlib import PurePath
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .file import WordFile as WordFile

EXTENSIONS = (".docx", ".docm", ".dotx", ".dotm")
LARGEST_FILE = 100_000_000
"""Bytes, after unpacking."""


def is_word_file(name: str, data: bytes = b"") -> bool:
    """Go by the extension, or else by the bytes, which is all that standard input has."""
    if PurePath(name).suffix.lower() in EXTENSIONS:
        return True
    return data.startswith(b"PK\3\4") and b"word/document" in data


def open_word_file(data: bytes, name: str, limit: int = LARGEST_FILE) -> "WordFile":
    """Read a file, and warn of prose in it that will not be corrected.

    A ValueError that starts with `name` refuses one that is damaged, encrypted, too long, or
    over `limit` bytes when unpacked. An ImportError names the extra.
    """
    try:
        import docx  # noqa: F401
        import lxml.etree  # noqa: F401
    except ImportError as error:
        raise ImportError(
            f"{name} is a Word file, which needs python-docx ({error}). "
            'Install the extra spacy-gec[docx]: in a clone, run pip install ".[docx]"'
        ) from error
    from .file import WordFile

    return WordFile(data, name, limit)
