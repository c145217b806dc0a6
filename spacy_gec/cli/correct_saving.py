"""Where corrected files go: over the originals, or into another folder."""

import hashlib
import os
import shutil
import stat
from collections.abc import Sequence
from pathlib import Path
from typing import IO

from ..core.text_files import is_compressed, packed_like
from ..core.whole_files import is_read_only, replacing, rewrite_file
from .correct_sources import Source


class InPlace:
    """Is made before the file is read, to see later whether someone else has changed it."""

    def __init__(self, path: str) -> None:
        self._path = Path(path)
        if not stat.S_ISREG(self._path.stat().st_mode):
            raise ValueError(f"{path} is not an ordinary file, so --in-place cannot replace it.")
        self._digest = _digest(self._path)

    def check(self, source: Source) -> None:
        if is_compressed(source.start):
            raise ValueError(
                f"{source.name} is compressed, so --in-place cannot replace it. Unpack it first."
            )

    def save(self, source: Source, content: IO[bytes], is_changed: bool) -> None:
        if not is_changed:
            return
        path = self._path.resolve()
        if is_read_only(path):
            raise ValueError(f"{source.name} is read-only, so it was left as it is.")
        if _digest(path) != self._digest:
            raise ValueError(f"{source.name} changed while it was being corrected, so it was left.")
        rewrite_file(path, content)


class Copy:
    def __init__(self, path: str, target: Path) -> None:
        self._path, self._target = Path(path), target

    def check(self, source: Source) -> None:
        if self._target.exists() and is_read_only(self._target):
            raise ValueError(f"{self._target} is read-only, so it was left as it is.")

    def save(self, source: Source, content: IO[bytes], is_changed: bool) -> None:
        try:
            self._target.parent.mkdir(parents=True, exist_ok=True)
            with replacing(self._target) as partial, partial.open("wb") as file:
                # A private essay's copy is private too.
                partial.chmod(self._path.stat().st_mode & 0o777 | stat.S_IWUSR)
                content.seek(0)
                with packed_like(source.start, file) as writer:
                    shutil.copyfileobj(content, writer)
        except OSError as error:
            reason = error.strerror or error
            raise ValueError(f"{self._target} could not be written: {reason}") from error


class OutputFolder:
    """Copies keep their paths below the folder that all the named paths share."""

    def __init__(self, folder: str, named: Sequence[str], files: Sequence[str]) -> None:
        self._folder = Path(folder)
        if self._folder.exists() and not self._folder.is_dir():
            raise ValueError(f"The output {folder} is a file. Name a folder.")
        whole = [os.path.abspath(path) for path in named]
        self._base = os.path.commonpath(
            [p if os.path.isdir(p) else os.path.dirname(p) for p in whole]
        )
        originals = {identity(path) for path in files}
        for path in files:
            if (target := self._target(path)).exists() and identity(str(target)) in originals:
                raise ValueError(
                    f"--output {folder} would overwrite the input {target}. Choose another "
                    "folder, or use --in-place."
                )

    def copy_of(self, path: str) -> Copy:
        return Copy(path, self._target(path))

    def _target(self, path: str) -> Path:
        return self._folder / os.path.relpath(os.path.abspath(path), self._base)


def identity(path: str) -> object:
    """Return what all the names of one file have in common."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return path
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)


def _digest(path: Path) -> bytes:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()
