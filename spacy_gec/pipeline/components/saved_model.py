"""Lets a saved pipeline carry a custom model folder."""

import shutil
import tempfile
import weakref
from collections.abc import Iterator, Mapping
from pathlib import Path

from ...core.model_folder import ModelError, ModelFolder


def model_files(model: ModelFolder) -> Iterator[tuple[str, Path]]:
    for name in model.parts:
        yield name, model.file(name)
    yield "meta.json", model.path / "meta.json"


def copy_model(model: ModelFolder, folder: Path) -> None:
    if folder.resolve() == model.path:
        return
    for name, source in model_files(model):
        target = _inside(folder, name)
        # Another process may have the old file mapped into memory: replace it, never rewrite it.
        target.unlink(missing_ok=True)
        shutil.copyfile(source, target)


def unpack_model(files: Mapping[str, bytes], owner: object) -> Path:
    """Write the files to a temporary folder that lasts as long as `owner`."""
    folder = Path(tempfile.mkdtemp(prefix="spacy-gec-"))
    weakref.finalize(owner, shutil.rmtree, folder, ignore_errors=True)
    for name, content in files.items():
        _inside(folder, name).write_bytes(content)
    return folder


def _inside(folder: Path, name: str) -> Path:
    path = folder / name
    if not path.resolve().is_relative_to(folder.resolve()):
        raise ModelError(f"The model part '{name}' would lie outside its folder.")
    path.parent.mkdir(parents=True, exist_ok=True)
    return path
