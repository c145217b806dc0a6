import pickle
import shutil
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from spacy.util import ignore_error
from spacy.vocab import Vocab

import spacy_gec
from spacy_gec.core.edit import Edit
from spacy_gec.core.model_folder import ModelError, ModelFolder
from spacy_gec.core.outcome import Choice
from spacy_gec.metrics import GoldEdit, GoldSentence
from spacy_gec.pipeline.annotations import results

TEXT = "We saw a apple.  There is spider in in teh box."
CORRECTED = "We saw an apple.  There is a spider in the box."


def through_docbin(doc):
    return next(DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(Vocab()))


def reading_of(component, doc):
    return component.reader.read([doc], component.model_folder)[0]


def everything(doc):
    scores = {
        name: [(site.span.text, site.probabilities) for site in sites]
        for name, sites in doc._.expert_scores.items()
    }
    return doc._.corrections, doc._.corrected_text, doc._.nbest, doc._.candidates, scores


@pytest.fixture
def full_doc(blank, decoder):
    component = blank.add_pipe("gec_beam", config={"n_best": 2})
    doc = blank(TEXT)
    reading = reading_of(component, doc)
    edits = [Choice(Edit(2, 3, words, "DET"), 0.5) for words in [("the",), ()]]
    results.add_candidates(doc, "gec", reading, [edits, []])
    results.set_expert_scores(doc, "gec", reading, "article", [[], [(2, 2, {"a": 0.75, "": 0.25})]])
    return doc


def test_extensions(full_doc):
    doc = full_doc
    assert doc._.corrected_text == doc._.corrected_doc.text == CORRECTED
    spans = [(span.text, span.label_) for span in doc.spans["gec"]]
    assert spans == [("a", "DET"), ("spider", "DET"), ("in", "PREP"), ("teh", "SPELL")]
    assert doc[:5]._.corrections + doc[5:]._.corrections == doc._.corrections
    assert doc[:5]._.corrected_text == "We saw an apple."
    assert [(h.text, h.score) for h in doc._.nbest[0]] == [
        ("We saw an apple.", 1.0),
        ("We saw a apple.", 0.0),
    ]
    assert [c.replacement for c in doc._.candidates] == ["the", ""]
    assert everything(doc)[-1] == {"article": [("spider", {"a": 0.75, "": 0.25})]}


@pytest.mark.parametrize(
    "carry",
    [
        Doc.copy,
        through_docbin,
        lambda doc: Doc(Vocab()).from_bytes(doc.to_bytes()),
        lambda doc: Doc.from_docs([doc]),
        lambda doc: pickle.loads(pickle.dumps(doc)),
    ],
)
def test_results_survive(full_doc, carry):
    assert everything(carry(full_doc)) == everything(full_doc)


@pytest.mark.filterwarnings("error")
def test_joined_docs(blank, full_doc):
    joined = Doc.from_docs([blank("It is."), full_doc, blank(""), full_doc])
    assert joined._.corrected_text == f"It is. {CORRECTED} {CORRECTED}"
    assert [hypotheses[0].text for hypotheses in joined._.nbest][-2] == "We saw an apple."
    assert [c.original for c in joined._.candidates] == ["a", "a "] * 2
    assert through_docbin(joined)._.corrections == joined._.corrections
    stored = through_docbin(full_doc)
    assert Doc.from_docs([stored, stored])._.corrected_text == f"{CORRECTED} {CORRECTED}"


def test_two_processes(nlp):
    docs = nlp.pipe([TEXT] * 3, n_process=2, batch_size=1)
    assert [everything(doc) for doc in docs] == [everything(nlp(TEXT))] * 3


def test_importing_the_package_is_enough_to_read_a_docbin(nlp, tmp_path):
    DocBin(docs=[nlp(TEXT)]).to_disk(tmp_path / "docs.spacy")
    program = (
        "import sys, spacy_gec\n"
        "from spacy.tokens import DocBin; from spacy.vocab import Vocab\n"
        "print(next(DocBin().from_disk(sys.argv[1]).get_docs(Vocab()))._.corrected_doc.text)"
    )
    command = [sys.executable, "-c", program, tmp_path / "docs.spacy"]
    assert subprocess.check_output(command, text=True).strip() == CORRECTED


