"""Adapts the model of the `toy` workflow, whose taggers are small enough to keep."""

import json
import shutil
from pathlib import Path

import spacy

from spacy_gec.cli import main
from spacy_gec.core.model_folder import ModelFolder

TEXT = "Add a adress to the whitelist, becuase he like it."
_KEPT_PRESETS = ("presets/gec_beam/default", "presets/gec_beam/classic", "presets/gec_beam/large")
_UNREAD = ("presets/", "field/", "tree/", "open/", "learner/rerank", "dependencies")
_RULE = "S Add it to the whitelist .\nA 4 5|||R:NOUN|||allowlist|||REQUIRED|||-NONE-|||0\n\n"


def answers(model, base):
    """Return what the adapted preset, and the toy teacher on its `base`, make of the text."""
    teacher = {"decoder.teacher.base": str(base), "decoder.teacher.precision": "float32"}
    configs = {"default": {}, "large": {"overrides": teacher}} if base else {"default": {}}
    found = {}
    for preset, config in configs.items():
        nlp = spacy.blank("en")
        nlp.add_pipe("gec_beam", config={"model": str(model), "preset": preset} | config)
        found[preset] = [
            [c.start_char, c.replacement, c.type, c.confidence] for c in nlp(TEXT)._.corrections
        ]
    return found


def make_base_relative(model, toy):
    """The toy teacher names its base by a path on the machine that trained it."""
    from safetensors import numpy, safe_open

    name, prefix = "learner/teacher.safetensors", f"{toy}/"
    with safe_open(model.file(name), "np") as file:
        notes = {key: value.replace(prefix, "") for key, value in file.metadata().items()}
    entry, content = model.parts[name], numpy.save(numpy.load_file(model.file(name)), notes)
    model.add(name, content, data=entry["data"].replace(prefix, ""), licence=entry["licence"])


def save_adapted_pipeline(toy, bundled):
    """The toy analyser is as large as the bundled one, which takes its place and is not kept."""
    start = Path(shutil.copytree(toy / "model", "start"))
    meta, analyser = json.loads((start / "meta.json").read_bytes()), "analyser.msgpack"
    shutil.copy(bundled / analyser, start)
    meta["parts"][analyser] = json.loads((bundled / "meta.json").read_bytes())["parts"][analyser]
    meta["parts"] = {
        name: entry
        for name, entry in meta["parts"].items()
        if name.startswith(_KEPT_PRESETS) or not name.startswith(_UNREAD)
    }
    (start / "meta.json").write_text(json.dumps(meta))
    make_base_relative(ModelFolder(start), toy)
    learner = toy / "data/learner/wi"
    (start / "rule.m2").write_text(_RULE * 8)
    files = [start / "rule.m2", learner / "A.train.m2", "--dev", learner / "A.dev.m2"]
    assert not main(["adapt", *map(str, files), "--model", "start", "--output", "my-model"])
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config={"model": "my-model"})
    nlp.to_disk("adapted")
    expected = answers("my-model", shutil.copytree(toy / "data/encoders/roberta", "roberta"))
    for folder in (start, "my-model"):
        shutil.rmtree(folder)
    Path("adapted/gec_beam/model", analyser).unlink()
    return expected
