"""Copies preset configs into a model folder, with the values that tuning found."""

import argparse
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..core.model_folder import BUNDLED, NON_COMMERCIAL, ModelFolder
from ..pipeline.config.presets import config_part, tuned_part


def preset_name(config: Path) -> str:
    """`gec_beam/classic.cfg`, in any folder, is the preset "gec_beam/classic"."""
    return f"{config.resolve().parent.name}/{config.stem}"


def add_preset(
    model: ModelFolder,
    config: Path,
    tuned: Mapping[str, Any] | None = None,
    licence: str = NON_COMMERCIAL,
) -> None:
    """`tuned` has dotted keys, such as "decoder.weights"."""
    name = preset_name(config)
    model.add(config_part(name), config, data="none", licence="MIT")
    if model.path.resolve() == BUNDLED.resolve():
        # The copy is now the source file, so it must have no checksum.
        model.add(config_part(name), model.path / config_part(name), data="none", licence="MIT")
    if tuned is not None:
        content = (json.dumps(tuned, indent=1) + "\n").encode()
        model.add(tuned_part(name), content, data="annotated development sets", licence=licence)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("configs", type=Path, nargs="+")
    args = parser.parse_args()
    for config in args.configs:
        add_preset(ModelFolder.create(args.model), config)


if __name__ == "__main__":
    main()
