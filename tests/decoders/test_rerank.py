import pickle

import numpy as np
import pytest
import spacy

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.core.outcome import Choice, Outcome
from spacy_gec.decoders.rerank import Reranker
from spacy_gec.english.syntax.shallow_syntax import chunk_tags, dependency_ngrams, patched
from spacy_gec.english.words.lexicon import Lexicon
from spacy_gec.experts.rerank.dependency_counts import read_levels, slots
from spacy_gec.experts.rerank.expert import RerankExpert
from spacy_gec.experts.rerank.features import COLUMNS, RerankFeatures
from spacy_gec.training.data.parsed_text import write_shard
from spacy_gec.training.parts.dependency_counts import count_dependencies

from ..support.listed import edit, parsed

MODEL = ModelFolder.open()
PART = "learner/rerank-default.npz"
SENTENCE = parsed(
    "I/PRP/1/nsubj agree/VBP/1/root with/IN/4/case new/JJ/4/amod plan/NN/1/obl ././1/punct"
)
ARTICLE, PLURAL = edit(3, 3, "the", "DET"), edit(4, 5, "plans", "NOUN:NUM")
WRONG = edit(1, 2, "agrees", "VERB:SVA")
TEXT = "It depends of the weather. We need more informations about this topics."


def outcome(score, *edits):
    return Outcome(tuple(Choice(e, 0.5) for e in edits), score)


def pipeline(*factories, **config):
    nlp = spacy.blank("en")
    for factory in factories:
        nlp.add_pipe(factory, config=config)
    return nlp


def test_the_analysis_follows_an_edit():
    lexicon = Lexicon.load(MODEL)
    assert "det plan" in dependency_ngrams(SENTENCE)
    after = patched(patched(SENTENCE, PLURAL, lexicon), ARTICLE, lexicon)
    assert after.tags == ("PRP", "VBP", "IN", "DT", "JJ", "NNS", ".")
    assert chunk_tags(after) == ["B-NP", "B-VP", "B-PP", "B-NP", "I-NP", "I-NP", "O"]
    ngrams = set(dependency_ngrams(after))
    assert {"det the plans", "prep agree with plans"} <= ngrams and "det plans" not in ngrams
    assert patched(SENTENCE, WRONG, lexicon).tags[1] == "VBZ"


def test_dependency_counts_come_back_as_levels(tmp_path):
    write_shard(tmp_path / "0.tsv", [SENTENCE] * 9 + [parsed("Cats/NNS/0/root")])
    (tmp_path / "counts.npz").write_bytes(count_dependencies(tmp_path, min_count=2))
    levels = read_levels(tmp_path / "counts.npz")
    assert levels[slots(["prep agree with plan", "det cats", "det the plan"])].tolist() == [3, 0, 0]


def test_features_are_the_ngrams_that_differ_from_the_first_hypothesis():
    matrix = RerankFeatures(MODEL, ["words"])([(SENTENCE, [(), (PLURAL,), (ARTICLE,)])]).matrix()
    # Two bigrams and three trigrams hold a word; one and two span a gap.
    assert [sorted(matrix[[row]].data) for row in range(3)] == [
        [],
        [-1] * 5 + [1] * 5,
        [-1] * 3 + [1] * 5,
    ]


@pytest.mark.parametrize("name", COLUMNS)
def test_a_feature_set_keeps_to_its_columns_in_any_batch(name):
    features, one = RerankFeatures(MODEL, [name]), (SENTENCE, [(WRONG,), (ARTICLE, PLURAL)])
    alone = features([one]).matrix()
    together = features([(parsed("Hi/UH/0/root"), [()]), one]).matrix()
    assert alone.nnz and all(COLUMNS[name].start <= i < COLUMNS[name].stop for i in alone.indices)
    assert abs(together[1:] - alone).max() < 1e-6


def test_scores_follow_equation_two():
    outcomes = [outcome(1.0, WRONG), outcome(0.5, ARTICLE), outcome(0.0)]
    tuned = {"trusted": {"beta": 1000}, "doubted": {"beta": 0.1}, "best_alone": {}}
    reranker = Reranker(MODEL, PART, tuned)
    (scores,) = reranker.scores([SENTENCE], [outcomes])
    (doubted,), (trusted,), (kept,) = (
        reranker.rerank([SENTENCE], [outcomes], name)
        for name in ("doubted", "trusted", "best_alone")
    )
    expected = sorted(0.1 * np.array([1.0, 0.5, 0.0]) + scores, reverse=True)
    assert [o.score for o in doubted] == pytest.approx(expected)
    assert doubted[0].choices[0].edit == ARTICLE and trusted[0].choices[0].edit == WRONG
    assert kept == outcomes
    with pytest.warns(UserWarning, match="no beta for other"):
        assert reranker.rerank([SENTENCE], [outcomes], "other") == [outcomes]


def test_the_expert_scores_each_edit_against_its_own_sentence():
    expert, other = RerankExpert(MODEL), SENTENCE.apply(PLURAL)
    edits = [(SENTENCE, ARTICLE), (SENTENCE, WRONG), (other, WRONG)]
    rows = expert.score_edits(edits)
    assert rows == pytest.approx(np.vstack([expert.score_edits([one]) for one in edits]))
    assert rows[0, 0] > rows[1, 0] and expert.score_edits([]).shape == (0, 1)


def test_bad_settings_are_refused():
    with pytest.raises(ValueError, match="feature sets"):
        RerankFeatures(MODEL, ["colours"])


def test_the_decoder_leaves_ten_hypotheses_and_the_best_becomes_the_correction(tmp_path):
    nlp = pipeline("gec_smt", "gec_rerank")
    doc = nlp(TEXT)
    assert [len(hypotheses) for hypotheses in doc._.nbest][1] == 10
    assert doc._.corrected_text == " ".join(hypotheses[0].text for hypotheses in doc._.nbest)
    assert doc._.corrected_text.startswith("It depends on the weather.")
    nlp.to_disk(tmp_path)
    late = pipeline("gec_rerank")
    late.add_pipe("gec_smt", first=True)
    for same in (spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp)), late):
        assert [h.score for h in same(TEXT)._.nbest[1]] == [h.score for h in doc._.nbest[1]]
    assert [d._.corrected_text for d in nlp.pipe(["", " ", "123"])] == ["", " ", "123"]


def test_without_a_decoder_it_says_which_to_add():
    with pytest.raises(ValueError, match="add_pipe..gec_smt"):
        pipeline("gec_rerank")(TEXT)


def test_corrections_by_rule_keep_their_confidence():
    nlp = pipeline("gec_smt", "gec_rerank", dialect="british", min_confidence=0.9)
    doc = nlp("I like the color of the house.")
    assert doc._.corrected_text == "I like the colour of the house."
    assert [c.confidence for c in doc._.corrections] == [0.95]


def test_the_rerankers_dialect_is_enough():
    nlp = pipeline("gec_smt")
    nlp.add_pipe("gec_rerank", config={"dialect": "british"})
    assert nlp("I like the color.")._.corrected_text == "I like the colour."
    with pytest.raises(ValueError, match="Give them the same"):
        nlp.add_pipe("gec_beam", first=True, config={"dialect": "american"})


@pytest.mark.parametrize("decoders_n_best", [1, 10])
def test_n_best_keeps_the_top_of_the_reranked_list(decoders_n_best):
    nlp = pipeline("gec_smt", n_best=decoders_n_best)
    nlp.add_pipe("gec_rerank", config={"n_best": 2})
    assert nlp(TEXT)._.nbest[1] == pipeline("gec_smt", "gec_rerank")(TEXT)._.nbest[1][:2]
