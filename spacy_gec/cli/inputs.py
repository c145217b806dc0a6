"""Reads the files that a command names, and no more of them than it can use."""

import sys
from pathlib import Path

from ..core.text_files import decode, read_bytes

STANDARD_INPUT = "-"
LARGEST_FILE = 100_000_000
"""Bytes, after unpacking."""


def display_name(path: str) -> str:
    return "standard input" if path == STANDARD_INPUT else path


def read_data(path: str, limit: int) -> bytes:
    if path == STANDARD_INPUT:
        return read_bytes(sys.stdin.buffer, display_name(path), limit)
    with Path(path).open("rb") as file:
        return read_bytes(file, path, limit)


def read_input(path: str) -> str:
    return decode(read_data(path, LARGEST_FILE), display_name(path), LARGEST_FILE)[0]
