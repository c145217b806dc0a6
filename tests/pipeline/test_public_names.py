"""What the package exports, registers and declares."""

import subprocess
import sys

import pytest
import spacy
from spacy.pipeline import Pipe

import spacy_gec
from spacy_gec.english.messages import ERROR_TYPES


def test_every_exported_name_loads():
    for name in spacy_gec.__all__:
        assert getattr(spacy_gec, name).__name__ == name and name in dir(spacy_gec)


@pytest.mark.parametrize(
    "start",
    ["import spacy; spacy.blank('en')", "import spacy, spacy_gec", "import spacy_gec, spacy"],
)
def test_parts_are_registered_before_any_is_loaded(start):
    program = (
        f"import sys; {start}\n"
        "assert spacy.registry.has('misc', 'spacy_gec.ArticleProposer.v1')\n"
        "assert not {'spacy_gec.proposers', 'spacy_gec.decoders', 'kenlm'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_correcting_needs_no_lookup_tables():
    program = (
        "import sys; sys.modules['spacy_lookups_data'] = None\n"
        "import spacy; nlp = spacy.blank('en'); nlp.add_pipe('gec_beam')\n"
        "assert nlp('We saw a elephant.')._.corrections"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize("factory", ["gec_beam", "gec_article", "gec_propose"])
def test_a_factory_declares_what_it_fills(factory):
    nlp = spacy.blank("en")
    nlp.add_pipe(factory)
    doc, meta = nlp("She ate a apple."), nlp.get_pipe_meta(factory)
    for name in ("corrections", "nbest", "candidates", "expert_scores"):
        assert bool(doc._.get(name)) == (f"doc._.{name}" in meta.assigns)
    assert ("gec_f" in nlp.config["training"]["score_weights"]) == bool(doc._.corrections)


def test_the_reranker_requires_a_decoder():
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_rerank")
    assert nlp.analyze_pipes()["problems"]["gec_rerank"] == ["doc._.nbest"]
    nlp.add_pipe("gec_smt", first=True)
    assert not nlp.analyze_pipes()["problems"]["gec_rerank"]


@pytest.mark.parametrize(
    "factory, config, labels",
    [
        ("gec_article", {}, ["DET"]),
        ("gec_noun_number", {"dialect": "british"}, ["NOUN:NUM", "SPELL"]),
        ("gec_beam", {"types": ["SPELL", "DET"]}, ["DET", "SPELL"]),
        ("gec_tree", {"own_types": {"WORDY": {}}}, sorted([*ERROR_TYPES, "WORDY"])),
    ],
)
def test_a_component_is_a_pipe_with_labels(factory, config, labels):
    nlp = spacy.blank("en")
    assert isinstance(nlp.add_pipe(factory, config=config), Pipe)
    nlp.initialize()
    assert nlp.pipe_labels == nlp.meta["labels"] == {factory: labels}
    found = {c.type for c in nlp("She ate a apple of odd color.")._.corrections}
    assert found and found <= set(labels)


def test_importing_the_package_leaves_the_import_system_alone():
    program = (
        "import sys, spacy_gec\n"
        "assert not [f for f in sys.meta_path if type(f).__module__.startswith('spacy_gec')]"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
