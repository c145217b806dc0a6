"""The archives that `record.py` made with each release."""

import hashlib
import json
import subprocess
import tarfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pytest

from spacy_gec.core.model_folder import BUNDLED

HERE = Path(__file__).parent


@dataclass(frozen=True)
class Release:
    name: str
    commit: str

    @cached_property
    def expected(self):
        with tarfile.open(HERE / f"{self.name}.tar.xz") as tar:
            return json.load(tar.extractfile("expected.json"))

    def unpack(self, folder):
        with tarfile.open(HERE / f"{self.name}.tar.xz") as tar:
            tar.extractall(folder, filter="data")
        return folder

    def complete(self, model):
        """Put in the large parts, which are the bundled ones or else in the history."""
        for name, entry in json.loads((model / "meta.json").read_bytes())["parts"].items():
            if not (model / name).exists():
                (model / name).parent.mkdir(exist_ok=True)
                (model / name).write_bytes(self._part(name, entry["sha256"]))
        return model

    def _part(self, name, checksum):
        content = (BUNDLED / name).read_bytes() if (BUNDLED / name).exists() else b""
        if hashlib.sha256(content).hexdigest() == checksum:
            return content
        return self.as_released(name)

    def as_released(self, name):
        command = ["git", "cat-file", "blob", f"{self.commit}:spacy_gec/model/{name}"]
        try:
            return subprocess.check_output(command, cwd=HERE)
        except (OSError, subprocess.CalledProcessError):
            pytest.skip(f"{name} has changed since the release, whose commit is not here")


FIRST, SECOND = Release("0.1.0", "abf14d7"), Release("a47097c", "a47097c")
