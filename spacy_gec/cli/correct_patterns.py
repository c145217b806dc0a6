"""Patterns in the syntax of .gitignore, matched as git matches them: one entry at a time."""

import re
from collections.abc import Iterable
from pathlib import PurePath
from typing import Any

from pathspec import GitIgnoreSpec

# pathspec also matches whatever lies below a match, and then differs from git where `!` takes
# something back. A last segment that no name has ties a pattern to the entry itself.
_FOLDER, _FILE, _EITHER = "/\0d", "/\0f", "/\0?"
_LAST_SPACES = re.compile(r"(?<!\\) +$")


class Patterns:
    def __init__(self, lines: Iterable[str]) -> None:
        self.invalid: list[str] = []
        """The lines that are no patterns, and match nothing."""
        tied: list[Any] = []
        for line in lines:
            if line.strip() and not line.startswith("#"):
                try:
                    tied += GitIgnoreSpec.from_lines([_tied(line)]).patterns
                except (ValueError, re.error):
                    self.invalid.append(line)
        self._spec = GitIgnoreSpec(tied)

    def verdict(self, relative: PurePath, is_folder: bool) -> bool | None:
        """Return True to leave an entry out, False to take it, and None if no pattern speaks."""
        if not relative.parts:
            return None
        name = relative.as_posix() + (_FOLDER if is_folder else _FILE)
        return self._spec.check_file(name).include


def _tied(line: str) -> str:
    sign = "!" if line.startswith("!") else ""
    pattern = _LAST_SPACES.sub("", line).removeprefix(sign)
    path = pattern.removesuffix("/")
    if not path or path.endswith("\\"):
        raise ValueError(line)
    if "/" not in path:
        path = "**/" + path
    if path.endswith("/**"):
        path += "/*"
    return sign + path + (_FOLDER if pattern.endswith("/") else _EITHER)
