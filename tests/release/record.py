"""Writes what a release saves and what its presets answer, for `test_release.py` to open.

Run it from the folder `tests`, with that release installed and its `toy` workflow run:

    python -m release.record release/NAME.tar.xz TOY_FOLDER
"""

import dataclasses
import json
import os
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

import spacy
from spacy.tokens import Doc, DocBin

import spacy_gec

from .interface import describe
from .record_adapted import save_adapted_pipeline

TEXT = (
    "She bought a apple and two book becuase she is interested on them. "
    "We recieved many letter, and he like the colour of the the box."
)
COMPONENTS = {
    "gec_beam": {
        "preset": "classic",
        "n_best": 3,
        "dialect": "american",
        "ignore_words": ["recieved"],
        "min_confidence": 0.1,
        "overrides": {"decoder.beam_width": 2},
        "own_types": {"WORDY": {"message": "Say “{new}”.", "confidence": 0.9}},
    },
    "gec_rerank": {"n_best": 3},
    "gec_propose": {"preset": "paper"},
    "gec_article": {"spans_key": "articles", "types": ["DET"]},
}


def results(doc):
    """Return all that the components left on a Doc, as it would come back from JSON."""
    found = {
        key: {
            "text": spacy_gec.corrected_text(doc, key),
            "corrections": spacy_gec.get_corrections(doc, key),
            "spans": [(span.start, span.end, span.label_) for span in doc.spans[key]],
            "nbest": spacy_gec.get_nbest(doc, key),
            "candidates": spacy_gec.get_candidates(doc, key),
            "scores": {
                name: [(site.span.start, site.span.end, site.probabilities) for site in sites]
                for name, sites in spacy_gec.get_expert_scores(doc, key).items()
            },
        }
        for key in doc.spans
    }
    return json.loads(json.dumps(found, default=dataclasses.asdict))


def pipeline(components, **shared):
    nlp = spacy.blank("en")
    for factory, config in components.items():
        nlp.add_pipe(factory, config=config | shared)
    return nlp


def preset_answer(preset, **shared):
    factory, name = preset.split("/")
    before = {"gec_smt": {}} if factory == "gec_rerank" else {}
    doc = pipeline(before | {factory: {"preset": name}}, **shared)(TEXT)
    return [
        [c.start_char, c.replacement, c.type, c.confidence]
        for c in doc._.corrections or doc._.candidates
    ]


def save_docs(nlp):
    doc, merged = nlp(TEXT), nlp(TEXT)
    with merged.retokenize() as retokenizer:
        retokenizer.merge(merged[:2])
    docs = {"plain": doc, "joined": Doc.from_docs([nlp("It is late."), doc]), "merged": merged}
    expected = {}
    for name, doc in docs.items():
        doc.to_disk(f"{name}.doc")
        expected[f"{name}.doc"] = results(Doc(spacy.Vocab()).from_disk(f"{name}.doc"))
        for path, whole in ((f"{name}.spacy", False), (f"{name}-user-data.spacy", True)):
            DocBin(docs=[doc], store_user_data=whole).to_disk(path)
            stored = DocBin(store_user_data=whole).from_disk(path)
            expected[path] = results(next(stored.get_docs(spacy.Vocab())))
    return expected


def save_custom_pipeline(bundled):
    """Only meta.json and the presets stay in its model: the other parts are the release's own."""
    shutil.copytree(bundled, "custom-model")
    pipeline({"gec_beam": {}}, model="custom-model").to_disk("custom")
    shutil.rmtree("custom-model")
    for path in Path("custom/gec_beam/model").iterdir():
        if path.name not in ("meta.json", "presets"):
            shutil.rmtree(path) if path.is_dir() else path.unlink()


def main():
    archive, toy = (Path(argument).resolve() for argument in sys.argv[1:])
    bundled = Path(spacy_gec.__file__).with_name("model")
    presets = [f"{path.parent.name}/{path.stem}" for path in bundled.glob("presets/*/*.cfg")]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        nlp = pipeline(COMPONENTS)
        nlp.to_disk("pipeline")
        Path("pipeline.bytes").write_bytes(nlp.to_bytes())
        save_custom_pipeline(bundled)
        answers = {name: preset_answer(name) for name in presets if not name.endswith("/large")}
        expected = {"docs": save_docs(nlp), "presets": answers}
        expected |= {"adapted": save_adapted_pipeline(toy, bundled), "interface": describe(presets)}
        Path("expected.json").write_text(json.dumps(expected, sort_keys=True))
        with tarfile.open(archive, "w:xz") as tar:
            for name in sorted(os.listdir()):
                tar.add(name)


if __name__ == "__main__":
    main()
