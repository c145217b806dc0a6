"""Writes a file whole or not at all, so that a stopped run leaves nothing half made."""

import os
import shutil
import stat
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a place to write, which then takes the place of `path`."""
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def write_whole(path: Path, content: bytes) -> None:
    with replacing(path) as partial:
        partial.write_bytes(content)


def is_read_only(path: Path) -> bool:
    """The system lets root write anything, so the mode is asked too."""
    return not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def rewrite_file(path: Path, content: IO[bytes]) -> None:
    """Change a user's file, and keep its owner, group, mode, extended attributes and hard links.

    A finished copy takes its place. Where a copy could not keep all that, it is written over the
    file, and kept until that is done.
    """
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=".spacy-gec-")
    copy, is_needed = Path(name), False
    try:
        with os.fdopen(descriptor, "wb") as file:
            _fill(file, content)
        if path.stat().st_nlink == 1 and _pass_on_attributes(path, copy):
            copy.replace(path)
            return
        with path.open("r+b") as file:
            is_needed = True
            try:
                _fill(file, content)
            except KeyboardInterrupt:
                _fill(file, content)
                is_needed = False
                raise
        is_needed = False
    except OSError as error:
        if is_needed:
            reason = f"{error.strerror}. It may be half written; the whole text is in {copy}"
            raise OSError(error.errno, reason, str(path)) from error
        raise
    finally:
        if not is_needed:
            copy.unlink(missing_ok=True)


def _fill(file: IO[bytes], content: IO[bytes]) -> None:
    content.seek(0)
    file.seek(0)
    shutil.copyfileobj(content, file)
    file.truncate()
    file.flush()
    os.fsync(file.fileno())


def _pass_on_attributes(path: Path, copy: Path) -> bool:
    old, new = path.stat(), copy.stat()
    try:
        if (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
            os.chown(copy, old.st_uid, old.st_gid)
        wanted, inherited = _extended_attributes(path), _extended_attributes(copy)
        for key in inherited.keys() - wanted.keys():
            os.removexattr(copy, key)
        for key, value in wanted.items() - inherited.items():
            os.setxattr(copy, key, value)
        # Last, as a change of owner clears the set-id bits.
        copy.chmod(stat.S_IMODE(old.st_mode))
    except OSError:
        return False
    return True


def _extended_attributes(path: Path) -> dict[str, bytes]:
    try:
        keys = os.listxattr(path)
    except (AttributeError, OSError):  # Not Linux, or a file system that has none
        return {}
    return {key: os.getxattr(path, key) for key in keys}
