"""The output folder: a run's unfinished work at first, and the new model in the end."""

import json
import shutil
from pathlib import Path
from typing import Any

from ...core.model_folder import BUNDLED, LayeredModel, ModelError, ModelFolder
from ...core.whole_files import write_whole
from ...pipeline.components.saved_model import copy_model
from ...pipeline.config.presets import ADAPTED, adapted_prefix
from .start import Start

RECORD = "adapted/record.json"
_WORK = "unfinished"


class Workspace:
    """`inputs` is a digest of all that decides the result. Work from other inputs is dropped."""

    def __init__(self, output: Path, start: ModelFolder, inputs: str, overwrite: bool) -> None:
        self._output, self._inputs = output.expanduser().resolve(), inputs
        self.path = self._output / _WORK
        for model in (start.path, BUNDLED.resolve()):
            if self._output.is_relative_to(model) or model.is_relative_to(self.path):
                raise ValueError(
                    f"The output {output} would overwrite the model in {model}. Choose another "
                    "folder."
                )
        self.finished = self._record_there(overwrite)

    def _record_there(self, overwrite: bool) -> dict[str, Any] | None:
        """Return the record of a finished run on the same inputs, and refuse a folder in use."""
        output = self._output
        if not output.exists():
            return None
        if not output.is_dir():
            raise ValueError(f"The output {output} is a file. Name a folder.")
        parts, has_begun = _listed_parts(output), (self.path / "inputs").is_file()
        if RECORD in parts:
            trouble = _damage(ModelFolder(output))
        elif not parts and not has_begun and (output / RECORD).is_file():
            trouble = "has lost its meta.json"
        elif any(output.iterdir()) and not has_begun:
            raise ValueError(f"The output {output} is not empty. Name a new or an empty folder.")
        else:
            return None
        if not trouble:
            record = json.loads((output / RECORD).read_bytes())
            if record["inputs"] == self._inputs:
                return record
        if not overwrite:
            raise ValueError(
                f"{output} holds a model that {trouble or 'was adapted from other inputs'}. "
                "Choose another folder, or replace it with --overwrite."
            )
        return None

    def begin(self) -> bool:
        """Tell whether there is earlier work to go on from."""
        mark = self.path / "inputs"
        if mark.is_file() and mark.read_text(encoding="ascii") == self._inputs:
            return True
        self.path.mkdir(parents=True, exist_ok=True)
        for old in self.path.iterdir():
            if old != mark:
                _remove(old)
        write_whole(mark, self._inputs.encode())
        return False

    def discard(self) -> None:
        shutil.rmtree(self.path, ignore_errors=True)
        if not any(self._output.iterdir()):
            self._output.rmdir()

    def is_done(self, stage: str) -> bool:
        return (self.path / f"{stage}.done").exists()

    def done(self, stage: str) -> None:
        (self.path / f"{stage}.done").touch()

    def layer(self, name: str, back: ModelFolder) -> ModelFolder:
        """Return a model whose new parts are kept here."""
        return LayeredModel(back, ModelFolder.create(self.path / name))

    def publish(
        self, start: Start, layer: str, names: dict[str, str], record: dict[str, Any]
    ) -> None:
        """Write the starting model, with the layer as its preset's own parts."""
        staged, parts = self.path / "model", ModelFolder(self.path / layer)
        shutil.rmtree(staged, ignore_errors=True)
        copy_model(start.folder, staged)
        model = ModelFolder(staged)
        own = LayeredModel(model, model, adapted_prefix(start.preset))
        for name in parts.parts:
            own.copy_part(name, parts)
        for name, content in ((ADAPTED, names), (RECORD, record | {"inputs": self._inputs})):
            text = json.dumps(content, indent=1) + "\n"
            model.add(name, text.encode(), data="none", licence="MIT")
        # A folder is a model only while it has meta.json, so that goes first and comes last.
        meta = self._output / "meta.json"
        former = _listed_parts(self._output)
        meta.unlink(missing_ok=True)
        for path in (self._output / name for name in former):
            if path.resolve().is_relative_to(self._output):
                path.unlink(missing_ok=True)
        for name in (*model.parts, meta.name):
            (self._output / name).parent.mkdir(parents=True, exist_ok=True)
            (staged / name).replace(self._output / name)
        self.discard()


def _listed_parts(folder: Path) -> list[str]:
    """Return none if meta.json is missing or damaged."""
    try:
        return list(ModelFolder(folder).parts)
    except ModelError:
        return []


def _damage(model: ModelFolder) -> str | None:
    for name in model.parts:
        try:
            model.file(name)
        except ModelError:
            return f"has a missing or damaged part, {name}"
    return None


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink()
