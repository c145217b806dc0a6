"""Presets: a config, and the values that tuning found for it, both in the model folder.

A section with `same_as = "gec_beam/classic"` starts from that preset's section of the same name;
`"gec_beam/classic:decoder.experts"` names another section. `[aliases]` lets one override set
several keys. `[spare]` mirrors `[decoder]` with parts that are left out until an override
names one.

An adapted preset has a folder of its own parts, which it reads in place of the model's.
"""

import copy
import json
import re
from collections.abc import Mapping
from functools import lru_cache, reduce
from operator import getitem
from pathlib import Path
from typing import Any

from thinc.api import Config

from ...core.memory import loading
from ...core.model_folder import LayeredModel, ModelFolder
from ...core.protocols import Decoder
from ...legacy.keys import with_earlier_parts
from .checks import check_part
from .overrides import (
    check_removals,
    check_weights,
    count_weighed_pairs,
    with_spare_parts,
    without_aliases,
)
from .registry import build

Settings = dict[str, Any]

ADAPTED = "adapted/presets.json"
"""For each preset that stands for an adapted one, that one's name."""

_SECTION_HEADER = re.compile(r"^\[([^\]\n]+)\]\s*$", re.MULTILINE)


def config_part(preset: str) -> str:
    return f"presets/{preset}.cfg"


def tuned_part(preset: str) -> str:
    return f"presets/{preset}.tuned.json"


def adapted_prefix(preset: str) -> str:
    return f"adapted/{preset}/"


def adapted_presets(model: ModelFolder) -> dict[str, str]:
    return model.load(ADAPTED, _read_json) if ADAPTED in model.parts else {}


def resolve_preset(preset: str, model: ModelFolder) -> tuple[str, ModelFolder]:
    """Return the preset that a name stands for, and the model as that preset sees it."""
    adapted = adapted_presets(model).get(preset)
    return (adapted, model.shared(_own_parts, adapted)) if adapted else (preset, model)


def _own_parts(model: ModelFolder, preset: str) -> ModelFolder:
    return LayeredModel(model, model, adapted_prefix(preset))


def _read_json(path: Path) -> Any:
    return json.loads(path.read_bytes())


def check_preset(
    factory: str, preset: str, model: ModelFolder, overrides: Mapping[str, Any] | None = None
) -> None:
    if config_part(f"{factory}/{preset}") not in model.parts:
        prefix = f"presets/{factory}/"
        names = [Path(p).stem for p in model.parts if p.startswith(prefix) and p.endswith(".cfg")]
        remedy = f"Choose one of: {', '.join(names)}." if names else "Train one with project.yml."
        raise ValueError(
            f"The model in {model.path} has no preset {preset!r} for {factory}. {remedy}"
        )
    if overrides:
        values = json.loads(json.dumps(overrides))
        _checked_decoder(*resolve_preset(f"{factory}/{preset}", model), values)


def load_decoder(
    factory: str, preset: str, model: ModelFolder, overrides: Mapping[str, Any] | None = None
) -> Decoder:
    check_preset(factory, preset, model)
    with loading():
        return _load_decoder(f"{factory}/{preset}", model, json.dumps(overrides or {}))


@lru_cache(maxsize=32)
def _load_decoder(preset: str, model: ModelFolder, overrides: str) -> Decoder:
    values = json.loads(overrides)
    preset, model = resolve_preset(preset, model)
    decoder = build(_checked_decoder(preset, model, values), model)
    check_weights(values, decoder)
    return decoder


def _checked_decoder(preset: str, model: ModelFolder, overrides: Mapping[str, Any]) -> Settings:
    settings = read_preset(preset, model)
    overrides = without_aliases(overrides, settings)
    settings = with_spare_parts(overrides, settings)
    check_removals(overrides, settings)
    section = with_earlier_parts(override(settings, overrides)["decoder"])
    check_part(section, ("decoder",))
    count_weighed_pairs(overrides, section)
    return section


def read_preset(preset: str, model: ModelFolder) -> Settings:
    """Return the settings of a preset such as "gec_beam/classic", tuned values included."""
    settings = read_config(model.file(config_part(preset)), model)
    if tuned_part(preset) in model.parts:
        return override(settings, json.loads(model.file(tuned_part(preset)).read_bytes()))
    return settings


def read_config(path: Path, model: ModelFolder) -> Settings:
    text = path.read_text(encoding="utf-8")
    settings = dict(Config().from_str(text))
    # Some versions of confection sort the sections, but proposers and steps run as written.
    for header in _SECTION_HEADER.findall(text):
        *names, last = header.split(".")
        parent = reduce(getitem, names, settings)
        parent[last] = parent.pop(last)
    return _expand(settings, (), model)


def override(settings: Settings, values: Mapping[str, Any]) -> Settings:
    """Return a copy with values set by dotted key. None takes a part out."""
    own_proposers = list(settings["decoder"].get("proposers", ()))
    settings = copy.deepcopy(settings)
    for dotted, value in values.items():
        *path, key = dotted.split(".")
        if (path or [key])[0] not in settings:
            raise ValueError(f"The override {dotted!r} must start with one of {list(settings)}.")
        section = settings
        for name in path:
            section = section.setdefault(name, {})
            if not isinstance(section, dict):
                raise ValueError(f"The override {dotted!r} is wrong: {name!r} is not a section.")
        section[key] = _merge(section.get(key), value)
    # Of two equal edits the first is kept, and a user's proposer knows best what its edit is.
    proposers = settings["decoder"].get("proposers") if isinstance(settings["decoder"], dict) else 0
    if isinstance(proposers, dict):
        ordered = sorted(proposers.items(), key=lambda item: item[0] in own_proposers)
        settings["decoder"]["proposers"] = dict(ordered)
    return settings


def _expand(section: Settings, path: tuple[str, ...], model: ModelFolder) -> Settings:
    own = {
        key: _expand(value, (*path, key), model) if isinstance(value, dict) else value
        for key, value in section.items()
    }
    if "same_as" not in own:
        return own
    preset, _, other_section = str(own.pop("same_as")).partition(":")
    base: Any = {"spare": {}} | read_preset(preset, model)
    for name in other_section.split(".") if other_section else path:
        base = base[name]
    return _merge(base, own)


def _merge(base: Any, update: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(update, dict)):
        return update
    return base | {key: _merge(base.get(key), value) for key, value in update.items()}
