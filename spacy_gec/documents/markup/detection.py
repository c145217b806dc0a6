"""The format of a file by its name alone."""

from .. import file_kinds


def markup_of_file(name: str) -> str:
    return file_kinds.markup_of_file(name, "")
