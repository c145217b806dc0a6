"""The preset that adapting starts from, and what its config says there is to adapt."""

import json
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

from ...core.model_folder import LayeredModel, ModelFolder
from ...english.syntax.analyser import ANALYSER
from ...pipeline.config.presets import (
    Settings,
    check_preset,
    config_part,
    read_preset,
    resolve_preset,
    tuned_part,
)
from ...pipeline.config.registry import build
from ...tagger.stored import read_tagger

T = TypeVar("T")

FACTORY = "gec_beam"
_SCORER = "spacy_gec.EditScorer."
_AND = "; and "


class _Watched(LayeredModel):
    """Notes each part that is read, and by what."""

    def __init__(self, model: ModelFolder) -> None:
        super().__init__(model, model)
        self.readers: dict[str, Any] = {}

    def file(self, name: str) -> Path:
        self.readers.setdefault(name, None)
        return super().file(name)

    def load(self, name: str, reader: Callable[[Path], T]) -> T:
        self.readers[name] = reader
        return super().load(name, reader)


class Start:
    """`model` is `folder` as the preset sees it, which differs if it was adapted before."""

    def __init__(self, folder: ModelFolder, name: str) -> None:
        if name in ("large", "xlarge"):
            raise ValueError(
                f"`{name}` cannot be adapted: its tagger is too slow to train on a CPU. Adapt "
                f"`default`, `classic` or `open`. The new model keeps `{name}` as it is."
            )
        check_preset(FACTORY, name, folder)
        self.folder = folder
        self.preset, self.model = resolve_preset(f"{FACTORY}/{name}", folder)
        self.config: Settings = read_preset(self.preset, self.model)
        experts = self.config["decoder"].get("experts", {}).values()
        scorers = [e for e in experts if e and e.get("factory", "").startswith(_SCORER)]
        if not scorers:
            raise ValueError(
                f"`{name}` cannot be adapted: it has no edit scorer to refit. Adapt `default`, "
                "`classic` or `open`."
            )
        self.scorer: Settings = scorers[0]
        watched = _Watched(self.model)
        self.decoder = build(self.config["decoder"], watched)
        self._readers = watched.readers
        self.tagger: str | None = next(iter(self.parts(read_tagger)), None)
        """The part that holds its tagger's adapter."""

    def parts(self, reader: object) -> list[str]:
        """Return the parts that the preset reads with this class or function."""
        return [name for name, own in self._readers.items() if own == reader]

    def reads(self, part: str) -> bool:
        return part in self._readers

    def tuned(self) -> dict[str, Any]:
        part = tuned_part(self.preset)
        return json.loads(self.model.file(part).read_bytes()) if part in self.model.parts else {}

    def licences(self, model: ModelFolder) -> dict[str, list[str]]:
        """Return the parts that the preset reads, by their terms in the adapted `model`."""
        found: dict[str, list[str]] = {}
        read = {*self._readers, ANALYSER, config_part(self.preset), tuned_part(self.preset)}
        for name in sorted(read & model.parts.keys()):
            for terms in model.parts[name]["licence"].split(_AND):
                found.setdefault(terms, []).append(name)
        return found

    def credit(self, part: str, data: str, licence: str) -> dict[str, str]:
        """Return what meta.json says of a part once it has learnt from more data."""
        entry = self.model.parts.get(part) or self.model.parts[self.scorer["part"]]
        return {
            "data": _joined([entry["data"], data]),
            "licence": _joined([entry["licence"], licence]),
        }


def _joined(texts: Iterable[str]) -> str:
    return _AND.join(dict.fromkeys(part for text in texts for part in text.split(_AND)))
