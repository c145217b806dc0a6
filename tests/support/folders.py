import json

from spacy_gec.core.model_folder import ModelFolder


def folder_without(path, unwanted):
    """The bundled model, less some parts: reading one of them is an error."""
    bundled = ModelFolder.open()
    meta = json.loads((bundled.path / "meta.json").read_text())
    meta["parts"] = {name: e for name, e in meta["parts"].items() if not unwanted(name, e)}
    for name in meta["parts"]:
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).symlink_to(bundled.path / name)
    (path / "meta.json").write_text(json.dumps(meta))
    return path