def test_tokens_merged_afterwards(nlp):
    doc = nlp(TEXT)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:4])
    assert doc._.corrected_text == CORRECTED
    assert [span.text for span in doc.spans["gec"]][1:] == ["spider", "in", "teh"]


def test_components_add_up_and_keys_keep_them_apart(blank, decoder):
    blank.add_pipe("gec_beam", "articles", config={"types": ["DET"]})
    blank.add_pipe("gec_beam", "sure", config={"min_confidence": 0.8, "spans_key": "sure"})
    doc = blank(TEXT)
    decoder.rules = {"a apple": ("the apple", "DET"), "teh": ("the", "SPELL")}
    doc = blank.add_pipe("gec_beam", "later")(doc)
    assert [c.replacement for c in doc._.corrections] == ["an", "a ", "the"]
    assert [c.type for c in spacy_gec.get_corrections(doc, "sure")] == ["DET", "DET", "PREP"]


def test_a_lone_custom_key_feeds_the_extensions(blank, decoder):
    blank.add_pipe("gec_beam", config={"spans_key": "grammar"})
    doc = blank(TEXT)
    assert (list(doc.spans), doc._.corrected_text) == (["grammar"], CORRECTED)


def test_the_hosts_spans_are_not_overwritten(nlp):
    doc = nlp.make_doc(TEXT)
    doc.spans["gec"] = [doc[:1]]
    with pytest.raises(ValueError, match="another `spans_key`"):
        nlp(doc)


def test_a_reranker_can_replace_the_decoders_choice(blank, full_doc):
    component, doc = blank.get_pipe("gec_beam"), through_docbin(full_doc)
    reading = reading_of(component, doc)
    first, second = results.get_outcomes(doc, "gec", reading.passages)
    assert first[0].choices == (Choice(Edit(2, 3, ("an",), "DET"), 0.9),)
    results.set_outcomes(doc, "gec", reading, [first[::-1], second], replace_earlier=True)
    assert doc._.corrected_text == CORRECTED.replace("an apple", "a apple")


def test_offsets_map_back(nlp):
    doc = nlp(TEXT)
    ranges = [spacy_gec.original_range(doc, t.idx, t.idx + len(t)) for t in doc._.corrected_doc]
    assert "|".join(TEXT[start:end] for start, end in ranges) == (
        "We|saw|a|apple|.| |There|is||spider|in|teh|box|."
    )


@pytest.mark.parametrize(
    "config, message",
    [
        ({"types": ["ARTICLE"]}, "'ARTICLE'.*DET"),
        ({"min_confidence": 80}, "from 0 to 1"),
        ({"n_best": 0}, "at least 1"),
        ({"n_best": "three"}, "n_best"),
        ({"min_confidence": "half"}, "min_confidence"),
        ({"scorer": {"@scorers": "spacy_gec.M2Scorer.v1", "beta": -1}}, "beta"),
        ({"ignore_words": "teh"}, "ignore_words"),
        ({"model": "no/such/folder"}, "not a spacy-gec model folder"),
    ],
)
def test_bad_settings(blank, decoder, config, message):
    with pytest.raises((ValueError, ModelError), match=message):
        blank.add_pipe("gec_beam", config=config)


def test_one_refused_doc_does_not_take_its_batch(nlp):
    refused = nlp.make_doc("It is.")
    refused.spans["gec"] = [refused[:1]]
    nlp.get_pipe("gec_beam").set_error_handler(ignore_error)
    assert [doc._.corrected_text for doc in nlp.pipe([TEXT, refused, TEXT])] == [CORRECTED] * 2


