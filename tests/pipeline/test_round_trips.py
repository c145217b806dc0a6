"""Every registered gec_ factory, with the bundled model, keeps its results and can be saved."""

from importlib.metadata import entry_points

import pytest
import spacy
from spacy.tokens import Doc, DocBin

import spacy_gec.pipeline.factories  # noqa: F401

TEXT = (
    "She bought a apple and two book becuase she is interested on them. "
    "We recieved many letter, and it depends of the weather. I have two brother."
)
FACTORIES = sorted(name for name in spacy.registry.factories.get_all() if name.startswith("gec_"))
assert FACTORIES


def results(doc):
    return {
        "text": doc._.corrected_text,
        "corrections": doc._.corrections,
        "spans": [(span.start, span.end, span.label_) for span in doc.spans["gec"]],
        "nbest": doc._.nbest,
        "candidates": doc._.candidates,
        "scores": {
            name: [(site.span.start, site.span.end, site.probabilities) for site in sites]
            for name, sites in doc._.expert_scores.items()
        },
    }


def saved_and_loaded(nlp, doc, folder):
    nlp.to_disk(folder)
    return spacy.load(folder)(TEXT)


def through_docbin(nlp, doc, folder):
    return next(DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(spacy.Vocab()))


def in_two_processes(nlp, doc, folder):
    return list(nlp.pipe(["It is late.", TEXT], n_process=2, batch_size=1))[1]


TRIPS = {
    "copy": lambda nlp, doc, folder: doc.copy(),
    "from_docs": lambda nlp, doc, folder: Doc.from_docs([nlp(""), doc]),
    "to_bytes": lambda nlp, doc, folder: Doc(spacy.Vocab()).from_bytes(doc.to_bytes()),
    "docbin": through_docbin,
    "n_process": in_two_processes,
    "to_disk": saved_and_loaded,
}


@pytest.fixture(scope="module", params=FACTORIES)
def pipeline(request):
    nlp = spacy.blank("en")
    if request.param == "gec_rerank":
        nlp.add_pipe("gec_beam", config={"n_best": 5})
    nlp.add_pipe(request.param)
    return nlp


@pytest.mark.parametrize("trip", TRIPS)
def test_results_survive(pipeline, trip, tmp_path):
    doc = pipeline(TEXT)
    assert doc._.corrections or doc._.candidates
    assert results(TRIPS[trip](pipeline, doc, tmp_path)) == results(doc)


def test_a_memory_zone_gives_the_same_results_and_keeps_no_strings(pipeline):
    expected = results(pipeline(TEXT))
    strings = len(pipeline.vocab.strings)
    for _ in range(2):
        with pipeline.memory_zone():
            assert results(pipeline(TEXT)) == expected
            assert pipeline("Our zookeeper saw a elephant and two giraffe.").spans
        assert len(pipeline.vocab.strings) == strings


def test_every_factory_has_an_entry_point():
    names = entry_points(group="spacy_factories").names
    assert sorted(name for name in names if name.startswith("gec_")) == FACTORIES
