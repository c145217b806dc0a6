"""What the package exports, registers and declares."""

import subprocess
import sys

import pytest
import spacy

import spacy_gec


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