def test_a_saved_pipeline_carries_its_model_and_settings(blank, decoder, tmp_path):
    model = ModelFolder.create(tmp_path / "mine")
    model.copy_part("lexicon.json.gz", ModelFolder.open())
    overrides = {"decoder.beam_width": 3, "decoder.proposers.mine.factory": "mine.v1"}
    config = {"model": str(model.path), "types": ["SPELL", "MINE"], "overrides": overrides}
    component = blank.add_pipe("gec_beam", config=config)
    expected = blank(TEXT)._.corrections
    assert pickle.loads(pickle.dumps(component))(blank.make_doc(TEXT))._.corrections == expected
    blank.to_disk(tmp_path / "saved")
    data = blank.to_bytes()
    shutil.rmtree(model.path)
    from_bytes = spacy.util.load_model_from_config(blank.config, meta=blank.meta).from_bytes(data)
    for loaded in (spacy.load(tmp_path / "saved"), from_bytes):
        assert loaded(TEXT)._.corrections == expected
        assert loaded.get_pipe("gec_beam").settings.overrides == overrides


def test_a_sourced_component_carries_its_model(blank, decoder, tmp_path):
    model = ModelFolder.create(tmp_path / "mine")
    model.copy_part("lexicon.json.gz", ModelFolder.open())
    blank.add_pipe("gec_beam", config={"model": str(model.path)})
    host = spacy.blank("en")
    host.add_pipe("gec_beam", name="grammar", source=blank)
    host.add_pipe("gec_beam", first=True, config={"spans_key": "other"})
    host.to_disk(tmp_path / "saved")
    shutil.rmtree(model.path)
    loaded = spacy.load(tmp_path / "saved")
    assert loaded(TEXT)._.corrected_text == CORRECTED
    with pytest.raises(ModelError, match="no meta.json"):
        loaded.replace_pipe("grammar", "gec_beam", config={"model": "no/such/folder"})


def test_the_spans_are_the_corrections(nlp):
    doc = nlp(TEXT)
    assert len(doc._.corrections) == 4
    doc.spans["gec"] = list(doc.spans["gec"])[1:]
    assert doc._.corrected_text == CORRECTED.replace("an apple", "a apple")
    doc.spans["gec"] = [span for span in nlp(doc).spans["gec"] if span.label_ != "SPELL"]
    assert doc._.corrected_text == CORRECTED.replace("the box", "teh box")


def test_spacy_finds_no_thinc_model_in_a_component(nlp):
    # Loading probes this name on some hash seeds only, so the test above would seldom notice.
    assert not hasattr(nlp.get_pipe("gec_beam"), "model")


def test_a_newer_saved_component_is_refused(nlp, tmp_path):
    (tmp_path / "component.json").write_text('{"format_version": 99}')
    with pytest.raises(ModelError, match="format version 99"):
        nlp.get_pipe("gec_beam").from_disk(tmp_path)


def test_evaluate_gives_the_m2_score(nlp):
    def gold(text, *edits):
        edits = tuple(GoldEdit(start, end, (tuple(new.split()),), "X") for start, end, new in edits)
        return GoldSentence(tuple(text.split()), {0: edits})

    sentences = [
        gold("A well-known cat ate a apple in in teh box", (4, 5, "an"), (6, 7, ""), (10, 10, ".")),
        gold("There is spider and he do n't care .", (2, 2, "a"), (5, 6, "does"), (7, 8, "mind")),
    ]
    references = map(through_docbin, spacy_gec.gold_docs(nlp.vocab, sentences))
    references = [Doc(nlp.vocab).from_bytes(doc.to_bytes()) for doc in references]
    scores = nlp.evaluate([Example(nlp.make_doc(doc.text), doc) for doc in references])
    assert (scores["gec_p"], scores["gec_r"]) == (4 / 5, 4 / 6)
    assert nlp.evaluate([Example(nlp.make_doc(TEXT), nlp.make_doc(TEXT))])["gec_f"] is None


def test_render_keeps_text_as_text(nlp):
    html = spacy_gec.render(nlp("It is teh <script>alert(1)</script> end."))._repr_html_()
    assert "<del>teh</del><ins>the</ins>" in html and "Check the spelling" in html
    assert "<script" not in html and "&lt;script&gt;" in html
