"""Turns the paths that `correct` is given into files: walks folders, and applies `exclude`."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..documents.file_kinds import is_walked
from .correct_patterns import Patterns
from .inputs import STANDARD_INPUT
from .settings import CommandSettings

# What tools keep beside a project's own files, whether or not a .gitignore says so.
_TOOL_FOLDERS = frozenset(
    ".git .hg .svn .bzr .jj .tox .nox .venv .ipynb_checkpoints .pytest_cache __MACOSX "
    "node_modules site-packages".split()
)
_ENVIRONMENT_MARKS = ("pyvenv.cfg", "conda-meta")
# Office's lock files, and the resource forks that macOS leaves on other file systems.
_COMPANION = re.compile(r"~\$|\._")


class Input(NamedTuple):
    path: str
    is_found: bool = False
    """It was not asked for by name, so it is passed over if it turns out not to be prose."""


_Ignores = list[tuple[Path, Patterns]]
"""The .gitignore files that hold in a folder, each with its own folder, the strongest last."""


class Finder:
    def __init__(
        self,
        settings: CommandSettings,
        also_takes: Callable[[str], bool],
        output: str | None,
        on_error: Callable[[str, OSError], None],
    ) -> None:
        """`also_takes` tells by its name a file to take besides those of the text formats."""
        self._also_takes, self._on_error = also_takes, on_error
        self._output = Path(output).resolve() if output else None
        self._home = settings.file.absolute().parent.resolve() if settings.file else Path.cwd()
        self._exclude = Patterns(re.sub(r"^(!?)\./", r"\1/", line) for line in settings.exclude)
        for pattern in self._exclude.invalid:
            raise ValueError(f"{settings.file}: {pattern!r} in `exclude` is no valid pattern.")
        self.excluded = 0
        """How many of the named paths `exclude` has left out."""

    def find(self, paths: Sequence[str], ignore_unknown: bool) -> Iterator[Input]:
        for name in paths:
            path = Path(name)
            if name == STANDARD_INPUT:
                yield Input(name)
            elif os.path.lexists(name) and self._is_named_and_excluded(path):
                self.excluded += 1
            elif os.path.isdir(name):
                real = path.resolve()
                yield from self._walk(path, real, self._ignores_above(real))
            elif not ignore_unknown or not os.path.lexists(name):
                yield Input(name)
            elif self._takes(path) and not path.is_symlink():
                yield Input(name, is_found=True)

    def _walk(self, folder: Path, real: Path, ignores: _Ignores) -> Iterator[Input]:
        """Links are not followed, so there is no loop and no way out of the folder."""
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
            ignores = _with_own_ignores(ignores, real)
        except OSError as error:
            self._on_error(error.filename or str(folder), error)
            return
        for entry in entries:
            path, inner = folder / entry.name, real / entry.name
            if entry.is_dir(follow_symlinks=False):
                is_wanted = inner != self._output and not _belongs_to_a_tool(inner)
                if is_wanted and not self._is_left_out(inner, True, ignores):
                    yield from self._walk(path, inner, ignores)
            elif entry.is_file(follow_symlinks=False):
                is_wanted = self._takes(inner)
                if is_wanted and not self._is_left_out(inner, False, ignores):
                    yield Input(str(path), is_found=True)

    def _takes(self, path: Path) -> bool:
        name = str(path)
        return not _COMPANION.match(path.name) and (is_walked(name) or self._also_takes(name))

    def _is_left_out(self, path: Path, is_folder: bool, ignores: _Ignores) -> bool:
        return _is_ignored(path, is_folder, ignores) or self._is_excluded(path, is_folder)

    def _is_named_and_excluded(self, path: Path) -> bool:
        """A link is excluded by its own name, and by that of what it leads to."""
        written = Path(os.path.abspath(path))
        forms = {written, Path(os.path.realpath(written.parent), written.name)}
        return any(
            self._is_excluded(form, os.path.isdir(path))
            or any(self._is_excluded(folder, True) for folder in self._folders_above(form))
            for form in (*forms, Path(os.path.realpath(path)))
        )

    def _folders_above(self, path: Path) -> Iterator[Path]:
        base = self._base(path)
        return (folder for folder in path.parents if folder.is_relative_to(base))

    def _base(self, path: Path) -> Path:
        """With `--config`, files may lie outside the settings file's folder."""
        bases = (self._home, Path.cwd())
        return next((base for base in bases if path.is_relative_to(base)), path.parent)

    def _is_excluded(self, path: Path, is_folder: bool) -> bool:
        return bool(self._exclude.verdict(path.relative_to(self._base(path)), is_folder))

    def _ignores_above(self, folder: Path) -> _Ignores:
        """Start at the repository's top, or without one at the working folder."""
        line = [folder, *folder.parents]
        tops = [top for top in line if os.path.lexists(top / ".git")]
        top = tops[0] if tops else Path.cwd() if Path.cwd() in line else folder
        ignores: _Ignores = []
        for i in range(line.index(top), 0, -1):
            ignores = _with_own_ignores(ignores, line[i])
            # An ignored folder that is asked for by name is wanted.
            if _is_ignored(line[i - 1], True, ignores):
                ignores = []
        return ignores


def _with_own_ignores(outer: _Ignores, folder: Path) -> _Ignores:
    files = [folder / ".git/info/exclude", folder / ".gitignore"]
    texts = [os.fsdecode(file.read_bytes()) for file in files if os.path.isfile(file)]
    lines = (text.removeprefix("\ufeff").replace("\r\n", "\n").split("\n") for text in texts)
    return [*outer, *((folder, Patterns(each)) for each in lines)]


def _is_ignored(path: Path, is_folder: bool, ignores: _Ignores) -> bool:
    verdicts = (each.verdict(path.relative_to(top), is_folder) for top, each in reversed(ignores))
    return next((verdict for verdict in verdicts if verdict is not None), False)


def _belongs_to_a_tool(folder: Path) -> bool:
    is_environment = any(os.path.exists(folder / mark) for mark in _ENVIRONMENT_MARKS)
    return folder.name in _TOOL_FOLDERS or is_environment
