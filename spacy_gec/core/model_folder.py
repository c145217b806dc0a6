"""A folder of model parts, with a meta.json that lists and vouches for each."""

import hashlib
import json
import shutil
from collections.abc import Callable, Container, Hashable
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from .memory import loading
from .whole_files import replacing, write_whole

FORMAT_VERSION = 1
BUNDLED = Path(__file__).parent.parent / "model"
NON_COMMERCIAL = "non-commercial"
FIELD = "field/"
"""Starts the names of the parts that learned from the papers' own field alone."""
_SOURCE_SUFFIX = ".cfg"
"""A config whose only copy is in the folder is edited there, so it has no checksum."""

T = TypeVar("T")


class ModelError(OSError):
    """A model folder or one of its parts cannot be used."""


class ModelFolder:
    """Hands out parts by file name, each checked and loaded at most once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.parts: dict[str, dict[str, str]] = self._read_parts()
        self._loaded: dict[Hashable, Any] = {}

    @staticmethod
    def open(path: str | Path | None = None) -> "ModelFolder":
        """Return this process's one instance for a folder; by default the bundled one."""
        folder = BUNDLED if path is None else Path(path).expanduser().resolve()
        meta = folder / "meta.json"
        # The time stamp lets a long-lived process see a folder that was trained again.
        with loading():
            return _open(folder, meta.stat().st_mtime_ns if meta.is_file() else 0)

    @classmethod
    def create(cls, path: Path) -> "ModelFolder":
        """Open a folder for a training step, starting an empty one if there is none."""
        if not (path / "meta.json").exists():
            path.mkdir(parents=True, exist_ok=True)
            _write_meta(path, {})
        return cls(path)

    def file(self, name: str) -> Path:
        """Return the path of a part whose content matches its checksum."""
        if name not in self.parts:
            raise ModelError(
                f"The model in {self.path} has no part '{name}'. Train it with the project.yml "
                "command that outputs it, or choose a component and preset that this model has."
            )
        path = self.path / name
        if not path.is_file():
            raise ModelError(f"The model file {path} is missing. {self._remedy()}")
        entry = self.parts[name]
        is_source = path.suffix == _SOURCE_SUFFIX and "sha256" not in entry
        if not is_source and _checksum(path) != entry.get("sha256"):
            raise ModelError(
                f"The model file {path} is damaged: its checksum is not the one in meta.json. "
                + self._remedy()
            )
        return path

    def has(self, name: str) -> bool:
        return name in self.parts

    def checksum(self, name: str) -> str:
        return self.parts[name]["sha256"]

    def load(self, name: str, reader: Callable[[Path], T]) -> T:
        """Return a part as `reader` reads it. Pass a named function: it is part of the key."""
        return self._once((name, reader), lambda: reader(self.file(name)))

    def shared(self, build: Callable[..., T], *arguments: Hashable) -> T:
        """Return the one `build(self, *arguments)`, so that its caches serve every user."""
        return self._once((build, arguments), lambda: build(self, *arguments))

    def _once(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._loaded:
            with loading():
                if key not in self._loaded:
                    self._loaded[key] = make()
        return self._loaded[key]

    def add(self, name: str, content: bytes | Path, *, data: str, licence: str) -> None:
        """Store a part, with what it was trained on and the terms that follow from that."""
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        # Another process may have the old file mapped into memory: replace it, never rewrite it.
        with replacing(path) as partial:
            if isinstance(content, Path):
                shutil.copyfile(content, partial)
            else:
                partial.write_bytes(content)
        entry = {"sha256": _checksum(path), "data": data, "licence": licence}
        is_in_place = isinstance(content, Path) and content.resolve() == path.resolve()
        if is_in_place and path.suffix == _SOURCE_SUFFIX:
            del entry["sha256"]
        self.parts = self._read_parts() | {name: entry}
        _write_meta(self.path, self.parts)
        self._loaded.clear()

    def copy_part(self, name: str, source: "ModelFolder") -> None:
        entry = source.parts.get(name, {})
        self.add(name, source.file(name), data=entry["data"], licence=entry["licence"])

    def keep_only(self, names: Container[str]) -> None:
        """Take the other parts off the list, and delete them. A config may be a source file."""
        dropped = [self.path / name for name in self.parts if name not in names]
        self.parts = {name: entry for name, entry in self.parts.items() if name in names}
        _write_meta(self.path, self.parts)
        for path in dropped:
            if path.suffix != _SOURCE_SUFFIX:
                path.unlink(missing_ok=True)

    def _read_parts(self) -> dict[str, dict[str, str]]:
        path = self.path / "meta.json"
        if not path.is_file():
            raise ModelError(
                f"{self.path} is not a spacy-gec model folder: it has no meta.json. "
                + self._remedy()
            )
        try:
            meta = json.loads(path.read_bytes())
            version = meta["format_version"]
            if version == FORMAT_VERSION:
                return {name: dict(entry) for name, entry in meta["parts"].items()}
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise ModelError(f"{path} is damaged ({error!r}). {self._remedy()}") from error
        raise ModelError(
            f"The model in {self.path} has format version {version}, and this spacy-gec reads "
            f"version {FORMAT_VERSION}. Upgrade spacy-gec, or train the model again."
        )

    def _remedy(self) -> str:
        if self.path == BUNDLED:
            return "Reinstall spacy-gec to restore the bundled model."
        return "Check the `model` setting, then restore the folder or train it again."


class LayeredModel(ModelFolder):
    """The parts of `front` whose names start with `prefix`, in place of those of `back`."""

    def __init__(self, back: ModelFolder, front: ModelFolder, prefix: str = "") -> None:
        self._back, self._front, self._prefix = back, front, prefix
        super().__init__(front.path)

    def file(self, name: str) -> Path:
        owner, stored = self._find(name)
        return owner.file(stored)

    def load(self, name: str, reader: Callable[[Path], T]) -> T:
        owner, stored = self._find(name)
        return owner.load(stored, reader)

    def add(self, name: str, content: bytes | Path, *, data: str, licence: str) -> None:
        self._front.add(self._prefix + name, content, data=data, licence=licence)
        self.parts = self._read_parts()
        self._loaded.clear()

    def _find(self, name: str) -> tuple[ModelFolder, str]:
        stored = self._prefix + name
        return (self._front, stored) if stored in self._front.parts else (self._back, name)

    def _read_parts(self) -> dict[str, dict[str, str]]:
        own = self._front.parts.items()
        return self._back.parts | {
            name.removeprefix(self._prefix): e for name, e in own if name.startswith(self._prefix)
        }


@lru_cache(maxsize=8)
def _open(path: Path, _modified: int) -> ModelFolder:
    return ModelFolder(path)


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _write_meta(folder: Path, parts: dict[str, dict[str, str]]) -> None:
    meta = {"format_version": FORMAT_VERSION, "parts": dict(sorted(parts.items()))}
    write_whole(folder / "meta.json", (json.dumps(meta, indent=2) + "\n").encode())
